// Prices: the Lagrange multipliers of cliques (IS) or of closed neighbourhoods (DS).
#pragma once

#include <memory>

#include "certified/ledger.hpp"
#include "certified/region.hpp"
#include "certified/relaxation.hpp"

// Invariant: each price sits on a constraint of the graph as it is, and the ledger has its worth
// and its charges.
class Prices {
 public:
  Prices(const GrowingLists& graph, Ledger& ledger, const Tuning& tuning)
      : graph_(graph), ledger_(ledger), tuning_(tuning) {}
  virtual ~Prices() = default;

  virtual void grow(Int count) = 0;
  virtual void expect(Int v) const = 0;  // prefetches
  virtual void edge_added(Int u, Int v) = 0;
  virtual void edge_removed(Int u, Int v) = 0;

  // Comes before a vertex loses all its edges.
  virtual void departing(Int v) = 0;

  // Comes once the graph has all the changes of a step.
  virtual void use_new_edges(bool /* pressing */) {}

  // Tightens the bound at a vertex that a step touched, where a glance shows how.
  virtual void tend(Int v, bool cost_changed) = 0;

  // Looks one edge further, for a pressing gap. For DS that spares too few repairs to pay.
  virtual void tighten(Int) {}

  // Drops the prices that sit on v.
  virtual void clear_at(Int v) = 0;

  // Adds a row for each stored constraint that lies within the region.
  virtual void gather(const Region& region, Relaxation& relaxation) = 0;
  virtual void store(const Region& region, const Row& row, In<Term> terms, Long price) = 0;

  // Prices pass in and out as in a certificate. One that sits on no constraint is left out.
  virtual void adopt(In<Int> on, Long price) = 0;
  virtual void list(NewLists& on, Longs& prices) const = 0;

 protected:
  bool is_hub(Int v) const { return graph_.size_of(v) > tuning_.wall_degree; }

  const GrowingLists& graph_;
  Ledger& ledger_;
  const Tuning& tuning_;
};

std::unique_ptr<Prices> make_clique_prices(const GrowingLists& graph, Ledger& ledger,
                                           const Tuning& tuning);
std::unique_ptr<Prices> make_neighbourhood_prices(const GrowingLists& graph, Ledger& ledger,
                                                  const Tuning& tuning);
