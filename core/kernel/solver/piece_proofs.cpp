// Pieces as a certificate has them, in and out.
#include <cmath>
#include <numeric>

#include "solver/piece_solver.hpp"

// Nothing is believed: the piece is solved again, and left out if it is malformed or too wide.
void PieceSolver::adopt(In<Int> vertices, In<Long> shares, In<Flag> needs) {
  const Int count = static_cast<Int>(vertices.size);
  passed_.reset(graph_.length());
  Long price = 0, largest = 0;
  double total = 0;
  for (Int i = 0; i < count; ++i) {
    if (!passed_.insert(vertices[i]) || shares[i] < 0 || shares[i] > kCostLimit) return;
    if (bound_.charge(vertices[i]) > DualBound::kWorthLimit) return;
    price = std::gcd(price, shares[i]);
    largest = std::max(largest, shares[i]);
    total += static_cast<double>(shares[i]);
  }
  if (rules_.largest_optimum(total, 0) > 2.0 * kCostLimit) return;
  auto listed = [&](Int u) { return passed_.has(u); };
  Flags settles(count);
  bool closed = true, unclaimed = true;
  for (Int i = 0; i < count; ++i) {
    const In<Int> near = graph_[vertices[i]];
    const bool inner = std::all_of(near.begin(), near.end(), listed);
    if (needs[i] && (!inner || !rules_.needs(vertices[i]))) return;
    const bool claimed = pieces_.whole_piece_of(vertices[i]) != kNone;
    settles[i] = rules_.binds(needs[i]) || (inner && !claimed && !rules_.needs(vertices[i]));
    closed &= inner && settles[i];
    unclaimed &= !settles[i] || !claimed;
  }
  // An odd set becomes a row, whose coefficients are floats, so they must be small.
  constexpr Long kLargestCoefficient = Long{1} << 20;
  const bool large = count > 2 * tuning_.odd_sets.vertices;
  const bool too_fine = largest / kLargestCoefficient > price;
  const bool whole = unclaimed && (closed || large || too_fine);
  if (!whole && (large || !largest)) return;
  if (too_fine) price = largest / kLargestCoefficient;
  const Int id = pieces_.open(whole ? 1 : price);
  Piece& piece = pieces_[id];
  piece.whole = whole;
  for (bool settling : {true, false}) {
    for (Int i = 0; i < count; ++i)
      if (bool(settles[i]) == settling) pieces_.join(id, vertices[i], shares[i] / piece.price);
    if (settling && whole) piece.settled = count_of(piece.members);
  }
  for (Int i = 0; i < count; ++i)
    if (needs[i]) pieces_.need(id, vertices[i]);
  for (Int place = 0; place < piece.settled; ++place)
    for (Int u : graph_[piece.members[place].vertex])
      if (pieces_.place_in(id, u) == kNone) pieces_.join(id, u, 0);

  // A set's cost must stay finite in the tables, and the current set is one of them.
  double current = 0;
  for (const Member& member : piece.members)
    current += set_.chosen(member.vertex) * double(piece.price) * double(member.coefficient);
  TableBudget budget = pieces_.limits.tables;
  budget.cells_more = budget.most_cells = HUGE_VAL;
  LiveTables* tables =
      current < 2.0 * kCostLimit ? plan(id, budget, tuning_.odd_set_bytes) : nullptr;
  if (!tables) return pieces_.dissolve(id);
  tables->solve(scratch_);
  take_optimum(id, *tables);
  for (Int place = 0; whole && place < count_of(piece.members); ++place) {
    const Int v = piece.members[place].vertex;
    const Long share = piece.members[place].coefficient;
    const bool exact = place < piece.settled && share == pieces_.whole_share(v) &&
                       share == bound_.charge(v) && constraints_.demand(v) <= 1;
    if (!exact || tables->chosen(place) != set_.chosen(v)) pieces_.touch_member(piece, place);
  }
  if (whole) keep_tables(piece);
}

void PieceSolver::list(bool ordered, NewLists& vertices, Longs& shares, Flags& needs) {
  for (Int id = 0; id < pieces_.size(); ++id) {
    const Piece& piece = pieces_[id];
    if (!piece.price) continue;
    Ints order(piece.members.size());
    std::iota(order.begin(), order.end(), 0);
    if (ordered && !piece.tables) load(id, spare_tables_);
    if (ordered) order = (piece.tables ? *piece.tables : spare_tables_).order(scratch_);
    for (Int place : order) {
      const Member& member = piece.members[place];
      if (!member.coefficient && place >= piece.settled && rules_.may_drop_members()) continue;
      vertices.items.push_back(member.vertex);
      shares.push_back(piece.price * member.coefficient);
      needs.push_back(member.needs);
    }
    if (Long(vertices.items.size()) > vertices.start.back()) vertices.end_list();
  }
}
