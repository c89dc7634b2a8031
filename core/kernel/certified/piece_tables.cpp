// Solves pieces by their tables: after updates, for whole components, and from a certificate.
#include <cmath>
#include <numeric>

#include "certified/pieces.hpp"

void Pieces::load(Int id, LiveTables& tables) {
  const std::vector<Member>& members = pieces_[id].members;
  tables.clear();
  for (const Member& member : members) {
    const Role role = member.needs ? Role::kBoth : Role::kCandidate;
    tables.add_vertex(role, -ledger_.sign * member.coefficient, set_.chosen(member.vertex));
  }
  for (Int place = 0; place < count_of(members); ++place) {
    if (ledger_.sign < 0 && !members[place].needs) continue;
    for (Int u : graph_[members[place].vertex])
      if (const Int other = place_in(id, u); other != kNone)
        tables.link(place, other, shop_.encoding);
    shop_.pulse(100 + 20 * graph_.size_of(members[place].vertex));
  }
}

// Returns the piece's tables, planned and ready to solve, or null if they do not fit.
LiveTables* Pieces::plan(Int id, TableBudget budget) {
  LiveTables* tables = pieces_[id].tables.get();
  if (tables) {
    kept_bytes_ -= tables->bytes();
  } else {
    tables = &scratch_;
    load(id, scratch_);
  }
  budget.bytes = free_bytes();
  const bool fits = tables->plan(budget, shop_);
  if (pieces_[id].tables) kept_bytes_ += tables->bytes();
  if (!fits) scratch_.clear();
  return fits ? tables : nullptr;
}

void Pieces::solve(Int id, LiveTables& tables) {
  Piece& piece = pieces_[id];
  tables.solve(shop_);
  ++solved;
  set_optimum(piece, -ledger_.sign * tables.optimum());
  piece.stale = false;
  piece.unplanned = 0;
  piece.missing.clear();
}

// A piece keeps the tables that it was just solved with, unless it is quick to solve afresh. Half
// of the memory stays free for the others.
void Pieces::keep_tables(Piece& piece) {
  if (piece.tables || count_of(piece.members) < tuning_.kept_size) return;
  if (kept_bytes_ + scratch_.bytes() > allowance.tables.bytes / 2) return scratch_.clear();
  piece.tables = std::make_unique<LiveTables>(std::exchange(scratch_, {}));
  kept_bytes_ += piece.tables->bytes();
}

void Pieces::solve_again(Int id) {
  LiveTables* tables = plan(id, tuning_.odd_tables);
  if (!tables) return give_up(id);
  solve(id, *tables);
  keep_tables(pieces_[id]);
}

void Pieces::catch_up() {
  while (!overdue_.empty()) {
    const Int id = overdue_.back();
    overdue_.pop_back();
    if (!pieces_[id].stale) continue;
    if (pieces_[id].whole) {
      solve_whole(id);
    } else {
      solve_again(id);
    }
  }
}

bool Pieces::solve_whole(Int id) {
  // Of two whole pieces that an edge has joined, the larger takes in the other.
  const Piece* piece = &pieces_[id];
  for (Int place = piece->settled; place < count_of(piece->members); ++place) {
    const Int other = whole_piece_of(piece->members[place].vertex);
    if (other == kNone || pieces_[other].settled <= piece->settled) continue;
    solve_whole(other);
    if (!pieces_[id].whole) return true;
    break;
  }
  const Long before = shop_.pulse.total();
  const Int changes = std::max(1, count_of(pieces_[id].touched));
  if (!make_exact(id, std::max(allowance.newcomers, pieces_[id].settled))) return false;
  if (double(shop_.pulse.total() - before) <= allowance.work * changes) return true;
  give_up(id);
  return false;
}

bool Pieces::make_exact(Int id, Int most) {
  LiveTables* tables = absorb(id, most) ? plan(id, allowance.tables) : nullptr;
  if (!tables) {
    pieces_[id].settled ? give_up(id) : dissolve(id);
    return false;
  }
  Piece& piece = pieces_[id];
  piece.settled = count_of(piece.members);
  for (Int place : piece.touched) {
    piece.members[place].touched = false;
    clear_around(id, piece.members[place].vertex);
  }
  piece.touched = {};
  solve(id, *tables);
  for (Int place : shop_.decoded) {
    const Int v = piece.members[place].vertex;
    if (tables->chosen(place) != set_.chosen(v)) set_.flip(v);
    queue_.set_hope(v, 0);
  }
  keep_tables(piece);
  return true;
}

// Takes in all that the unsettled members reach, or returns false if that is more than `most`.
// Then brings the coefficients up to date with the costs.
bool Pieces::absorb(Int id, Int most) {
  Piece& piece = pieces_[id];
  auto take = [&](Int v) {
    if (place_in(id, v) == kNone) join(id, v, 0, false);
    return count_of(piece.members) - piece.settled <= most;
  };
  seen_.reset(count_of(pieces_));
  for (Int place = piece.settled; place < count_of(piece.members); ++place) {
    const Int v = piece.members[place].vertex;
    if (!std::all_of(graph_[v].begin(), graph_[v].end(), take)) return false;
    shop_.pulse(40 + 10 * graph_.size_of(v));
    const Int other = whole_piece_of(v);
    if (other == kNone || !seen_.insert(other)) continue;
    for (const Member& member : pieces_[other].members)
      if (!take(member.vertex)) return false;
  }
  for (Int place = piece.settled; place < count_of(piece.members); ++place) {
    piece.members[place].needs = ledger_.sign < 0;
    touch_member(piece, place);
    if (piece.tables && ledger_.sign < 0) piece.tables->change_role(place, Role::kBoth);
  }
  for (Int place : piece.touched) {
    const Int v = piece.members[place].vertex;
    set_coefficient(piece, place, ledger_.cost(v));
    if (!piece.tables) continue;
    piece.tables->change_vertex(place, -ledger_.sign * ledger_.cost(v), set_.chosen(v));
    if (place < piece.settled) continue;
    for (Int u : graph_[v]) piece.tables->link(place, place_in(id, u), shop_.encoding);
  }
  return true;
}

// Drops whatever else sits on a member of a whole piece.
void Pieces::clear_around(Int id, Int v) {
  prices_.clear_at(v);
  queue_.set_hope(v, 0);
  for (Int i = seat_count(v) - 1; i >= 0; --i)
    if (seat(v, i).piece != id) give_up(seat(v, i).piece);
}

bool Pieces::solve_components(In<Flag> wide) {
  bool all = true;
  for (Int id = 0; id < count_of(pieces_); ++id)
    if (pieces_[id].whole && pieces_[id].stale) solve_whole(id);
  passed_.reset(graph_.length());
  Ints component;
  for (Int v = 0; v < graph_.length(); ++v) {
    if (passed_.has(v) || whole_piece_of(v) != kNone) continue;
    if (v < wide.size && wide[v]) {
      all = false;
    } else if (!graph_.size_of(v)) {
      clear_around(kNone, v);
      prices_.tend(v, true);
      if (!set_.chosen(v)) set_.flip(v);
    } else {
      const Int id = open(1);
      pieces_[id].whole = true;
      join(id, v, 0, false);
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

// Nothing is believed: the piece is solved again, and left out if it is malformed or too wide.
void Pieces::adopt(In<Int> vertices, In<Long> shares, In<Flag> needs) {
  const Int count = static_cast<Int>(vertices.size);
  passed_.reset(graph_.length());
  Long price = 0, largest = 0;
  double total = 0;
  for (Int i = 0; i < count; ++i) {
    if (!passed_.insert(vertices[i]) || shares[i] < 0 || shares[i] > kCostLimit) return;
    if (ledger_.charge(vertices[i]) > Ledger::kWorthLimit) return;
    price = std::gcd(price, shares[i]);
    largest = std::max(largest, shares[i]);
    total += static_cast<double>(shares[i]);
  }
  if (ledger_.sign > 0 && total > 2.0 * kCostLimit) return;
  auto listed = [&](Int u) { return passed_.has(u); };
  auto settles = [&](Int i) { return ledger_.sign > 0 || needs[i]; };
  bool closed = true, unclaimed = true;
  for (Int i = 0; i < count; ++i) {
    const In<Int> near = graph_[vertices[i]];
    const bool inner = std::all_of(near.begin(), near.end(), listed);
    if (needs[i] && (!inner || ledger_.sign > 0)) return;
    closed &= inner && settles(i);
    unclaimed &= !settles(i) || whole_piece_of(vertices[i]) == kNone;
  }
  const bool large = count > 2 * tuning_.odd_vertices;
  const bool whole = unclaimed && (closed || large);
  if (!whole && (large || !largest)) return;

  // A row's coefficients are floats, so they must be small.
  constexpr Long kLargestCoefficient = Long{1} << 20;
  if (largest / kLargestCoefficient > price) price = largest / kLargestCoefficient;
  const Int id = open(whole ? 1 : price);
  Piece& piece = pieces_[id];
  piece.whole = whole;
  for (bool settling : {true, false}) {
    for (Int i = 0; i < count; ++i)
      if (settles(i) == settling) join(id, vertices[i], shares[i] / piece.price, needs[i]);
    if (settling && whole) piece.settled = count_of(piece.members);
  }
  for (Int place = 0; place < piece.settled; ++place)
    for (Int u : graph_[piece.members[place].vertex])
      if (place_in(id, u) == kNone) join(id, u, 0, false);

  // A set's cost must stay finite in the tables, and the current set is one of them.
  double current = 0;
  for (const Member& member : piece.members)
    current += set_.chosen(member.vertex) * double(piece.price) * double(member.coefficient);
  TableBudget budget = allowance.tables;
  budget.cells_more = HUGE_VAL;
  LiveTables* tables = current < 2.0 * kCostLimit ? plan(id, budget) : nullptr;
  if (!tables) return dissolve(id);
  solve(id, *tables);
  for (Int place = 0; whole && place < count_of(piece.members); ++place) {
    const Int v = piece.members[place].vertex;
    const Long share = piece.members[place].coefficient;
    const bool exact = place < piece.settled && share == ledger_.cost(v) && !ledger_.excess(v);
    if (!exact || tables->chosen(place) != set_.chosen(v)) touch_member(piece, place);
  }
  if (whole) keep_tables(piece);
}

void Pieces::list(bool ordered, NewLists& vertices, Longs& shares, Flags& needs) {
  for (Int id = 0; id < count_of(pieces_); ++id) {
    const Piece& piece = pieces_[id];
    if (!piece.price) continue;
    Ints order(piece.members.size());
    std::iota(order.begin(), order.end(), 0);
    if (ordered && !piece.tables) load(id, scratch_);
    if (ordered) order = (piece.tables ? *piece.tables : scratch_).order(shop_);
    for (Int place : order) {
      const Member& member = piece.members[place];
      if (ledger_.sign > 0 && !member.coefficient && place >= piece.settled) continue;
      vertices.items.push_back(member.vertex);
      shares.push_back(piece.price * member.coefficient);
      needs.push_back(member.needs);
    }
    if (Long(vertices.items.size()) > vertices.start.back()) vertices.end_list();
  }
}
