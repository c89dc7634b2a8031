#include "covering/weighting.hpp"

#include <cmath>

void WeightingSearch::IndexedSet::add(Int v) {
  place[v] = count_of(items);
  items.push_back(v);
}

void WeightingSearch::IndexedSet::remove(Int v) {
  items[place[v]] = items.back();
  place[items.back()] = place[v];
  items.pop_back();
}

WeightingSearch::WeightingSearch(const Subproblem& subproblem, Coverage& coverage,
                                 WorkCounter& work)
    : subproblem_(subproblem),
      work_(work),
      coverage_(coverage),
      weight_(subproblem.size(), 1),
      use_(subproblem.size()),
      moved_(subproblem.size()),
      per_cost_(subproblem.size()),
      may_enter_(subproblem.size(), true) {
  coverage.reset();
  chosen_.place.resize(subproblem.size());
  undominated_.place.resize(subproblem.size());
  for (Int v = 0; v < subproblem.size(); ++v) {
    use_[v] = coverage_.clients[v].size;
    per_cost_[v] = 1 / (subproblem.cost[v] + 0.5);
    if (subproblem.needs[v]) undominated_.add(v);
  }
}

void WeightingSearch::add(Int v) {
  chosen_.add(v);
  merit_.emplace_back();
  cost_ += subproblem_.cost[v];
  moved_[v] = now_;
  auto decides = [&](Int client) {
    undominated_.remove(client);
    coverage_.for_each_unchosen(client, [&](Int u) { use_[u] -= weight_[client]; });
    use_[v] += weight_[client];
  };
  coverage_.flip(v, decides, [&](Int client, Int other) { change_use(other, -weight_[client]); });
  change_use(v, 0);
}

void WeightingSearch::remove(Int v) {
  merit_[chosen_.place[v]] = merit_.back();
  merit_.pop_back();
  chosen_.remove(v);
  cost_ -= subproblem_.cost[v];
  moved_[v] = now_;
  auto decides = [&](Int client) {
    undominated_.add(client);
    coverage_.for_each_unchosen(client, [&](Int u) {
      use_[u] += weight_[client];
      may_enter_[u] = true;
    });
    use_[v] -= weight_[client];
  };
  coverage_.flip(v, decides, [&](Int client, Int other) { change_use(other, weight_[client]); });
  may_enter_[v] = false;
}

// Ties go to the vertex that has waited longest, here and in `most_useful`.
void WeightingSearch::change_use(Int chosen, Long change) {
  use_[chosen] += change;
  const double youth = 0x1p-30 * static_cast<double>(moved_[chosen]);
  merit_[chosen_.place[chosen]] = (static_cast<double>(use_[chosen]) + youth) * per_cost_[chosen];
}

Int WeightingSearch::least_useful(Int except) const {
  Int best = except;
  double least = HUGE_VAL;
  for (Int place = 0; place < count_of(merit_); ++place) {
    if (merit_[place] >= least || chosen_.items[place] == except) continue;
    best = chosen_.items[place];
    least = merit_[place];
  }
  return best;
}

Int WeightingSearch::most_useful(Int client) const {
  Int best = kNone;
  double most = 0;
  for (Int v : coverage_.dominators[client]) {
    if (coverage_.chosen(v)) continue;
    const double use = may_enter_[v] ? static_cast<double>(use_[v]) * per_cost_[v] : 0;
    if (best != kNone && (use < most || (use == most && moved_[v] >= moved_[best]))) continue;
    best = v;
    most = use;
  }
  return best;
}

void WeightingSearch::run(Long swaps, Random& random, Flags& best) {
  for (Int v = 0; v < subproblem_.size(); ++v)
    if (best[v] && subproblem_.free[v]) add(v);
  double best_cost = cost_;
  const Long degree = 1 + count_of(coverage_.clients.items) / subproblem_.size();
  for (now_ = 1; now_ <= swaps && best_cost > 0 && !work_.expired(); ++now_) {
    if (undominated_.items.empty()) {
      if (cost_ < best_cost) {
        best_cost = cost_;
        for (Int v = 0; v < subproblem_.size(); ++v) best[v] &= !subproblem_.free[v];
        for (Int v : chosen_.items) best[v] = true;
      }
      if (chosen_.items.empty()) return;
      remove(least_useful(kNone));
      continue;
    }
    const Int newcomer =
        most_useful(undominated_.items[random.below(count_of(undominated_.items))]);
    add(newcomer);
    while (cost_ >= best_cost && !chosen_.items.empty()) remove(least_useful(newcomer));
    for (Int client : undominated_.items) {
      ++weight_[client];
      coverage_.for_each_unchosen(client, [&](Int u) { ++use_[u]; });
      if (subproblem_.needs[client] == 1) continue;
      for (Int u : coverage_.dominators[client])
        if (coverage_.chosen(u)) change_use(u, 1);
    }
    work_(count_of(chosen_.items) + degree * (2 * degree + count_of(undominated_.items)));
  }
}
