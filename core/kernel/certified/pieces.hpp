// Pieces: the parts of the bound that take tables to solve.
#pragma once

#include <memory>

#include "certified/gap_queue.hpp"
#include "certified/prices.hpp"
#include "certified/selection.hpp"

struct Member {
  Int vertex;
  bool needs;    // the piece must dominate it
  bool touched;  // listed in the piece's `touched`
  Long coefficient;
};

// A piece charges each member `price` times its coefficient, and is worth `price` times `optimum`.
// Invariant: no set within the piece does better than `optimum` under the coefficients, and all
// neighbours of a member that it needs are members.
//
// A whole piece is made of whole components, with their costs as coefficients and a price of 1, so
// its best set is theirs. Its members after the `settled` ones lie across edges that came since.
struct Piece {
  std::vector<Member> members;
  Long price = 0, optimum = 0;
  bool whole = false;
  bool stale = false;  // solving it again might tighten the bound, or better the set
  Int settled = 0;
  Int unplanned = 0;  // edges and members that came since its width was last known
  Ints touched;       // the members whose cost or state its tables may have wrong
  std::vector<std::pair<Int, Int>> missing;  // the edges that went since `optimum` was found
  std::unique_ptr<LiveTables> tables;
};

// What one problem's tables may take. Python sets it anew as the graph grows.
struct Allowance {
  TableBudget tables;
  Int newcomers;  // that a whole piece may take in at once, or as many as it has
  double work;    // for each change that a whole piece catches up with; a dearer piece dissolves
};

class Pieces {
 public:
  Pieces(const GrowingLists& graph, Ledger& ledger, Selection& set, Prices& prices, GapQueue& queue,
         Workshop& shop, const Tuning& tuning);

  // An update inside a piece moves its optimum by the most that it can have moved.
  void edge_added(Int u, Int v);
  void edge_removed(Int u, Int v);
  void departing(Int v);
  void touch(Int v);  // its cost or its state changed

  // Solves the pieces that have changed too much to wait until the gap asks.
  void catch_up();

  // Returns the whole piece in which v is settled, or kNone.
  Int whole_piece_of(Int v) const;

  // Makes a whole piece exact again and adopts its best set, or else dissolves it.
  bool solve_whole(Int id);

  // Solves each component whose tables fit the allowance, apart from the flagged vertices'.
  // Returns whether that was all of them.
  bool solve_components(In<Flag> wide);

  void give_up_stale_components();

  // As for prices. A stale piece is solved again before it becomes a row.
  void gather(const Region& region, Relaxation& relaxation);
  void store(const Region& region, const Relaxation& relaxation, Int r, Long price);
  void adopt(In<Int> vertices, In<Long> shares, In<Flag> needs);
  void list(bool ordered, NewLists& vertices, Longs& shares, Flags& needs);

  double free_bytes() const { return allowance.tables.bytes - kept_bytes_; }

  Allowance allowance{};
  Long solved = 0;  // how often tables were filled

 private:
  struct Seat {
    Int piece, place;
  };

  Int seat_count(Int v) const { return v < count_of(seats_) ? seats_[v].size() / 2 : 0; }
  Seat seat(Int v, Int i) const { return {seats_[v][2 * i], seats_[v][2 * i + 1]}; }
  Int place_in(Int id, Int v) const;

  Int open(Long price);
  void join(Int id, Int v, Long coefficient, bool needs);
  void dissolve(Int id);
  void give_up(Int id);
  void set_price(Int id, Long price);
  void set_optimum(Piece& piece, Long optimum);
  void set_coefficient(Piece& piece, Int place, Long coefficient);
  void touch_member(Piece& piece, Int place);
  void note_change(Int id);

  Long fee(const Piece& piece, Int place, Int other) const;
  void edge_added_at(Seat own, Int u, Int v);
  Long cheapest_keeper(Seat own, Int newcomer) const;

  void load(Int id, LiveTables& tables);
  LiveTables* plan(Int id, TableBudget budget);
  void solve(Int id, LiveTables& tables);
  void keep_tables(Piece& piece);
  void solve_again(Int id);
  bool absorb(Int id, Int most);
  bool make_exact(Int id, Int most);
  void clear_around(Int id, Int v);

  const GrowingLists& graph_;
  Ledger& ledger_;
  Selection& set_;
  Prices& prices_;
  GapQueue& queue_;
  Workshop& shop_;
  const Tuning& tuning_;

  std::vector<Piece> pieces_;
  std::vector<ShortList> seats_;  // for each vertex, a piece and its place there, pair after pair
  Ints vacant_, overdue_, found_;
  Marks seen_, passed_;
  LiveTables scratch_;
  double kept_bytes_ = 0;
};
