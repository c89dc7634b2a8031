// Patches keep the set feasible through every step, and good near it.
#pragma once

#include "solver/state.hpp"

// They note each change as it comes, and `mend` then sees the step whole. It looks only a few edges
// away. Invariant: after `mend` or `tidy`, no vertex gains by changing sides alone.
class Patches : public SolverPart {
 public:
  using SolverPart::SolverPart;

  // Starts from an empty set, and stays as near to `wanted` as is feasible.
  virtual void adopt(In<Flag> wanted) = 0;

  virtual void edge_added(Int u, Int v) = 0;
  virtual void edge_removed(Int u, Int v) = 0;
  virtual void cost_changed(Int v, Long old) = 0;
  virtual void arrived(Int v) = 0;
  virtual void constraint_changed(Int v, Int old_demand) = 0;
  virtual void mend() = 0;

  // Flips a vertex, and notes whom that may free. Whoever else calls it must keep the set feasible.
  virtual void flip(Int v) = 0;

  // Flips the noted vertices that gain alone. `suspect` notes one more.
  virtual void tidy() = 0;
  virtual void suspect(Int v) = 0;

  virtual void check() const = 0;  // that the set is feasible

  Ints flipped;           // by `mend` and `tidy`; the caller empties this
  bool thorough = false;  // whether to look further for gains, at about twice the time

 protected:
  void move(Int v) {
    flip(v);
    flipped.push_back(v);
  }

  // Makes a chain of exchanges from each of `starts_`. A chain goes on over exchanges that lose
  // little, and is undone unless it ends in a gain.
  void try_chains();

  // Whether an exchange can start by flipping v.
  virtual bool may_exchange(Int v) const = 0;

  // Flips v and what must follow, by `step`, and lists in `next_` where the chain could go on.
  // Returns false if the set is not feasible.
  virtual bool exchange(Int v) = 0;
  void step(Int v);

  Ints starts_, next_;
  Long gain_ = 0;  // of the chain so far

 private:
  void try_chain(Int v);
  Int pick_next();

  Ints chain_;
};
