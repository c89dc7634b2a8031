// Which vertices the set must hold or lack, and how often each must be dominated.
#pragma once

#include "support/basics.hpp"

enum class Status : Flag { kFree, kRequired, kForbidden };

// What a vertex's constraints come to, in the terms that the solver works with.
struct Effect {
  Long cost = 0;          // that the solver sees
  Long offset = 0;        // that every feasible set pays
  Int demand = 1;         // capped, so that it can be met
  bool excluded = false;  // from every feasible set
  bool unmet = false;     // whether the cap binds
};

// It is empty until the first constraint, so that a graph without any pays nothing for it.
struct Constraints {
  struct Entry {
    Long cost = 0;  // the user's
    Effect effect;
    Int demand = 1;            // the user's
    Int fixed_neighbours = 0;  // of the status that matters to the problem
    Status status = Status::kFree;
    bool pending = false;  // `effect` may be out of date
  };

  bool any() const { return !entries.empty(); }
  bool required(Int v) const { return any() && entries[v].status == Status::kRequired; }
  bool excluded(Int v) const { return any() && entries[v].effect.excluded; }
  Int demand(Int v) const { return any() ? entries[v].effect.demand : 1; }

  std::vector<Entry> entries;
};
