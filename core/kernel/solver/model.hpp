// All that the solver knows of a problem. A new problem implements these five classes, as packing/
// and covering/ do, gets a name in bindings/solver.cpp, and its cells in problems/encoding.py.
#pragma once

#include <memory>

#include "solver/local_search.hpp"
#include "solver/patches.hpp"
#include "solver/prices.hpp"

// Finds rows of a region's relaxation that have no price yet. By default there are none.
class Separator : public SolverPart {
 public:
  using SolverPart::SolverPart;

  // Adds the rows that are few enough to list. Returns whether there are others.
  virtual bool list_rows() { return false; }

  // Adds some of those others, which the fractional solution violates.
  virtual void separate() {}
};

// What constraints come to, how a piece's tables see the problem, and how far an update can move
// their optimum.
class Rules : public SolverPart {
 public:
  using SolverPart::SolverPart;

  // The status of a neighbour that a vertex's effect depends on.
  virtual Status counted_status() const = 0;
  virtual Effect effect(const Constraints::Entry& entry, Int degree) const = 0;

  // Whether a piece that holds all neighbours of v may be made to dominate it.
  virtual bool needs(Int v) const = 0;

  // Whether the edges of a member constrain the piece's sets.
  virtual bool binds(bool needed) const = 0;

  // Whether a piece's optimum stays a true bound when a member's coefficient falls to 0.
  virtual bool may_drop_members() const = 0;

  // By how much the optimum can rise when an edge between members of these coefficients goes.
  virtual Long edge_penalty(Long first, Long second) const = 0;

  // The most that a piece's best set can cost, given what all its members and the chosen ones do.
  virtual double largest_optimum(double all, double chosen) const = 0;
};

struct Model {
  std::unique_ptr<Patches> patches;
  std::unique_ptr<Prices> prices;
  std::unique_ptr<Separator> separator;
  std::unique_ptr<LocalSearch> search;
  std::unique_ptr<Rules> rules;
  float first_fraction;  // the x from which a vertex's first relaxation starts
};

struct Problem {
  Int sign;  // 1 if the set's cost is to be large, and -1 if small
  Model (*model)(State& state);
};
