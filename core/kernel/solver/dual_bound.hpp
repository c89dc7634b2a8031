// The bound, in whole numbers. Both problems maximise a gain: `sign` times the set's cost.
#pragma once

#include <functional>

#include "support/basics.hpp"

// A cost is a weight on the scale of certified/scale.py. Costs stop at this limit, and the scale
// changes before a set or a bound reaches it, so no sum below overflows.
constexpr Long kCostLimit = Long{1} << 57;

// An exact sum that may pass the range of its terms.
class Total {
 public:
  void add(Long term) {
    low_ += term & kLowBits;
    high_ += (term >> 32) + (low_ >> 32);
    low_ &= kLowBits;
  }

  // Returns the sum, or a number of its sign far past kCostLimit.
  Long clamped() const { return std::clamp(high_, -kHighest, kHighest) * (kLowBits + 1) + low_; }

 private:
  static constexpr Long kLowBits = (Long{1} << 32) - 1;
  static constexpr Long kHighest = Long{1} << 29;
  Long high_ = 0, low_ = 0;
};

// Prices and pieces each have a worth, and charge some vertices. A reduced cost is what a vertex
// gains beyond its charge. Invariant: no set gains more than `gain()`, which is sign * (the offset
// and the worths) + (the sum of the positive reduced costs).
class DualBound {
 public:
  static constexpr Long kWorthLimit = 8 * kCostLimit;

  DualBound(Int problem_sign, In<Long> costs) : sign(problem_sign), accounts_(costs.size) {
    for (Int v = 0; v < costs.size; ++v) set_cost(v, costs[v]);
  }

  Long cost(Int v) const { return accounts_[v].cost; }
  Long charge(Int v) const { return accounts_[v].charge; }
  Long reduced_cost(Int v) const { return sign * (cost(v) - charge(v)); }
  Long gain() const { return gain_.clamped(); }
  Long offset() const { return offset_.clamped(); }
  Long worths() const { return worths_.clamped(); }

  void prefetch(Int v) const { prefetch_item(accounts_[v]); }
  void grow(Int count) { accounts_.resize(count); }
  void set_cost(Int v, Long cost) { move(v, accounts_[v].cost, cost); }
  void add_charge(Int v, Long amount) { move(v, accounts_[v].charge, charge(v) + amount); }

  void add_worth(Long amount) {
    gain_.add(sign * amount);
    worths_.add(amount);
  }

  // Adds to what every feasible set pays.
  void add_offset(Long amount) {
    gain_.add(sign * amount);
    offset_.add(amount);
  }

  // Compares the accounts with what the prices and pieces add up to.
  void check(const Longs& charges, const Total& worths) const {
    Total gain;
    for (Int v = 0; v < count_of(accounts_); ++v) {
      ensure(charges[v] == charge(v), "a vertex's charge must add up its prices and shares");
      gain.add(std::max<Long>(reduced_cost(v), 0));
    }
    ensure(worths.clamped() == this->worths(), "the worths must add up");
    if (this->worths() > kWorthLimit || offset() > kWorthLimit) return;
    gain.add(sign * (this->worths() + offset()));
    ensure(gain.clamped() == this->gain(), "the bound must add up worths and reduced costs");
  }

  const Int sign;

 private:
  struct Account {
    Long cost = 0, charge = 0;
  };

  void move(Int v, Long& entry, Long value) {
    const Long before = std::max<Long>(reduced_cost(v), 0);
    entry = value;
    gain_.add(std::max<Long>(reduced_cost(v), 0) - before);
  }

  std::vector<Account> accounts_;
  Total gain_, worths_, offset_;
};

// The two largest of some numbers.
template <class Number>
struct TopTwo {
  explicit TopTwo(Number floor) : first(floor), second(floor) {}

  void see(Number value) {
    second = std::max(second, std::min(first, value));
    first = std::max(first, value);
  }

  // Sees all but the `count` largest of these numbers.
  void see_after(std::vector<Number>& values, Long count) {
    std::nth_element(values.begin(), values.begin() + count, values.end(), std::greater<>());
    std::for_each(values.begin() + count, values.end(), [&](Number value) { see(value); });
  }

  // Given the reduced costs that a price charges, returns its least change to a best value.
  Number best_change(Int sign, Number price) const {
    return std::max(-price, sign * std::min(first, std::max(second, Number{0})));
  }

  Number first, second;
};
