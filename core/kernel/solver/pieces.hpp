// Pieces: the parts of the bound that take tables to solve.
#pragma once

#include "solver/model.hpp"

struct Member {
  Int vertex;
  bool needs;        // the piece must dominate it
  bool touched;      // listed in the piece's `touched`
  bool constrained;  // its constraints have changed since the piece was solved
  Long coefficient;
};

// A piece charges each member `price` times its coefficient, and is worth `price` times `optimum`.
// Invariant: no set within the piece does better than `optimum` under the coefficients, and all
// neighbours of a member that it needs are members. Only `Pieces::need` makes a member needed.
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
  Ints differing;     // the members whose side in its best set was not worth the switch
  std::vector<std::pair<Int, Int>> missing;  // the edges that went since `optimum` was found
  std::unique_ptr<LiveTables> tables;
};

// What one problem's tables may take. Python sets it anew as the graph grows.
struct PieceLimits {
  TableBudget tables;
  Int newcomers;  // that a whole piece may take in at once, or as many as it has
  double work;    // for each change that a whole piece catches up with; a dearer piece dissolves
};

// The pieces' accounts, and their safe moves under updates. It fills no table.
class Pieces : SolverPart {
 public:
  struct Membership {
    Int piece, place;
  };

  Pieces(State& state, const Rules& rules) : SolverPart(state), rules_(rules) {}

  Int size() const { return count_of(pieces_); }
  bool empty() const { return vacant_.size() == pieces_.size(); }
  Piece& operator[](Int id) { return pieces_[id]; }
  Int membership_count(Int v) const {
    return v < count_of(memberships_) ? memberships_[v].size() / 2 : 0;
  }
  Membership membership(Int v, Int i) const {
    return {memberships_[v][2 * i], memberships_[v][2 * i + 1]};
  }
  Int place_in(Int id, Int v) const;

  // Returns the whole piece in which v is settled, or kNone.
  Int whole_piece_of(Int v) const;

  // An update inside a piece moves its optimum by the most that it can have moved.
  void edge_added(Int u, Int v);
  void edge_removed(Int u, Int v);
  void departing(Int v);
  void touch(Int v);  // its cost or its state changed
  void constraint_changed(Int v);
  void isolated(Int v);  // it has lost its last edge

  // Gives a row of the relaxation a new price, and makes it a piece if it is none yet.
  void store(Int r, Long price);

  Int open(Long price);
  void join(Int id, Int v, Long coefficient);
  void need(Int id, Int v);
  void refresh(Int id, Int place);
  void dissolve(Int id);
  void give_up(Int id);
  void give_up_stale_components();
  void set_optimum(Piece& piece, Long optimum);
  void set_coefficient(Piece& piece, Int place, Long coefficient);
  void touch_member(Piece& piece, Int place);

  // How a member enters the tables, and what a whole piece charges a vertex.
  Role role_of(const Member& member) const;
  Long table_cost(const Member& member) const;
  Long whole_share(Int v) const { return constraints_.excluded(v) ? 0 : bound_.cost(v); }

  double free_bytes() const { return limits.tables.bytes - kept_bytes; }

  PieceLimits limits{};
  double kept_bytes = 0;  // of the tables that pieces keep
  Ints overdue;           // the pieces that have changed too much to wait until the gap asks

 private:
  void set_price(Int id, Long price);
  void note_change(Int id);
  Long edge_penalty(const Piece& piece, Int place, Int other) const;
  void edge_added_at(Membership own, Int u, Int v);
  Long least_coefficient_near(Membership own, Int newcomer) const;

  const Rules& rules_;
  std::vector<Piece> pieces_;
  std::vector<ShortList> memberships_;  // of each vertex: a piece and its place there, pair by pair
  Ints vacant_, found_;
};
