// Patches keep the set feasible through every step, and good near it.
#pragma once

#include <memory>

#include "certified/selection.hpp"
#include "certified/tuning.hpp"

// They note each change as it comes, and `mend` then sees the step whole. It looks only a few
// edges away, and at a hub it does no more than feasibility needs.
class Patches {
 public:
  Patches(const GrowingLists& graph, const Ledger& ledger, Selection& set, const Tuning& tuning)
      : graph_(graph), ledger_(ledger), set_(set), tuning_(tuning) {}
  virtual ~Patches() = default;

  // Starts from an empty set, and stays as near to `wanted` as is feasible.
  virtual void adopt(In<Flag> wanted) = 0;

  virtual void edge_added(Int u, Int v) = 0;
  virtual void edge_removed(Int u, Int v) = 0;
  virtual void cost_changed(Int v, Long old) = 0;
  virtual void arrived(Int v) = 0;
  virtual void mend() = 0;

  Ints flipped;           // the caller empties this
  bool pressing = false;  // whether the gap is so near ε that a longer look spares repairs

 protected:
  bool is_hub(Int v) const { return graph_.size_of(v) > tuning_.hub_degree; }

  void flip(Int v) {
    set_.flip(v);
    flipped.push_back(v);
  }

  const GrowingLists& graph_;
  const Ledger& ledger_;
  Selection& set_;
  const Tuning& tuning_;
};

std::unique_ptr<Patches> make_patches(const GrowingLists& graph, const Ledger& ledger,
                                      Selection& set, const Tuning& tuning);
