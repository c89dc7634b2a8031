// The price of a clique charges its members, of which any independent set holds at most one.
#include "packing/packing.hpp"

namespace {

// Invariant: `held_` is the transpose of `members_`. A clique has a positive price and at least
// two members, or else none of either and is listed as vacant.
class CliquePrices final : public Prices {
 public:
  using Prices::Prices;

  void grow(Int count) override { held_.extend(count - held_.length()); }
  void prefetch(Int v) const override { held_.prefetch(v); }

  void edge_added(Int u, Int v) override {
    if (is_hub(u) || is_hub(v)) return;
    new_arcs_.emplace_back(u, v);
    new_arcs_.emplace_back(v, u);
  }

  // A vertex joins each clique of a new neighbour that it fits, which charges it at no cost to the
  // bound. Without a positive reduced cost it gains only slack, which lets prices fall later. That
  // repays the time in a crowded place, or when the gap is pressing.
  void use_new_edges(bool pressing) override {
    std::sort(new_arcs_.begin(), new_arcs_.end());
    for (auto first = new_arcs_.begin(), end = first; first != new_arcs_.end(); first = end) {
      const Int v = first->first;
      while (end != new_arcs_.end() && end->first == v) ++end;
      if (!pressing && bound_.reduced_cost(v) <= 0 && is_sparse(v)) continue;
      if (end - first == 1) {
        join_cliques(v, first->second, [&](Int u) { return graph_.has(v, u); });
        continue;
      }
      near_.reset(graph_.length());
      for (Int u : graph_[v]) near_.put(u);
      for (auto arc = first; arc != end; ++arc)
        join_cliques(v, arc->second, [&](Int u) { return near_.has(u); });
    }
    new_arcs_.clear();
  }

  // One end leaves each clique on the edge: the one that can better spare the charge.
  void edge_removed(Int u, Int v) override {
    if (held_.size_of(u) > held_.size_of(v)) std::swap(u, v);
    const Int leaver = bound_.reduced_cost(u) < bound_.reduced_cost(v) ? u : v;
    for (Int i = held_.size_of(u) - 1; i >= 0; --i) {
      const Int clique = held_[u][i];
      if (held_.has(v, clique)) leave(clique, leaver);
    }
  }

  void departing(Int v) override {
    while (held_.size_of(v)) {
      const Int clique = held_[v][held_.size_of(v) - 1];
      leave(clique, v);
      if (price_[clique]) balance(clique);
    }
  }

  void ascend(Int v, bool cost_changed) override {
    if (is_hub(v)) return;
    if (cost_changed) balance_at(v, kNone);
    while (bound_.reduced_cost(v) > 0 && found_clique(v)) continue;
  }

  void ascend_further(Int v) override {
    if (!is_sparse(v)) return;
    balance_at(v, kNone);
    own_.assign(held_[v].begin(), held_[v].end());
    for (Int clique : own_)
      if (price_[clique] && bound_.reduced_cost(v) > 0) pass_reduced_cost(v, clique);
  }

  void clear_at(Int v) override {
    while (held_.size_of(v)) set_price(held_[v][held_.size_of(v) - 1], 0);
  }

  void gather() override {
    seen_.reset(members_.length());
    for (Int v : region_.vertices) {
      if (region_.dwarfed_by(held_.size_of(v))) continue;
      prefetch_cliques(v);
      for (Int clique : held_[v]) seen_.prefetch(clique);
    }
    for (Int v : region_.vertices) {
      if (region_.dwarfed_by(held_.size_of(v))) continue;
      for (Int clique : held_[v]) {
        if (!seen_.insert(clique)) continue;
        auto write = [&](Int u) {
          const Int place = region_.place(u);
          relaxation_.write(place);
          return place != kNone;
        };
        if (std::all_of(members_[clique].begin(), members_[clique].end(), write)) {
          relaxation_.add({false, clique, 1, price_[clique]});
        } else {
          relaxation_.abandon();
        }
      }
    }
  }

  void store(const Row& row, In<Term> terms, Long price) override {
    if (row.key != kNone) return set_price(row.key, price);
    clique_.clear();
    for (Term term : terms) clique_.push_back(region_.vertices[term.index]);
    if (price) open(view(clique_), price);
  }

  void adopt(In<Int> on, Long price) override {
    for (Long i = 0; i < on.size; ++i)
      for (Long j = 0; j < i; ++j)
        if (!graph_.linked(on[i], on[j])) return;
    if (on.size > 1) open(on, price);
  }

  void list(NewLists& on, Longs& prices) const override {
    Long items = 0;
    for (Int clique = 0; clique < members_.length(); ++clique) items += members_.size_of(clique);
    on.items.reserve(items);
    on.start.reserve(price_.size() + 1);
    prices.reserve(price_.size());
    for (Int clique = 0; clique < members_.length(); ++clique) {
      if (!price_[clique]) continue;
      on.add(members_[clique]);
      prices.push_back(price_[clique]);
    }
  }

  void check(Longs& charges, Total& worths) const override {
    for (Int clique = 0; clique < members_.length(); ++clique) {
      const In<Int> members = members_[clique];
      ensure(price_[clique] ? price_[clique] > 0 && members.size > 1 : !members.size,
             "a clique must have a positive price and two members, or neither");
      worths.add(price_[clique]);
      for (Int v : members) {
        ensure(held_.has(v, clique), "a vertex must know its cliques");
        charges[v] += price_[clique];
        for (Int u : members) ensure(u == v || graph_.linked(u, v), "a price must sit on a clique");
      }
    }
  }

 private:
  bool is_sparse(Int v) const { return graph_.size_of(v) <= tuning_.sparse_degree; }

  void open(In<Int> members, Long price) {
    if (vacant_.empty()) {
      price_.push_back(0);
      vacant_.push_back(members_.length());
      members_.extend(1);
    }
    const Int clique = vacant_.back();
    vacant_.pop_back();
    price_[clique] = price;
    bound_.add_worth(price);
    for (Int v : members) enter(clique, v);
  }

  void enter(Int clique, Int v) {
    members_.append(clique, v);
    held_.append(v, clique);
    bound_.add_charge(v, price_[clique]);
  }

  // A price on one vertex proves no more than that vertex's reduced cost does, so a pair dissolves.
  void leave(Int clique, Int v) {
    if (members_.size_of(clique) == 2) return set_price(clique, 0);
    members_.discard(clique, v);
    held_.discard(v, clique);
    bound_.add_charge(v, -price_[clique]);
  }

  void set_price(Int clique, Long price) {
    const Long change = price - std::exchange(price_[clique], price);
    if (!change) return;
    bound_.add_worth(change);
    for (Int v : members_[clique]) bound_.add_charge(v, change);
    if (price) return;
    while (members_.size_of(clique)) {
      const Int v = members_[clique][members_.size_of(clique) - 1];
      members_.discard(clique, v);
      held_.discard(v, clique);
    }
    vacant_.push_back(clique);
  }

  void balance(Int clique) {
    TopTwo<Long> reduced(-kCostLimit);
    for (Int v : members_[clique]) reduced.see(bound_.reduced_cost(v));
    set_price(clique, price_[clique] + reduced.best_change(bound_.sign, price_[clique]));
  }

  void balance_at(Int v, Int except) {
    prefetch_cliques(v);
    for (Int i = held_.size_of(v) - 1; i >= 0; --i)
      if (held_[v][i] != except) balance(held_[v][i]);
  }

  // Raising a clique's price by v's reduced cost leaves the bound as it is, but gives the other
  // members slack, so that their other prices may fall. What none of them uses is taken back.
  void pass_reduced_cost(Int v, Int clique) {
    if (bound_.worths() >= DualBound::kWorthLimit) return;
    Long unused = bound_.reduced_cost(v);
    set_price(clique, price_[clique] + unused);
    for (Int u : members_[clique])
      if (u != v && held_.size_of(u) <= tuning_.sparse_degree) balance_at(u, clique);
    for (Int u : members_[clique])
      if (u != v) unused = std::min(unused, -bound_.reduced_cost(u));
    if (unused > 0) set_price(clique, price_[clique] - unused);
  }

  void prefetch_cliques(Int v) const {
    for (Int clique : held_[v]) {
      members_.prefetch(clique);
      prefetch_item(price_[clique]);
    }
  }

  template <class IsNear>
  void join_cliques(Int v, Int neighbour, const IsNear& is_near) {
    prefetch_cliques(neighbour);
    for (Int clique : held_[neighbour]) {
      const In<Int> members = members_[clique];
      if (bound_.charge(v) >= kCostLimit || held_.has(v, clique)) continue;
      if (std::all_of(members.begin(), members.end(), is_near)) enter(clique, v);
    }
  }

  // Prices a new clique of v and neighbours of positive reduced cost, or returns false if none has.
  bool found_clique(Int v) {
    clique_.assign(1, v);
    Long price = 0;
    for (Int u : graph_[v]) {
      if (bound_.reduced_cost(u) <= 0) continue;
      auto adjacent = [&](Int w) { return graph_.linked(u, w); };
      if (!std::all_of(clique_.begin() + 1, clique_.end(), adjacent)) continue;
      clique_.push_back(u);
      price = std::max(price, std::min(bound_.reduced_cost(u), bound_.reduced_cost(v)));
    }
    if (!price || bound_.worths() >= DualBound::kWorthLimit) return false;
    open(view(clique_), price);
    return true;
  }

  GrowingLists members_, held_;
  Longs price_;
  Ints vacant_, clique_, own_;
  std::vector<std::pair<Int, Int>> new_arcs_;  // of the step that is under way
  Marks near_, seen_;
};

}  // namespace

std::unique_ptr<Prices> packing_prices(State& state) {
  return std::make_unique<CliquePrices>(state);
}
