// Adds up the tables of a hub's many children in a tree, so that a change in one costs one path.
#pragma once

#include <functional>

#include "structures/tables.hpp"

// The terms are the children's tables, and then the sums. Sum s adds up the kFan terms from
// kFan * s on. The few terms that no sum takes hang on the hub, in place of its children.
class PartialSums {
 public:
  // Partial sums pay from this many children on, and stay small under a bag of few cells.
  static constexpr Int kLeastChildren = 32, kMostCells = 256;

  // What a call works with. The last variable has one state, and stands for the node of a sum.
  struct Context {
    Variables variables;
    std::function<Factor(Int child)> table_of;
    Tabulator& tabulator;
    WorkCounter& work;
  };

  explicit PartialSums(Int children);
  void child_changed(Int child);
  void fill(const Context& context);
  void hang_on(Bag& hub, const Context& context) const;

  // Takes the cells that the hub's factors are read at, and tells each child whose own may be new.
  void decode(const Longs& cells, const Context& context,
              const std::function<void(Int child, Long cell)>& read_at);

 private:
  static constexpr Int kFan = 8;

  struct Sum {
    Ints scope;
    Longs table;
    Long cell = kNone;  // where the best assignment reads it
    bool stale = false;
  };

  Factor term(Int i, const Context& context) const;
  void load(Int s, const Context& context);

  Int children_;
  std::vector<Sum> sums_;
  Ints stale_;
  Bag bag_;
};
