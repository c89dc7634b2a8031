// Turns changes of the constraints into changes of costs and demands, at the end of each step.
#pragma once

#include "solver/model.hpp"

// Invariant: `fixed_neighbours` is right, and so is the effect of each vertex that is not pending.
class Reduction : SolverPart {
 public:
  Reduction(State& state, const Rules& rules) : SolverPart(state), rules_(rules) {}

  void grow(Int count);
  void constrain(Int v, Status status, Int demand);
  void set_cost(Int v, Long cost);
  void edge_changed(Int u, Int v, Int change);

  // Calls `apply(v, effect)` for each vertex whose effect may have changed. That must store it.
  template <class Apply>
  void resolve(const Apply& apply) {
    for (Int v : pending_) {
      Constraints::Entry& entry = entries_[v];
      const Effect effect = rules_.effect(entry, graph_.size_of(v));
      entry.pending = false;
      unmet_count_ += effect.unmet - entry.effect.unmet;
      apply(v, effect);
    }
    pending_.clear();
  }

  Int unmet_count() const { return unmet_count_; }
  Ints unmet() const;
  void check() const;

 private:
  void note(Int v);

  const Rules& rules_;
  std::vector<Constraints::Entry>& entries_ = state_.constraints.entries;
  const Status counted_ = rules_.counted_status();
  Ints pending_;
  Int unmet_count_ = 0;
};
