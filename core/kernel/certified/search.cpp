#include "certified/search.hpp"

#include <array>
#include <cmath>

#include "certified/weighting.hpp"

namespace {

// A move lets one vertex in and evicts its neighbours.
class IndependentMoves {
 public:
  IndependentMoves(const Task& task, Flags& chosen, const Ints& order)
      : task_(task), chosen_(chosen), loss_(task.size()) {
    auto blocks = [&](Int u) { return chosen_[u]; };
    for (Int v : order)
      chosen_[v] = std::none_of(task.graph[v].begin(), task.graph[v].end(), blocks);
    for (Int v = 0; v < task.size(); ++v) {
      loss_[v] += chosen_[v] || !task.free[v] ? HUGE_VAL : -task.cost[v];
      if (!chosen_[v]) continue;
      for (Int u : task.graph[v]) loss_[u] += task.cost[v];
    }
  }

  double loss(Int v) const { return loss_[v]; }

  void move(Int v) {
    for (Int u : task_.graph[v]) {
      if (!chosen_[u]) continue;
      chosen_[u] = false;
      loss_[u] = -task_.cost[u];
      for (Int w : task_.graph[u]) loss_[w] -= task_.cost[u];
    }
    chosen_[v] = true;
    loss_[v] = HUGE_VAL;
    for (Int u : task_.graph[v]) loss_[u] += task_.cost[v];
  }

  void end_sweep() {}
  void finish() {}

 private:
  const Task& task_;
  Flags& chosen_;
  Doubles loss_;
};

// A move flips one vertex. An undominated vertex pays a fine, measured in the cheapest cost around
// it, which rises with each sweep that leaves it bare.
class DominatingMoves {
 public:
  DominatingMoves(const Task& task, Flags& chosen, const Ints& order, double fine, double raise)
      : task_(task), chosen_(chosen), raise_(raise), clients_(task.size()), loss_(task.cost) {
    auto cheaper = [&](Int a, Int b) { return task.cost[a] < task.cost[b]; };
    for (Int u = 0; u < task.size(); ++u) {
      if (!task.free[u]) loss_[u] = HUGE_VAL;
      if (!task.needs[u]) continue;
      clients_[u].cheapest =
          *std::min_element(task.closed[u].begin(), task.closed[u].end(), cheaper);
      add_fine(u, fine);
    }
    for (Int v = 0; v < task.size(); ++v)
      if (task.free[v] && std::exchange(chosen_[v], false)) move(v);
    for (Int v : order)
      if (serves_any(v, 0)) move(v);
  }

  double loss(Int v) const { return loss_[v]; }

  void move(Int v) {
    const double before = loss_[v];
    const bool entering = !chosen_[v];
    chosen_[v] = entering;
    for (Int u : task_.closed[v]) {
      if (!task_.needs[u]) continue;
      Client& client = clients_[u];
      const Int others = entering ? client.keepers++ : --client.keepers;
      const double change = entering ? client.fine : -client.fine;
      if (!entering) client.keeper_sum -= v;
      if (others == 0)
        for (Int w : task_.closed[u]) loss_[w] += change;
      if (others == 1) loss_[client.keeper_sum] -= change;
      if (entering) client.keeper_sum += v;
    }
    loss_[v] = -before;
  }

  void end_sweep() {
    for (Int u = 0; u < task_.size(); ++u)
      if (is_bare(u)) add_fine(u, raise_);
  }

  void finish() {
    for (Int u = 0; u < task_.size(); ++u)
      if (is_bare(u)) move(clients_[u].cheapest);
    for (Int v = 0; v < task_.size(); ++v)
      if (chosen_[v] && task_.free[v] && !serves_any(v, 1)) move(v);
  }

 private:
  struct Client {
    Int keepers = 0, cheapest = kNone;
    Long keeper_sum = 0;  // names the keeper, when there is just one
    double fine = 0;
  };

  bool is_bare(Int u) const { return task_.needs[u] && !clients_[u].keepers; }

  bool serves_any(Int v, Int keepers) const {
    auto has = [&](Int u) { return task_.needs[u] && clients_[u].keepers == keepers; };
    return std::any_of(task_.closed[v].begin(), task_.closed[v].end(), has);
  }

  void add_fine(Int bare, double share) {
    const double more = share * task_.cost[clients_[bare].cheapest];
    clients_[bare].fine += more;
    for (Int v : task_.closed[bare]) loss_[v] -= more;
  }

  const Task& task_;
  Flags& chosen_;
  double raise_;
  std::vector<Client> clients_;
  Doubles loss_;
};

// Makes each move whose loss, as a share of the vertex's cost, lies below a logistic threshold.
// The last few sweeps are cold.
template <class Moves>
void cool(Moves moves, const Task& task, Int sweeps, Heat heat, Random& random, Pulse& pulse) {
  constexpr Int kLevels = 4096, kColdSweeps = 3;
  static const auto logistic = [] {
    std::array<float, kLevels> table{};
    for (Int i = 0; i < kLevels; ++i) table[i] = float(std::log((i + 0.5) / (kLevels - 0.5 - i)));
    return table;
  }();
  // A vertex of high degree has many ways to lose a little, so it gets less heat for each.
  Doubles scale = task.cost;
  for (Int v = 0; sweeps && v < task.size(); ++v)
    if (task.graph[v].size > heat.degree)
      scale[v] *= std::sqrt(std::sqrt(heat.degree / double(task.graph[v].size)));
  for (Int sweep = 0; sweep < sweeps + kColdSweeps; ++sweep) {
    const double now = sweep < sweeps ? heat.first + (heat.last - heat.first) * sweep / sweeps : 0;
    Long work = 3 * task.size();
    for (Int v = 0; v < task.size(); ++v) {
      if (moves.loss(v) >= scale[v] * now * logistic[random.below(kLevels)]) continue;
      moves.move(v);
      work += 20 + 4 * task.graph[v].size;
    }
    moves.end_sweep();
    pulse(work);
  }
  moves.finish();
}

}  // namespace

// For DS, a chosen vertex on the border is pinned, since it may dominate something outside.
void Task::pin(const Region& region, const Ledger& ledger, const Selection& set) {
  const Int n = region.size();
  sign = ledger.sign;
  graph = region.graph.lists();
  cost.resize(n);
  chosen.resize(n);
  free.resize(n);
  needs.resize(n);
  for (Int i = 0; i < n; ++i) {
    cost[i] = static_cast<double>(ledger.cost(region.vertices[i]));
    chosen[i] = set.chosen(region.vertices[i]);
    free[i] = !chosen[i] || region.inner(i);
  }
  closed.clear();
  for (Int i = 0; i < n; ++i) {
    Int pinned_keepers = set.cover(region.vertices[i]);
    for (Int j : graph[i]) pinned_keepers -= chosen[j] && (sign > 0 || free[j]);
    needs[i] = sign < 0 && free[i] && !pinned_keepers;
    if (sign > 0) {
      free[i] = !pinned_keepers;
    } else {
      closed.items.push_back(i);
      closed.add(graph[i]);
    }
  }
}

void Search::round(const Doubles& x) {
  order_.clear();
  trial_ = task_.chosen;
  for (Int v = 0; v < task_.size(); ++v) {
    if (!task_.free[v]) continue;
    order_.push_back(v);
    trial_[v] = false;
  }
  std::sort(order_.begin(), order_.end(),
            [&](Int u, Int v) { return std::pair(x[u], v) > std::pair(x[v], u); });
  pulse_(60 * task_.size());
  Random unused(0);
  search(0, unused);
}

void Search::anneal(Int sweeps, Random& random) {
  order_.clear();
  trial_ = task_.chosen;
  search(sweeps, random);
}

void Search::reweigh(Int swaps, Random& random) {
  trial_ = task_.chosen;
  WeightingSearch(task_, pulse_).run(Long{swaps} * task_.size(), random, trial_);
  keep_better();
}

// Completes the trial set along the order, anneals it, and keeps the parts that are better.
void Search::search(Int sweeps, Random& random) {
  if (task_.sign > 0) {
    cool(IndependentMoves(task_, trial_, order_), task_, sweeps, tuning_.heat, random, pulse_);
  } else {
    const double fine = sweeps ? tuning_.first_fine : 1;
    const double raise = sweeps ? tuning_.fine_raise / std::sqrt(sweeps) : 0;
    DominatingMoves moves(task_, trial_, order_, fine, raise);
    cool(std::move(moves), task_, sweeps, tuning_.heat, random, pulse_);
  }
  keep_better();
  pulse_(6 * task_.graph.items.size);
}

// Two sets differ in groups that share no constraint, so each group can take the better side.
void Search::keep_better() {
  Flags& chosen = task_.chosen;
  grouped_.reset(task_.size());
  passed_.reset(task_.size());
  auto join = [&](Int v) {
    if (chosen[v] != trial_[v] && grouped_.insert(v)) group_.push_back(v);
  };
  auto in_both = [&](Int v) { return chosen[v] && trial_[v] && !grouped_.has(v); };
  for (Int first = 0; first < task_.size(); ++first) {
    group_.clear();
    join(first);
    double gain = 0;
    for (Int next = 0; next < count_of(group_); ++next) {
      const Int v = group_[next];
      gain += task_.sign * (trial_[v] ? task_.cost[v] : -task_.cost[v]);
      if (task_.sign > 0) {
        for (Int u : task_.graph[v]) join(u);
        continue;
      }
      for (Int client : task_.closed[v]) {
        if (!task_.needs[client] || !passed_.insert(client)) continue;
        const In<Int> keepers = task_.closed[client];
        if (std::none_of(keepers.begin(), keepers.end(), in_both))
          for (Int u : keepers) join(u);
      }
    }
    if (gain <= 0) continue;
    for (Int v : group_) chosen[v] = trial_[v];
  }
}
