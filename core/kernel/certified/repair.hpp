// Closes the gap in one region: prices it again, thins it, and solves the rest by tables.
#pragma once

#include "certified/cliques.hpp"
#include "certified/odd_sets.hpp"
#include "certified/pieces.hpp"
#include "certified/search.hpp"

// A repair never makes the set worse or the bound looser, and changes nothing until it has both.
class Repairer {
 public:
  Repairer(const GrowingLists& graph, Ledger& ledger, Selection& set, Prices& prices,
           Pieces& pieces, GapQueue& queue, Workshop& shop, const Tuning& tuning, Long seed);

  void grow(Int count);

  // Repairs `region.vertices`, and records `rung` as tried on the first `core` of them.
  // Returns whether it filled tables for the set.
  bool repair(const Effort& effort, Int rung, Int core);

  void expect(Int v) const {  // prefetches
    region.expect(v);
    prefetch(fraction_[v]);
  }

  Region region;
  Random random;

 private:
  Int mean_degree() const { return static_cast<Int>(region.graph.items.size() / region.size()); }
  void relax();
  void price(const Effort& effort);
  bool thin_and_solve(double thinning);
  bool round_prices();
  void store_prices();
  void rank(Int rung, Int core);

  Ledger& ledger_;
  Selection& set_;
  Prices& prices_;
  Pieces& pieces_;
  GapQueue& queue_;
  Workshop& shop_;
  const Tuning& tuning_;

  std::vector<float> fraction_;  // each vertex's x, from the last repair that held it
  Relaxation relaxation_;
  CliqueFinder cliques_;
  OddSetFinder odd_sets_;
  Task task_;
  Search search_;
  LiveTables tables_;
  Flags candidate_;
  Ints kept_, variable_;
  Longs new_price_, new_charge_;
  Doubles gap_;
};
