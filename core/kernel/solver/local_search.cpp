#include "solver/local_search.hpp"

void LocalSearch::load() {
  const Int n = region_.size();
  subproblem.graph = region_.graph.lists();
  subproblem.cost.resize(n);
  subproblem.chosen.resize(n);
  subproblem.free.resize(n);
  subproblem.needs.resize(n);
  for (Int i = 0; i < n; ++i) {
    const Int v = region_.vertices[i];
    subproblem.cost[i] = static_cast<double>(std::max<Long>(set_.biased_cost(v), 0));
    subproblem.chosen[i] = set_.chosen(v);
    const bool not_worth_it = set_.flip_gain(v) > 0 && !set_.pays_to_flip(v);
    subproblem.free[i] = !not_worth_it && !constraints_.excluded(v) && !constraints_.required(v);
  }
  pin();
}

void LocalSearch::round(const Doubles& x) {
  order_.clear();
  trial_ = subproblem.chosen;
  for (Int v = 0; v < subproblem.size(); ++v) {
    if (!subproblem.free[v]) continue;
    order_.push_back(v);
    trial_[v] = false;
  }
  std::sort(order_.begin(), order_.end(),
            [&](Int u, Int v) { return std::pair(x[u], v) > std::pair(x[v], u); });
  work_(60 * subproblem.size());
  Random unused(0);
  search(0, unused);
}

void LocalSearch::consider(const Flags& other) {
  trial_ = subproblem.chosen;
  for (Int v = 0; v < subproblem.size(); ++v)
    if (subproblem.free[v]) trial_[v] = other[v];
  keep_better();
}

void LocalSearch::anneal(Int sweeps) {
  order_.clear();
  trial_ = subproblem.chosen;
  search(sweeps, random_);
}

void LocalSearch::search(Int sweeps, Random& random) {
  run(sweeps, random);
  keep_better();
  work_(6 * subproblem.graph.items.size);
}

void LocalSearch::join(Int v) {
  if (subproblem.chosen[v] != trial_[v] && grouped_.insert(v)) group_.push_back(v);
}

// Two sets differ in groups that share no constraint, so each group can take the better side.
void LocalSearch::keep_better() {
  grouped_.reset(subproblem.size());
  passed_.reset(subproblem.size());
  for (Int first = 0; first < subproblem.size(); ++first) {
    group_.clear();
    join(first);
    double gain = 0;
    for (Int next = 0; next < count_of(group_); ++next) {
      const Int v = group_[next];
      gain += bound_.sign * (trial_[v] ? subproblem.cost[v] : -subproblem.cost[v]);
      join_coupled(v);
    }
    if (gain <= 0) continue;
    for (Int v : group_) subproblem.chosen[v] = trial_[v];
  }
}
