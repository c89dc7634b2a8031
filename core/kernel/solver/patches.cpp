#include "solver/patches.hpp"

void Patches::try_chains() {
  std::sort(starts_.begin(), starts_.end());
  starts_.erase(std::unique(starts_.begin(), starts_.end()), starts_.end());
  for (Int v : starts_)
    if (may_exchange(v) && !work_.expired()) try_chain(v);
  starts_.clear();
}

void Patches::try_chain(Int v) {
  chain_.clear();
  gain_ = 0;
  const double tolerance = tuning_.chain_tolerance * static_cast<double>(bound_.cost(v));
  // One exchange in a sparse place spares as much time in repairs as it takes.
  const Int longest = thorough ? tuning_.chain_length : graph_.size_of(v) <= tuning_.sparse_degree;
  for (Int length = 0; v != kNone && length < longest; ++length) {
    next_.clear();
    if (!exchange(v) || static_cast<double>(gain_) < -tolerance) break;
    if (gain_ > 0) {
      flipped.insert(flipped.end(), chain_.begin(), chain_.end());
      return;
    }
    v = pick_next();
  }
  for (Int u : chain_) set_.flip(u);
}

// The gain stops far from the ends of its range, where only its sign matters.
void Patches::step(Int v) {
  gain_ = std::min(gain_ + set_.flip_gain(v) * set_.biased_cost(v), DualBound::kWorthLimit);
  chain_.push_back(v);
  flip(v);
  work_(20 + 4 * graph_.size_of(v));
}

// Picks at random, but never the vertex that has just moved.
Int Patches::pick_next() {
  Int next = kNone, seen = 0;
  for (Int v : next_)
    if (v != chain_.back() && may_exchange(v) && !random_.below(++seen)) next = v;
  return next;
}
