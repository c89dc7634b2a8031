// Local search for a dominating set by constraint weights, as the best set cover heuristics do it.
#pragma once

#include "covering/coverage.hpp"

// Keeps a set that costs less than the best one, and swaps vertices until it dominates everything.
// A client weighs more for each swap that leaves it undominated, so the search does not stay stuck.
class WeightingSearch {
 public:
  WeightingSearch(const Subproblem& subproblem, Coverage& coverage, WorkCounter& work);

  // Writes the best set that it meets into `best`, which comes as the set to start from.
  void run(Long swaps, Random& random, Flags& best);

 private:
  // A list whose items know their place in it.
  struct IndexedSet {
    Ints items, place;
    void add(Int v);
    void remove(Int v);
  };

  void add(Int v);
  void remove(Int v);
  void change_use(Int chosen, Long change);
  Int least_useful(Int except) const;
  Int most_useful(Int client) const;

  const Subproblem& subproblem_;
  WorkCounter& work_;
  Coverage& coverage_;
  Longs weight_;  // of each client
  Longs use_;     // the weight that a vertex alone dominates, or would if it were chosen
  Longs moved_;   // when it last entered or left
  Doubles per_cost_;
  Doubles merit_;    // use for the cost, of each chosen vertex by its place in `chosen_`
  Flags may_enter_;  // a vertex that left may come back only after a change nearby
  IndexedSet chosen_, undominated_;
  double cost_ = 0;
  Long now_ = 0;
};
