// Local search for an independent set.
#include "packing/packing.hpp"
#include "solver/annealing.hpp"

namespace {

// A move lets one vertex in and evicts its neighbours.
class IndependentMoves {
 public:
  IndependentMoves(const Subproblem& subproblem, Flags& chosen, const Ints& order)
      : subproblem_(subproblem), chosen_(chosen), loss_(subproblem.size()) {
    auto blocks = [&](Int u) { return chosen_[u]; };
    for (Int v : order)
      chosen_[v] = std::none_of(subproblem.graph[v].begin(), subproblem.graph[v].end(), blocks);
    for (Int v = 0; v < subproblem.size(); ++v) {
      loss_[v] += chosen_[v] || !subproblem.free[v] ? HUGE_VAL : -subproblem.cost[v];
      if (!chosen_[v]) continue;
      for (Int u : subproblem.graph[v]) loss_[u] += subproblem.cost[v];
    }
  }

  double loss(Int v) const { return loss_[v]; }

  void move(Int v) {
    for (Int u : subproblem_.graph[v]) {
      if (!chosen_[u]) continue;
      chosen_[u] = false;
      loss_[u] = -subproblem_.cost[u];
      for (Int w : subproblem_.graph[u]) loss_[w] -= subproblem_.cost[u];
    }
    chosen_[v] = true;
    loss_[v] = HUGE_VAL;
    for (Int u : subproblem_.graph[v]) loss_[u] += subproblem_.cost[v];
  }

  void end_sweep() {}
  void finish() {}

 private:
  const Subproblem& subproblem_;
  Flags& chosen_;
  Doubles loss_;
};

class PackingSearch final : public LocalSearch {
 public:
  using LocalSearch::LocalSearch;

  void improve(const Effort& effort) override {
    if (effort.sweeps) anneal(1 + effort.sweeps);
  }

  void thin(Flags& candidate, Ints&) const override {
    for (Int i = 0; i < subproblem.size(); ++i) {
      if (!candidate[i] || subproblem.chosen[i]) continue;
      for (Int j : subproblem.graph[i]) candidate[j] |= subproblem.chosen[j] & subproblem.free[j];
    }
  }

 private:
  // A vertex with a chosen neighbour outside stays out.
  void pin() override {
    for (Int i = 0; i < subproblem.size(); ++i) {
      Int outside = set_.cover(region_.vertices[i]);
      for (Int j : subproblem.graph[i]) outside -= subproblem.chosen[j];
      subproblem.free[i] &= !outside;
    }
  }

  void run(Int sweeps, Random& random) override {
    cool(IndependentMoves(subproblem, trial_, order_), subproblem, sweeps, tuning_, random, work_);
  }

  void join_coupled(Int v) override {
    for (Int u : subproblem.graph[v]) join(u);
  }
};

}  // namespace

std::unique_ptr<LocalSearch> packing_search(State& state) {
  return std::make_unique<PackingSearch>(state);
}
