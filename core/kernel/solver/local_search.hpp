// Better sets for a region, with everything outside it pinned to the current set.
#pragma once

#include "solver/state.hpp"

// The problem on a region, whose vertices are numbered by their places there.
struct Subproblem {
  Int size() const { return count_of(cost); }

  Lists graph;
  Doubles cost;  // with the switching cost, and never negative
  Flags free;    // the others keep their state
  Ints needs;    // how many free vertices must dominate it
  Flags chosen;  // the best set so far
};

class LocalSearch : public SolverPart {
 public:
  using SolverPart::SolverPart;

  // Copies the subproblem out of the region.
  void load();

  // Builds a set greedily by falling x, and keeps what is better of it.
  void round(const Doubles& x);

  // Keeps what is better of another feasible set.
  void consider(const Flags& other);

  // Searches on from the best set.
  virtual void improve(const Effort& effort) = 0;

  // Given some unchosen candidates, adds the chosen vertices that they might replace, and clears
  // the `needs` that are met whatever the candidates do.
  virtual void thin(Flags& candidate, Ints& needs) const = 0;

  Subproblem subproblem;

 protected:
  // Pins more vertices, so that what lies outside stays feasible, and sets `needs`.
  virtual void pin() = 0;

  // Completes `trial_` along `order_`, and anneals it.
  virtual void run(Int sweeps, Random& random) = 0;

  // Calls `join` for each vertex that shares a constraint with v that the two sets could break.
  virtual void join_coupled(Int v) = 0;

  void anneal(Int sweeps);
  void keep_better();
  void join(Int v);

  Flags trial_;
  Ints order_;
  Marks grouped_, passed_;

 private:
  void search(Int sweeps, Random& random);
  Ints group_;
};
