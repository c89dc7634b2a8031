// Letting go of the interpreter's lock in long loops, and taking it again.
#pragma once

#include <nanobind/nanobind.h>

// A call guard, so that long loops let other threads run.
class ReleasedLock {
 public:
  ReleasedLock() : state_(PyEval_SaveThread()) {}
  ReleasedLock(const ReleasedLock&) = delete;
  ~ReleasedLock();

 private:
  PyThreadState* state_;
};

using Unlocked = nanobind::call_guard<ReleasedLock>;

void bind_threads(nanobind::module_& m);
