// One problem's set and bound, kept true through every change of the graph.
#pragma once

#include <array>

#include "solver/reduction.hpp"
#include "solver/repair.hpp"

// How the gap stands against the target. certified/scheme.py decides what to do about it.
enum Verdict : Int { kComfortable, kProved, kUnproved, kOutOfRange };

struct Target {
  double eps = 0;           // the promise, rounded down
  double comfort = 0;       // a share of the bound, at most eps
  double pressing = 0;      // a smaller share, from which patches try harder
  Long unit = 1;            // the optimum is a multiple of this
  Int exact_size = 0;       // a graph of at most this many vertices is to have no gap at all
  Long rounding_error = 0;  // the largest in the set's cost
};

// What a step does beyond feasibility and ε, and what it may take.
struct Pace {
  double credit = 0;  // the work that it earns for each edge at a vertex that it touches
  Long switch_cost = 0;
  double seconds = HUGE_VAL;
  std::vector<Effort> efforts;  // of the optional repairs, by level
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
  Long touches = 0;  // of vertices, and at least two in a step
};

// Invariant: after `settle`, the set is feasible, and unless the verdict is kOutOfRange no set is
// better than `bound()`.
class Solver : SolverPart {
 public:
  Solver(std::unique_ptr<State> state, Problem problem);

  // A start, from a set and a proof of which nothing is believed.
  void adopt_set(In<Flag> chosen, In<Int> vacant);
  void adopt_prices(Lists priced, In<Long> prices);
  void adopt_pieces(Lists pieces, In<Long> shares, In<Flag> needs);

  // Unless its pieces are `ordered`, this reads nothing that an exception can leave half done.
  Proof proof(bool ordered);

  // The changes of one step, each after the graph has had it. Costs and constraints come before it.
  void set_cost(Int v, Long cost);
  void constrain(Int v, Status status, Int demand);
  void prefetch(Int v) const;
  void begin_step();
  void edge_added(Int u, Int v);
  void edge_removed(Int u, Int v);
  void arrived(Int v);
  void departing(Int v);
  Verdict settle();

  Long bound() const;
  Verdict verdict() const;

  // Returns the level of the vertex that is first in line, or kNone if `repair` has nothing to try.
  Int next_level(bool may_force);

  // If it `may_force`, and ε is not proved, it makes moves that gain less than the switching cost.
  Verdict repair(const Effort& effort, Int level, bool may_force);

  // Cuts all that is in no whole piece into tiles, for `repair_tile`, and returns their number.
  Int cut_tiles(const Effort& effort);
  Verdict repair_tile(Int tile, const Effort& effort, Int level);

  // If `forced`, it takes their best sets whatever the switching cost.
  bool solve_components(In<Flag> wide, bool forced);
  void give_up_stale_components();

  // Flips each vertex that gains by that alone. It passes over the graph.
  void tidy();

  const Reduction& reduction() const { return reduction_; }
  WorkCounter& counter() { return work_; }
  void set_pace(Pace pace);

  Selection& set() { return set_; }
  Int size() const { return size_; }
  Long work() const { return scratch_.work.total(); }
  void allow(const PieceLimits& limits) { pieces_.limits = limits; }
  void count_flips();

  // Throws if an invariant of any part is broken. It passes over the graph.
  void check();

  Target target;
  Activity activity;
  bool upheaval = false;  // whether the last step touched so much that a build beats repairs

 private:
  void grow();
  void apply_cost(Int v, Long cost);
  void apply_constraints();
  double credit_share() const;
  void spend_credit();
  void set_waiting_moves_aside();
  void recall_a_waiting_move();
  void weigh_switches(Int level);
  void follow_patches();
  void touch_ends(Int u, Int v);
  Long gap() const { return bound_.gain() - bound_.sign * set_.cost(); }
  bool in_range() const;
  Flags unsolved() const;
  void layer_around(Int seed, const Effort& effort, Ints& ball);
  void count_repair(bool by_tables);
  Verdict conclude();

  std::unique_ptr<State> own_state_;
  Model model_;
  Patches& patches_ = *model_.patches;
  Prices& prices_ = *model_.prices;
  Pieces pieces_{state_, *model_.rules};
  PieceSolver piece_solver_{state_, model_, pieces_};
  Repairer repairer_{state_, model_, pieces_, piece_solver_};
  Reduction reduction_{state_, *model_.rules};
  GapQueue waiting_;  // moves that only ε can force. Some may have been made or queued again since
  Pace pace_;
  double credit_ = 0;
  bool pressing_ = false;  // whether the gap is so near ε that a longer look spares repairs
  Int size_ = 0;

  Ints touched_, reweighed_, restated_, loosened_;  // by the step that is under way
  std::array<Int, 64> recent_;  // the vertices that were touched last, in a ring
  std::size_t touches_ = 0;
  Long last_gap_ = 0;
  Marks seen_;
  NewLists tiles_;
};
