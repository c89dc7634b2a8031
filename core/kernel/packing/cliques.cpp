#include "packing/cliques.hpp"

bool CliqueFinder::linked(Int i, Int j) const {
  return region_.whole.linked(region_.vertices[i], region_.vertices[j]);
}

bool CliqueFinder::list_rows() {
  slot_.assign(region_.size(), {});
  bool dense = false;
  for (Int i = 0; i < region_.size(); ++i) {
    const In<Int> near = region_.graph[i];
    if (is_sparse(i)) {
      if (near.size) list_around(i);
    } else if (!dense) {
      dense = !std::all_of(near.begin(), near.end(), [&](Int j) { return is_sparse(j); });
    }
  }
  return dense;
}

// Lists the maximal cliques whose first vertex of low degree is `centre`.
void CliqueFinder::list_around(Int centre) {
  const In<Int> near = region_.graph[centre];
  const Int count = static_cast<Int>(near.size);
  Slots open, closed;
  for (Int s = 0; s < count; ++s) (near[s] < centre && is_sparse(near[s]) ? closed : open).put(s);
  if (open.empty()) return;
  for (Int s = 0; s < count; ++s) slot_[near[s]].put(s);
  for (Int s = 0; s < count; ++s) {
    Slots common;
    if (region_.graph[near[s]].size <= tuning_.high_degree) {
      for (Int j : region_.graph[near[s]]) common |= slot_[j];
    } else {
      for (Int other = 0; other < count; ++other)
        if (other != s && linked(near[s], near[other])) common.put(other);
    }
    adjacent_[s] = common;
  }
  for (Int j : near) slot_[j] = {};
  extend(centre, {}, open, closed);
  work_(6 * count * count);
}

// Bron and Kerbosch's search, with a pivot. A closed vertex may not enter, and must not fit in.
void CliqueFinder::extend(Int centre, Slots clique, Slots open, Slots closed) {
  if (open.empty()) {
    if (!closed.empty()) return;
    relaxation_.write(centre);
    clique.for_each([&](Int s) { relaxation_.write(region_.graph[centre][s]); });
    relaxation_.add({false, kNone, 1, 0});
    return;
  }
  Int pivot = 0;
  open.for_each([&](Int s) { pivot = s; });
  Slots(open).for_each([&](Int s) {
    if (adjacent_[pivot].has(s)) return;
    Slots larger = clique;
    larger.put(s);
    extend(centre, larger, open & adjacent_[s], closed & adjacent_[s]);
    open.drop(s);
    closed.put(s);
  });
}

// Starts a clique at each vertex, by falling x, that no new clique has covered.
void CliqueFinder::separate() {
  const Doubles& x = relaxation_.x;
  order_.clear();
  for (Int i = 0; i < region_.size(); ++i)
    if (!is_sparse(i) && x[i] > 0) order_.push_back(i);
  std::stable_sort(order_.begin(), order_.end(), [&](Int i, Int j) { return x[i] > x[j]; });
  covered_.reset(region_.size());
  for (Int first : order_) {
    if (work_.expired()) return;
    if (covered_.has(first) || grow_from(first) <= 1 + tuning_.clique_violation) continue;
    for (Int i : clique_) relaxation_.write(i);
    if (!relaxation_.add({false, kNone, 1, 0})) continue;
    for (Int i : clique_) covered_.put(i);
  }
}

// Grows a maximal clique greedily by falling x, with a little noise, and returns its sum of x. It
// gives up once that sum cannot pass 1.
double CliqueFinder::grow_from(Int first) {
  const Doubles& x = relaxation_.x;
  double sum = x[first];
  candidates_.clear();
  for (Int j : region_.graph[first])
    candidates_.emplace_back(x[j] * (1 + tuning_.clique_noise * random_.fraction()), j);
  clique_.assign(1, first);
  while (!candidates_.empty()) {
    const Int next = std::max_element(candidates_.begin(), candidates_.end())->second;
    clique_.push_back(next);
    sum += x[next];
    const In<Int> near = region_.graph[next];
    const bool long_list = near.size > tuning_.hub_degree && near.size > 8 * count_of(candidates_);
    if (!long_list) {
      near_.reset(region_.size());
      for (Int j : near) near_.put(j);
    }
    work_(4 * count_of(candidates_) + (long_list ? 0 : near.size));
    double within_reach = sum;
    std::size_t kept = 0;
    for (const auto& candidate : candidates_) {
      if (!(long_list ? linked(next, candidate.second) : near_.has(candidate.second))) continue;
      within_reach += x[candidate.second];
      candidates_[kept++] = candidate;
    }
    candidates_.resize(kept);
    if (within_reach <= 1) break;
  }
  return sum;
}
