// One problem's set and bound, kept true through every change of the graph.
#pragma once

#include <array>

#include "certified/patches.hpp"
#include "certified/repair.hpp"

// How the gap stands against the aim. certified/scheme.py decides what to do about it.
enum Verdict : Int { kComfortable, kProved, kUnproved, kOutOfRange };

struct Aim {
  double eps = 0;       // the promise, rounded down
  double comfort = 0;   // a share of the bound, at most eps
  double pressing = 0;  // a smaller share, from which patches try harder
  Long grain = 1;       // the optimum is a multiple of this
  Long doubt = 0;       // by how much the set's cost may flatter it
};

// The fields of snapshot.Proof, but for the exponent.
struct Proof {
  NewLists priced;
  Longs prices;
  NewLists pieces;
  Longs shares;
  Flags needs;
};

struct Activity {
  Long flips = 0, most_flips = 0, repairs = 0, table_repairs = 0, steps = 0;
};

// Invariant: after `settle`, the set is feasible, and unless the verdict is kOutOfRange no set is
// better than `bound()`.
class LiveAnswer {
 public:
  LiveAnswer(const GrowingLists& graph, Int sign, In<Long> costs, const Encoding& encoding,
             const Tuning& tuning, Long seed);
  LiveAnswer(const LiveAnswer&) = delete;

  // A start, from a set and a proof of which nothing is believed.
  void adopt_set(In<Flag> chosen, In<Int> vacant);
  void adopt_prices(Lists priced, In<Long> prices);
  void adopt_pieces(Lists pieces, In<Long> shares, In<Flag> needs);

  // Unless its pieces are `ordered`, this reads nothing that an exception can leave half done.
  Proof proof(bool ordered);

  // The changes of one step, each after the graph has had it. Costs may come before the step.
  void set_cost(Int v, Long cost);
  void expect(Int v) const;  // prefetches
  void begin_step();
  void edge_added(Int u, Int v);
  void edge_removed(Int u, Int v);
  void arrived(Int v);
  void departing(Int v);
  Verdict settle();

  Long bound() const;
  Verdict verdict() const;

  // Returns the rung of the vertex that is first in line for a repair, or kNone.
  Int next_rung() const { return queue_.first() == kNone ? kNone : queue_.rung(queue_.first()); }
  Verdict repair(const Effort& effort, Int rung);

  // Cuts all that is in no whole piece into tiles, for `repair_tile`, and returns their number.
  Int cut_tiles(const Effort& effort);
  Verdict repair_tile(Int tile, const Effort& effort, Int rung);

  bool solve_components(In<Flag> wide);
  void give_up_stale_components();

  Selection& set() { return set_; }
  Int size() const { return size_; }
  Long work() const { return shop_.pulse.total(); }
  void allow(const Allowance& allowance) { pieces_.allowance = allowance; }
  void count_flips();

  Aim aim;
  Activity activity;

 private:
  void grow();
  void touch_ends(Int u, Int v);
  Long gap() const { return ledger_.gain() - ledger_.sign * set_.cost(); }
  bool in_range() const;
  Flags unsolved() const;
  void layer_around(Int seed, const Effort& effort, Ints& ball);
  void count_repair(bool by_tables);
  Verdict conclude();

  const GrowingLists& graph_;
  const Tuning tuning_;
  Int size_ = 0;
  Ledger ledger_;
  Selection set_;
  GapQueue queue_;
  Workshop shop_;
  std::unique_ptr<Patches> patches_;
  std::unique_ptr<Prices> prices_;
  Pieces pieces_;
  Repairer repairer_;

  Ints touched_, reweighed_;    // by the step that is under way
  std::array<Int, 64> recent_;  // the vertices that were touched last, in a ring
  std::size_t touches_ = 0;
  Long last_gap_ = 0;
  Marks seen_;
  NewLists tiles_;
};
