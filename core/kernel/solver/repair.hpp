// Closes the gap in one region: prices it again, thins it, and solves the rest by tables.
#pragma once

#include "solver/odd_sets.hpp"
#include "solver/piece_solver.hpp"

// A repair never makes the set worse or the bound looser, and changes nothing until it has both.
class Repairer : SolverPart {
 public:
  Repairer(State& state, const Model& model, Pieces& pieces, PieceSolver& piece_solver)
      : SolverPart(state), model_(model), pieces_(pieces), piece_solver_(piece_solver) {}

  void grow(Int count);

  // Repairs the region, and records `level` as tried on its first `core` vertices.
  // Returns whether it filled tables for the set.
  bool repair(const Effort& effort, Int level, Int core);

  void prefetch(Int v) const {
    region_.prefetch(v);
    prefetch_item(fraction_[v]);
  }

 private:
  void relax();
  void price(const Effort& effort);
  bool thin_and_solve(double thinning);
  bool round_prices();
  void store_prices();
  void rank(Int level, Int core);

  const Model& model_;
  Pieces& pieces_;
  PieceSolver& piece_solver_;
  Subproblem& subproblem_ = model_.search->subproblem;

  std::vector<float> fraction_;  // each vertex's x, from the last repair that held it
  OddSetFinder odd_sets_{state_};
  LiveTables tables_;
  Flags candidate_;
  Ints needs_, kept_, variable_;
  Longs new_price_, new_charge_;
  Doubles gap_;
};
