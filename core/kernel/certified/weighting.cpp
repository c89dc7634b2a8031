#include "certified/weighting.hpp"

#include <cmath>

void WeightingSearch::Roll::add(Int v) {
  place[v] = count_of(items);
  items.push_back(v);
}

void WeightingSearch::Roll::remove(Int v) {
  items[place[v]] = items.back();
  place[items.back()] = place[v];
  items.pop_back();
}

WeightingSearch::WeightingSearch(const Task& task, Pulse& pulse)
    : task_(task),
      pulse_(pulse),
      keeper_count_(task.size()),
      keeper_sum_(task.size()),
      weight_(task.size(), 1),
      use_(task.size()),
      moved_(task.size()),
      per_cost_(task.size()),
      may_enter_(task.size(), true) {
  chosen_.place.resize(task.size());
  bare_.place.resize(task.size());
  for (Int v = 0; v < task.size(); ++v) {
    for (Int u : task.closed[v]) {
      if (task.free[v] && task.needs[u]) clients_.items.push_back(u);
      if (task.needs[v] && task.free[u]) keepers_.items.push_back(u);
    }
    clients_.end_list();
    keepers_.end_list();
    use_[v] = clients_[v].size;
    per_cost_[v] = 1 / (task.cost[v] + 0.5);
    if (task.needs[v]) bare_.add(v);
  }
}

void WeightingSearch::add(Int v) {
  chosen_.add(v);
  merit_.emplace_back();
  cost_ += task_.cost[v];
  moved_[v] = now_;
  for (Int client : clients_[v]) {
    const Int others = keeper_count_[client]++;
    if (others == 1) change_use(Int(keeper_sum_[client]), -weight_[client]);
    keeper_sum_[client] += v;
    if (others) continue;
    bare_.remove(client);
    for (Int u : keepers_[client]) use_[u] -= weight_[client];
    use_[v] += weight_[client];
  }
  change_use(v, 0);
}

void WeightingSearch::remove(Int v) {
  merit_[chosen_.place[v]] = merit_.back();
  merit_.pop_back();
  chosen_.remove(v);
  cost_ -= task_.cost[v];
  moved_[v] = now_;
  for (Int client : clients_[v]) {
    const Int others = --keeper_count_[client];
    keeper_sum_[client] -= v;
    if (others == 1) change_use(Int(keeper_sum_[client]), weight_[client]);
    if (others) continue;
    bare_.add(client);
    for (Int u : keepers_[client]) {
      use_[u] += weight_[client];
      may_enter_[u] = true;
    }
    use_[v] -= weight_[client];
  }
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
  for (Int v : keepers_[client]) {
    const double use = may_enter_[v] ? static_cast<double>(use_[v]) * per_cost_[v] : 0;
    if (best != kNone && (use < most || (use == most && moved_[v] >= moved_[best]))) continue;
    best = v;
    most = use;
  }
  return best;
}

void WeightingSearch::run(Long swaps, Random& random, Flags& best) {
  for (Int v = 0; v < task_.size(); ++v)
    if (best[v] && task_.free[v]) add(v);
  double best_cost = cost_;
  const Long degree = 1 + count_of(clients_.items) / task_.size();
  for (now_ = 1; now_ <= swaps && best_cost > 0; ++now_) {
    if (bare_.items.empty()) {
      if (cost_ < best_cost) {
        best_cost = cost_;
        for (Int v = 0; v < task_.size(); ++v) best[v] &= !task_.free[v];
        for (Int v : chosen_.items) best[v] = true;
      }
      if (chosen_.items.empty()) return;
      remove(least_useful(kNone));
      continue;
    }
    const Int newcomer = most_useful(bare_.items[random.below(count_of(bare_.items))]);
    add(newcomer);
    while (cost_ >= best_cost && !chosen_.items.empty()) remove(least_useful(newcomer));
    for (Int client : bare_.items) {
      ++weight_[client];
      for (Int u : keepers_[client]) ++use_[u];
    }
    pulse_(count_of(chosen_.items) + degree * (2 * degree + count_of(bare_.items)));
  }
}
