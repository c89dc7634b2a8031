// Prices: the Lagrange multipliers of cliques (IS) or of closed neighbourhoods (DS).
#pragma once

#include "solver/state.hpp"

// Invariant: each price sits on a constraint of the graph as it is, and the dual bound has its
// worth and its charges.
class Prices : public SolverPart {
 public:
  using SolverPart::SolverPart;

  virtual void grow(Int count) = 0;
  virtual void prefetch(Int v) const = 0;
  virtual void edge_added(Int u, Int v) = 0;
  virtual void edge_removed(Int u, Int v) = 0;

  // Comes before a vertex loses all its edges.
  virtual void departing(Int v) = 0;

  // Comes once the graph has all the changes of a step.
  virtual void use_new_edges(bool /* pressing */) {}

  // A dual ascent step: tightens the bound by moving the prices at one vertex.
  virtual void ascend(Int v, bool cost_changed) = 0;

  // Moves the prices one edge further too, when the gap is near ε. By default it does nothing.
  virtual void ascend_further(Int) {}

  // Drops the prices that sit on v.
  virtual void clear_at(Int v) = 0;

  // Adds a row for each stored constraint that lies within the region.
  virtual void gather() = 0;
  virtual void store(const Row& row, In<Term> terms, Long price) = 0;

  // Prices pass in and out as in a certificate. One that sits on no constraint is left out.
  virtual void adopt(In<Int> on, Long price) = 0;
  virtual void list(NewLists& on, Longs& prices) const = 0;

  // Tests the invariant, and adds up the charges and worths anew.
  virtual void check(Longs& charges, Total& worths) const = 0;
};
