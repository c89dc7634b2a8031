// Elimination forests, and the separators that make one shallow.
#pragma once

#include "support/work_counter.hpp"

// The fields and invariants of structures/forest.py.
struct Forest {
  Ints order, parent, root, depth;
  NewLists reach;
  Doubles cells;

  bool complete() const { return order.size() == parent.size(); }
  Int width() const;
  Int height() const;
  double total_cells() const;
};

// Eliminates by stage, then by least fill, and never makes a bag of more than `limit` cells.
Forest eliminate(Lists scopes, In<Int> domain, In<Int> stage, double limit, WorkCounter& work);

// Eliminates at most kFewVariables by least degree: several times quicker, for wider tables.
constexpr Int kFewVariables = 256;
void eliminate_few(Lists scopes, In<Int> domain, Forest& forest, WorkCounter& work);

// Returns stages: 0 within parts of at most `height`, and higher for each coarser separator.
Ints separate(In<Int> order, In<Int> parent, Lists reach, Int height, WorkCounter& work);
