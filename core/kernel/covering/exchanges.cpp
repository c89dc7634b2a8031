// Short chains of exchanges around the dominators that a step has made less useful.
#include "covering/covering.hpp"
#include "covering/patches.hpp"

namespace {

// An exchange drops one dominator, adds the best others for its clients, and drops whom those make
// redundant.
class ExchangingPatches final : public DominatingPatches {
 public:
  using DominatingPatches::DominatingPatches;

  void mend() override {
    restore_feasibility();
    starts_ = suspects_;
    tidy();
    try_chains();
  }

 private:
  bool may_exchange(Int v) const override {
    return set_.chosen(v) && cost(v) > 0 && !constraints_.required(v) && !has_high_degree(v);
  }

  bool exchange(Int v) override {
    step(v);
    auto serve = [&](Int client) {
      if (surplus(client) >= 0) return true;
      const Int best = best_dominator(client, v);
      if (best != kNone) step(best);
      return best != kNone && gain_ > -kCostLimit;
    };
    const bool feasible = serve(v) && std::all_of(graph_[v].begin(), graph_[v].end(), serve);
    for (Int i = 0; feasible && i < count_of(suspects_); ++i)
      if (is_redundant(suspects_[i])) step(suspects_[i]);
    next_.swap(suspects_);
    suspects_.clear();
    return feasible;
  }

  // Returns the vertex with the least net cost for each client that it would serve.
  Int best_dominator(Int client, Int dropped) {
    if (has_high_degree(client)) return kNone;
    Int best = kNone, ties = 0;
    double least = HUGE_VAL;
    auto consider = [&](Int v) {
      if (v == dropped || set_.chosen(v) || constraints_.excluded(v) || has_high_degree(v)) return;
      const double each = net_cost_each(v);
      if (each < least) ties = 0;
      if (each > least || random_.below(++ties)) return;
      best = v;
      least = each;
    };
    consider(client);
    for (Int v : graph_[client]) consider(v);
    return best;
  }

  // The net cost is v's own, less those of the dominators whose clients v would all serve.
  double net_cost_each(Int v) {
    Int served = 0;
    rivals_.clear();
    near_.reset(graph_.length());
    auto see = [&](Int u) {
      near_.put(u);
      const Int spare = surplus(u);
      served += spare < 0;
      if (spare || set_.dominators(u) != 1) return;
      const Int rival = set_.chosen(u) ? u : set_.cover_names(u);
      if (std::find(rivals_.begin(), rivals_.end(), rival) == rivals_.end())
        rivals_.push_back(rival);
    };
    see(v);
    for (Int u : graph_[v]) see(u);
    double net = static_cast<double>(cost(v));
    auto relies = [&](Int u) { return surplus(u) <= 0 && !near_.has(u); };
    for (Int rival : rivals_) {
      if (relies(rival) || !may_exchange(rival)) continue;
      if (std::none_of(graph_[rival].begin(), graph_[rival].end(), relies))
        net -= double(cost(rival));
    }
    work_(20 + 6 * graph_.size_of(v));
    return net / served;
  }

  Ints rivals_;
  Marks near_;
};

}  // namespace

std::unique_ptr<Patches> covering_patches(State& state) {
  return std::make_unique<ExchangingPatches>(state);
}
