#include "solver/piece_solver.hpp"

void PieceSolver::load(Int id, LiveTables& tables) {
  const std::vector<Member>& members = pieces_[id].members;
  tables.clear();
  for (const Member& member : members)
    tables.add_vertex(pieces_.role_of(member), pieces_.table_cost(member),
                      set_.chosen(member.vertex));
  for (Int place = 0; place < count_of(members); ++place) {
    if (!rules_.binds(members[place].needs)) continue;
    for (Int u : graph_[members[place].vertex])
      if (const Int other = pieces_.place_in(id, u); other != kNone)
        tables.link(place, other, scratch_.encoding);
    work_(100 + 20 * graph_.size_of(members[place].vertex));
  }
}

// Returns the piece's tables, planned and ready to solve, or null if they do not fit.
LiveTables* PieceSolver::plan(Int id, TableBudget budget, double least_bytes) {
  LiveTables* tables = pieces_[id].tables.get();
  if (tables) {
    pieces_.kept_bytes -= tables->bytes();
  } else {
    tables = &spare_tables_;
    load(id, spare_tables_);
  }
  budget.bytes = std::max(pieces_.free_bytes(), least_bytes);
  const bool fits = tables->plan(budget, scratch_);
  if (pieces_[id].tables) pieces_.kept_bytes += tables->bytes();
  if (!fits) spare_tables_.clear();
  return fits ? tables : nullptr;
}

void PieceSolver::take_optimum(Int id, const LiveTables& tables) {
  Piece& piece = pieces_[id];
  ++solved;
  pieces_.set_optimum(piece, -bound_.sign * tables.optimum());
  piece.stale = false;
  piece.unplanned = 0;
  piece.missing.clear();
}

// A piece keeps the tables that it was just solved with, unless it is quick to solve afresh. Half
// of the memory stays free for the others.
void PieceSolver::keep_tables(Piece& piece) {
  if (piece.tables || count_of(piece.members) < tuning_.kept_size) return;
  if (pieces_.kept_bytes + spare_tables_.bytes() > pieces_.limits.tables.bytes / 2)
    return spare_tables_.clear();
  piece.tables = std::make_unique<LiveTables>(std::exchange(spare_tables_, {}));
  pieces_.kept_bytes += piece.tables->bytes();
}

void PieceSolver::solve_again(Int id) {
  LiveTables* tables = plan(id, tuning_.odd_tables, tuning_.odd_set_bytes);
  if (!tables) return pieces_.give_up(id);
  tables->solve(scratch_);
  take_optimum(id, *tables);
  keep_tables(pieces_[id]);
}

void PieceSolver::gather() {
  if (pieces_.empty()) return;
  seen_.reset(pieces_.size());
  found_.clear();
  for (Int v : region_.vertices)
    for (Int i = 0; i < pieces_.membership_count(v); ++i)
      if (seen_.insert(pieces_.membership(v, i).piece))
        found_.push_back(pieces_.membership(v, i).piece);
  auto inside = [&](const Member& member) { return region_.place(member.vertex) != kNone; };
  for (Int id : found_) {
    const Piece& piece = pieces_[id];
    if (piece.whole) continue;
    if (piece.stale) solve_again(id);
    if (!piece.price || !std::all_of(piece.members.begin(), piece.members.end(), inside)) continue;
    for (const Member& member : piece.members) {
      const Int place = region_.place(member.vertex);
      if (member.coefficient) relaxation_.write(place, static_cast<float>(member.coefficient));
      if (member.needs) relaxation_.write_need(place);
    }
    relaxation_.add({true, id, piece.optimum, piece.price});
  }
}

void PieceSolver::catch_up() {
  while (!pieces_.overdue.empty()) {
    const Int id = pieces_.overdue.back();
    pieces_.overdue.pop_back();
    if (!pieces_[id].stale) continue;
    if (pieces_[id].whole) {
      solve_whole(id);
    } else {
      solve_again(id);
    }
  }
}

void PieceSolver::loosened(Int v, bool may_solve) {
  for (Int i = 0; i < pieces_.membership_count(v); ++i) {
    const auto [id, place] = pieces_.membership(v, i);
    if (!pieces_[id].members[place].constrained) continue;
    if (pieces_[id].whole && may_solve) {
      solve_whole(id);
    } else {
      pieces_.give_up(id);
    }
    i = -1;  // either may have changed v's other memberships
  }
}

bool PieceSolver::solve_whole(Int id) {
  // Of two whole pieces that an edge has joined, the larger takes in the other.
  const Piece* piece = &pieces_[id];
  for (Int place = piece->settled; place < count_of(piece->members); ++place) {
    const Int other = pieces_.whole_piece_of(piece->members[place].vertex);
    if (other == kNone || pieces_[other].settled <= piece->settled) continue;
    solve_whole(other);
    if (!pieces_[id].whole) return true;
    break;
  }
  const Long before = work_.total();
  const Int changes = std::max(1, count_of(pieces_[id].touched));
  if (!make_exact(id, std::max(pieces_.limits.newcomers, pieces_[id].settled))) return false;
  if (double(work_.total() - before) <= pieces_.limits.work * changes) return true;
  pieces_.give_up(id);
  return false;
}

bool PieceSolver::make_exact(Int id, Int most) {
  LiveTables* tables = absorb(id, most) ? plan(id, pieces_.limits.tables, 0) : nullptr;
  const bool nothing_to_lose = !pieces_[id].settled && !pieces_[id].tables;
  if (!tables || !tables->solve(scratch_, nothing_to_lose)) {
    spare_tables_.clear();
    pieces_[id].settled ? pieces_.give_up(id) : pieces_.dissolve(id);
    return false;
  }
  Piece& piece = pieces_[id];
  piece.settled = count_of(piece.members);
  for (Int place : piece.touched) {
    piece.members[place].touched = piece.members[place].constrained = false;
    clear_around(id, piece.members[place].vertex);
  }
  piece.touched = {};
  take_optimum(id, *tables);
  take_best_set(piece, *tables);
  keep_tables(piece);
  return true;
}

void PieceSolver::take_best_set(Piece& piece, const LiveTables& tables) {
  Ints& places = piece.differing;
  places.insert(places.end(), scratch_.decoded.begin(), scratch_.decoded.end());
  auto agrees = [&](Int place) {
    const Int v = piece.members[place].vertex;
    return set_.chosen(v) == (tables.chosen(place) || constraints_.required(v));
  };
  auto drop_agreeing = [&] {
    places.erase(std::remove_if(places.begin(), places.end(), agrees), places.end());
  };
  for (Int place : places) {
    queue_.set_priority(piece.members[place].vertex, 0);
    if (!set_.switch_cost && !agrees(place)) set_.flip(piece.members[place].vertex);
  }
  drop_agreeing();
  if (!places.empty()) take_gainful_groups(piece);
  drop_agreeing();
  places.shrink_to_fit();
}

// The tables serve the bound, so they know no switching cost. With one, their set is taken only
// where it gains enough, and the rest waits in the queue.
void PieceSolver::take_gainful_groups(Piece& piece) {
  Ints& places = piece.differing;
  std::sort(places.begin(), places.end());
  places.erase(std::unique(places.begin(), places.end()), places.end());
  Ints& vertices = region_.vertices;
  vertices.clear();
  for (Int place : places) vertices.push_back(piece.members[place].vertex);
  seen_.reset(graph_.length());
  for (Int v : vertices) seen_.put(v);
  for (Int i = 0; i < count_of(places); ++i)
    for (Int u : graph_[vertices[i]])
      if (seen_.insert(u)) vertices.push_back(u);
  region_.induce();
  work_(tuning_.vertex_work * region_.size());
  LocalSearch& search = *model_.search;
  search.load();
  Flags best = search.subproblem.chosen;
  for (Int i = 0; i < count_of(places); ++i) best[i] = !best[i];
  search.consider(best);
  for (Int i = 0; i < count_of(places); ++i) {
    const Int v = vertices[i];
    if (bool(search.subproblem.chosen[i]) != set_.chosen(v)) {
      model_.patches->flip(v);
    } else if (set_.flip_gain(v) > 0) {
      queue_.postpone(v, double(bound_.cost(v)), queue_.level(v) + forced, tuning_.discount);
    }
  }
}

// Takes in all that the unsettled members reach, or returns false if that is more than `most`,
// or if a demand is too high for tables. Then brings the touched members up to date.
bool PieceSolver::absorb(Int id, Int most) {
  Piece& piece = pieces_[id];
  auto take = [&](Int v) {
    if (pieces_.place_in(id, v) == kNone) pieces_.join(id, v, 0);
    return count_of(piece.members) - piece.settled <= most;
  };
  seen_.reset(pieces_.size());
  for (Int place = piece.settled; place < count_of(piece.members); ++place) {
    const Int v = piece.members[place].vertex;
    if (!std::all_of(graph_[v].begin(), graph_[v].end(), take)) return false;
    work_(40 + 10 * graph_.size_of(v));
    const Int other = pieces_.whole_piece_of(v);
    if (other == kNone || !seen_.insert(other)) continue;
    for (const Member& member : pieces_[other].members)
      if (!take(member.vertex)) return false;
  }
  for (Int place = piece.settled; place < count_of(piece.members); ++place)
    pieces_.touch_member(piece, place);
  for (Int place : piece.touched) {
    if (constraints_.demand(piece.members[place].vertex) > 1) return false;
    pieces_.refresh(id, place);
  }
  for (Int place : piece.touched) {
    const Int v = piece.members[place].vertex;
    if (!piece.tables || (place < piece.settled && !piece.members[place].constrained)) continue;
    for (Int u : graph_[v]) piece.tables->link(place, pieces_.place_in(id, u), scratch_.encoding);
  }
  return true;
}

// Drops whatever else sits on a member of a whole piece.
void PieceSolver::clear_around(Int id, Int v) {
  prices_.clear_at(v);
  queue_.set_priority(v, 0);
  for (Int i = pieces_.membership_count(v) - 1; i >= 0; --i)
    if (pieces_.membership(v, i).piece != id) pieces_.give_up(pieces_.membership(v, i).piece);
}

bool PieceSolver::solve_components(In<Flag> wide) {
  bool all = true;
  for (Int id = 0; id < pieces_.size(); ++id) {
    const Piece& piece = pieces_[id];
    if (piece.whole && (piece.stale || (forced && !piece.differing.empty()))) solve_whole(id);
  }
  passed_.reset(graph_.length());
  Ints component;
  for (Int v = 0; v < graph_.length(); ++v) {
    if (passed_.has(v) || pieces_.whole_piece_of(v) != kNone) continue;
    if ((v < wide.size && wide[v]) || work_.expired()) {
      all = false;
    } else if (!graph_.size_of(v)) {
      clear_around(kNone, v);
      prices_.ascend(v, true);
      model_.patches->suspect(v);
    } else {
      const Int id = pieces_.open(1);
      pieces_[id].whole = true;
      pieces_.join(id, v, 0);
      if (make_exact(id, graph_.length())) continue;
      all = false;
      component.assign(1, v);
      for (Int next = 0; next < count_of(component); ++next)
        for (Int u : graph_[component[next]])
          if (passed_.insert(u)) component.push_back(u);
    }
  }
  return all;
}
