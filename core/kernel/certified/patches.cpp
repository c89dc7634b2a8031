#include "certified/patches.hpp"

namespace {

class IndependentPatches final : public Patches {
 public:
  using Patches::Patches;

  void adopt(In<Flag> wanted) override {
    for (Int v = 0; v < wanted.size; ++v)
      if (wanted[v] && !set_.cover(v)) flip(v);
  }

  void edge_added(Int u, Int v) override {
    if (set_.chosen(u) && set_.chosen(v)) clashes_.emplace_back(u, v);
  }

  void edge_removed(Int u, Int v) override {
    if (set_.chosen(u) != set_.chosen(v)) waiting_.push_back(set_.chosen(u) ? v : u);
    if (pressing && set_.cover(u) == 1 && set_.cover(v) == 1) waiting_.push_back(u);
  }

  void cost_changed(Int v, Long old) override {
    if (!set_.chosen(v) && ledger_.cost(v) > old) waiting_.push_back(v);
    if (set_.chosen(v) && ledger_.cost(v) < old && !is_hub(v)) invite_neighbours(v);
  }

  void arrived(Int v) override {
    if (set_.chosen(v)) flip(v);
    waiting_.push_back(v);
  }

  void mend() override {
    for (auto [u, v] : clashes_) {
      if (!set_.chosen(u) || !set_.chosen(v) || !graph_.linked(u, v)) continue;
      evict(comes_first(u, v) ? v : u);
    }
    clashes_.clear();
    for (Int round = 1; !waiting_.empty(); ++round) {
      offered_.swap(waiting_);
      waiting_.clear();
      std::sort(offered_.begin(), offered_.end(), [&](Int u, Int v) { return comes_first(u, v); });
      for (Int v : offered_)
        if (!set_.chosen(v)) offer(v, round <= tuning_.patch_rounds);
    }
  }

 private:
  // The heavier comes first, and then the one with fewer neighbours.
  bool comes_first(Int u, Int v) const {
    if (ledger_.cost(u) != ledger_.cost(v)) return ledger_.cost(u) > ledger_.cost(v);
    return std::pair(graph_.size_of(u), u) < std::pair(graph_.size_of(v), v);
  }

  void invite_neighbours(Int v) {
    for (Int u : graph_[v])
      if (set_.cover(u) <= 2) waiting_.push_back(u);
  }

  void evict(Int v) {
    flip(v);
    invite_neighbours(v);
  }

  // Lets v in if it is free. If it may evict its chosen neighbours, it does so when it outweighs
  // them, alone or, if the gap is pressing, with a partner.
  void offer(Int v, bool may_evict) {
    if (set_.cover(v)) {
      if (!may_evict || is_hub(v)) return;
      const bool may_pair = pressing && set_.cover(v) <= 2;
      Long loss = -ledger_.cost(v);
      for (Int u : graph_[v]) {
        if (set_.chosen(u)) loss += ledger_.cost(u);
        if (loss >= 0 && !may_pair) return;
      }
      const Int partner = loss >= 0 ? best_partner(v, loss) : kNone;
      if (loss >= 0 && partner == kNone) return;
      for (Int u : graph_[v])
        if (set_.chosen(u)) evict(u);
      if (partner != kNone) flip(partner);
    }
    flip(v);
  }

  // Returns the heaviest vertex that is free once v has taken its neighbours' place, if it costs
  // more than `least`, or else kNone.
  Int best_partner(Int v, Long least) const {
    Int best = kNone;
    for (Int rival : graph_[v]) {
      if (!set_.chosen(rival) || graph_.size_of(rival) > tuning_.sparse_degree) continue;
      for (Int w : graph_[rival]) {
        if (w == v || set_.cover(w) != 1 || ledger_.cost(w) <= least) continue;
        if (is_hub(w) || graph_.linked(v, w)) continue;
        best = w;
        least = ledger_.cost(w);
      }
    }
    return best;
  }

  std::vector<std::pair<Int, Int>> clashes_;
  Ints waiting_, offered_;
};

class DominatingPatches final : public Patches {
 public:
  using Patches::Patches;

  void adopt(In<Flag> wanted) override {
    for (Int v = 0; v < wanted.size; ++v)
      if (wanted[v]) flip(v);
    for (Int v = 0; v < graph_.length(); ++v)
      if (!set_.dominators(v)) flip(cheapest_keeper(v, kNone));
  }

  void edge_added(Int u, Int v) override {
    if (set_.chosen(u)) relieved_.push_back(v);
    if (set_.chosen(v)) relieved_.push_back(u);
  }

  void edge_removed(Int u, Int v) override {
    for (auto [keeper, other] : {std::pair(u, v), std::pair(v, u)}) {
      if (!set_.chosen(keeper) || set_.dominators(other)) continue;
      bare_.push_back(other);
      doubtful_.push_back(keeper);
    }
  }

  void cost_changed(Int v, Long old) override {
    if (set_.chosen(v) && ledger_.cost(v) > old) dearer_.push_back(v);
  }

  void arrived(Int v) override {
    if (set_.chosen(v)) flip(v);
    bare_.push_back(v);
  }

  void mend() override {
    for (Int v : bare_)
      if (!set_.dominators(v)) enter(cheapest_keeper(v, kNone));
    for (Int v : dearer_)
      if (set_.chosen(v) && !is_hub(v)) replace(v);
    for (Int v : relieved_) {
      if (set_.dominators(v) != 2 || is_hub(v)) continue;
      if (set_.chosen(v)) doubtful_.push_back(v);
      for (Int u : graph_[v])
        if (set_.chosen(u)) doubtful_.push_back(u);
    }
    auto dearest_first = [&](Int u, Int v) {
      return std::pair(ledger_.cost(u), u) > std::pair(ledger_.cost(v), v);
    };
    std::sort(doubtful_.begin(), doubtful_.end(), dearest_first);
    doubtful_.erase(std::unique(doubtful_.begin(), doubtful_.end()), doubtful_.end());
    for (Int v : doubtful_)
      if (is_spare(v)) flip(v);
    for (Ints* list : {&bare_, &dearer_, &relieved_, &doubtful_}) list->clear();
  }

 private:
  // Returns the cheapest vertex other than `except` that could dominate v, or kNone. At a hub it
  // looks at some of them only.
  Int cheapest_keeper(Int v, Int except) const {
    Int best = v == except ? kNone : v;
    const Int count = std::min(graph_.size_of(v), tuning_.hub_degree);
    for (Int i = 0; i < count; ++i) {
      const Int u = graph_[v][i];
      if (u != except && (best == kNone || ledger_.cost(u) < ledger_.cost(best))) best = u;
    }
    return best;
  }

  void enter(Int v) {
    flip(v);
    relieved_.push_back(v);
    relieved_.insert(relieved_.end(), graph_[v].begin(), graph_[v].end());
  }

  bool is_spare(Int v) const {
    if (!set_.chosen(v) || !set_.cover(v) || is_hub(v)) return false;
    auto relies = [&](Int u) { return set_.dominators(u) == 1; };
    return std::none_of(graph_[v].begin(), graph_[v].end(), relies);
  }

  // Swaps v for the cheapest other keepers of what it alone dominates, if they cost less.
  void replace(Int v) {
    Long rest = ledger_.cost(v);
    substitutes_.clear();
    auto afford = [&](Int u) {
      auto serves = [&](Int w) { return w == u || graph_.linked(u, w); };
      if (set_.dominators(u) > 1) return true;
      if (std::any_of(substitutes_.begin(), substitutes_.end(), serves)) return true;
      const Int keeper = cheapest_keeper(u, v);
      if (keeper == kNone) return false;
      substitutes_.push_back(keeper);
      rest -= ledger_.cost(keeper);
      return rest > 0;
    };
    if (!afford(v) || !std::all_of(graph_[v].begin(), graph_[v].end(), afford)) return;
    flip(v);
    for (Int u : substitutes_) enter(u);
  }

  Ints bare_;      // may have no dominator
  Ints relieved_;  // got another dominator
  Ints doubtful_;  // chosen, and perhaps of no use
  Ints dearer_, substitutes_;
};

}  // namespace

std::unique_ptr<Patches> make_patches(const GrowingLists& graph, const Ledger& ledger,
                                      Selection& set, const Tuning& tuning) {
  if (ledger.sign > 0) return std::make_unique<IndependentPatches>(graph, ledger, set, tuning);
  return std::make_unique<DominatingPatches>(graph, ledger, set, tuning);
}
