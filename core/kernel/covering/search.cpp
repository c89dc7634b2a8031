// Local search for a dominating set.
#include "covering/covering.hpp"
#include "covering/weighting.hpp"
#include "solver/annealing.hpp"

namespace {

// A move flips one vertex. An undominated client pays a penalty, measured in the cost of its
// cheapest dominator, which rises with each sweep that leaves it so.
class DominatingMoves {
 public:
  DominatingMoves(const Subproblem& subproblem, Coverage& coverage, Flags& chosen,
                  const Ints& order, double penalty, double raise)
      : subproblem_(subproblem),
        coverage_(coverage),
        chosen_(chosen),
        raise_(raise),
        unit_(subproblem.size(), HUGE_VAL),
        penalty_(subproblem.size()),
        loss_(subproblem.cost) {
    coverage.reset();
    for (Int u = 0; u < subproblem.size(); ++u) {
      if (!subproblem.free[u]) loss_[u] = HUGE_VAL;
      if (!subproblem.needs[u]) continue;
      for (Int v : coverage.dominators[u]) unit_[u] = std::min(unit_[u], subproblem.cost[v]);
      add_penalty(u, penalty);
    }
    for (Int v = 0; v < subproblem.size(); ++v)
      if (subproblem.free[v] && std::exchange(chosen_[v], false)) move(v);
    for (Int v : order)
      if (serves_any(v, -1)) move(v);
  }

  double loss(Int v) const { return loss_[v]; }

  void move(Int v) {
    const double before = loss_[v];
    chosen_[v] = !chosen_[v];
    const double direction = chosen_[v] ? 1 : -1;
    auto decides = [&](Int client) {
      const double change = direction * penalty_[client];
      coverage_.for_each_unchosen(client, [&](Int w) { loss_[w] += change; });
    };
    auto spares = [&](Int client, Int other) { loss_[other] -= direction * penalty_[client]; };
    coverage_.flip(v, decides, spares);
    loss_[v] = -before;
  }

  void end_sweep() {
    for (Int u = 0; u < subproblem_.size(); ++u)
      if (is_undominated(u)) add_penalty(u, raise_);
  }

  void finish() {
    for (Int u = 0; u < subproblem_.size(); ++u)
      while (is_undominated(u)) move(cheapest_unchosen(u));
    for (Int v = 0; v < subproblem_.size(); ++v)
      if (chosen_[v] && subproblem_.free[v] && !serves_any(v, 0)) move(v);
  }

 private:
  bool is_undominated(Int u) const { return coverage_.surplus(u) < 0; }

  bool serves_any(Int v, Int surplus) const {
    auto has = [&](Int u) { return coverage_.surplus(u) <= surplus; };
    return std::any_of(coverage_.clients[v].begin(), coverage_.clients[v].end(), has);
  }

  Int cheapest_unchosen(Int client) const {
    Int best = kNone;
    coverage_.for_each_unchosen(client, [&](Int v) {
      if (best == kNone || subproblem_.cost[v] < subproblem_.cost[best]) best = v;
    });
    return best;
  }

  void add_penalty(Int client, double share) {
    const double more = share * unit_[client];
    penalty_[client] += more;
    for (Int v : coverage_.dominators[client]) loss_[v] += coverage_.chosen(v) ? more : -more;
  }

  const Subproblem& subproblem_;
  Coverage& coverage_;
  Flags& chosen_;
  double raise_;
  Doubles unit_, penalty_, loss_;
};

class CoveringSearch final : public LocalSearch {
 public:
  using LocalSearch::LocalSearch;

  // A move costs the square of a degree, so a dense region gets fewer of them.
  void improve(const Effort& effort) override {
    const Int crowding = 1 + region_.mean_degree() / tuning_.sparse_degree;
    if (effort.shortlist) keep_shortlists(effort.shortlist);
    if (effort.sweeps) anneal(1 + effort.sweeps / crowding);
    if (!effort.swaps) return;
    trial_ = subproblem.chosen;
    const Long members = std::count(trial_.begin(), trial_.end(), true);
    const Long size = std::min<Long>(subproblem.size(), tuning_.vertices_a_member * members);
    WeightingSearch(subproblem, coverage_, work_).run(effort.swaps * size, random_, trial_);
    keep_better();
  }

  void thin(Flags& candidate, Ints& needs) const override {
    const Int n = subproblem.size();
    for (Int v = 0; v < n; ++v) candidate[v] |= subproblem.chosen[v] & subproblem.free[v];
    auto is_candidate = [&](Int v) { return candidate[v]; };
    for (Int client = 0; client < n; ++client) {
      const In<Int> dominators = coverage_.dominators[client];
      if (!needs[client]) continue;
      if (std::count_if(dominators.begin(), dominators.end(), is_candidate) > needs[client])
        continue;
      for (Int v : dominators)  // they all stay
        if (std::exchange(candidate[v], false))
          for (Int served : coverage_.clients[v]) needs[served] -= needs[served] > 0;
    }
    for (Int client = 0; client < n; ++client)
      if (needs[client]) drop_implied_clients(client, candidate, needs);
    auto has_needs = [&](Int client) { return needs[client]; };
    for (Int v = 0; v < n; ++v)
      if (!subproblem.chosen[v])
        candidate[v] &=
            std::any_of(coverage_.clients[v].begin(), coverage_.clients[v].end(), has_needs);
  }

 private:
  // Leaves free only the core: the chosen vertices, and the dominators of each client. If it has
  // many, only those of least reduced cost count.
  void keep_shortlists(Int length) {
    Flags core = subproblem.chosen;
    auto rank = [&](Int v) { return std::tuple(relaxation_.reduced[v], -relaxation_.x[v], v); };
    for (Int client = 0; client < subproblem.size(); ++client) {
      own_.assign(coverage_.dominators[client].begin(), coverage_.dominators[client].end());
      const Int all = count_of(own_);
      const Long wanted =
          all > tuning_.sparse_degree ? Long{length} * subproblem.needs[client] : all;
      const auto end = own_.begin() + std::min<Long>(all, wanted);
      std::nth_element(own_.begin(), end, own_.end(),
                       [&](Int u, Int v) { return rank(u) < rank(v); });
      for (auto v = own_.begin(); v != end; ++v) core[*v] = true;
      work_(8 * all);
    }
    for (Int v = 0; v < subproblem.size(); ++v) subproblem.free[v] &= core[v];
    coverage_.load(subproblem);
  }

  // Whatever dominates a client also dominates those who have all its candidates.
  void drop_implied_clients(Int client, const Flags& candidate, Ints& needs) const {
    own_.clear();
    for (Int v : coverage_.dominators[client])
      if (candidate[v]) own_.push_back(v);
    for (Int other : coverage_.clients[own_[0]]) {
      if (other == client || !needs[other] || needs[other] > needs[client]) continue;
      const In<Int> theirs = coverage_.dominators[other];
      auto shared = [&](Int v) {
        return std::find(theirs.begin(), theirs.end(), v) != theirs.end();
      };
      if (std::all_of(own_.begin() + 1, own_.end(), shared)) needs[other] = 0;
      work_(theirs.size);
    }
  }

  // A chosen vertex on the border is pinned, since it may dominate something outside.
  void pin() override {
    for (Int i = 0; i < subproblem.size(); ++i)
      subproblem.free[i] &= !subproblem.chosen[i] || region_.inner(i);
    auto movable = [&](Int i) { return subproblem.chosen[i] & subproblem.free[i]; };
    for (Int i = 0; i < subproblem.size(); ++i) {
      const Int v = region_.vertices[i];
      Int pinned = set_.dominators(v) - movable(i);
      for (Int j : subproblem.graph[i]) pinned -= movable(j);
      subproblem.needs[i] = std::max(constraints_.demand(v) - pinned, 0);
    }
    coverage_.load(subproblem);
  }

  void run(Int sweeps, Random& random) override {
    const double penalty = sweeps ? tuning_.first_penalty : 1;
    const double raise = sweeps ? tuning_.penalty_raise / std::sqrt(sweeps) : 0;
    DominatingMoves moves(subproblem, coverage_, trial_, order_, penalty, raise);
    cool(std::move(moves), subproblem, sweeps, tuning_, random, work_);
  }

  void join_coupled(Int v) override {
    auto in_both = [&](Int u) { return subproblem.chosen[u] && trial_[u] && !grouped_.has(u); };
    for (Int client : coverage_.clients[v]) {
      if (!passed_.insert(client)) continue;
      const In<Int> dominators = coverage_.dominators[client];
      if (std::count_if(dominators.begin(), dominators.end(), in_both) >= subproblem.needs[client])
        continue;
      for (Int u : dominators) join(u);
    }
  }

  Coverage coverage_;
  mutable Ints own_;
};

}  // namespace

std::unique_ptr<LocalSearch> covering_search(State& state) {
  return std::make_unique<CoveringSearch>(state);
}
