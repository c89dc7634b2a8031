#include "structures/live_tables.hpp"

#include <cmath>

namespace {

constexpr Int kCovered = 2;

// The states of the full encoding that a role has.
Ints states_of(Int role) {
  if (Role(role) == Role::kCandidate) return {kOut, kChosen};
  if (Role(role) == Role::kClient) return {kOut, kCovered};
  return {kOut, kChosen, kCovered};
}

}  // namespace

Encoding::Encoding(In<Long> vertex_cells, In<Long> edge_cells) {
  const Long states = vertex_cells.size;
  const Int roles = states > kCovered ? 3 : 1;
  for (Int first = 0; first < roles; ++first) {
    Long* own = vertex_[first];
    for (Int a : states_of(first)) *own++ = vertex_cells[a];
    for (Int second = 0; second < roles; ++second) {
      Long* pair = edge_[first][second];
      for (Int a : states_of(first)) {
        for (Int b : states_of(second)) {
          const Long cost = edge_cells[a * states + b];
          const bool covers = a == kCovered || b == kCovered;
          binds_[first][second] |= covers == (cost == 0);
          *pair++ = cost;
        }
      }
    }
  }
}

void LiveTables::clear() {
  nodes_.clear();
  domain_.assign(1, 1);
  covering_.assign(1, false);
  edges_.clear();
  stash_.clear();
  newcomers_ = 0;
  misfits_ = 0;
  optimum_ = 0;
  cells_ = 0;
}

void LiveTables::add_vertex(Role role, Long cost, bool chosen) {
  nodes_.emplace_back();
  domain_.push_back(1);
  covering_.push_back(false);
  edges_.extend(1);
  ++newcomers_;
  set_role(size() - 1, role);
  change_vertex(size() - 1, cost, chosen);
}

// A role gives the vertex its states, so each table that has it in its Reach changes its shape.
void LiveTables::change_role(Int v, Role role) {
  if (role == nodes_[v].role) return;
  set_role(v, role);
  ++newcomers_;
  for (Ints below{v}; !below.empty();) {
    const Int u = below.back();
    below.pop_back();
    stash(u);
    for (Int child : nodes_[u].children)
      if (nodes_[child].reach.find(v) != kNone) below.push_back(child);
  }
}

void LiveTables::set_role(Int v, Role role) {
  nodes_[v].role = role;
  domain_[v] = role == Role::kBoth ? 3 : 2;
  covering_[v] = role != Role::kCandidate;
}

void LiveTables::change_vertex(Int v, Long cost, bool chosen) {
  nodes_[v].cost = cost;
  nodes_[v].chosen = chosen;
  stash(v);
}

void LiveTables::link(Int u, Int v, const Encoding& encoding) {
  if (!encoding.binds(nodes_[u].role, nodes_[v].role) || !edges_.link(u, v)) return;
  misfits_ += nodes_[u].reach.find(v) == kNone && nodes_[v].reach.find(u) == kNone;
  stash(u);
  stash(v);
}

void LiveTables::unlink(Int u, Int v) {
  if (!edges_.unlink(u, v)) return;
  stash(u);
  stash(v);
}

void LiveTables::stash(Int v) {
  const Int first = count_of(stash_);
  for (; v != kNone && nodes_[v].stashed == kNone; v = nodes_[v].parent) {
    stash_.push_back(v);
    const Node& node = nodes_[v];
    if (node.parent == kNone) {
      if (!node.table.empty()) optimum_ -= node.table[0];
    } else if (nodes_[node.parent].sums) {
      nodes_[node.parent].sums->child_changed(node.place);
    }
  }
  std::reverse(stash_.begin() + first, stash_.end());
  for (Int place = first; place < count_of(stash_); ++place) nodes_[stash_[place]].stashed = place;
}

bool LiveTables::plan(const TableBudget& budget, Scratch& scratch) {
  double freed = 0;
  for (Int v : stash_) freed += static_cast<double>(nodes_[v].table.size());
  if (!newcomers_ && !misfits_) return freed <= budget.most_cells;  // the paths keep their shape
  const double room = (budget.bytes - bytes()) / sizeof(Long) + freed;
  const double wanted = budget.cells_each * count_of(stash_) + budget.cells_more + 2 * freed;
  compress(scratch);
  if (!find_forest(budget, std::min({room, wanted, budget.most_cells}), scratch)) return false;
  cells_ += scratch.forest.total_cells() - freed;
  splice(scratch);
  newcomers_ = 0;
  misfits_ = 0;
  return true;
}

// Writes the scopes of the compressed instance, by places in the stash: the edges there, and the
// Reach of each subtree that hangs below it.
void LiveTables::compress(Scratch& scratch) const {
  scratch.scopes.clear();
  scratch.domain.clear();
  scratch.hanging.clear();
  for (Int v : stash_) {
    const Node& node = nodes_[v];
    scratch.domain.push_back(domain_[v]);
    for (Int u : edges_[v]) {
      if (nodes_[u].stashed < node.stashed) continue;
      scratch.scopes.items.push_back(node.stashed);
      scratch.scopes.items.push_back(nodes_[u].stashed);
      scratch.scopes.end_list();
    }
    for (Int child : node.children) {
      if (nodes_[child].stashed != kNone) continue;
      scratch.hanging.push_back(child);
      for (Int u : nodes_[child].reach) scratch.scopes.items.push_back(nodes_[u].stashed);
      scratch.scopes.end_list();
    }
    scratch.work(40 + 8 * edges_.size_of(v));
  }
}

bool LiveTables::find_forest(const TableBudget& budget, double most, Scratch& scratch) const {
  Forest& forest = scratch.forest;
  const Lists scopes = scratch.scopes.lists();
  const In<Int> domain = view(scratch.domain);
  const Int count = count_of(stash_);
  auto fits = [&](const Forest& plan) { return plan.complete() && plan.total_cells() <= most; };
  // One bag may take the cells of a few dozen vertices, so that a wide graph is refused early.
  const double bag = std::min(most, 64 * budget.cells_each + budget.cells_more);
  const bool few = count <= kFewVariables;
  if (few) eliminate_few(scopes, domain, forest, scratch.work);
  if (few && forest.total_cells() > 64 * most) return false;  // least fill cannot gain that much
  if (!few || forest.total_cells() > std::min(most, budget.quick_cells * count)) {
    Forest other = eliminate(scopes, domain, view(Ints(count)), bag, scratch.work);
    if (!few || (other.complete() && other.total_cells() < forest.total_cells()))
      forest = std::move(other);
  }
  if (!fits(forest)) return false;
  const Long height = Long{budget.height} * (forest.width() + 1);
  if (forest.height() <= height) return true;
  const Ints stage = separate(view(forest.order), view(forest.parent), forest.reach.lists(),
                              static_cast<Int>(height), scratch.work);
  Forest balanced = eliminate(scopes, domain, view(stage), bag, scratch.work);
  if (fits(balanced)) forest = std::move(balanced);
  return true;
}

// Makes the compressed instance's forest the top of the whole one. Each subtree keeps its tables,
// and hangs on the deepest node of its Reach.
void LiveTables::splice(Scratch& scratch) {
  const Forest& forest = scratch.forest;
  for (Int v : stash_) {
    nodes_[v].children.clear();
    nodes_[v].sums.reset();
  }
  for (Int child : scratch.hanging) {
    const ShortList& reach = nodes_[child].reach;
    auto higher = [&](Int a, Int b) {
      return forest.depth[nodes_[a].stashed] < forest.depth[nodes_[b].stashed];
    };
    nodes_[child].parent = *std::max_element(reach.begin(), reach.end(), higher);
    nodes_[nodes_[child].parent].children.push_back(child);
  }
  Ints& parents_first = scratch.decoded;
  parents_first.clear();
  for (auto place = forest.order.rbegin(); place != forest.order.rend(); ++place) {
    const Int v = stash_[*place];
    Node& node = nodes_[v];
    node.parent = forest.parent[*place] == kNone ? kNone : stash_[forest.parent[*place]];
    if (node.parent != kNone) nodes_[node.parent].children.push_back(v);
    node.reach.clear();
    for (Int above : forest.reach[*place]) node.reach.push_back(stash_[above]);
    node.stashed = count_of(parents_first);
    parents_first.push_back(v);
  }
  stash_ = parents_first;
}

PartialSums::Context LiveTables::context_of(Int hub, Scratch& scratch) const {
  auto of_child = [this, hub](Int place) { return table_of(nodes_[hub].children[place]); };
  return {variables(), of_child, scratch.tabulator, scratch.work};
}

// The hung factors are the vertex's own cells, its edges to ancestors, and its children's tables.
void LiveTables::load_bag(Int v, Long* own_cells, Scratch& scratch) const {
  const Node& node = nodes_[v];
  Bag& bag = scratch.bag;
  bag.node = v;
  bag.reach = node.reach.items();
  bag.hung.clear();
  std::copy_n(scratch.encoding.vertex(node.role), domain_[v], own_cells);
  if (node.role != Role::kClient) own_cells[kChosen] += node.cost;
  bag.hung.push_back({{&bag.node, 1}, own_cells});
  scratch.edge_ends.resize(2 * node.reach.size());
  Int* ends = scratch.edge_ends.data();
  for (Int u : node.reach) {
    if (!edges_.has(v, u)) continue;
    ends[0] = u;
    ends[1] = v;
    bag.hung.push_back({{ends, 2}, scratch.encoding.edge(nodes_[u].role, node.role)});
    ends += 2;
  }
  if (node.sums) return node.sums->hang_on(bag, context_of(v, scratch));
  for (Int child : node.children) bag.hung.push_back(table_of(child));
}

void LiveTables::fill(Int v, Scratch& scratch) {
  Node& node = nodes_[v];
  const Long cells = variables().cells_of(node.reach.items());
  if (cells != Long(node.table.size())) node.table = Longs(cells);
  const Int children = node.children.size();
  if (!node.sums && children >= PartialSums::kLeastChildren &&
      cells * domain_[v] <= PartialSums::kMostCells) {
    node.sums = std::make_unique<PartialSums>(children);
    for (Int place = 0; place < children; ++place) nodes_[node.children[place]].place = place;
  }
  if (node.sums) node.sums->fill(context_of(v, scratch));
  Long own_cells[3];
  load_bag(v, own_cells, scratch);
  scratch.tabulator.fill(variables(), scratch.bag, node.table.data(), scratch.work);
}

// A subtree whose table is read at the same cell as before keeps its states.
void LiveTables::decode(Int v, Scratch& scratch) {
  Node& node = nodes_[v];
  Long own_cells[3];
  load_bag(v, own_cells, scratch);
  const Int state =
      scratch.tabulator.choose(variables(), scratch.bag, node.table.data(), node.cell,
                               node.chosen ? kChosen : kOut, scratch.cells, scratch.work);
  node.chosen = state == kChosen && node.role != Role::kClient;
  auto read_at = [&](Int place, Long cell) {
    const Int child = node.children[place];
    if (std::exchange(nodes_[child].cell, cell) != cell) scratch.decoded.push_back(child);
  };
  if (node.sums) return node.sums->decode(scratch.cells, context_of(v, scratch), read_at);
  const Int first = count_of(scratch.cells) - node.children.size();
  for (Int place = 0; place < node.children.size(); ++place)
    read_at(place, scratch.cells[first + place]);
}

bool LiveTables::solve(Scratch& scratch, bool may_stop) {
  scratch.tabulator.may_stop = may_stop;
  scratch.decoded.clear();
  for (auto v = stash_.rbegin(); v != stash_.rend(); ++v) {
    fill(*v, scratch);
    if (may_stop && scratch.work.expired()) return false;
    Node& node = nodes_[*v];
    node.stashed = kNone;
    node.cell = node.parent == kNone ? 0 : kNone;
    if (node.parent != kNone) continue;
    optimum_ += node.table[0];
    scratch.decoded.push_back(*v);
  }
  stash_.clear();
  scratch.tabulator.may_stop = false;
  for (Int done = 0; done < count_of(scratch.decoded); ++done)
    decode(scratch.decoded[done], scratch);
  return true;
}

Ints LiveTables::order(Scratch& scratch) const {
  Ints parents_first;
  if (newcomers_ || misfits_) {
    const TableBudget any{0, HUGE_VAL, HUGE_VAL, HUGE_VAL, 16, size()};
    compress(scratch);
    find_forest(any, HUGE_VAL, scratch);
    // Vertices too wide to order come last, in any order.
    for (Int v : stash_)
      if (scratch.forest.root[nodes_[v].stashed] == kNone) parents_first.push_back(v);
    for (auto place = scratch.forest.order.rbegin(); place != scratch.forest.order.rend(); ++place)
      parents_first.push_back(stash_[*place]);
  } else {
    parents_first = stash_;
  }
  for (Int v = 0; v < size(); ++v)
    if (nodes_[v].parent == kNone && nodes_[v].stashed == kNone) parents_first.push_back(v);
  for (Int next = 0; next < count_of(parents_first); ++next)
    for (Int child : nodes_[parents_first[next]].children)
      if (nodes_[child].stashed == kNone) parents_first.push_back(child);
  return {parents_first.rbegin(), parents_first.rend()};
}

void LiveTables::check() const {
  for (Int v = 0; v < size(); ++v) {
    const Node& node = nodes_[v];
    const bool parent_stashed = node.parent == kNone || nodes_[node.parent].stashed != kNone;
    if (node.stashed != kNone) {
      ensure(stash_[node.stashed] == v && parent_stashed, "the stash must hold whole root paths");
      continue;
    }
    ensure(variables().cells_of(node.reach.items()) == Long(node.table.size()),
           "a table outside the stash must have a cell for each state of its Reach");
  }
}
