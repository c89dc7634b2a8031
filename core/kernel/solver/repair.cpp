#include "solver/repair.hpp"

#include <cmath>

void Repairer::grow(Int count) {
  region_.grow(count);
  fraction_.resize(count, model_.first_fraction);
}

bool Repairer::repair(const Effort& effort, Int level, Int core) {
  region_.induce();
  work_(tuning_.repair_work + tuning_.vertex_work * region_.size() +
        tuning_.edge_work * Long(region_.graph.items.size()));
  relax();
  price(effort);

  model_.search->load();
  const bool by_tables = effort.thinning > 0 && thin_and_solve(effort.thinning);
  if (!by_tables) model_.search->round(relaxation_.x);
  model_.search->improve(effort);

  if (round_prices()) {
    store_prices();
  } else {
    for (Int r = 0; r < relaxation_.length(); ++r) new_price_[r] = relaxation_.rows[r].old_price;
  }
  for (Int i = 0; i < region_.size(); ++i) {
    const Int v = region_.vertices[i];
    if (bool(subproblem_.chosen[i]) != set_.chosen(v)) model_.patches->flip(v);
    fraction_[v] = static_cast<float>(relaxation_.x[i]);
  }
  rank(level, core);
  return by_tables;
}

// Whatever lies within the region becomes a row. The rest keeps its price, and its charges come off
// the costs.
void Repairer::relax() {
  Relaxation& lp = relaxation_;
  lp.clear();
  piece_solver_.gather();
  model_.prices->gather();
  new_charge_.resize(region_.size());
  for (Int i = 0; i < region_.size(); ++i) new_charge_[i] = bound_.charge(region_.vertices[i]);
  for (Int r = 0; r < lp.length(); ++r)
    for (Term term : lp.row(r))
      new_charge_[term.index] -= lp.rows[r].old_price * static_cast<Long>(term.coefficient);
  lp.cost.resize(region_.size());
  lp.x.resize(region_.size());
  for (Int i = 0; i < region_.size(); ++i) {
    const Int v = region_.vertices[i];
    lp.cost[i] = static_cast<double>(std::max<Long>(bound_.cost(v) - new_charge_[i], 0));
    lp.x[i] = fraction_[v];
  }
}

// Each round adds the rows that the fractional solution asks for, and takes some steps.
void Repairer::price(const Effort& effort) {
  Relaxation& lp = relaxation_;
  const bool dense = model_.separator->list_rows();
  const Int planned = dense || effort.window ? effort.rounds : 1;
  const bool crowded = dense && region_.mean_degree() > tuning_.sparse_degree;
  const Int rounds = planned * (crowded ? tuning_.dense_factor : 1);
  const Int first_odd_round = crowded ? tuning_.clique_rounds : 1;
  for (Int round = 0; round < rounds && !(round && work_.expired()); ++round) {
    if (dense) model_.separator->separate();
    if (effort.window && round >= first_odd_round) odd_sets_.separate(effort.window);
    lp.iterate((effort.steps + planned - 1) / planned, work_);
    if (round + 1 < rounds) lp.prune();
  }
  lp.polish();
}

// Lets in only the vertices that the fractional solution uses, and whose reduced cost is no worse
// than `thinning` times their cost. Solves that exactly, or returns false if the tables would be
// too large.
bool Repairer::thin_and_solve(double thinning) {
  const Int sign = bound_.sign;
  candidate_.assign(region_.size(), false);
  for (Int i = 0; i < region_.size(); ++i) {
    if (!subproblem_.free[i] || subproblem_.chosen[i] || relaxation_.x[i] <= 0) continue;
    if (sign * relaxation_.reduced[i] < -thinning * subproblem_.cost[i]) continue;
    candidate_[i] = true;
  }
  needs_ = subproblem_.needs;
  model_.search->thin(candidate_, needs_);
  tables_.clear();
  kept_.clear();
  variable_.assign(region_.size(), kNone);
  double total = 0;
  for (Int i = 0; i < region_.size(); ++i) {
    const bool candidate = candidate_[i];
    total += candidate * subproblem_.cost[i];
    if (needs_[i] > 1 || total > 2.0 * kCostLimit) return false;
    if (!candidate && !needs_[i]) continue;
    const Role role = !needs_[i] ? Role::kCandidate : candidate ? Role::kBoth : Role::kClient;
    variable_[i] = count_of(kept_);
    kept_.push_back(i);
    const Long cost = std::max<Long>(set_.biased_cost(region_.vertices[i]), 0);
    tables_.add_vertex(role, -sign * cost, subproblem_.chosen[i]);
  }
  Long ends = 0;
  for (Int i : kept_)
    for (Int j : region_.graph[i]) ends += variable_[j] != kNone;
  if (ends > Long{tuning_.sparse_degree} * count_of(kept_)) return false;
  for (Int i : kept_)
    for (Int j : region_.graph[i])
      if (j < i && variable_[j] != kNone)
        tables_.link(variable_[i], variable_[j], scratch_.encoding);
  TableBudget budget = tuning_.ball_tables;
  budget.bytes = pieces_.free_bytes();
  if (!tables_.plan(budget, scratch_)) return false;
  tables_.solve(scratch_);
  for (Int i : kept_)
    if (candidate_[i]) subproblem_.chosen[i] = tables_.chosen(variable_[i]);
  return true;
}

// Makes the new prices whole, and returns whether the bound is no looser with them.
bool Repairer::round_prices() {
  const Relaxation& lp = relaxation_;
  new_price_.resize(lp.length());
  double worths = static_cast<double>(bound_.worths());
  Total change;
  for (Int r = 0; r < lp.length(); ++r) {
    const Row& row = lp.rows[r];
    const double limit = static_cast<double>(std::max<Long>(row.limit, 1));
    worths += (lp.y[r] - static_cast<double>(row.old_price)) * limit;
    if (!(lp.y[r] * limit < kCostLimit && worths < DualBound::kWorthLimit)) return false;
    new_price_[r] = row.limit ? std::llround(lp.y[r]) : 0;
    change.add(lp.sign * (new_price_[r] - row.old_price) * row.limit);
    for (Term term : lp.row(r)) {
      if (lp.y[r] * term.coefficient > kCostLimit) return false;
      new_charge_[term.index] += new_price_[r] * static_cast<Long>(term.coefficient);
      if (new_charge_[term.index] > DualBound::kWorthLimit) return false;
    }
  }
  for (Int i = 0; i < region_.size(); ++i) {
    const Int v = region_.vertices[i];
    change.add(std::max<Long>(lp.sign * (bound_.cost(v) - new_charge_[i]), 0));
    change.add(-std::max<Long>(bound_.reduced_cost(v), 0));
  }
  return change.clamped() <= 0;
}

void Repairer::store_prices() {
  const Relaxation& lp = relaxation_;
  for (Int r = 0; r < lp.length(); ++r) {
    if (new_price_[r] == lp.rows[r].old_price) continue;
    if (lp.rows[r].is_piece) {
      pieces_.store(r, new_price_[r]);
    } else {
      model_.prices->store(lp.rows[r], lp.row(r), new_price_[r]);
    }
  }
}

// The gap is a sum of local terms: each reduced cost that the set does not use, and each row's
// price times its slack. A term that this repair did not close gets a lower priority.
void Repairer::rank(Int level, Int core) {
  const Relaxation& lp = relaxation_;
  gap_.resize(region_.size());
  for (Int i = 0; i < region_.size(); ++i) {
    const double reduced = static_cast<double>(bound_.reduced_cost(region_.vertices[i]));
    gap_[i] = std::max(0.0, subproblem_.chosen[i] ? -reduced : reduced);
  }
  for (Int r = 0; r < lp.length(); ++r) {
    if (!new_price_[r]) continue;
    double slack = static_cast<double>(lp.rows[r].limit);
    for (Term term : lp.row(r)) slack -= term.coefficient * subproblem_.chosen[term.index];
    const double share = lp.sign * slack * double(new_price_[r]) / double(lp.row(r).size);
    for (Term term : lp.row(r)) gap_[term.index] += share;
  }
  for (Int i = 0; i < region_.size(); ++i) {
    const Int v = region_.vertices[i];
    if (i < core) queue_.set_level(v, std::max(queue_.level(v), level + 1));
    if (i >= core && !region_.inner(i)) continue;  // some of its rows are not in view
    queue_.postpone(v, gap_[i], queue_.level(v), tuning_.discount);
  }
}
