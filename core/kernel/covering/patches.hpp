// Keeps every vertex dominated, and drops the dominators that a step makes redundant.
#pragma once

#include "solver/patches.hpp"

class DominatingPatches : public Patches {
 public:
  using Patches::Patches;

  void adopt(In<Flag> wanted) override {
    for (Int v = 0; v < wanted.size; ++v)
      if ((wanted[v] || constraints_.required(v)) && !constraints_.excluded(v)) set_.flip(v);
    for (Int v = 0; v < graph_.length(); ++v)
      while (surplus(v) < 0) set_.flip(cheapest_dominator(v, constraints_.any()));
    for (Ints* list : {&required_, &undominated_, &suspects_}) *list = Ints();
  }

  void edge_added(Int u, Int v) override {
    if (set_.chosen(u)) relieve(v, u);
    if (set_.chosen(v)) relieve(u, v);
  }

  void edge_removed(Int u, Int v) override {
    for (auto [dominator, client] : {std::pair(u, v), std::pair(v, u)}) {
      if (!set_.chosen(dominator) || surplus(client) >= 0) continue;
      undominated_.push_back(client);
      suspects_.push_back(dominator);
    }
  }

  void cost_changed(Int v, Long old) override {
    if (!set_.chosen(v) || bound_.cost(v) <= old) return;
    dearer_.push_back(v);
    suspects_.push_back(v);
  }

  void arrived(Int v) override {
    if (set_.chosen(v)) leave(v);
    undominated_.push_back(v);
    if (constraints_.any()) required_.push_back(v);
  }

  void constraint_changed(Int v, Int old_demand) override {
    if (set_.chosen(v) && constraints_.excluded(v)) leave(v);
    if (constraints_.demand(v) < old_demand) suspect_dominators(v);
    required_.push_back(v);
    undominated_.push_back(v);
    suspects_.push_back(v);
  }

  void mend() override {
    restore_feasibility();
    tidy();
  }

  void restore_feasibility() {
    for (Int v : required_)
      if (constraints_.required(v) && !set_.chosen(v)) move(v);
    for (Int v : undominated_)
      while (surplus(v) < 0) move(cheapest_dominator(v, undominated_.size() > 1));
    for (Int v : dearer_)
      if (set_.chosen(v) && !has_high_degree(v) && !constraints_.required(v)) replace(v);
    for (Ints* list : {&required_, &undominated_, &dearer_}) list->clear();
  }

  void flip(Int v) override {
    set_.flip(v);
    if (!set_.chosen(v)) return;
    suspects_.push_back(v);
    relieve(v, v);
    for (Int u : graph_[v]) relieve(u, v);
  }

  void tidy() override {
    auto dearest_first = [&](Int u, Int v) {
      return std::pair(cost(u), u) > std::pair(cost(v), v);
    };
    std::sort(suspects_.begin(), suspects_.end(), dearest_first);
    suspects_.erase(std::unique(suspects_.begin(), suspects_.end()), suspects_.end());
    for (Int v : suspects_)
      if (is_redundant(v)) move(v);
    suspects_.clear();
  }

  void suspect(Int v) override { suspects_.push_back(v); }

  void check() const override {
    for (Int v = 0; v < graph_.length(); ++v) ensure(surplus(v) >= 0, "the set must dominate");
  }

 protected:
  Long cost(Int v) const { return set_.biased_cost(v); }
  Int surplus(Int v) const { return set_.dominators(v) - constraints_.demand(v); }

  void leave(Int v) {
    move(v);
    undominated_.push_back(v);
    undominated_.insert(undominated_.end(), graph_[v].begin(), graph_[v].end());
  }

  // A client has got one more dominator. If it needed all the others until now, they are suspects.
  void relieve(Int client, Int newcomer) {
    if (surplus(client) != 1) return;
    if (set_.chosen(client)) suspects_.push_back(client);
    const bool next_to_it = newcomer != client;
    const Int others = set_.cover(client) - next_to_it;
    if (others == 1) suspects_.push_back(set_.cover_names(client) ^ (newcomer * next_to_it));
    if (others > 1) suspect_dominators(client);
  }

  void suspect_dominators(Int client) {
    for (Int u : graph_[client])
      if (set_.chosen(u)) suspects_.push_back(u);
  }

  // Returns the cheapest vertex that could be one more dominator of v, or kNone. If `shared`, a
  // cost is shared among all the vertices that it would help. At a high degree it compares some
  // only.
  Int cheapest_dominator(Int v, bool shared) const {
    Int best = kNone, seen = 0;
    double least = HUGE_VAL;
    for (Int i = -1; i < graph_.size_of(v) && seen <= tuning_.high_degree; ++i) {
      const Int u = i < 0 ? v : graph_[v][i];
      if (set_.chosen(u) || constraints_.excluded(u)) continue;
      ++seen;
      const double each = double(cost(u)) / (shared && !is_hub(u) ? short_near(u) : 1);
      if (each >= least) continue;
      best = u;
      least = each;
    }
    return best;
  }

  Int short_near(Int v) const {
    auto is_short = [&](Int u) { return surplus(u) < 0; };
    return is_short(v) + Int(std::count_if(graph_[v].begin(), graph_[v].end(), is_short));
  }

  // At a hub the search starts from the neighbour that relied on it the last time.
  bool is_redundant(Int v) {
    if (!set_.chosen(v) || surplus(v) <= 0 || constraints_.required(v)) return false;
    if (!set_.pays_to_flip(v)) return false;
    const In<Int> near = graph_[v];
    auto relies = [&](Int u) { return surplus(u) <= 0; };
    if (!is_hub(v)) return std::none_of(near.begin(), near.end(), relies);
    Long& place = witness_[v];
    for (Long turn = 0; turn < near.size; ++turn, ++place)
      if (relies(near[place %= near.size])) return false;
    return true;
  }

  // Swaps v for the cheapest other dominators of what relies on it, if they cost less.
  void replace(Int v) {
    Long rest = cost(v);
    substitutes_.clear();
    auto afford = [&](Int u) {
      auto serves = [&](Int w) { return w == u || graph_.linked(u, w); };
      if (surplus(u) > 0) return true;
      if (std::any_of(substitutes_.begin(), substitutes_.end(), serves)) return true;
      const Int dominator = cheapest_dominator(u, false);
      if (dominator == kNone) return false;
      substitutes_.push_back(dominator);
      rest -= std::max<Long>(cost(dominator), 0);
      return rest > 0;
    };
    if (rest <= 0 || !afford(v) || !std::all_of(graph_[v].begin(), graph_[v].end(), afford)) return;
    move(v);
    for (Int u : substitutes_) move(u);
  }

  Ints undominated_;  // may have too few dominators
  Ints suspects_;     // may be chosen and of no use
  Ints required_;     // may be required and not yet chosen
  Ints dearer_, substitutes_;
  std::unordered_map<Int, Long> witness_;
};
