#include "solver/relaxation.hpp"

#include <cmath>
#include <thread>

namespace {

// Every item is computed alone from the previous half step, so threads cannot change the result.
template <class Body>
void spread(Int count, Int threads, const Body& body) {
  std::vector<std::thread> helpers;
  Int from = 0;
  try {
    for (Int t = 1; t < threads; ++t) {
      const Int to = static_cast<Int>(Long{count} * t / threads);
      helpers.emplace_back(body, from, to);
      from = to;
    }
  } catch (const std::exception&) {  // no more threads to be had: do the rest here
  }
  body(from, count);
  for (std::thread& helper : helpers) helper.join();
}

// Returns max(0, number) without a branch, which the steps would mispredict half the time.
double positive_part(double number) { return 0.5 * (number + std::abs(number)); }

double dot(In<Term> terms, const Doubles& values) {
  double sum = 0;
  for (Term term : terms) sum += term.coefficient * values[term.index];
  return sum;
}

std::uint64_t scramble(std::uint64_t number) {
  number = (number + 1) * 0x9e3779b97f4a7c15U;
  return (number ^ number >> 29) * 0xbf58476d1ce4e5b9U;
}

}  // namespace

void Relaxation::clear() {
  rows.clear();
  y.clear();
  needs.clear();
  terms_.clear();
  start_.resize(1);
  hashes_.clear();
}

void Relaxation::abandon() {
  terms_.resize(start_.back());
  needs.items.resize(needs.start.back());
}

bool Relaxation::add(const Row& row) {
  start_.push_back(static_cast<Long>(terms_.size()));
  if (row.key == kNone && !remember(length())) {
    start_.pop_back();
    abandon();
    return false;
  }
  rows.push_back(row);
  y.push_back(static_cast<double>(row.old_price));
  needs.end_list();
  return true;
}

// Returns whether no earlier row has the same terms. A clash of hashes only loses a row.
bool Relaxation::remember(Int last) {
  if (count_of(hashes_) < 2 * last + 2) {
    std::size_t size = 512;
    while (Long(size) < 4 * Long{last}) size *= 2;
    hashes_.assign(size, 0);
    hashed_ = 0;
  }
  auto insert = [&](Int r) {
    std::uint64_t hash = 0;
    for (Term term : row(r)) hash += scramble(term.index) * std::uint64_t(term.coefficient);
    std::size_t slot = hash >> 32 & (hashes_.size() - 1);
    while (hashes_[slot] && hashes_[slot] != hash) slot = (slot + 1) & (hashes_.size() - 1);
    return !std::exchange(hashes_[slot], hash);
  };
  for (; hashed_ < last; ++hashed_) insert(hashed_);
  const bool fresh = insert(last);
  hashed_ += fresh;
  return fresh;
}

void Relaxation::index() {
  column_start_.assign(cost.size() + 2, 0);
  for (Term term : terms_) ++column_start_[term.index + 2];
  for (std::size_t j = 2; j < column_start_.size(); ++j) column_start_[j] += column_start_[j - 1];
  by_column_.resize(terms_.size());
  for (Int r = 0; r < length(); ++r)
    for (Term term : row(r)) by_column_[column_start_[term.index + 1]++] = {r, term.coefficient};
}

// Returns the two terms between which a row's best price lies: the largest of `sign` times their
// values, after as many as its limit has beyond 1.
template <class Value>
TopTwo<double> Relaxation::top_two(Int r, const Value& value) {
  TopTwo<double> top(-HUGE_VAL);
  if (rows[r].is_piece || rows[r].limit == 1) {
    for (Term term : row(r)) top.see(sign * value(term));
  } else {
    values_.clear();
    for (Term term : row(r)) values_.push_back(sign * value(term));
    top.see_after(values_, rows[r].limit - 1);
  }
  return top;
}

// A row's scale is about the most that its price can usefully be. Any positive scales converge.
void Relaxation::choose_steps() {
  row_step_.resize(length());
  limit_.resize(length());
  column_step_.assign(cost.size(), 0);
  for (Int r = 0; r < length(); ++r) {
    const auto costs = top_two(r, [&](Term term) { return cost[term.index] / term.coefficient; });
    double size = 0;
    for (Term term : row(r)) size += term.coefficient;
    const double useful = size > 0 ? std::max(0.0, sign > 0 ? costs.second : -costs.first) : 0;
    if (!rows[r].is_piece) y[r] = std::min(y[r], useful);
    const double scale =
        tuning_.price_balance * (rows[r].is_piece ? std::max(useful, y[r]) : useful);
    limit_[r] = static_cast<double>(rows[r].limit);
    row_step_[r] = size > 0 ? sign * scale / size : 0;
    for (Term term : row(r)) column_step_[term.index] += scale * term.coefficient;
  }
  for (Int j = 0; j < count_of(cost); ++j) {
    const bool unbound = column_step_[j] < 1e-9;
    if (unbound) x[j] = (cost[j] > 0) == (sign > 0);
    column_step_[j] = unbound ? 0 : sign / column_step_[j];
  }
}

// Each half step first adds up its terms, and then moves in a loop that the compiler vectorises.
void Relaxation::move_columns(Int from, Int to, double stride) {
  for (Int j = from; j < to; ++j) x_ahead_[j] = dot(column(j), y_ahead_);
  for (Int j = from; j < to; ++j) {
    const double rest = cost[j] - x_ahead_[j];
    const double moved = 1 - positive_part(1 - positive_part(x[j] + column_step_[j] * rest));
    x_ahead_[j] = 2 * moved - x[j];
    x[j] += stride * (moved - x[j]);
  }
}

void Relaxation::move_rows(Int from, Int to) {
  const double stride = tuning_.price_stride;
  for (Int r = from; r < to; ++r) y[r] = dot(row(r), x_ahead_);
  for (Int r = from; r < to; ++r) {
    y[r] = positive_part(y_ahead_[r] + row_step_[r] * (y[r] - limit_[r]));
    y_ahead_[r] += stride * (y[r] - y_ahead_[r]);
  }
}

void Relaxation::iterate(Int steps, WorkCounter& work) {
  index();
  choose_steps();
  x_ahead_.resize(cost.size());
  y_ahead_ = y;
  const Long terms = static_cast<Long>(terms_.size());
  const Int threads = Int(std::min<Long>(tuning_.threads, 1 + terms / tuning_.thread_terms));
  for (Int step = 1; step <= steps; ++step) {
    if (work.expired()) steps = step;
    const double stride = step < steps ? tuning_.price_stride : 1;  // so that x ends in [0, 1]
    spread(count_of(cost), threads, [&](Int from, Int to) { move_columns(from, to, stride); });
    spread(length(), threads, [&](Int from, Int to) { move_rows(from, to); });
    work(2 * terms);
  }
}

void Relaxation::polish() {
  reduced = cost;
  for (Int r = 0; r < length(); ++r)
    for (Term term : row(r)) reduced[term.index] -= term.coefficient * y[r];
  for (Int pass = 0; pass < 2; ++pass) {
    for (Int r = 0; r < length(); ++r) {
      if (rows[r].is_piece) continue;
      const auto top = top_two(r, [&](Term term) { return reduced[term.index]; });
      const double change = top.best_change(sign, y[r]);
      y[r] += change;
      for (Term term : row(r)) reduced[term.index] -= change;
    }
  }
}

void Relaxation::prune() {
  Int kept = 0;
  Long terms = 0, needed = 0;
  for (Int r = 0; r < length(); ++r) {
    if (rows[r].key == kNone && y[r] <= 0) continue;
    const In<Term> own = row(r);
    const In<Int> own_needs = needs[r];
    start_[kept] = terms;
    needs.start[kept] = needed;
    for (Term term : own) terms_[terms++] = term;
    for (Int j : own_needs) needs.items[needed++] = j;
    rows[kept] = rows[r];
    y[kept] = y[r];
    ++kept;
  }
  rows.resize(kept);
  y.resize(kept);
  start_.resize(kept + 1);
  needs.start.resize(kept + 1);
  start_.back() = terms;
  needs.start.back() = needed;
  abandon();
  hashes_.clear();
}

double Relaxation::slack(Int r) const {
  double rest = static_cast<double>(rows[r].limit);
  for (Term term : row(r)) rest -= term.coefficient * x[term.index];
  return sign * rest;
}
