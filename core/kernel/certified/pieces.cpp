// The pieces' accounts, and their safe moves under updates. piece_tables.cpp solves them.
#include "certified/pieces.hpp"

Pieces::Pieces(const GrowingLists& graph, Ledger& ledger, Selection& set, Prices& prices,
               GapQueue& queue, Workshop& shop, const Tuning& tuning)
    : graph_(graph),
      ledger_(ledger),
      set_(set),
      prices_(prices),
      queue_(queue),
      shop_(shop),
      tuning_(tuning) {}

Int Pieces::place_in(Int id, Int v) const {
  for (Int i = seat_count(v) - 1; i >= 0; --i)
    if (seat(v, i).piece == id) return seat(v, i).place;
  return kNone;
}

Int Pieces::whole_piece_of(Int v) const {
  for (Int i = 0; i < seat_count(v); ++i)
    if (const Seat own = seat(v, i); own.place < pieces_[own.piece].settled) return own.piece;
  return kNone;
}

Int Pieces::open(Long price) {
  if (vacant_.empty()) {
    pieces_.emplace_back();
    vacant_.push_back(count_of(pieces_) - 1);
  }
  const Int id = vacant_.back();
  vacant_.pop_back();
  pieces_[id].price = price;
  return id;
}

void Pieces::join(Int id, Int v, Long coefficient, bool needs) {
  Piece& piece = pieces_[id];
  if (v >= count_of(seats_)) seats_.resize(graph_.length());
  seats_[v].push_back(id);
  seats_[v].push_back(count_of(piece.members));
  piece.members.push_back({v, needs, false, coefficient});
  ledger_.add_charge(v, piece.price * coefficient);
  if (!piece.tables) return;
  kept_bytes_ -= piece.tables->bytes();
  piece.tables->add_vertex(Role::kCandidate, -ledger_.sign * coefficient, set_.chosen(v));
  kept_bytes_ += piece.tables->bytes();
}

void Pieces::dissolve(Int id) {
  Piece& piece = pieces_[id];
  set_optimum(piece, 0);
  for (const Member& member : piece.members) {
    ledger_.add_charge(member.vertex, -piece.price * member.coefficient);
    Int i = 0;
    while (seat(member.vertex, i).piece != id) ++i;
    seats_[member.vertex].erase_at(2 * i + 1);
    seats_[member.vertex].erase_at(2 * i);
  }
  if (piece.tables) kept_bytes_ -= piece.tables->bytes();
  piece = {};
  vacant_.push_back(id);
}

// Dissolves a piece that nothing replaces, and sends repairs to where its worth is now missed: for
// IS at the members outside the set, and for DS at those inside.
void Pieces::give_up(Int id) {
  for (const Member& member : pieces_[id].members) {
    if (set_.chosen(member.vertex) == (ledger_.sign > 0)) continue;
    queue_.blame(member.vertex, double(pieces_[id].price) * double(member.coefficient));
  }
  dissolve(id);
}

void Pieces::give_up_stale_components() {
  for (Int id = 0; id < count_of(pieces_); ++id)
    if (pieces_[id].whole && pieces_[id].stale) give_up(id);
}

void Pieces::set_price(Int id, Long price) {
  if (!price) return dissolve(id);
  Piece& piece = pieces_[id];
  const Long change = price - std::exchange(piece.price, price);
  ledger_.add_worth(change * piece.optimum);
  for (const Member& member : piece.members)
    ledger_.add_charge(member.vertex, change * member.coefficient);
}

void Pieces::set_optimum(Piece& piece, Long optimum) {
  ledger_.add_worth(piece.price * (optimum - std::exchange(piece.optimum, optimum)));
}

void Pieces::set_coefficient(Piece& piece, Int place, Long coefficient) {
  Member& member = piece.members[place];
  ledger_.add_charge(member.vertex, piece.price * (coefficient - member.coefficient));
  member.coefficient = coefficient;
}

void Pieces::touch_member(Piece& piece, Int place) {
  piece.stale = true;
  if (piece.whole && !std::exchange(piece.members[place].touched, true))
    piece.touched.push_back(place);
}

void Pieces::touch(Int v) {
  const Int id = whole_piece_of(v);
  if (id == kNone) return;
  touch_member(pieces_[id], place_in(id, v));
  note_change(id);
}

void Pieces::note_change(Int id) {
  const Piece& piece = pieces_[id];
  const Int unplanned = piece.tables ? piece.tables->misfits() : piece.unplanned;
  if (unplanned > tuning_.misfit_limit || count_of(piece.touched) > tuning_.stash_limit)
    overdue_.push_back(id);
}

// With no share, a vertex that leaves an IS piece owes no fee for its edges.
void Pieces::departing(Int v) {
  for (Int i = 0; ledger_.sign > 0 && i < seat_count(v); ++i) {
    const auto [id, place] = seat(v, i);
    Piece& piece = pieces_[id];
    set_coefficient(piece, place, 0);
    touch_member(piece, place);
    if (piece.tables) piece.tables->change_vertex(place, 0, false);
  }
}

// Returns by how much a missing edge can raise the optimum: an independent set that takes both its
// ends could do without the lighter, and a dominating set gains nothing.
Long Pieces::fee(const Piece& piece, Int place, Int other) const {
  if (ledger_.sign < 0) return 0;
  return std::min(piece.members[place].coefficient, piece.members[other].coefficient);
}

void Pieces::edge_removed(Int u, Int v) {
  for (Int i = seat_count(u) - 1; i >= 0; --i) {
    const auto [id, place] = seat(u, i);
    const Int other = place_in(id, v);
    if (other == kNone) continue;
    Piece& piece = pieces_[id];
    if (piece.tables) piece.tables->unlink(place, other);
    if (count_of(piece.missing) < tuning_.stash_limit)
      piece.missing.push_back(std::minmax(place, other));
    if (ledger_.sign < 0 && !piece.whole) continue;  // seldom worth solving again for
    touch_member(piece, place);
    touch_member(piece, other);
    note_change(id);
    set_optimum(piece, piece.optimum + fee(piece, place, other));
    if (piece.price * piece.optimum > 2 * kCostLimit) give_up(id);
  }
}

void Pieces::edge_added(Int u, Int v) {
  if (!seat_count(u) && !seat_count(v)) return;
  found_.clear();
  for (Int end : {u, v})
    for (Int i = 0; i < seat_count(end); ++i)
      if (end == u || place_in(seat(end, i).piece, u) == kNone)
        found_.push_back(seat(end, i).piece);
  for (Int id : found_) {
    const Int place = place_in(id, u);
    if (place != kNone) {
      edge_added_at({id, place}, u, v);
    } else {
      edge_added_at({id, place_in(id, v)}, v, u);
    }
  }
}

// An edge that returns gets its fee back. Otherwise, a dominating set that relies on the new edge
// could take an old keeper of the end that it serves. So the optimum falls by at most that keeper's
// coefficient, or not at all if v is new to the piece and pays as much.
void Pieces::edge_added_at(Seat own, Int u, Int v) {
  Piece& piece = pieces_[own.piece];
  Int other = place_in(own.piece, v);
  const std::pair<Int, Int> edge = std::minmax(own.place, other);
  if (const auto entry = std::find(piece.missing.begin(), piece.missing.end(), edge);
      entry != piece.missing.end()) {
    piece.missing.erase(entry);
    set_optimum(piece, piece.optimum - fee(piece, own.place, other));
    if (piece.tables) piece.tables->link(own.place, other, shop_.encoding);
    if (!piece.whole && !piece.unplanned && piece.missing.empty()) piece.stale = false;
    if (!piece.whole) return;
  } else if (other != kNone) {
    const Long keeper = cheapest_keeper(own, v);
    set_optimum(piece, piece.optimum - std::max(keeper, cheapest_keeper({own.piece, other}, u)));
  } else if (!piece.members[own.place].needs && own.place >= piece.settled) {
    return;
  } else if (seat_count(v) >= tuning_.seat_limit ||
             (!piece.whole && count_of(piece.members) >= 2 * tuning_.odd_vertices)) {
    return give_up(own.piece);
  } else {
    other = count_of(piece.members);
    join(own.piece, v, cheapest_keeper(own, v), false);
  }
  touch_member(piece, own.place);
  touch_member(piece, other);
  ++piece.unplanned;
  if (piece.tables) piece.tables->link(own.place, other, shop_.encoding);
  note_change(own.piece);
}

// Returns what it costs at most to dominate a member without `newcomer`, and no more than the
// optimum: 0 if the piece does not need that member.
Long Pieces::cheapest_keeper(Seat own, Int newcomer) const {
  const Piece& piece = pieces_[own.piece];
  const Member& member = piece.members[own.place];
  if (!member.needs) return 0;
  Long least = std::min(member.coefficient, piece.optimum);
  if (graph_.size_of(member.vertex) > tuning_.hub_degree) return least;
  for (Int w : graph_[member.vertex])
    if (w != newcomer) least = std::min(least, piece.members[place_in(own.piece, w)].coefficient);
  return least;
}

void Pieces::gather(const Region& region, Relaxation& relaxation) {
  if (vacant_.size() == pieces_.size()) return;
  seen_.reset(count_of(pieces_));
  found_.clear();
  for (Int v : region.vertices)
    for (Int i = 0; i < seat_count(v); ++i)
      if (seen_.insert(seat(v, i).piece)) found_.push_back(seat(v, i).piece);
  auto inside = [&](const Member& member) { return region.place(member.vertex) != kNone; };
  for (Int id : found_) {
    const Piece& piece = pieces_[id];
    if (piece.whole) continue;
    if (piece.stale) solve_again(id);
    if (!piece.price || !std::all_of(piece.members.begin(), piece.members.end(), inside)) continue;
    for (const Member& member : piece.members) {
      const Int place = region.place(member.vertex);
      if (member.coefficient) relaxation.write(place, static_cast<float>(member.coefficient));
      if (member.needs) relaxation.write_need(place);
    }
    relaxation.add({true, id, piece.optimum, piece.price});
  }
}

void Pieces::store(const Region& region, const Relaxation& relaxation, Int r, Long price) {
  const Row& row = relaxation.rows[r];
  if (row.key != kNone) return set_price(row.key, price);
  if (!price) return;
  const Int id = open(price);
  const In<Int> needs = relaxation.needs[r];
  pieces_[id].members.reserve(relaxation.row(r).size);
  for (Term term : relaxation.row(r)) {
    const bool needed = std::find(needs.begin(), needs.end(), term.index) != needs.end();
    join(id, region.vertices[term.index], static_cast<Long>(term.coefficient), needed);
  }
  set_optimum(pieces_[id], row.limit);
}
