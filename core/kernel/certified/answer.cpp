#include "certified/answer.hpp"

#include <cstdlib>

#include "structures/layers.hpp"

LiveAnswer::LiveAnswer(const GrowingLists& graph, Int sign, In<Long> costs,
                       const Encoding& encoding, const Tuning& tuning, Long seed)
    : graph_(graph),
      tuning_(tuning),
      ledger_(sign, costs),
      set_(graph, ledger_),
      shop_(encoding),
      patches_(make_patches(graph, ledger_, set_, tuning_)),
      prices_((sign > 0 ? make_clique_prices : make_neighbourhood_prices)(graph, ledger_, tuning_)),
      pieces_(graph, ledger_, set_, *prices_, queue_, shop_, tuning_),
      repairer_(graph, ledger_, set_, *prices_, pieces_, queue_, shop_, tuning_, seed) {
  recent_.fill(kNone);
  grow();
}

void LiveAnswer::grow() {
  if (size_ == graph_.length()) return;
  ledger_.grow(graph_.length());
  set_.grow(graph_.length());
  queue_.grow(graph_.length());
  prices_->grow(graph_.length());
  repairer_.grow(graph_.length());
  size_ = graph_.length();
}

void LiveAnswer::adopt_set(In<Flag> chosen, In<Int> vacant) {
  for (Int v : vacant) set_.set_vacant(v, true);
  patches_->adopt(chosen);
  patches_->flipped = {};
  conclude();
}

void LiveAnswer::adopt_prices(Lists priced, In<Long> prices) {
  for (Int i = 0; i < priced.length(); ++i) {
    const bool fits = prices[i] < kCostLimit && ledger_.worths() < Ledger::kWorthLimit / 2;
    if (prices[i] > 0 && fits) prices_->adopt(priced[i], prices[i]);
    shop_.pulse(40 * priced[i].size);
  }
  conclude();
}

void LiveAnswer::adopt_pieces(Lists pieces, In<Long> shares, In<Flag> needs) {
  for (Int i = 0; i < pieces.length() && ledger_.worths() < Ledger::kWorthLimit / 2; ++i) {
    const Long first = pieces.start[i], count = pieces[i].size;
    pieces_.adopt(pieces[i], {shares.data + first, count}, {needs.data + first, count});
  }
  conclude();
}

Proof LiveAnswer::proof(bool ordered) {
  const Pulse before = shop_.pulse;  // asking is no work of the scheme's
  Proof proof;
  prices_->list(proof.priced, proof.prices);
  pieces_.list(ordered, proof.pieces, proof.shares, proof.needs);
  shop_.pulse = before;
  return proof;
}

void LiveAnswer::set_cost(Int v, Long cost) {
  grow();
  graph_.expect(v);
  expect(v);
  const Long old = ledger_.cost(v);
  if (cost == old) return;
  ledger_.set_cost(v, cost);
  set_.cost_changed(v, old);
  patches_->cost_changed(v, old);
  reweighed_.push_back(v);
  touched_.push_back(v);
}

void LiveAnswer::expect(Int v) const {
  ledger_.expect(v);
  set_.expect(v);
  prices_->expect(v);
  queue_.expect(v);
}

void LiveAnswer::begin_step() {
  grow();
  count_flips();
  ++activity.steps;
}

// Closes the count of the last step, whose repairs came after its `settle`.
void LiveAnswer::count_flips() {
  Long flips = 0;
  set_.read_news(kStepReader, [&](Int) { ++flips; });
  activity.flips += flips;
  activity.most_flips = std::max(activity.most_flips, flips);
}

void LiveAnswer::edge_added(Int u, Int v) {
  set_.edge_changed(u, v, 1);
  patches_->edge_added(u, v);
  prices_->edge_added(u, v);
  pieces_.edge_added(u, v);
  touch_ends(u, v);
}

void LiveAnswer::edge_removed(Int u, Int v) {
  set_.edge_changed(u, v, -1);
  patches_->edge_removed(u, v);
  prices_->edge_removed(u, v);
  pieces_.edge_removed(u, v);
  touch_ends(u, v);
}

// A repair around a hub costs its degree, so the other end takes the blame.
void LiveAnswer::touch_ends(Int u, Int v) {
  if (graph_.size_of(u) > graph_.size_of(v)) std::swap(u, v);
  touched_.push_back(u);
  if (graph_.size_of(v) <= tuning_.wall_degree) touched_.push_back(v);
}

void LiveAnswer::arrived(Int v) {
  patches_->arrived(v);
  set_.set_vacant(v, false);
}

void LiveAnswer::departing(Int v) {
  prices_->departing(v);
  pieces_.departing(v);
  set_.set_vacant(v, true);
  queue_.set_hope(v, 0);
}

Verdict LiveAnswer::settle() {
  patches_->mend();
  for (Int v : patches_->flipped) pieces_.touch(v);
  patches_->flipped.clear();
  prices_->use_new_edges(patches_->pressing);
  for (Int v : reweighed_) {
    pieces_.touch(v);
    if (pieces_.whole_piece_of(v) == kNone) prices_->tend(v, true);
  }
  reweighed_.clear();

  // The step's change of the gap is shared among the vertices that it touched, once a touch.
  std::sort(touched_.begin(), touched_.end());
  Int blamed = 0;
  for (Int i = 0; i < count_of(touched_); ++i) {
    const Int v = touched_[i];
    const bool solved = pieces_.whole_piece_of(v) != kNone;
    if (!solved && (!i || v != touched_[i - 1])) {
      prices_->tend(v, false);
      if (patches_->pressing) prices_->tighten(v);
      recent_[touches_++ % recent_.size()] = v;
    }
    if (solved || graph_.size_of(v)) touched_[blamed++] = v;
  }
  if (const Long change = gap() - last_gap_; change)
    for (Int i = 0; i < blamed; ++i) queue_.blame(touched_[i], double(change) / blamed);
  touched_.clear();
  const Long solved_before = pieces_.solved;
  if (in_range()) pieces_.catch_up();
  if (pieces_.solved > solved_before) count_repair(true);
  return conclude();
}

void LiveAnswer::count_repair(bool by_tables) {
  ++activity.repairs;
  activity.table_repairs += by_tables;
}

Verdict LiveAnswer::conclude() {
  last_gap_ = gap();
  patches_->pressing = double(last_gap_) > aim.pressing * double(std::abs(ledger_.gain()));
  return verdict();
}

bool LiveAnswer::in_range() const {
  return std::abs(ledger_.gain()) < kCostLimit && set_.cost() < kCostLimit &&
         ledger_.worths() < Ledger::kWorthLimit;
}

Long LiveAnswer::bound() const {
  const Long gain = ledger_.gain();
  if (ledger_.sign > 0) return gain - gain % aim.grain;
  return gain >= 0 ? 0 : -gain + (aim.grain + gain % aim.grain) % aim.grain;
}

Verdict LiveAnswer::verdict() const {
  if (!in_range()) return kOutOfRange;
  const Long limit = bound();
  const Long distance = ledger_.sign * (limit - set_.cost());
  if (double(distance + aim.doubt) > aim.eps * double(limit)) return kUnproved;
  return double(distance) > aim.comfort * double(limit) ? kProved : kComfortable;
}

// A ball should hold a few of the set's vertices, so it grows with the degree of its centre. Of a
// hub's neighbours it takes those that changed lately, which are the likeliest to matter.
void LiveAnswer::layer_around(Int seed, const Effort& effort, Ints& ball) {
  const Int degree = std::clamp(graph_.size_of(seed), tuning_.sparse_degree, tuning_.wall_degree);
  const Int vertices = static_cast<Int>(Long{effort.ball} * degree / tuning_.sparse_degree);
  const Int wall = tuning_.wall_degree;
  layer_ball(graph_, seed, {vertices, effort.edges, wall}, seen_, ball);
  for (Int i = 1, size = count_of(ball); i < size; ++i) {
    const Int hub = ball[i];
    if (graph_.size_of(hub) <= wall) continue;
    for (Int v : recent_) {
      if (v == kNone || graph_.size_of(v) > tuning_.hub_degree || !graph_.linked(v, hub)) continue;
      if (seen_.insert(v)) ball.push_back(v);
      for (Int u : graph_[v])
        if (seen_.insert(u)) ball.push_back(u);
    }
  }
}

Verdict LiveAnswer::repair(const Effort& effort, Int rung) {
  const Int seed = queue_.first();
  if (seed == kNone || !in_range()) return verdict();
  queue_.set_hope(seed, 0);
  const Long solved_before = pieces_.solved;
  bool by_tables = false;
  Int whole = pieces_.whole_piece_of(seed);
  Ints& ball = repairer_.region.vertices;
  if (whole == kNone) {
    layer_around(seed, effort, ball);
    for (Int v : ball) {
      expect(v);
      repairer_.expect(v);
    }
    for (Int i = 0; i < count_of(ball) && whole == kNone; ++i)
      whole = pieces_.whole_piece_of(ball[i]);
  }
  if (whole == kNone) {
    by_tables = repairer_.repair(effort, rung, 1 + count_of(ball) / 3);
  } else if (!pieces_.solve_whole(whole)) {
    queue_.blame(seed, static_cast<double>(ledger_.cost(seed)));
  }
  count_repair(by_tables || pieces_.solved > solved_before);
  return conclude();
}

Flags LiveAnswer::unsolved() const {
  Flags flags(size_);
  for (Int v = 0; v < size_; ++v) flags[v] = pieces_.whole_piece_of(v) == kNone;
  return flags;
}

Int LiveAnswer::cut_tiles(const Effort& effort) {
  const BallSize size{effort.ball, effort.edges, tuning_.wall_degree};
  const Int first = repairer_.random.below(size_);
  tiles_ = layer_tiles(graph_, view(unsolved()), first, size, tuning_.tile_margin);
  return tiles_.length();
}

Verdict LiveAnswer::repair_tile(Int tile, const Effort& effort, Int rung) {
  if (!in_range() || tile < 0 || tile >= tiles_.length()) return verdict();
  repairer_.region.vertices.assign(tiles_[tile].begin(), tiles_[tile].end());
  count_repair(repairer_.repair(effort, rung, repairer_.region.size()));
  return conclude();
}

bool LiveAnswer::solve_components(In<Flag> wide) {
  if (!in_range()) return false;
  const Long solved_before = pieces_.solved;
  const bool all = pieces_.solve_components(wide);
  if (pieces_.solved > solved_before) count_repair(true);
  conclude();
  return all;
}

void LiveAnswer::give_up_stale_components() {
  pieces_.give_up_stale_components();
  conclude();
}
