#include "solver/pieces.hpp"

Int Pieces::place_in(Int id, Int v) const {
  for (Int i = membership_count(v) - 1; i >= 0; --i)
    if (membership(v, i).piece == id) return membership(v, i).place;
  return kNone;
}

Int Pieces::whole_piece_of(Int v) const {
  for (Int i = 0; i < membership_count(v); ++i)
    if (const Membership own = membership(v, i); own.place < pieces_[own.piece].settled)
      return own.piece;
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

void Pieces::join(Int id, Int v, Long coefficient) {
  Piece& piece = pieces_[id];
  if (v >= count_of(memberships_)) memberships_.resize(graph_.length());
  memberships_[v].push_back(id);
  memberships_[v].push_back(count_of(piece.members));
  piece.members.push_back({v, false, false, false, coefficient});
  bound_.add_charge(v, piece.price * coefficient);
  if (!piece.tables) return;
  kept_bytes -= piece.tables->bytes();
  piece.tables->add_vertex(Role::kCandidate, table_cost(piece.members.back()), set_.chosen(v));
  kept_bytes += piece.tables->bytes();
}

// The piece must dominate v from now on. What it lacks of v's closed neighbourhood joins for free.
void Pieces::need(Int id, Int v) {
  if (place_in(id, v) == kNone) join(id, v, 0);
  for (Int u : graph_[v])
    if (place_in(id, u) == kNone) join(id, u, 0);
  Piece& piece = pieces_[id];
  const Int place = place_in(id, v);
  piece.members[place].needs = true;
  if (piece.tables) piece.tables->change_role(place, role_of(piece.members[place]));
}

// Brings a member of a whole piece up to date with its cost and its constraints.
void Pieces::refresh(Int id, Int place) {
  Piece& piece = pieces_[id];
  const Int v = piece.members[place].vertex;
  if (!rules_.needs(v)) {
    piece.members[place].needs = false;
  } else if (!piece.members[place].needs) {
    need(id, v);
  }
  set_coefficient(piece, place, whole_share(v));
  if (!piece.tables) return;
  const Member& member = piece.members[place];
  piece.tables->change_role(place, role_of(member));
  piece.tables->change_vertex(place, table_cost(member), set_.chosen(v));
}

Role Pieces::role_of(const Member& member) const {
  if (!member.needs) return Role::kCandidate;
  return constraints_.excluded(member.vertex) ? Role::kClient : Role::kBoth;
}

// Where a share of 0 does not keep an excluded vertex out of a best set, a huge cost does.
Long Pieces::table_cost(const Member& member) const {
  const bool barred = constraints_.excluded(member.vertex) && !rules_.may_drop_members();
  return barred ? kCostLimit : -bound_.sign * member.coefficient;
}

void Pieces::dissolve(Int id) {
  Piece& piece = pieces_[id];
  set_optimum(piece, 0);
  for (const Member& member : piece.members) {
    bound_.add_charge(member.vertex, -piece.price * member.coefficient);
    Int i = 0;
    while (membership(member.vertex, i).piece != id) ++i;
    memberships_[member.vertex].erase_at(2 * i + 1);
    memberships_[member.vertex].erase_at(2 * i);
  }
  if (piece.tables) kept_bytes -= piece.tables->bytes();
  piece = {};
  vacant_.push_back(id);
}

// Dissolves a piece that nothing replaces, and sends repairs to where its worth is now missed: the
// members that would gain by changing sides.
void Pieces::give_up(Int id) {
  for (const Member& member : pieces_[id].members) {
    if (set_.flip_gain(member.vertex) < 0) continue;
    queue_.attribute(member.vertex, double(pieces_[id].price) * double(member.coefficient));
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
  bound_.add_worth(change * piece.optimum);
  for (const Member& member : piece.members)
    bound_.add_charge(member.vertex, change * member.coefficient);
}

void Pieces::set_optimum(Piece& piece, Long optimum) {
  bound_.add_worth(piece.price * (optimum - std::exchange(piece.optimum, optimum)));
}

void Pieces::set_coefficient(Piece& piece, Int place, Long coefficient) {
  Member& member = piece.members[place];
  bound_.add_charge(member.vertex, piece.price * (coefficient - member.coefficient));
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

void Pieces::constraint_changed(Int v) {
  for (Int i = 0; i < membership_count(v); ++i) {
    const auto [id, place] = membership(v, i);
    pieces_[id].members[place].constrained = true;
    touch_member(pieces_[id], place);
    note_change(id);
  }
}

// No repair would ever come to an odd set whose members have no edges left.
void Pieces::isolated(Int v) {
  auto alone = [&](const Member& member) { return !graph_.size_of(member.vertex); };
  for (Int i = membership_count(v) - 1; i >= 0; --i) {
    const Int id = membership(v, i).piece;
    const Piece& piece = pieces_[id];
    if (!piece.whole && std::all_of(piece.members.begin(), piece.members.end(), alone))
      dissolve(id);
  }
}

void Pieces::note_change(Int id) {
  const Piece& piece = pieces_[id];
  const Int unplanned = piece.tables ? piece.tables->misfits() : piece.unplanned;
  if (unplanned > tuning_.misfit_limit || count_of(piece.touched) > tuning_.stash_limit)
    overdue.push_back(id);
}

// With no share, a vertex that leaves a piece owes no penalty for its edges.
void Pieces::departing(Int v) {
  for (Int i = 0; i < membership_count(v) && rules_.may_drop_members(); ++i) {
    const auto [id, place] = membership(v, i);
    Piece& piece = pieces_[id];
    set_coefficient(piece, place, 0);
    touch_member(piece, place);
    if (piece.tables) piece.tables->change_vertex(place, 0, false);
  }
}

Long Pieces::edge_penalty(const Piece& piece, Int place, Int other) const {
  return rules_.edge_penalty(piece.members[place].coefficient, piece.members[other].coefficient);
}

void Pieces::edge_removed(Int u, Int v) {
  for (Int i = membership_count(u) - 1; i >= 0; --i) {
    const auto [id, place] = membership(u, i);
    const Int other = place_in(id, v);
    if (other == kNone) continue;
    Piece& piece = pieces_[id];
    if (piece.tables) piece.tables->unlink(place, other);
    if (count_of(piece.missing) < tuning_.stash_limit)
      piece.missing.push_back(std::minmax(place, other));
    // Where a missing edge leaves the bound as it is, solving again seldom pays.
    if (!piece.whole && !rules_.edge_penalty(1, 1)) continue;
    touch_member(piece, place);
    touch_member(piece, other);
    note_change(id);
    set_optimum(piece, piece.optimum + edge_penalty(piece, place, other));
    if (piece.price * piece.optimum > 2 * kCostLimit) give_up(id);
  }
}

void Pieces::edge_added(Int u, Int v) {
  if (!membership_count(u) && !membership_count(v)) return;
  found_.clear();
  for (Int end : {u, v})
    for (Int i = 0; i < membership_count(end); ++i)
      if (end == u || place_in(membership(end, i).piece, u) == kNone)
        found_.push_back(membership(end, i).piece);
  for (Int id : found_) {
    const Int place = place_in(id, u);
    if (place != kNone) {
      edge_added_at({id, place}, u, v);
    } else {
      edge_added_at({id, place_in(id, v)}, v, u);
    }
  }
}

// An edge that returns gets its penalty back. Otherwise, a dominating set that relies on the new
// edge could take an old dominator of the end that it serves. So the optimum falls by at most that
// dominator's coefficient, or not at all if v is new to the piece and pays as much.
void Pieces::edge_added_at(Membership own, Int u, Int v) {
  Piece& piece = pieces_[own.piece];
  Int other = place_in(own.piece, v);
  const std::pair<Int, Int> edge = std::minmax(own.place, other);
  if (const auto entry = std::find(piece.missing.begin(), piece.missing.end(), edge);
      entry != piece.missing.end()) {
    piece.missing.erase(entry);
    set_optimum(piece, piece.optimum - edge_penalty(piece, own.place, other));
    if (piece.tables) piece.tables->link(own.place, other, scratch_.encoding);
    if (!piece.whole && !piece.unplanned && piece.missing.empty()) piece.stale = false;
    if (!piece.whole) return;
  } else if (other != kNone) {
    const Long dominator = least_coefficient_near(own, v);
    set_optimum(piece,
                piece.optimum - std::max(dominator, least_coefficient_near({own.piece, other}, u)));
  } else if (!piece.members[own.place].needs && own.place >= piece.settled) {
    return;
  } else if (membership_count(v) >= tuning_.membership_limit ||
             (!piece.whole && count_of(piece.members) >= 2 * tuning_.odd_sets.vertices)) {
    return give_up(own.piece);
  } else {
    other = count_of(piece.members);
    join(own.piece, v, least_coefficient_near(own, v));
  }
  touch_member(piece, own.place);
  touch_member(piece, other);
  ++piece.unplanned;
  if (piece.tables) piece.tables->link(own.place, other, scratch_.encoding);
  note_change(own.piece);
}

// Returns what it costs at most to dominate a member without `newcomer`, and no more than the
// optimum: 0 if the piece does not need that member.
Long Pieces::least_coefficient_near(Membership own, Int newcomer) const {
  const Piece& piece = pieces_[own.piece];
  const Member& member = piece.members[own.place];
  if (!member.needs) return 0;
  Long least = piece.optimum;
  Int left = has_high_degree(member.vertex) ? 1 : tuning_.high_degree + 1;
  for (Int i = -1; i < graph_.size_of(member.vertex) && left; ++i) {
    const Int w = i < 0 ? member.vertex : graph_[member.vertex][i];
    if (w == newcomer || constraints_.excluded(w)) continue;
    least = std::min(least, piece.members[place_in(own.piece, w)].coefficient);
    --left;
  }
  return least;
}

void Pieces::store(Int r, Long price) {
  const Row& row = relaxation_.rows[r];
  if (row.key != kNone) return set_price(row.key, price);
  if (!price) return;
  const Int id = open(price);
  pieces_[id].members.reserve(relaxation_.row(r).size);
  for (Term term : relaxation_.row(r))
    join(id, region_.vertices[term.index], static_cast<Long>(term.coefficient));
  for (Int i : relaxation_.needs[r]) need(id, region_.vertices[i]);
  set_optimum(pieces_[id], row.limit);
}
