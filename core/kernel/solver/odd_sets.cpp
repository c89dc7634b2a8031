#include "solver/odd_sets.hpp"

#include <cmath>

void OddSetFinder::separate(Int window) {
  Relaxation& lp = relaxation_;
  lp.index();
  slack_.resize(lp.length());
  auto at_hub = [&](Term term) { return is_hub(region_.vertices[term.index]); };
  for (Int r = 0; r < lp.length(); ++r) {
    const In<Term> row = lp.row(r);
    // A piece dominates each of its needs once, so it can express no cut from a higher demand.
    const bool usable = lp.rows[r].limit <= (lp.rows[r].is_piece ? limits_.most_limit : 1) &&
                        2 * row.size <= limits_.vertices &&
                        std::none_of(row.begin(), row.end(), at_hub);
    slack_[r] = usable ? std::max(0.0, lp.slack(r)) : 1;
  }
  slot_.resize(region_.size());
  count_.assign(region_.size(), 0);
  searched_.reset(region_.size());
  const Int offset = random_.below(region_.size());
  for (Int turn = 0; turn < region_.size() && !work_.expired(); ++turn) {
    const Int centre = (turn + offset) % region_.size();
    if (searched_.has(centre) || lp.x[centre] < limits_.least_fraction ||
        lp.x[centre] > 1 - limits_.least_fraction)
      continue;
    open_window(centre, std::min(window, kRoom));
    for (Int s = 0; limits_.overlap * s < count_of(columns_); ++s) searched_.put(columns_[s]);
    eliminate();
    auto better = [](const auto& a, const auto& b) { return a.first > b.first; };
    std::stable_sort(found_.begin(), found_.end(), better);
    Int added = 0;
    for (Int i = 0; i < std::min(count_of(found_), limits_.tried) && added < limits_.added; ++i)
      added += add_row(found_[i].second);
    work_(200 + 4 * count_of(rows_) * count_of(columns_));
  }
}

// Collects nearly tight rows breadth-first, through the columns that the solution uses.
void OddSetFinder::open_window(Int centre, Int window) {
  rows_seen_.reset(count_of(slack_));
  columns_seen_.reset(region_.size());
  rows_.clear();
  sums_.clear();
  columns_.assign(1, centre);
  columns_seen_.put(centre);
  slot_[centre] = 0;
  for (Int next = 0; next < count_of(columns_); ++next) {
    for (Term term : relaxation_.column(columns_[next])) {
      if (count_of(rows_) == window) return;
      if (slack_[term.index] < limits_.most_slack && rows_seen_.insert(term.index))
        enter_row(term.index);
    }
  }
}

void OddSetFinder::enter_row(Int r) {
  Sum sum;
  for (Term term : relaxation_.row(r)) {
    const Int j = term.index;
    if (relaxation_.x[j] < limits_.least_fraction) continue;
    if (!columns_seen_.has(j)) {
      if (count_of(columns_) == kRoom) return;
      columns_seen_.put(j);
      slot_[j] = count_of(columns_);
      columns_.push_back(j);
    }
    if (Long(term.coefficient) % 2) sum.odd_columns.put(slot_[j]);
  }
  sum.rows.put(count_of(rows_));
  sum.odd_limit = relaxation_.rows[r].limit % 2;
  sum.burden = slack_[r] + limits_.row_burden;
  rows_.push_back(r);
  sums_.push_back(sum);
}

// Clears the columns by falling x, each with the tightest sum that has it, and judges every sum.
void OddSetFinder::eliminate() {
  found_.clear();
  order_.clear();
  for (Int s = 0; s < count_of(columns_); ++s)
    order_.emplace_back(-relaxation_.x[columns_[s]] * (1 + limits_.noise * random_.fraction()), s);
  std::sort(order_.begin(), order_.end());
  for (const auto& entry : order_) {
    Int holders[kRoom], count = 0;
    for (Int i = 0; i < count_of(sums_); ++i) {
      holders[count] = i;
      count += sums_[i].odd_columns.has(entry.second);
    }
    if (!count) continue;
    auto lighter = [&](Int a, Int b) { return sums_[a].burden < sums_[b].burden; };
    const Int place = *std::min_element(holders, holders + count, lighter);
    const Sum pivot = sums_[place];
    for (Int i = 0; i < count; ++i) {
      if (holders[i] == place) continue;
      Sum& sum = sums_[holders[i]];
      sum.rows ^= pivot.rows;
      sum.odd_columns ^= pivot.odd_columns;
      sum.odd_limit ^= pivot.odd_limit;
      sum.burden += pivot.burden;
      if (sum.odd_limit) judge(sum);
    }
    sums_[place] = sums_.back();
    sums_.pop_back();
  }
}

// Of two cuts that are broken by as much, the one with fewer rows tightens the bound more.
void OddSetFinder::judge(const Sum& sum) {
  if (sum.odd_columns.count() > limits_.most_odd_columns) return;
  double violation = 1;
  sum.odd_columns.for_each([&](Int s) { violation -= relaxation_.x[columns_[s]]; });
  if (violation <= limits_.violation) return;
  sum.rows.for_each([&](Int s) { violation -= slack_[rows_[s]]; });
  if (violation > limits_.violation)
    found_.emplace_back(violation / std::sqrt(sum.rows.count()), sum);
}

bool OddSetFinder::add_row(const Sum& sum) {
  Relaxation& lp = relaxation_;
  const Int up = lp.sign < 0;  // a row of the form "at least" rounds up
  Long limit = 0;
  needs_.clear();
  support_.clear();
  needed_.reset(region_.size());
  sum.rows.for_each([&](Int s) {
    const Int r = rows_[s];
    limit += lp.rows[r].limit;
    for (Term term : lp.row(r)) {
      if (!count_[term.index]) support_.push_back(term.index);
      count_[term.index] += static_cast<Int>(term.coefficient);
    }
    for (Int j : lp.needs[r])
      if (needed_.insert(j)) needs_.push_back(j);
  });
  limit = (limit + up) / 2;
  Int size = 0;
  for (Int j : support_) {
    const Long coefficient = std::min<Long>((std::exchange(count_[j], 0) + up) / 2, limit);
    if (!coefficient) continue;
    lp.write(j, static_cast<float>(coefficient));
    ++size;
  }
  for (Int j : needs_) lp.write_need(j);
  if (size > 1 && size <= limits_.vertices && count_of(needs_) <= limits_.needs)
    return lp.add({true, kNone, limit, 0});
  lp.abandon();
  return false;
}
