// Better sets for a region, with everything outside it pinned to the current set.
#pragma once

#include "certified/region.hpp"
#include "certified/relaxation.hpp"
#include "certified/selection.hpp"

struct Task {
  void pin(const Region& region, const Ledger& ledger, const Selection& set);
  Int size() const { return count_of(cost); }

  Int sign = 0;
  Lists graph;
  NewLists closed;  // closed neighbourhoods, for DS only
  Doubles cost;
  Flags free;    // the others keep their state
  Flags needs;   // must be dominated by a free vertex; none for IS
  Flags chosen;  // the best set so far
};

class Search {
 public:
  Search(Task& task, const Tuning& tuning, Pulse& pulse)
      : task_(task), tuning_(tuning), pulse_(pulse) {}

  // Builds a set greedily by falling x.
  void round(const Doubles& x);

  // Anneals from the best set, at a temperature that follows each vertex's own cost.
  void anneal(Int sweeps, Random& random);

  // Searches by constraint weights, with this many swaps for each vertex. For DS only.
  void reweigh(Int swaps, Random& random);

 private:
  void search(Int sweeps, Random& random);
  void keep_better();

  Task& task_;
  const Tuning& tuning_;
  Pulse& pulse_;
  Flags trial_;
  Ints order_, group_;
  Marks grouped_, passed_;
};
