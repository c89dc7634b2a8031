#include "structures/forest.hpp"

#include <numeric>
#include <queue>
#include <tuple>
#include <unordered_map>

#include "structures/bits.hpp"

namespace {

// The graph that elimination leaves. Eliminated vertices stay in the lists until they are in the
// way, and tests between two hubs are remembered, so that a hub's leaf costs constant time.
class Remainder {
 public:
  Remainder(Lists scopes, Int n) : degree(n), gone(n), near_(n) {
    for (Int f = 0; f < scopes.length(); ++f)
      for (Int u : scopes[f])
        for (Int v : scopes[f])
          if (u != v) near_[u].push_back(v);
    for (Int v = 0; v < n; ++v) {
      std::sort(near_[v].begin(), near_[v].end());
      near_[v].erase(std::unique(near_[v].begin(), near_[v].end()), near_[v].end());
      degree[v] = static_cast<Int>(near_[v].size());
    }
  }

  Ints& neighbours(Int v) {
    Ints& list = near_[v];
    if (Long(list.size()) != degree[v])
      list.erase(std::remove_if(list.begin(), list.end(), [&](Int u) { return gone[u]; }),
                 list.end());
    return list;
  }

  In<Int> at_its_turn(Int v) const { return view(near_[v]); }

  bool adjacent(Int u, Int v) {
    if (degree[u] > degree[v]) std::swap(u, v);
    auto scan = [&] {
      const Ints& list = neighbours(u);
      return std::find(list.begin(), list.end(), v) != list.end();
    };
    if (degree[u] <= kHub) return scan();
    auto [entry, fresh] = known_.try_emplace(key(u, v), false);
    if (fresh) entry->second = scan();
    return entry->second;
  }

  void link(Int u, Int v) {
    near_[u].push_back(v);
    near_[v].push_back(u);
    ++degree[u];
    ++degree[v];
    if (auto entry = known_.find(key(u, v)); entry != known_.end()) entry->second = true;
  }

  static constexpr Int kHub = 128;
  Ints degree;
  Flags gone;

 private:
  static Long key(Int u, Int v) { return Long{std::min(u, v)} << 32 | std::max(u, v); }
  std::vector<Ints> near_;
  std::unordered_map<Long, bool> known_;
};

// Orders by stage, then by least fill: the number of edges that eliminating a vertex would add.
class LeastFill {
 public:
  LeastFill(Lists scopes, In<Int> domain, In<Int> stage, double limit, Pulse& pulse)
      : graph_(scopes, static_cast<Int>(domain.size)),
        domain_(domain),
        stage_(stage),
        limit_(limit),
        pulse_(pulse),
        fill_(domain.size, kNone),
        stamp_(domain.size),
        mark_(domain.size, kNone) {}

  // Writes the order, and each vertex's neighbours at its turn.
  void run(Forest& forest) {
    const Int n = static_cast<Int>(domain_.size);
    for (Int v = 0; v < n; ++v) score(v);
    while (!queue_.empty()) {
      const auto [rank, stamp, v] = queue_.top();
      queue_.pop();
      if (stamp != stamp_[v]) continue;
      forest.order.push_back(v);
      eliminate(v);
    }
    for (Int v = 0; v < n; ++v)
      forest.reach.add(graph_.gone[v] ? graph_.at_its_turn(v) : In<Int>{});
  }

 private:
  // Ties go to the lower degree, then to the vertex that has waited longest: that keeps trees low.
  void offer(Int v) {
    stamp_[v] = ++clock_;
    queue_.emplace(Long{stage_[v]} << 24 | fill_[v] << 8 | graph_.degree[v], clock_, v);
  }

  // Counts a vertex's fill and offers it, unless its bag would pass the limit.
  void score(Int v) {
    fill_[v] = kNone;
    stamp_[v] = ++clock_;
    const Int degree = graph_.degree[v];
    if (degree > Remainder::kHub) return;
    const Ints& near = graph_.neighbours(v);
    double cells = domain_[v];
    for (Int u : near) {
      cells *= domain_[u];
      mark_[u] = clock_;
    }
    if (cells > limit_) return;
    Int ends = 0;  // of edges among the neighbours
    for (Int u : near) {
      if (graph_.degree[u] <= Remainder::kHub) {
        for (Int w : graph_.neighbours(u)) ends += mark_[w] == clock_;
      } else {
        for (Int w : near) ends += w != u && graph_.adjacent(u, w);
      }
    }
    fill_[v] = (degree * (degree - 1) - ends) / 2;
    pulse_(100 + 4 * degree * degree);
    offer(v);
  }

  void eliminate(Int v) {
    const Ints& near = graph_.neighbours(v);
    graph_.gone[v] = true;
    for (Int u : near) {
      --graph_.degree[u];
      fill_[u] = kNone;
    }
    for (std::size_t i = 0; i < near.size() && fill_[v] > 0; ++i)
      for (std::size_t j = 0; j < i; ++j) join(near[i], near[j]);
    for (Int u : near) score(u);
  }

  // Adds a fill edge, which lowers the fill of the common neighbours of its ends.
  void join(Int a, Int b) {
    if (graph_.adjacent(a, b)) return;
    if (graph_.degree[a] > graph_.degree[b]) std::swap(a, b);
    for (Int w : graph_.neighbours(a)) {
      if (fill_[w] <= 0 || !graph_.adjacent(w, b)) continue;
      --fill_[w];
      offer(w);
    }
    graph_.link(a, b);
  }

  using Entry = std::tuple<Long, Long, Int>;  // rank, stamp, vertex
  Remainder graph_;
  In<Int> domain_, stage_;
  double limit_;
  Pulse& pulse_;
  Ints fill_;
  Longs stamp_, mark_;
  Long clock_ = 0;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
};

// Completes a forest from its order and each node's neighbours at its turn. Parents come later in
// the order. A tree that reaches a variable outside the order is dropped whole.
void plant(Forest& forest, In<Int> domain) {
  const Int n = static_cast<Int>(domain.size);
  Ints position(n, n);
  for (Int i = 0; i < count_of(forest.order); ++i) position[forest.order[i]] = i;
  forest.parent.assign(n, kNone);
  forest.root.assign(n, kNone);
  forest.depth.assign(n, 0);
  forest.cells.assign(n, 0);
  for (auto v = forest.order.rbegin(); v != forest.order.rend(); ++v) {
    const auto first = forest.reach.items.begin() + forest.reach.start[*v];
    const auto last = forest.reach.items.begin() + forest.reach.start[*v + 1];
    std::sort(first, last, [&](Int a, Int b) { return position[a] > position[b]; });
    const Int parent = first == last ? kNone : last[-1];
    if (parent != kNone && forest.root[parent] == kNone) continue;
    forest.parent[*v] = parent;
    forest.root[*v] = parent == kNone ? *v : forest.root[parent];
    forest.depth[*v] = parent == kNone ? 1 : forest.depth[parent] + 1;
    forest.cells[*v] = 1;
    for (Int u : forest.reach[*v]) forest.cells[*v] *= domain[u];
  }
  auto dropped = [&](Int v) { return forest.root[v] == kNone; };
  forest.order.erase(std::remove_if(forest.order.begin(), forest.order.end(), dropped),
                     forest.order.end());
  if (forest.complete()) return;
  NewLists reach;
  for (Int v = 0; v < n; ++v) reach.add(dropped(v) ? In<Int>{} : forest.reach[v]);
  forest.reach = std::move(reach);
}

}  // namespace

Int Forest::width() const {
  Long most = 0;
  for (Int v : order) most = std::max(most, reach[v].size);
  return static_cast<Int>(most);
}

Int Forest::height() const {
  return depth.empty() ? 0 : *std::max_element(depth.begin(), depth.end());
}

double Forest::total_cells() const { return std::accumulate(cells.begin(), cells.end(), 0.0); }

Forest eliminate(Lists scopes, In<Int> domain, In<Int> stage, double limit, Pulse& pulse) {
  Forest forest;
  LeastFill(scopes, domain, stage, limit, pulse).run(forest);
  plant(forest, domain);
  return forest;
}

void eliminate_few(Lists scopes, In<Int> domain, Forest& forest, Pulse& pulse) {
  using Row = Bits<kFewVariables>;
  const Int n = static_cast<Int>(domain.size);
  Row near[kFewVariables];
  Int degree[kFewVariables];
  Ints left(n);
  for (Int f = 0; f < scopes.length(); ++f)
    for (Int u : scopes[f])
      for (Int v : scopes[f]) near[u].put(v);
  for (Int v = 0; v < n; ++v) {
    near[v].drop(v);
    degree[v] = near[v].count();
    left[v] = v;
  }
  forest.order.clear();
  while (!left.empty()) {
    auto lower = [&](Int a, Int b) { return degree[a] < degree[b]; };
    const auto least = std::min_element(left.begin(), left.end(), lower);
    const Int v = *least;
    *least = left.back();
    left.pop_back();
    forest.order.push_back(v);
    near[v].for_each([&](Int u) {
      near[u] |= near[v];
      near[u].drop(u);
      near[u].drop(v);
      degree[u] = near[u].count();
    });
  }
  forest.reach.clear();
  for (Int v = 0; v < n; ++v) {
    near[v].for_each([&](Int u) { forest.reach.items.push_back(u); });
    forest.reach.end_list();
  }
  plant(forest, domain);
  pulse(n * (60 + n / 2));
}

// Each heavy path is split at the bag of its weighted median, so every level halves a part's size
// and a part touches at most two bags.
Ints separate(In<Int> order, In<Int> parent, Lists reach, Int height, Pulse& pulse) {
  struct Subtree {
    Int size = 1, height = 1;
    Int heavy = kNone;                      // the largest child
    Int first_light = kNone, next = kNone;  // the other children, as a linked list
    Int light_height = 0;
  };
  std::vector<Subtree> below(reach.length());
  for (Int v : order) {
    if (parent[v] == kNone) continue;
    Subtree& above = below[parent[v]];
    above.size += below[v].size;
    above.height = std::max(above.height, below[v].height + 1);
    Int light = v;
    if (above.heavy == kNone || below[v].size > below[above.heavy].size)
      std::swap(above.heavy, light);
    if (light == kNone) continue;
    below[light].next = above.first_light;
    above.first_light = light;
    above.light_height = std::max(above.light_height, below[light].height);
  }

  // The heavy path from `top` down to just above `end`, with all that hangs on it.
  struct Part {
    Int top, end, level;
  };
  std::vector<Part> parts;
  for (Int v : order)
    if (parent[v] == kNone) parts.push_back({v, kNone, 1});
  Ints level(reach.length());
  Int deepest = 0;
  while (!parts.empty()) {
    const Part part = parts.back();
    parts.pop_back();
    const Int half = (below[part.top].size + (part.end == kNone ? 0 : below[part.end].size)) / 2;
    Int length = 0, part_height = 0, middle = part.top;
    for (Int v = part.top; v != part.end; v = below[v].heavy) {
      ++length;
      part_height = std::max(part_height, length + below[v].light_height);
      if (below[v].size > half) middle = v;
    }
    pulse(length);
    if (part_height <= height) continue;
    deepest = std::max(deepest, part.level);
    if (!level[middle]) level[middle] = part.level;
    for (Int v : reach[middle])
      if (!level[v]) level[v] = part.level;
    parts.push_back({part.top, middle, part.level + 1});
    if (below[middle].heavy != part.end)
      parts.push_back({below[middle].heavy, part.end, part.level + 1});
    for (Int v = below[middle].first_light; v != kNone; v = below[v].next)
      parts.push_back({v, kNone, part.level + 1});
  }
  for (Int& stage : level) stage = stage ? deepest + 1 - stage : 0;
  return level;
}
