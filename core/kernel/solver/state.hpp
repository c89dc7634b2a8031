// What the parts of one solver share.
#pragma once

#include "solver/constraints.hpp"
#include "solver/gap_queue.hpp"
#include "solver/region.hpp"
#include "solver/relaxation.hpp"
#include "solver/selection.hpp"

struct State {
  State(const GrowingLists& of, Int sign, In<Long> costs, const Encoding& encoding,
        const Tuning& constants, Long seed)
      : graph(of),
        tuning(constants),
        bound(sign, costs),
        set(graph, bound),
        scratch(encoding),
        random(seed),
        region(graph),
        relaxation(sign, tuning) {}
  State(const State&) = delete;

  const GrowingLists& graph;
  const Tuning tuning;
  Constraints constraints;
  DualBound bound;
  Selection set;
  GapQueue queue;
  Scratch scratch;
  Random random;
  Region region;          // of the repair that is under way
  Relaxation relaxation;  // of that region
};

// The base of each part, which gives it the state under short names.
class SolverPart {
 public:
  explicit SolverPart(State& state) : state_(state) {}
  SolverPart(const SolverPart&) = delete;
  virtual ~SolverPart() = default;

 protected:
  bool has_high_degree(Int v) const { return graph_.size_of(v) > tuning_.high_degree; }
  bool is_hub(Int v) const { return graph_.size_of(v) > tuning_.hub_degree; }

  State& state_;
  const GrowingLists& graph_ = state_.graph;
  const Tuning& tuning_ = state_.tuning;
  const Constraints& constraints_ = state_.constraints;
  DualBound& bound_ = state_.bound;
  Selection& set_ = state_.set;
  GapQueue& queue_ = state_.queue;
  Scratch& scratch_ = state_.scratch;
  WorkCounter& work_ = state_.scratch.work;
  Random& random_ = state_.random;
  Region& region_ = state_.region;
  Relaxation& relaxation_ = state_.relaxation;
};
