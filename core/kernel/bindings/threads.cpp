#include "bindings/threads.hpp"

#include <chrono>
#include <thread>

#include "support/work_counter.hpp"

namespace nb = nanobind;

namespace {

PyObject* poll = nullptr;  // what long loops call; it stays until the process ends

// An interpreter that is exiting ends a daemon thread, when it next asks for the lock, by unwinding
// its stack. That aborts the process in C++ frames, so the thread sleeps here until the end
// instead. The call must throw nothing of its own.
template <class Call>
NB_NOINLINE void outlasting_exit(const Call& call) {
  struct Sleeper {
    bool returned = false;
    ~Sleeper() {
      while (!returned) std::this_thread::sleep_for(std::chrono::hours(1));
    }
  } sleeper;
  call();
  sleeper.returned = true;
}

}  // namespace

ReleasedLock::~ReleasedLock() {
  outlasting_exit([&] { PyEval_RestoreThread(state_); });
}

void WorkCounter::beat() {
  next_beat_ = total_ + kPeriod;
  PyGILState_STATE state{};
  bool raised = false;
  outlasting_exit([&] {
    state = PyGILState_Ensure();
    PyObject* result = poll ? PyObject_CallNoArgs(poll) : nullptr;
    Py_XDECREF(result);
    raised = PyErr_Occurred() || PyErr_CheckSignals();
  });
  if (!raised) return PyGILState_Release(state);
  nb::python_error error;
  PyGILState_Release(state);
  throw error;
}

void bind_threads(nb::module_& m) {
  m.def("set_poll", [](nb::object function) { poll = function.release().ptr(); });
}
