#include "structures/tables.hpp"

#include <utility>

namespace {

constexpr Long kFewCells = 64;
constexpr Long kNoCost = 0;
constexpr Factor kNothing{{}, &kNoCost};

bool is_plain(const Variables& variables, const Bag& bag) {
  auto covering = [&](Int v) { return variables.covering[v]; };
  return !covering(bag.node) && std::none_of(bag.reach.begin(), bag.reach.end(), covering);
}

Int table_of(const Pool& pool, Int node) {
  return pool.scopes.length() - pool.hung.length() + node;
}

void load_bag(const Pool& pool, Int node, Bag& bag) {
  bag.node = node;
  bag.reach = pool.scopes[table_of(pool, node)];
  bag.hung.clear();
  for (Int f : pool.hung[node]) bag.hung.push_back({pool.scopes[f], &pool.cells[pool.offset[f]]});
}

}  // namespace

// The running sum spans only the variables met so far, and the widest factor comes last, so most
// bags cost one pass over their cells.
void Tabulator::fill(const Variables& variables, Bag& bag, Long* table, WorkCounter& work) {
  if (Long(stride_.size()) < variables.domain.size) stride_.resize(variables.domain.size);
  if (is_plain(variables, bag) &&
      variables.cells_of(bag.reach) <= kFewCells / variables.domain[bag.node])
    return fill_small(variables, bag, table, work);
  if (bag.hung.empty()) bag.hung.push_back(kNothing);
  auto narrower = [](const Factor& a, const Factor& b) { return a.scope.size < b.scope.size; };
  std::iter_swap(std::max_element(bag.hung.begin(), bag.hung.end(), narrower), bag.hung.end() - 1);
  Factor sum = bag.hung.size() > 1 ? bag.hung.front() : kNothing;
  for (std::size_t f = 1; f + 1 < bag.hung.size(); ++f) {
    wider_.assign(sum.scope.begin(), sum.scope.end());
    for (Int v : bag.hung[f].scope)
      if (std::find(wider_.begin(), wider_.end(), v) == wider_.end()) wider_.push_back(v);
    const std::size_t cells = variables.cells_of(view(wider_));
    if (next_.size() < cells) next_.resize(cells);
    add(variables, sum, bag.hung[f], view(wider_), kNone, next_.data(), work);
    scope_.swap(wider_);
    sum_.swap(next_);
    sum = {view(scope_), sum_.data()};
  }
  add(variables, sum, bag.hung.back(), bag.reach, bag.node, table, work);
}

// Most bags are tiny and cover nothing. Adding each factor to the whole bag is then the quickest.
void Tabulator::fill_small(const Variables& variables, const Bag& bag, Long* table,
                           WorkCounter& work) {
  const Int states = variables.domain[bag.node];
  Long sum[kFewCells], cell[kFewCells];
  const Long cells = states * variables.cells_of(bag.reach);
  std::fill_n(sum, cells, 0);
  for (const Factor& factor : bag.hung) {
    set_strides(variables, factor.scope, &Move::first);
    Long count = 1;
    cell[0] = 0;
    for (Long i = bag.reach.size; i >= 0; --i) {
      const Int v = i == bag.reach.size ? bag.node : bag.reach[i];
      const Long stride = std::exchange(stride_[v].first, 0);
      const Long more = count * variables.domain[v];
      for (Long k = count; k < more; ++k) cell[k] = cell[k - count] + stride;
      count = more;
    }
    for (Long k = 0; k < cells; ++k) sum[k] = std::min(kInfinite, sum[k] + factor.cells[cell[k]]);
  }
  for (Long k = 0; k < cells; k += states) *table++ = *std::min_element(sum + k, sum + k + states);
  work((20 + cells) * count_of(bag.hung));
}

void Tabulator::set_strides(const Variables& variables, In<Int> scope, Long Move::* term) {
  Long step = 1;
  for (Long i = scope.size - 1; i >= 0; --i) {
    stride_[scope[i]].*term = step;
    step *= variables.domain[scope[i]];
  }
}

// Writes the sum of two factors over `scope`, at the best state of `minimised` if there is one.
void Tabulator::add(const Variables& variables, Factor first, Factor second, In<Int> scope,
                    Int minimised, Long* sum, WorkCounter& work) {
  // Every combination of the variables' moves is one of `inner_` plus one of `outer_`.
  const Long cells = variables.cells_of(scope);
  auto combine = [&] {
    const Long few = static_cast<Long>(inner_.size());
    std::vector<Move>& all = few < 8 || few * few < cells ? inner_ : outer_;
    const std::size_t count = all.size();
    all.resize(count * moves_.size());
    for (std::size_t m = moves_.size(); m-- > 0;) {
      const Move more = moves_[m];
      for (std::size_t i = 0; i < count; ++i) {
        const Move old = all[i];
        all[m * count + i] = {old.sum + more.sum, old.first + more.first, old.second + more.second};
      }
    }
  };
  set_strides(variables, first.scope, &Move::first);
  set_strides(variables, second.scope, &Move::second);
  inner_.assign(1, {});
  outer_.assign(1, {});
  Long step = 1;
  for (Long i = scope.size - 1; i >= 0; --i) {
    list_moves(variables, scope[i], step, false);
    combine();
    step *= variables.domain[scope[i]];
  }
  if (minimised != kNone) {
    list_moves(variables, minimised, 0, true);
    combine();
  }

  std::fill(sum, sum + cells, kInfinite);
  for (const Move& outer : outer_) {
    Long* to = sum + outer.sum;
    const Long* a = first.cells + outer.first;
    const Long* b = second.cells + outer.second;
    for (const Move& move : inner_)
      to[move.sum] = std::min(to[move.sum], a[move.first] + b[move.second]);
    work(static_cast<Long>(inner_.size()) + 20);
    if (may_stop && work.expired()) return;
  }
}

// Lists one variable's moves, and clears its strides. Either term may be the one that covers it.
void Tabulator::list_moves(const Variables& variables, Int v, Long step, bool minimised) {
  const Move stride = stride_[v];
  stride_[v] = {};
  moves_.clear();
  const Int covered = variables.covered(v);
  const Int end = variables.covering[v] ? covered : variables.domain[v];
  for (Int state = minimised ? variables.first_final(v) : kOut; state < end; ++state)
    moves_.push_back({state * step, state * stride.first, state * stride.second});
  if (!variables.covering[v]) return;
  if (stride.first) moves_.push_back({covered * step, covered * stride.first, kOut});
  if (stride.second) moves_.push_back({covered * step, kOut, covered * stride.second});
}

Int Tabulator::choose(const Variables& variables, const Bag& bag, const Long* table, Long cell,
                      Int liked, Longs& cells, WorkCounter& work) {
  if (Long(value_.size()) < variables.domain.size) value_.resize(variables.domain.size);
  Long rest = cell;
  for (Long i = bag.reach.size - 1; i >= 0; --i) {
    value_[bag.reach[i]] = static_cast<Int>(rest % variables.domain[bag.reach[i]]);
    rest /= variables.domain[bag.reach[i]];
  }
  const Int first = variables.first_final(bag.node);
  const Int last = variables.domain[bag.node] - 1;
  Int& state = value_[bag.node];
  state = liked < first ? last : std::min(liked, last);
  cells.resize(bag.hung.size());
  if (is_plain(variables, bag)) {
    for (Int tried = first; look_up(variables, bag, cells) != table[cell] && tried < last; ++tried)
      state = state == last ? first : state + 1;
    work(12 * count_of(bag.hung));
    return state;
  }
  for (Int tried = first; share_out(variables, bag, work) != table[cell] && tried < last; ++tried)
    state = state == last ? first : state + 1;

  // Walks `best_` backwards, to find the part of the owed variables that each factor covers.
  const Long masks = Long{1} << owed_.size();
  Long mask = masks - 1;
  for (Int f = count_of(bag.hung) - 1; f >= 0; --f) {
    const Long able = locate(variables, bag.hung[f]) & mask;
    const Long target = best_[(f + 1) * masks + mask];
    auto cost = [&](Long part) {
      return best_[f * masks + (mask ^ part)] + bag.hung[f].cells[cell_of_part_[part]];
    };
    Long part = able;
    while (part && cost(part) != target) part = (part - 1) & able;
    cells[f] = cell_of_part_[part];
    mask ^= part;
  }
  return state;
}

// Returns the cost at `value_` of a bag that covers nothing, and writes each factor's cell.
Long Tabulator::look_up(const Variables& variables, const Bag& bag, Longs& cells) const {
  Long cost = 0;
  for (Int f = 0; f < count_of(bag.hung); ++f) {
    Long cell = 0;
    for (Int v : bag.hung[f].scope) cell = cell * variables.domain[v] + value_[v];
    cells[f] = cell;
    cost = std::min(kInfinite, cost + bag.hung[f].cells[cell]);
  }
  return cost;
}

// Returns the bag's least cost at `value_`. A part, or mask, is a subset of `owed_`, and
// best_[f][mask] is the least cost at which the first f factors cover exactly that mask.
Long Tabulator::share_out(const Variables& variables, const Bag& bag, WorkCounter& work) {
  owed_.clear();
  auto note = [&](Int v) {
    if (variables.covering[v] && value_[v] == variables.covered(v)) owed_.push_back(v);
  };
  for (Int v : bag.reach) note(v);
  note(bag.node);
  const Long masks = Long{1} << owed_.size();
  best_.assign((bag.hung.size() + 1) * masks, kInfinite);
  best_[0] = 0;
  for (Int f = 0; f < count_of(bag.hung); ++f) {
    const Long able = locate(variables, bag.hung[f]);
    const Long* from = &best_[f * masks];
    Long* to = &best_[(f + 1) * masks];
    for (Long mask = 0; mask < masks; ++mask) {
      for (Long part = mask & able;; part = (part - 1) & mask & able) {
        to[mask] = std::min(to[mask], from[mask ^ part] + bag.hung[f].cells[cell_of_part_[part]]);
        if (!part) break;
      }
    }
    work(24 + masks);
  }
  return best_.back();
}

// Sets the factor's cell for each part that it might cover, and returns the largest such part.
Long Tabulator::locate(const Variables& variables, Factor factor) {
  cell_of_part_.assign(std::size_t{1} << owed_.size(), 0);
  Long step = 1, base = 0, able = 0;
  for (Long i = factor.scope.size - 1; i >= 0; --i) {
    const Int v = factor.scope[i];
    const auto owed = std::find(owed_.begin(), owed_.end(), v);
    if (owed == owed_.end()) {
      base += step * value_[v];
    } else {
      const Long bit = Long{1} << (owed - owed_.begin());
      able |= bit;
      cell_of_part_[bit] = step * value_[v];
    }
    step *= variables.domain[v];
  }
  // A part's cell is that of its lowest variable plus that of the others.
  for (std::size_t part = 1; part < cell_of_part_.size(); ++part) {
    const std::size_t others = part & (part - 1);
    cell_of_part_[part] = cell_of_part_[part ^ others] + cell_of_part_[others];
  }
  for (Long& cell : cell_of_part_) cell += base;
  return able;
}

void fill_tables(const Pool& pool, In<Int> order) {
  Tabulator tabulator;
  Bag bag;
  WorkCounter work;
  for (Int node : order) {
    load_bag(pool, node, bag);
    tabulator.fill(pool.variables, bag, &pool.cells[pool.offset[table_of(pool, node)]], work);
  }
}

Ints decode(const Pool& pool, In<Int> tops, Span<Long> cell, Span<Int> state) {
  Tabulator tabulator;
  Bag bag;
  Longs cells;
  WorkCounter work;
  Ints nodes(tops.begin(), tops.end());
  for (std::size_t done = 0; done < nodes.size(); ++done) {
    const Int node = nodes[done];
    const Int table = table_of(pool, node);
    load_bag(pool, node, bag);
    state[node] = tabulator.choose(pool.variables, bag, &pool.cells[pool.offset[table]],
                                   cell[table], state[node], cells, work);
    for (Int i = 0; i < count_of(cells); ++i) {
      const Int f = pool.hung[node][i];
      const Int child = f - table_of(pool, 0);
      if (child >= 0 && cell[f] != cells[i]) nodes.push_back(child);
      cell[f] = cells[i];
    }
  }
  return nodes;
}
