// How the solver follows the changes of one step.
#include "solver/solver.hpp"

void Solver::set_cost(Int v, Long cost) {
  grow();
  graph_.prefetch(v);
  prefetch(v);
  constraints_.any() ? reduction_.set_cost(v, cost) : apply_cost(v, cost);
}

void Solver::constrain(Int v, Status status, Int demand) {
  grow();
  reduction_.constrain(v, status, demand);
  restated_.push_back(v);
}

void Solver::apply_constraints() {
  reduction_.resolve([&](Int v, const Effect& effect) {
    Effect& stored = state_.constraints.entries[v].effect;
    const Effect old = stored;
    if (effect.demand != old.demand) prices_.clear_at(v);
    stored = effect;
    bound_.add_offset(effect.offset - old.offset);
    apply_cost(v, effect.cost);
    if (effect.demand == old.demand && effect.excluded == old.excluded) return;
    const bool freed = old.excluded && !effect.excluded && !model_.rules->may_drop_members();
    if (freed || (old.demand && !effect.demand)) loosened_.push_back(v);
    patches_.constraint_changed(v, old.demand);
    pieces_.constraint_changed(v);
    touched_.push_back(v);
  });
  for (Int v : restated_) {
    patches_.constraint_changed(v, constraints_.demand(v));
    pieces_.touch(v);
  }
  restated_.clear();
}

void Solver::apply_cost(Int v, Long cost) {
  const Long old = bound_.cost(v);
  if (cost == old) return;
  bound_.set_cost(v, cost);
  set_.cost_changed(v, old);
  patches_.cost_changed(v, old);
  reweighed_.push_back(v);
  touched_.push_back(v);
}

void Solver::prefetch(Int v) const {
  bound_.prefetch(v);
  set_.prefetch(v);
  prices_.prefetch(v);
  queue_.prefetch(v);
}

void Solver::begin_step() {
  grow();
  count_flips();
  ++activity.steps;
  work_.set_deadline(pace_.seconds);
}

// Closes the count of the last step, whose repairs came after its `settle`.
void Solver::count_flips() {
  const Long flips = set_.end_step();
  activity.flips += flips;
  activity.most_flips = std::max(activity.most_flips, flips);
}

void Solver::edge_added(Int u, Int v) {
  set_.edge_changed(u, v, 1);
  reduction_.edge_changed(u, v, 1);
  patches_.edge_added(u, v);
  prices_.edge_added(u, v);
  pieces_.edge_added(u, v);
  touch_ends(u, v);
}

void Solver::edge_removed(Int u, Int v) {
  set_.edge_changed(u, v, -1);
  reduction_.edge_changed(u, v, -1);
  patches_.edge_removed(u, v);
  prices_.edge_removed(u, v);
  pieces_.edge_removed(u, v);
  touch_ends(u, v);
}

// A repair around a hub costs its degree, so the other end answers for the gap.
void Solver::touch_ends(Int u, Int v) {
  if (graph_.size_of(u) > graph_.size_of(v)) std::swap(u, v);
  touched_.push_back(u);
  if (!is_hub(v)) touched_.push_back(v);
}

void Solver::arrived(Int v) {
  patches_.arrived(v);
  set_.arrived(v);
}

void Solver::departing(Int v) {
  prices_.departing(v);
  pieces_.departing(v);
  set_.set_vacant(v, true);
  queue_.set_priority(v, 0);
}

Verdict Solver::settle() {
  if (constraints_.any()) apply_constraints();
  const Long before = work_.total();
  patches_.mend();
  credit_ -= static_cast<double>(work_.total() - before) * (credit_ > 0);
  follow_patches();
  prices_.use_new_edges(pressing_);
  for (Int v : reweighed_) {
    pieces_.touch(v);
    if (pieces_.whole_piece_of(v) == kNone) prices_.ascend(v, true);
  }
  reweighed_.clear();

  // The step's change of the gap is shared among the vertices that it touched, once a touch.
  std::sort(touched_.begin(), touched_.end());
  Int suspects = 0, distinct = 0;
  Long degrees = 0;
  for (Int i = 0; i < count_of(touched_); ++i) {
    const Int v = touched_[i];
    const bool solved = pieces_.whole_piece_of(v) != kNone;
    const bool first = !i || v != touched_[i - 1];
    distinct += first;
    degrees += first * std::min(1 + graph_.size_of(v), tuning_.credited_edges);
    if (!solved && first) {
      if (!graph_.size_of(v)) pieces_.isolated(v);
      prices_.ascend(v, false);
      if (pressing_) prices_.ascend_further(v);
      recent_[touches_++ % recent_.size()] = v;
    }
    if (solved || graph_.size_of(v)) touched_[suspects++] = v;
  }
  if (const Long change = gap() - last_gap_; change)
    for (Int i = 0; i < suspects; ++i) queue_.attribute(touched_[i], double(change) / suspects);
  touched_.clear();
  upheaval = distinct > std::max<double>(tuning_.upheaval_least,
                                         tuning_.upheaval_share * (size_ - set_.vacancies()));
  if (!upheaval) credit_ += static_cast<double>(degrees) * pace_.credit * credit_share();
  activity.touches += std::max(distinct, 2);
  const Long solved_before = piece_solver_.solved;
  for (Int v : loosened_) piece_solver_.loosened(v, set_.cost() < kCostLimit);
  loosened_.clear();
  if (in_range()) piece_solver_.catch_up();
  if (piece_solver_.solved > solved_before) count_repair(true);
  const Verdict outcome = conclude();
  if (upheaval) return std::max(outcome, kProved);
  if (credit_ <= 0 || outcome == kOutOfRange) return outcome;
  spend_credit();
  return verdict();
}
