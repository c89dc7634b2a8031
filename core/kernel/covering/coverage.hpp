// Who dominates whom in a subproblem: the bookkeeping of both local searches.
#pragma once

#include "solver/local_search.hpp"

// A client is a vertex that free vertices must dominate.
class Coverage {
 public:
  void load(const Subproblem& subproblem) {
    clients.clear();
    dominators.clear();
    needs_ = view(subproblem.needs);
    for (Int v = 0; v < subproblem.size(); ++v) {
      auto relate = [&](Int u) {
        if (subproblem.free[v] && subproblem.needs[u]) clients.items.push_back(u);
        if (subproblem.needs[v] && subproblem.free[u]) dominators.items.push_back(u);
      };
      relate(v);
      for (Int u : subproblem.graph[v]) relate(u);
      clients.end_list();
      dominators.end_list();
    }
  }

  // Starts from the empty set.
  void reset() {
    tally_.resize(needs_.size);
    for (Int v = 0; v < needs_.size; ++v) tally_[v] = {-needs_[v], 0};
    chosen_.assign(needs_.size, false);
  }

  bool chosen(Int v) const { return chosen_[v]; }

  // Returns how many more dominators a client has than it needs.
  Int surplus(Int client) const { return tally_[client].surplus; }

  // Lets v enter or leave. Calls `decides(client)` for each client whose need is met with v and not
  // without. Calls `spares(client, other)` for each dominator that a client needs only without v.
  template <class Decides, class Spares>
  void flip(Int v, const Decides& decides, const Spares& spares) {
    const bool entering = !std::exchange(chosen_[v], false);
    for (Int client : clients[v]) {
      Tally& tally = tally_[client];
      const Int without = entering ? tally.surplus++ : --tally.surplus;
      const Int names = entering ? tally.names : tally.names ^ v;
      tally.names ^= v;
      if (without == -1) decides(client);
      if (without) continue;
      if (needs_[client] == 1) {
        spares(client, names);
        continue;
      }
      for (Int other : dominators[client])
        if (chosen_[other]) spares(client, other);
    }
    chosen_[v] = entering;
  }

  // Visits the dominators that a client whose need is not met could take, and the one that flips.
  template <class Visit>
  void for_each_unchosen(Int client, const Visit& visit) const {
    if (needs_[client] == 1) {
      for (Int v : dominators[client]) visit(v);
    } else {
      for (Int v : dominators[client])
        if (!chosen_[v]) visit(v);
    }
  }

  NewLists clients;     // that each vertex could dominate
  NewLists dominators;  // that each client could have

 private:
  struct Tally {
    Int surplus = 0;
    Int names = 0;  // the exclusive or of the chosen dominators, which names a single one
  };
  In<Int> needs_;
  Flags chosen_;
  std::vector<Tally> tally_;
};
