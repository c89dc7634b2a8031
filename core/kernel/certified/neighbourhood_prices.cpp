// The price of u charges all of N[u], which holds at least one vertex of any dominating set.
#include "certified/prices.hpp"

namespace {

class NeighbourhoodPrices final : public Prices {
 public:
  using Prices::Prices;

  void grow(Int count) override { price_.resize(count); }
  void expect(Int v) const override { prefetch(price_[v]); }

  void edge_added(Int u, Int v) override {
    ledger_.add_charge(u, price_[v]);
    ledger_.add_charge(v, price_[u]);
  }

  void edge_removed(Int u, Int v) override {
    ledger_.add_charge(u, -price_[v]);
    ledger_.add_charge(v, -price_[u]);
  }

  void departing(Int v) override { set_price(v, 0); }

  void tend(Int v, bool) override {
    if (is_hub(v)) return;
    TopTwo<Long> excesses(-kCostLimit);
    excesses.see(ledger_.excess(v));
    for (Int u : graph_[v]) excesses.see(ledger_.excess(u));
    const Long change = excesses.best_change(ledger_.sign, price_[v]);
    if (ledger_.worths() + change < Ledger::kWorthLimit) set_price(v, price_[v] + change);
  }

  void clear_at(Int v) override { set_price(v, 0); }

  void gather(const Region& region, Relaxation& relaxation) override {
    for (Int i = 0; i < region.size(); ++i) {
      if (!region.inner(i)) continue;
      relaxation.write(i);
      for (Int j : region.graph[i]) relaxation.write(j);
      relaxation.write_need(i);
      relaxation.add({false, region.vertices[i], 1, price_[region.vertices[i]]});
    }
  }

  void store(const Region&, const Row& row, In<Term>, Long price) override {
    set_price(row.key, price);
  }

  void adopt(In<Int> on, Long price) override {
    if (on.size == 1 && price_[on[0]] + price < kCostLimit) set_price(on[0], price_[on[0]] + price);
  }

  void list(NewLists& on, Longs& prices) const override {
    for (Int v = 0; v < count_of(price_); ++v) {
      if (!price_[v]) continue;
      on.add(In<Int>{&v, 1});
      prices.push_back(price_[v]);
    }
  }

 private:
  void set_price(Int v, Long price) {
    const Long change = price - std::exchange(price_[v], price);
    if (!change) return;
    ledger_.add_worth(change);
    ledger_.add_charge(v, change);
    for (Int u : graph_[v]) ledger_.add_charge(u, change);
  }

  Longs price_;
};

}  // namespace

std::unique_ptr<Prices> make_neighbourhood_prices(const GrowingLists& graph, Ledger& ledger,
                                                  const Tuning& tuning) {
  return std::make_unique<NeighbourhoodPrices>(graph, ledger, tuning);
}
