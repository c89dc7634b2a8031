#include "solver/reduction.hpp"

void Reduction::grow(Int count) {
  if (constraints_.any()) entries_.resize(count);
}

void Reduction::note(Int v) {
  if (!std::exchange(entries_[v].pending, true)) pending_.push_back(v);
}

void Reduction::constrain(Int v, Status status, Int demand) {
  if (!constraints_.any()) {
    entries_.resize(graph_.length());
    for (Int u = 0; u < graph_.length(); ++u)
      entries_[u].cost = entries_[u].effect.cost = bound_.cost(u);
  }
  Constraints::Entry& entry = entries_[v];
  const Int change = (status == counted_) - (entry.status == counted_);
  entry.status = status;
  entry.demand = demand;
  note(v);
  if (!change) return;
  for (Int u : graph_[v]) {
    entries_[u].fixed_neighbours += change;
    note(u);
  }
}

void Reduction::set_cost(Int v, Long cost) {
  entries_[v].cost = cost;
  note(v);
}

// `change` is 1 for an edge that came, and -1 for one that went.
void Reduction::edge_changed(Int u, Int v, Int change) {
  if (!constraints_.any()) return;
  for (auto [end, other] : {std::pair(u, v), std::pair(v, u)}) {
    Constraints::Entry& entry = entries_[end];
    entry.fixed_neighbours += change * (entries_[other].status == counted_);
    const Effect effect = rules_.effect(entry, graph_.size_of(end));
    const Effect& old = entry.effect;
    if (effect.excluded != old.excluded || effect.demand != old.demand || effect.unmet != old.unmet)
      note(end);
  }
}

Ints Reduction::unmet() const {
  Ints vertices;
  for (Int v = 0; count_of(vertices) < unmet_count_; ++v)
    if (entries_[v].effect.unmet) vertices.push_back(v);
  return vertices;
}

void Reduction::check() const {
  for (Int v = 0; v < count_of(entries_); ++v) {
    const Constraints::Entry& entry = entries_[v];
    auto fixed = [&](Int u) { return entries_[u].status == counted_; };
    ensure(std::count_if(graph_[v].begin(), graph_[v].end(), fixed) == entry.fixed_neighbours,
           "a vertex must count its fixed neighbours");
    const Effect effect = rules_.effect(entry, graph_.size_of(v));
    ensure(effect.cost == bound_.cost(v) && effect.demand == constraints_.demand(v) &&
               effect.excluded == constraints_.excluded(v) && effect.unmet == entry.effect.unmet,
           "the solver must see the effect of each constraint");
    ensure(set_.chosen(v) ? !effect.excluded : !constraints_.required(v),
           "the set must obey the constraints");
  }
}
