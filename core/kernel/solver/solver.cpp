// The solver's start, its proof and its verdict.
#include "solver/solver.hpp"

#include <cstdlib>

Solver::Solver(std::unique_ptr<State> state, Problem problem)
    : SolverPart(*state), own_state_(std::move(state)), model_(problem.model(state_)) {
  recent_.fill(kNone);
  grow();
}

void Solver::grow() {
  if (size_ == graph_.length()) return;
  bound_.grow(graph_.length());
  set_.grow(graph_.length());
  queue_.grow(graph_.length());
  prices_.grow(graph_.length());
  repairer_.grow(graph_.length());
  reduction_.grow(graph_.length());
  size_ = graph_.length();
}

void Solver::adopt_set(In<Flag> chosen, In<Int> vacant) {
  for (Int v : vacant) set_.set_vacant(v, true);
  apply_constraints();
  patches_.adopt(chosen);
  for (Ints* list : {&touched_, &reweighed_, &restated_, &loosened_}) *list = Ints();
  conclude();
}

void Solver::adopt_prices(Lists priced, In<Long> prices) {
  for (Int i = 0; i < priced.length(); ++i) {
    const bool fits = prices[i] < kCostLimit && bound_.worths() < DualBound::kWorthLimit / 2;
    if (prices[i] > 0 && fits) prices_.adopt(priced[i], prices[i]);
    work_(40 * priced[i].size);
  }
  conclude();
}

void Solver::adopt_pieces(Lists pieces, In<Long> shares, In<Flag> needs) {
  for (Int i = 0; i < pieces.length() && bound_.worths() < DualBound::kWorthLimit / 2; ++i) {
    const Long first = pieces.start[i], count = pieces[i].size;
    piece_solver_.adopt(pieces[i], {shares.data + first, count}, {needs.data + first, count});
  }
  conclude();
}

Proof Solver::proof(bool ordered) {
  const WorkCounter before = work_;  // asking is no work of the scheme's
  Proof proof;
  prices_.list(proof.priced, proof.prices);
  piece_solver_.list(ordered, proof.pieces, proof.shares, proof.needs);
  work_ = before;
  return proof;
}

void Solver::set_pace(Pace pace) {
  pace_ = std::move(pace);
  set_.switch_cost = pace_.switch_cost;
  patches_.thorough = pressing_ || pace_.credit > 0;
}

void Solver::follow_patches() {
  for (Int v : patches_.flipped) pieces_.touch(v);
  patches_.flipped.clear();
}

void Solver::tidy() {
  for (Int v = 0; v < size_; ++v) patches_.suspect(v);
  conclude();
}

Verdict Solver::conclude() {
  set_.switch_cost = pace_.switch_cost;
  piece_solver_.forced = false;
  patches_.tidy();
  follow_patches();
  if (kChecked) check();
  last_gap_ = gap();
  pressing_ = double(last_gap_) > target.pressing * double(std::abs(bound_.gain()));
  patches_.thorough = pressing_ || pace_.credit > 0;
  return verdict();
}

void Solver::check() {
  set_.check();
  patches_.check();
  queue_.check();
  waiting_.check();
  reduction_.check();
  Longs charges(size_);
  Total worths;
  prices_.check(charges, worths);
  piece_solver_.check(charges, worths);
  bound_.check(charges, worths);
}

bool Solver::in_range() const {
  return std::abs(bound_.gain()) < kCostLimit && set_.cost() < kCostLimit &&
         bound_.worths() < DualBound::kWorthLimit;
}

Long Solver::bound() const {
  const Long gain = bound_.gain();
  const Long rest = (gain % target.unit + target.unit) % target.unit;
  return std::max<Long>(bound_.sign * (gain - rest), 0);
}

Verdict Solver::verdict() const {
  if (!in_range()) return kOutOfRange;
  const Long limit = bound();
  const Long distance = bound_.sign * (limit - set_.cost());
  if (double(distance + target.rounding_error) > target.eps * double(limit)) return kUnproved;
  const bool small = size_ - set_.vacancies() <= target.exact_size;
  const double comfort = small ? std::min(target.comfort, 0.0) : target.comfort;
  return double(distance) > comfort * double(limit) ? kProved : kComfortable;
}
