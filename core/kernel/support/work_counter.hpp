// Counts work, in units of a nanosecond or two, and watches for Ctrl-C and for a deadline.
#pragma once

#include <chrono>
#include <cmath>

#include "support/basics.hpp"

class WorkCounter {
 public:
  // Lets Python see Ctrl-C every few milliseconds of work, and then throws if the call is to end.
  void operator()(Long work) {
    total_ += work;
    if (total_ > next_beat_) beat();
  }

  Long total() const { return total_; }

  // The deadline is this many seconds from now, or none if they are infinite.
  void set_deadline(double seconds) {
    deadline_ = seconds < HUGE_VAL ? now() + seconds : HUGE_VAL;
    expired_ = seconds <= 0;
  }

  // Long loops ask this between their rounds, and end early with whatever they have.
  bool expired() {
    if (deadline_ == HUGE_VAL || expired_ || total_ < next_look_) return expired_;
    next_look_ = total_ + kLookPeriod;
    return expired_ = now() >= deadline_;
  }

  double seconds_left() const { return deadline_ == HUGE_VAL ? HUGE_VAL : deadline_ - now(); }

 private:
  static constexpr Long kPeriod = Long{1} << 23, kLookPeriod = Long{1} << 13;

  static double now() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch())
        .count();
  }

  void beat();
  Long total_ = 0;
  Long next_beat_ = kPeriod, next_look_ = 0;
  double deadline_ = HUGE_VAL;
  bool expired_ = false;
};
