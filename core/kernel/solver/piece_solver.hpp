// Solves pieces by their tables: after updates, for whole components, and from a certificate.
#pragma once

#include "solver/pieces.hpp"

class PieceSolver : SolverPart {
 public:
  PieceSolver(State& state, const Model& model, Pieces& pieces)
      : SolverPart(state), model_(model), pieces_(pieces) {}

  // Solves the overdue pieces.
  void catch_up();

  // A looser constraint at v may have made its pieces' worths false. This solves or drops them.
  void loosened(Int v, bool may_solve);

  // Makes a whole piece exact again and adopts its best set, or else dissolves it.
  bool solve_whole(Int id);

  // Solves each component whose tables fit the limits, apart from the flagged vertices'.
  // Returns whether that was all of them.
  bool solve_components(In<Flag> wide);

  // As for prices. A stale piece is solved again before it becomes a row.
  void gather();
  void adopt(In<Int> vertices, In<Long> shares, In<Flag> needs);
  void list(bool ordered, NewLists& vertices, Longs& shares, Flags& needs);

  // Tests each piece's invariant, and adds up the charges and worths anew.
  void check(Longs& charges, Total& worths);

  bool forced = false;  // whether ε demands the repair that is under way
  Long solved = 0;      // how often tables were filled

 private:
  void load(Int id, LiveTables& tables);
  LiveTables* plan(Int id, TableBudget budget, double least_bytes);
  void take_optimum(Int id, const LiveTables& tables);
  void keep_tables(Piece& piece);
  void solve_again(Int id);
  bool absorb(Int id, Int most);
  bool make_exact(Int id, Int most);
  void check_optimum(Int id);
  void take_best_set(Piece& piece, const LiveTables& tables);
  void take_gainful_groups(Piece& piece);
  void clear_around(Int id, Int v);

  const Model& model_;
  Prices& prices_ = *model_.prices;
  const Rules& rules_ = *model_.rules;
  Pieces& pieces_;
  Ints found_;
  Marks seen_, passed_;
  LiveTables spare_tables_;
};
