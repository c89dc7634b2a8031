// The invariants of pieces.hpp, tested from scratch.
#include <cmath>

#include "solver/piece_solver.hpp"

void PieceSolver::check(Longs& charges, Total& worths) {
  for (Int id = 0; id < pieces_.size(); ++id) {
    const Piece& piece = pieces_[id];
    ensure(piece.price > 0 || piece.members.empty(), "a piece must have a positive price");
    worths.add(piece.price * piece.optimum);
    for (Int place = 0; place < count_of(piece.members); ++place) {
      const Member& member = piece.members[place];
      ensure(pieces_.place_in(id, member.vertex) == place, "a vertex must know its pieces");
      ensure(member.coefficient >= 0, "a share must not be negative");
      charges[member.vertex] += piece.price * member.coefficient;
      if (!member.needs && place >= piece.settled) continue;
      ensure(!member.needs || rules_.needs(member.vertex),
             "a piece may need only what the set does");
      for (Int u : graph_[member.vertex])
        ensure(pieces_.place_in(id, u) != kNone,
               "a piece must hold each neighbour of a member that it needs or has settled");
    }
    if (piece.tables) piece.tables->check();
    if (piece.price) check_optimum(id);
  }
}

// Solves the piece in tables of its own, unless it is too wide for that to be quick.
void PieceSolver::check_optimum(Int id) {
  const WorkCounter before = work_;  // checking is no work of the scheme's
  LiveTables tables;
  load(id, tables);
  TableBudget budget = tuning_.odd_tables;
  budget.bytes = HUGE_VAL;
  if (tables.plan(budget, scratch_)) {
    tables.solve(scratch_);
    ensure(-tables.optimum() <= bound_.sign * pieces_[id].optimum,
           "no set within a piece may do better than its optimum");
  }
  work_ = before;
}
