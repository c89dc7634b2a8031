// Where the solver repairs, and what it may spend on that.
#include <cstdlib>

#include "solver/solver.hpp"
#include "structures/layers.hpp"

// A narrow gap leaves little to gain, so it earns less.
double Solver::credit_share() const {
  const double full = tuning_.full_credit_gap * static_cast<double>(std::abs(bound_.gain()));
  const double share = std::min(static_cast<double>(last_gap_) / std::max(full, 1.0), 1.0);
  return share * share;
}

Int Solver::next_level(bool may_force) {
  if (pace_.switch_cost && may_force && verdict() == kUnproved) {
    recall_a_waiting_move();
  } else if (pace_.switch_cost) {
    set_waiting_moves_aside();
  }
  return queue_.first() == kNone ? kNone : queue_.level(queue_.first());
}

// The moves that a whole piece found not worth the switch keep their level, and wait for ε to force
// them. Until then, or until the piece changes, it would only find them again, so others go first.
void Solver::set_waiting_moves_aside() {
  for (Int v = queue_.first(); v != kNone; v = queue_.first()) {
    const Int whole = pieces_.whole_piece_of(v);
    if (whole == kNone || pieces_[whole].stale || pieces_[whole].differing.empty()) return;
    waiting_.grow(size_);
    waiting_.set_priority(v, queue_.top_priority());
    queue_.set_priority(v, 0);
  }
}

// Puts the largest back in line if it would be the first, and drops those that are out of date.
void Solver::recall_a_waiting_move() {
  while (waiting_.top_priority() > queue_.top_priority()) {
    const Int v = waiting_.first();
    const bool open = pieces_.whole_piece_of(v) != kNone && set_.flip_gain(v) > 0;
    if (open && !queue_.has(v)) queue_.set_priority(v, waiting_.top_priority());
    waiting_.set_priority(v, 0);
  }
}

// Repairs whatever is first in line, as long as the credit covers it. The last may overdraw it.
void Solver::spend_credit() {
  credit_ = std::min(credit_, pace_.credit * tuning_.saved_credits);
  while (credit_ > 0 && in_range() && bound() != set_.cost() && !work_.expired()) {
    const Int level = next_level(false);
    if (level == kNone || level >= count_of(pace_.efforts)) return;
    const Long before = work_.total();
    repair(pace_.efforts[level], level, false);
    credit_ -= static_cast<double>(work_.total() - before + tuning_.repair_work);
  }
}

// A repair that ε demands must gain a share of the region's mean cost for each switch, if that is
// less than the switching cost. The share falls with each level that has failed.
void Solver::weigh_switches(Int level) {
  piece_solver_.forced = pace_.switch_cost && verdict() == kUnproved;
  if (!piece_solver_.forced) return;
  double total = 0, count = 0;
  for (Int v : region_.vertices) {
    if (constraints_.excluded(v)) continue;
    total += static_cast<double>(bound_.cost(v));
    ++count;
  }
  const Doubles& shares = tuning_.forced_switch_shares;
  const double most = level < count_of(shares) ? shares[level] * total / std::max(count, 1.0) : 0;
  set_.switch_cost = std::min(pace_.switch_cost, static_cast<Long>(most));
}

void Solver::count_repair(bool by_tables) {
  ++activity.repairs;
  activity.table_repairs += by_tables;
}

// A ball should hold a few of the set's vertices, so it grows with the degree of its centre. Of a
// hub's neighbours it takes those that changed lately, which are the likeliest to matter.
void Solver::layer_around(Int seed, const Effort& effort, Ints& ball) {
  const Int degree = std::clamp(graph_.size_of(seed), tuning_.sparse_degree, tuning_.hub_degree);
  const Int vertices = static_cast<Int>(Long{effort.ball} * degree / tuning_.sparse_degree);
  layer_ball(graph_, seed, {vertices, effort.edges, tuning_.hub_degree}, seen_, ball);
  for (Int i = 1, size = count_of(ball); i < size; ++i) {
    const Int hub = ball[i];
    if (!is_hub(hub)) continue;
    for (Int v : recent_) {
      if (v == kNone || has_high_degree(v) || !graph_.linked(v, hub)) continue;
      if (seen_.insert(v)) ball.push_back(v);
      for (Int u : graph_[v])
        if (seen_.insert(u)) ball.push_back(u);
    }
  }
}

Verdict Solver::repair(const Effort& effort, Int level, bool may_force) {
  const Int seed = queue_.first();
  if (seed == kNone || !in_range()) return verdict();
  queue_.set_priority(seed, 0);
  const Long solved_before = piece_solver_.solved;
  bool by_tables = false;
  Int whole = pieces_.whole_piece_of(seed);
  Ints& ball = region_.vertices;
  ball.assign(1, seed);
  if (whole == kNone) {
    layer_around(seed, effort, ball);
    for (Int v : ball) {
      prefetch(v);
      repairer_.prefetch(v);
    }
    for (Int i = 0; i < count_of(ball) && whole == kNone; ++i)
      whole = pieces_.whole_piece_of(ball[i]);
  }
  if (may_force) weigh_switches(level);
  if (whole == kNone) {
    by_tables = repairer_.repair(effort, level, 1 + count_of(ball) / tuning_.core_divisor);
  } else if (!piece_solver_.solve_whole(whole)) {
    queue_.attribute(seed, static_cast<double>(bound_.cost(seed)));
  }
  count_repair(by_tables || piece_solver_.solved > solved_before);
  return conclude();
}

Flags Solver::unsolved() const {
  Flags flags(size_);
  for (Int v = 0; v < size_; ++v) flags[v] = pieces_.whole_piece_of(v) == kNone;
  return flags;
}

Int Solver::cut_tiles(const Effort& effort) {
  const BallSize size{effort.ball, effort.edges, tuning_.hub_degree};
  const Int first = random_.below(size_);
  tiles_ = layer_tiles(graph_, view(unsolved()), first, size, tuning_.tile_margin);
  return tiles_.length();
}

Verdict Solver::repair_tile(Int tile, const Effort& effort, Int level) {
  if (!in_range() || tile < 0 || tile >= tiles_.length()) return verdict();
  region_.vertices.clear();
  for (Int v : tiles_[tile])  // steps may have come since the tiles were cut
    if (pieces_.whole_piece_of(v) == kNone) region_.vertices.push_back(v);
  if (!region_.size()) return verdict();
  weigh_switches(level);
  count_repair(repairer_.repair(effort, level, region_.size()));
  return conclude();
}

bool Solver::solve_components(In<Flag> wide, bool forced) {
  if (!in_range()) return false;
  piece_solver_.forced = forced;
  if (forced) set_.switch_cost = 0;
  const Long solved_before = piece_solver_.solved;
  const bool all = piece_solver_.solve_components(wide);
  if (piece_solver_.solved > solved_before) count_repair(true);
  conclude();
  return all;
}

void Solver::give_up_stale_components() {
  pieces_.give_up_stale_components();
  conclude();
}
