// The price of u charges all of N[u], which holds at least u's demand of any dominating set.
#include "covering/covering.hpp"

namespace {

class NeighbourhoodPrices final : public Prices {
 public:
  using Prices::Prices;

  void grow(Int count) override { price_.resize(count); }
  void prefetch(Int v) const override { prefetch_item(price_[v]); }

  void edge_added(Int u, Int v) override {
    bound_.add_charge(u, price_[v]);
    bound_.add_charge(v, price_[u]);
  }

  void edge_removed(Int u, Int v) override {
    bound_.add_charge(u, -price_[v]);
    bound_.add_charge(v, -price_[u]);
  }

  void departing(Int v) override { set_price(v, 0); }

  void ascend(Int v, bool) override {
    const Int demand = constraints_.demand(v);
    if (is_hub(v) || !demand) return;
    TopTwo<Long> reduced(-kCostLimit);
    if (demand == 1) {
      reduced.see(bound_.reduced_cost(v));
      for (Int u : graph_[v]) reduced.see(bound_.reduced_cost(u));
    } else {
      near_.assign(1, bound_.reduced_cost(v));
      for (Int u : graph_[v]) near_.push_back(bound_.reduced_cost(u));
      reduced.see_after(near_, demand - 1);
    }
    const Long change = reduced.best_change(bound_.sign, price_[v]);
    const double worths = double(bound_.worths()) + double(change) * demand;
    if (worths < DualBound::kWorthLimit) set_price(v, price_[v] + change);
  }

  void clear_at(Int v) override { set_price(v, 0); }

  void gather() override {
    for (Int i = 0; i < region_.size(); ++i) {
      const Int v = region_.vertices[i];
      if (!region_.inner(i) || !constraints_.demand(v)) continue;
      if (!constraints_.excluded(v)) relaxation_.write(i);
      for (Int j : region_.graph[i])
        if (!constraints_.excluded(region_.vertices[j])) relaxation_.write(j);
      relaxation_.write_need(i);
      relaxation_.add({false, v, constraints_.demand(v), price_[v]});
    }
  }

  void store(const Row& row, In<Term>, Long price) override { set_price(row.key, price); }

  void adopt(In<Int> on, Long price) override {
    if (on.size != 1 || !constraints_.demand(on[0])) return;
    const Int v = on[0];
    if (price_[v] + price < kCostLimit / constraints_.demand(v)) set_price(v, price_[v] + price);
  }

  void list(NewLists& on, Longs& prices) const override {
    for (Int v = 0; v < count_of(price_); ++v) {
      if (!price_[v]) continue;
      on.add(In<Int>{&v, 1});
      prices.push_back(price_[v]);
    }
  }

  void check(Longs& charges, Total& worths) const override {
    for (Int v = 0; v < count_of(price_); ++v) {
      ensure(price_[v] >= 0, "a price must not be negative");
      worths.add(price_[v] * constraints_.demand(v));
      charges[v] += price_[v];
      for (Int u : graph_[v]) charges[u] += price_[v];
    }
  }

 private:
  void set_price(Int v, Long price) {
    const Long change = price - std::exchange(price_[v], price);
    if (!change) return;
    bound_.add_worth(change * constraints_.demand(v));
    bound_.add_charge(v, change);
    for (Int u : graph_[v]) bound_.add_charge(u, change);
  }

  Longs price_, near_;
};

}  // namespace

std::unique_ptr<Prices> covering_prices(State& state) {
  return std::make_unique<NeighbourhoodPrices>(state);
}
