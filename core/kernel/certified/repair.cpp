#include "certified/repair.hpp"

#include <cmath>

Repairer::Repairer(const GrowingLists& graph, Ledger& ledger, Selection& set, Prices& prices,
                   Pieces& pieces, GapQueue& queue, Workshop& shop, const Tuning& tuning, Long seed)
    : region(graph),
      random(seed),
      ledger_(ledger),
      set_(set),
      prices_(prices),
      pieces_(pieces),
      queue_(queue),
      shop_(shop),
      tuning_(tuning),
      relaxation_(ledger.sign, tuning),
      cliques_(region, relaxation_, tuning, shop.pulse),
      odd_sets_(region, relaxation_, tuning, shop.pulse),
      search_(task_, tuning, shop.pulse) {}

void Repairer::grow(Int count) {
  region.grow(count);
  fraction_.resize(count, ledger_.sign > 0 ? 0.5F : 0.0F);
}

bool Repairer::repair(const Effort& effort, Int rung, Int core) {
  region.induce();
  shop_.pulse(2000 + 100 * region.size() + 10 * Long(region.graph.items.size()));
  relax();
  price(effort);

  task_.pin(region, ledger_, set_);
  const bool by_tables = effort.thinning > 0 && thin_and_solve(effort.thinning);
  if (!by_tables) search_.round(relaxation_.x);
  // A move for DS costs the square of a degree, so a dense region gets fewer of them.
  const Int crowding = ledger_.sign < 0 ? 1 + mean_degree() / tuning_.sparse_degree : 1;
  if (effort.sweeps) search_.anneal(1 + effort.sweeps / crowding, random);
  if (effort.swaps && ledger_.sign < 0) search_.reweigh(effort.swaps, random);

  if (round_prices()) {
    store_prices();
  } else {
    for (Int r = 0; r < relaxation_.length(); ++r) new_price_[r] = relaxation_.rows[r].old_price;
  }
  for (Int i = 0; i < region.size(); ++i) {
    const Int v = region.vertices[i];
    if (bool(task_.chosen[i]) != set_.chosen(v)) set_.flip(v);
    fraction_[v] = static_cast<float>(relaxation_.x[i]);
  }
  rank(rung, core);
  return by_tables;
}

// Whatever lies within the region becomes a row. The rest keeps its price, and its charges come off
// the costs.
void Repairer::relax() {
  Relaxation& lp = relaxation_;
  lp.clear();
  pieces_.gather(region, lp);
  prices_.gather(region, lp);
  new_charge_.resize(region.size());
  for (Int i = 0; i < region.size(); ++i) new_charge_[i] = ledger_.charge(region.vertices[i]);
  for (Int r = 0; r < lp.length(); ++r)
    for (Term term : lp.row(r))
      new_charge_[term.index] -= lp.rows[r].old_price * static_cast<Long>(term.coefficient);
  lp.cost.resize(region.size());
  lp.x.resize(region.size());
  for (Int i = 0; i < region.size(); ++i) {
    const Int v = region.vertices[i];
    lp.cost[i] = static_cast<double>(std::max<Long>(ledger_.cost(v) - new_charge_[i], 0));
    lp.x[i] = fraction_[v];
  }
}

// Each round adds the rows that the fractional solution asks for, and takes some steps.
void Repairer::price(const Effort& effort) {
  Relaxation& lp = relaxation_;
  const bool dense = ledger_.sign > 0 && cliques_.list_sparse();
  const Int planned = dense || effort.window ? effort.rounds : 1;
  const bool crowded = dense && mean_degree() > tuning_.sparse_degree;
  const Int rounds = planned * (crowded ? tuning_.dense_factor : 1);
  const Int first_odd_round = crowded ? tuning_.clique_rounds : 1;
  for (Int round = 0; round < rounds; ++round) {
    if (dense) cliques_.separate(random);
    if (effort.window && round >= first_odd_round) odd_sets_.separate(effort.window, random);
    lp.iterate((effort.steps + planned - 1) / planned, shop_.pulse);
    if (round + 1 < rounds) lp.prune();
  }
  lp.polish();
}

// Lets in only the vertices that the fractional solution uses, and whose reduced cost is no worse
// than `thinning` times their cost. Solves that exactly, or returns false if the tables would be
// too large.
bool Repairer::thin_and_solve(double thinning) {
  const Int sign = ledger_.sign;
  candidate_.assign(region.size(), false);
  for (Int i = 0; i < region.size(); ++i) {
    if (!task_.free[i] || task_.chosen[i] || relaxation_.x[i] <= 0) continue;
    if (sign * relaxation_.reduced[i] < -thinning * task_.cost[i]) continue;
    candidate_[i] = true;
    for (Int j : region.graph[i]) candidate_[j] |= task_.chosen[j] & task_.free[j];
  }
  tables_.clear();
  kept_.clear();
  variable_.assign(region.size(), kNone);
  for (Int i = 0; i < region.size(); ++i) {
    // An independent set keeps a vertex that nothing challenges. A dominating set may drop any.
    const bool candidate = candidate_[i] || (sign < 0 && task_.chosen[i] && task_.free[i]);
    if (!candidate && !task_.needs[i]) continue;
    const Role role = !task_.needs[i] ? Role::kCandidate : candidate ? Role::kBoth : Role::kClient;
    variable_[i] = count_of(kept_);
    kept_.push_back(i);
    tables_.add_vertex(role, -sign * ledger_.cost(region.vertices[i]), task_.chosen[i]);
  }
  Long ends = 0;
  for (Int i : kept_)
    for (Int j : region.graph[i]) ends += variable_[j] != kNone;
  if (ends > Long{tuning_.sparse_degree} * count_of(kept_)) return false;
  for (Int i : kept_)
    for (Int j : region.graph[i])
      if (j < i && variable_[j] != kNone) tables_.link(variable_[i], variable_[j], shop_.encoding);
  TableBudget budget = tuning_.ball_tables;
  budget.bytes = pieces_.free_bytes();
  if (!tables_.plan(budget, shop_)) return false;
  tables_.solve(shop_);
  for (Int i : kept_) task_.chosen[i] = tables_.chosen(variable_[i]);
  return true;
}

// Makes the new prices whole, and returns whether the bound is no looser with them.
bool Repairer::round_prices() {
  const Relaxation& lp = relaxation_;
  new_price_.resize(lp.length());
  double worths = static_cast<double>(ledger_.worths());
  Total change;
  for (Int r = 0; r < lp.length(); ++r) {
    const Row& row = lp.rows[r];
    const double limit = static_cast<double>(std::max<Long>(row.limit, 1));
    worths += (lp.y[r] - static_cast<double>(row.old_price)) * limit;
    if (!(lp.y[r] * limit < kCostLimit && worths < Ledger::kWorthLimit)) return false;
    new_price_[r] = row.limit ? std::llround(lp.y[r]) : 0;
    change.add(lp.sign * (new_price_[r] - row.old_price) * row.limit);
    for (Term term : lp.row(r)) {
      if (lp.y[r] * term.coefficient > kCostLimit) return false;
      new_charge_[term.index] += new_price_[r] * static_cast<Long>(term.coefficient);
      if (new_charge_[term.index] > Ledger::kWorthLimit) return false;
    }
  }
  for (Int i = 0; i < region.size(); ++i) {
    const Int v = region.vertices[i];
    change.add(std::max<Long>(lp.sign * (ledger_.cost(v) - new_charge_[i]), 0));
    change.add(-std::max<Long>(ledger_.excess(v), 0));
  }
  return change.clamped() <= 0;
}

void Repairer::store_prices() {
  const Relaxation& lp = relaxation_;
  for (Int r = 0; r < lp.length(); ++r) {
    if (new_price_[r] == lp.rows[r].old_price) continue;
    if (lp.rows[r].is_piece) {
      pieces_.store(region, lp, r, new_price_[r]);
    } else {
      prices_.store(region, lp.rows[r], lp.row(r), new_price_[r]);
    }
  }
}

// The gap is a sum of local terms: each vertex's excess if the set misses it, or its deficit if the
// set has it, and each row's price times its slack. What is left of them is hoped for less.
void Repairer::rank(Int rung, Int core) {
  const Relaxation& lp = relaxation_;
  gap_.resize(region.size());
  for (Int i = 0; i < region.size(); ++i) {
    const double excess = static_cast<double>(ledger_.excess(region.vertices[i]));
    gap_[i] = std::max(0.0, task_.chosen[i] ? -excess : excess);
  }
  for (Int r = 0; r < lp.length(); ++r) {
    if (!new_price_[r]) continue;
    double slack = static_cast<double>(lp.rows[r].limit);
    for (Term term : lp.row(r)) slack -= term.coefficient * task_.chosen[term.index];
    const double share = lp.sign * slack * double(new_price_[r]) / double(lp.row(r).size);
    for (Term term : lp.row(r)) gap_[term.index] += share;
  }
  for (Int i = 0; i < region.size(); ++i) {
    const Int v = region.vertices[i];
    if (i < core) queue_.set_rung(v, std::max(queue_.rung(v), rung + 1));
    if (i >= core && !region.inner(i)) continue;  // some of its rows are not in view
    double hope = gap_[i];
    for (Int tried = 0; tried < std::max(queue_.rung(v), 1); ++tried) hope *= tuning_.discount;
    queue_.set_hope(v, hope);
  }
}
