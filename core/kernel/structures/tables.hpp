// Min-plus tables over an elimination forest, and the decoding of a best assignment. Both schemes
// fill every table here. structures/instance.py defines variables, factors and covering.
#pragma once

#include "support/work_counter.hpp"

constexpr Long kInfinite = Long{1} << 60;

// A covering variable's first state is OUT and its last is COVERED. With only those two, it is a
// vertex that must be dominated and may not be chosen.
constexpr Int kOut = 0;
constexpr Int kChosen = 1;

struct Variables {
  In<Int> domain;
  In<Flag> covering;
  Int covered(Int v) const { return domain[v] - 1; }
  // The lowest state in which a variable may be left once all its factors are counted.
  Int first_final(Int v) const { return covering[v] ? kOut + 1 : kOut; }

  Long cells_of(In<Int> scope) const {
    Long cells = 1;
    for (Int v : scope) cells *= domain[v];
    return cells;
  }
};

// Costs for each assignment of `scope`, with the last variable varying fastest.
struct Factor {
  In<Int> scope;
  const Long* cells;
};

// A node of the forest, with the factors that hang on it: its children's tables among them.
struct Bag {
  Int node;
  In<Int> reach;
  std::vector<Factor> hung;
};

// Works on one bag at a time, in memory that it uses again.
class Tabulator {
 public:
  // Writes the paper's T[node]: for each assignment of Reach, the least cost of the descendants.
  void fill(const Variables& variables, Bag& bag, Long* table, WorkCounter& work);

  // Returns a state of the node that attains `table[cell]`, which is `liked` if that does, and
  // writes the cell that each hung factor is then read at.
  Int choose(const Variables& variables, const Bag& bag, const Long* table, Long cell, Int liked,
             Longs& cells, WorkCounter& work);

  bool may_stop = false;  // at the deadline, which leaves a wrong table

 private:
  // One way to reach a cell of a sum from a cell of each of its two terms.
  struct Move {
    Long sum, first, second;
  };

  void add(const Variables& variables, Factor first, Factor second, In<Int> scope, Int minimised,
           Long* sum, WorkCounter& work);
  void fill_small(const Variables& variables, const Bag& bag, Long* table, WorkCounter& work);
  void set_strides(const Variables& variables, In<Int> scope, Long Move::* term);
  Long look_up(const Variables& variables, const Bag& bag, Longs& cells) const;
  void list_moves(const Variables& variables, Int v, Long step, bool minimised);
  Long locate(const Variables& variables, Factor factor);
  Long share_out(const Variables& variables, const Bag& bag, WorkCounter& work);

  std::vector<Move> stride_;  // for each variable; zero between calls
  std::vector<Move> moves_, inner_, outer_;
  Ints scope_, wider_;
  Longs sum_, next_;

  Ints value_;  // each variable's state, in the bag that is being decoded
  Ints owed_;   // the variables that some hung factor must cover
  Longs best_, cell_of_part_;
};

// An instance and all its tables in flat arrays, as structures/tables.py lays them out.
struct Pool {
  Variables variables;
  Lists scopes;
  In<Long> offset;
  Span<Long> cells;
  Lists hung;
};

void fill_tables(const Pool& pool, In<Int> order);
Ints decode(const Pool& pool, In<Int> tops, Span<Long> cell, Span<Int> state);
