// Keeps the set independent, and lets in the vertices that gain by a step.
#include "packing/packing.hpp"

namespace {

class IndependentPatches final : public Patches {
 public:
  using Patches::Patches;

  void adopt(In<Flag> wanted) override {
    for (Int v = 0; v < wanted.size; ++v) {
      const bool enters = wanted[v] || constraints_.required(v);
      if (enters && !set_.cover(v) && !constraints_.excluded(v)) set_.flip(v);
    }
    waiting_ = Ints();
  }

  void edge_added(Int u, Int v) override {
    if (set_.chosen(u) && set_.chosen(v)) clashes_.emplace_back(u, v);
  }

  void edge_removed(Int u, Int v) override {
    if (set_.chosen(u) != set_.chosen(v)) waiting_.push_back(set_.chosen(u) ? v : u);
    if (thorough && set_.cover(u) == 1 && set_.cover(v) == 1) waiting_.push_back(u);
  }

  void cost_changed(Int v, Long old) override {
    if (!set_.chosen(v) && bound_.cost(v) > old) waiting_.push_back(v);
    if (set_.chosen(v) && bound_.cost(v) < old && !has_high_degree(v)) invite_neighbours(v);
  }

  void arrived(Int v) override {
    if (set_.chosen(v)) move(v);
    waiting_.push_back(v);
  }

  void constraint_changed(Int v, Int) override {
    if (set_.chosen(v) && constraints_.excluded(v)) move(v);
    waiting_.push_back(v);
  }

  void mend() override {
    for (auto [u, v] : clashes_) {
      if (!set_.chosen(u) || !set_.chosen(v) || !graph_.linked(u, v)) continue;
      move(comes_first(u, v) ? v : u);
    }
    clashes_.clear();
    offer_waiting(tuning_.patch_rounds);
    try_chains();
    newcomer_ = kNone;
  }

  void flip(Int v) override {
    set_.flip(v);
    if (set_.chosen(v)) return;
    invite_neighbours(v);
    waiting_.push_back(v);
  }

  void tidy() override {
    auto blocked = [&](Int v) { return set_.dominators(v) > 0; };
    waiting_.erase(std::remove_if(waiting_.begin(), waiting_.end(), blocked), waiting_.end());
    offer_waiting(0);
  }

  void suspect(Int v) override { waiting_.push_back(v); }

  void check() const override {
    for (Int v = 0; v < graph_.length(); ++v)
      ensure(!set_.chosen(v) || !set_.cover(v), "the set must be independent");
  }

 private:
  Long cost(Int v) const { return set_.biased_cost(v); }

  // The heavier comes first, and then the one with fewer neighbours.
  bool comes_first(Int u, Int v) const {
    if (cost(u) != cost(v)) return cost(u) > cost(v);
    return std::pair(graph_.size_of(u), u) < std::pair(graph_.size_of(v), v);
  }

  void invite_neighbours(Int v) {
    for (Int u : graph_[v])
      if (set_.cover(u) <= 2) waiting_.push_back(u);
  }

  void offer_waiting(Int evicting_rounds) {
    for (Int round = 1; !waiting_.empty(); ++round) {
      offered_.swap(waiting_);
      waiting_.clear();
      std::sort(offered_.begin(), offered_.end(), [&](Int u, Int v) { return comes_first(u, v); });
      for (Int v : offered_)
        if (!set_.chosen(v) && !constraints_.excluded(v)) offer(v, round <= evicting_rounds);
    }
  }

  // Lets v in if it is free. If it may evict its chosen neighbours, it does so when it outweighs
  // them, alone or, if it is thorough, with a partner.
  void offer(Int v, bool may_evict) {
    if (!set_.cover(v)) {
      if (set_.pays_to_flip(v) || constraints_.required(v)) move(v);
      return;
    }
    if (!may_evict || has_high_degree(v) || cost(v) <= 0) return;
    const bool may_pair = thorough && set_.cover(v) <= 2;
    Long loss = -cost(v);
    if (set_.cover(v) == 1) {
      loss += cost(set_.cover_names(v));
    } else {
      for (Int u : graph_[v]) {
        if (set_.chosen(u)) loss += cost(u);
        if (loss >= 0 && !may_pair) return;
      }
    }
    const Int partner = loss >= 0 && may_pair ? best_partner(v, loss) : kNone;
    if (loss >= 0 && partner == kNone) {
      if (thorough && !loss) starts_.push_back(v);
      return;
    }
    for (Int u : graph_[v])
      if (set_.chosen(u)) move(u);
    if (partner != kNone) move(partner);
    move(v);
  }

  // An exchange lets in a vertex for the one neighbour that blocks it, and then whoever is free.
  bool may_exchange(Int v) const override {
    if (set_.cover(v) != 1 || has_high_degree(v) || constraints_.excluded(v)) return false;
    const Int rival = set_.cover_names(v);
    return rival != newcomer_ && cost(v) >= cost(rival) && !has_high_degree(rival);
  }

  bool exchange(Int v) override {
    step(set_.cover_names(v));
    step(newcomer_ = v);
    next_.swap(waiting_);
    for (Int u : next_)
      if (!set_.dominators(u) && !constraints_.excluded(u) && cost(u) > 0) step(u);
    return true;
  }

  // Returns the heaviest vertex that is free once v has taken its neighbours' place, if it costs
  // more than `least`, or else kNone.
  Int best_partner(Int v, Long least) const {
    Int best = kNone;
    for (Int rival : graph_[v]) {
      if (!set_.chosen(rival) || graph_.size_of(rival) > tuning_.sparse_degree) continue;
      for (Int w : graph_[rival]) {
        if (w == v || set_.cover(w) != 1 || cost(w) <= least || constraints_.excluded(w)) continue;
        if (has_high_degree(w) || graph_.linked(v, w)) continue;
        best = w;
        least = cost(w);
      }
    }
    return best;
  }

  std::vector<std::pair<Int, Int>> clashes_;
  Ints waiting_, offered_;
  Int newcomer_ = kNone;  // of the last exchange, which the next must not undo
};

}  // namespace

std::unique_ptr<Patches> packing_patches(State& state) {
  return std::make_unique<IndependentPatches>(state);
}
