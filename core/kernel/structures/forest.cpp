#include "structures/forest.hpp"

#include <map>
#include <numeric>
#include <queue>
#include <utility>

#include "structures/lists.hpp"
#include "structures/remainder.hpp"
#include "support/bits.hpp"

namespace {

// Orders by stage, then by least fill: the number of edges that eliminating a vertex would add.
// A fill is counted once, and then follows the changes of the graph. Each component is numbered
// and ordered on its own, so that it stays in the processor's cache.
class LeastFill {
 public:
  LeastFill(Lists scopes, In<Int> domain, In<Int> stage, double limit, WorkCounter& work)
      : scopes_(scopes),
        scopes_of_(transpose(scopes, static_cast<Int>(domain.size))),
        domain_(domain),
        stage_(stage),
        limit_(limit),
        work_(work),
        place_(domain.size, kNone) {}

  // Writes the order, and each variable's neighbours at its turn.
  void run(Forest& forest) {
    NewLists reach{{0, 0}, {}};  // by turn; the first list is for those that get none
    Ints turn(domain_.size);
    for (Int first = 0; first < count_of(place_); ++first) {
      if (place_[first] == kNone) load_component(first);
      for (Int v = next(); v != kNone; v = next()) {
        forest.order.push_back(names_[v]);
        turn[names_[v]] = reach.length();
        for (Int u : graph_.neighbours(v)) reach.items.push_back(names_[u]);
        reach.end_list();
        eliminate(v);
      }
    }
    forest.reach = take(reach.lists(), view(turn));
  }

 private:
  struct Vertex {
    Int domain, stage;
    Long fill = kNone;  // until its bag first fits
    Long offer = 0;     // the number of its offer that stands, if one does
  };

  void load_component(Int first) {
    names_.assign(1, first);
    place_[first] = 0;
    for (Int i = 0; i < count_of(names_); ++i)
      for (Int f : scopes_of_[names_[i]])
        for (Int u : scopes_[f])
          if (std::exchange(place_[u], 0) == kNone) names_.push_back(u);
    std::sort(names_.begin(), names_.end());
    for (Int v = 0; v < count_of(names_); ++v) place_[names_[v]] = v;
    graph_.clear();
    vertices_.clear();
    for (Int name : names_) {
      near_.clear();
      for (Int f : scopes_of_[name])
        for (Int u : scopes_[f])
          if (u != name) near_.push_back(place_[u]);
      graph_.add_vertex(near_);
      vertices_.push_back({domain_[name], stage_[name]});
    }
    for (Int v = 0; v < count_of(names_); ++v) score(v);
  }

  // Ties go to the lower degree, then to the vertex that has waited longest: that keeps trees low.
  void offer(Int v) {
    Vertex& vertex = vertices_[v];
    vertex.offer = ++offers_;
    waiting_[Long{vertex.stage} << 24 | vertex.fill << 8 | graph_.degree[v]].push({v, offers_});
  }

  Int next() {
    for (; !waiting_.empty(); waiting_.erase(waiting_.begin()))
      for (auto& queue = waiting_.begin()->second; !queue.empty(); queue.pop())
        if (const auto [v, number] = queue.front(); vertices_[v].offer == number) return v;
    return kNone;
  }

  // Offers a vertex, unless its bag would pass the limit.
  void score(Int v) {
    Vertex& vertex = vertices_[v];
    const Int degree = graph_.degree[v];
    if (degree > Remainder::kHub) return;
    double cells = vertex.domain;
    for (Int u : graph_.neighbours(v)) cells *= vertices_[u].domain;
    if (cells > limit_) return;
    if (vertex.fill == kNone) {
      Int ends = 0;  // of edges among the neighbours
      graph_.for_common_neighbours(v, view(graph_.neighbours(v)), [&](Int) { ++ends; });
      vertex.fill = (degree * (degree - 1) - ends) / 2;
    }
    work_(100 + 4 * degree * degree);
    offer(v);
  }

  void eliminate(Int v) {
    const Ints& near = graph_.neighbours(v);
    vertices_[v].offer = 0;
    for (Int u : near) vertices_[u].offer = 0;
    for (Int i = 1; vertices_[v].fill > 0; ++i)
      for (Int j = 0; j < i; ++j)
        if (!graph_.adjacent(near[i], near[j])) join(near[i], near[j]);
    graph_.gone[v] = true;
    for (Int u : near) {
      add_fill(u, count_of(near) - graph_.degree[u]);  // v lacked the edges to u's other neighbours
      --graph_.degree[u];
    }
    for (Int u : near) score(u);
  }

  // Adds an edge, which the common neighbours of its ends lacked. Each end now lacks the edges
  // from the other end to the rest of its neighbours.
  void join(Int a, Int b) {
    if (graph_.degree[a] > graph_.degree[b]) std::swap(a, b);
    Int common = 0;
    graph_.for_common_neighbours(b, {&a, 1}, [&](Int w) {
      ++common;
      add_fill(w, -1);
      if (vertices_[w].offer) offer(w);
    });
    add_fill(a, graph_.degree[a] - common);
    add_fill(b, graph_.degree[b] - common);
    graph_.link(a, b);
  }

  void add_fill(Int v, Int edges) {
    if (vertices_[v].fill != kNone) vertices_[v].fill += edges;
  }

  Lists scopes_;
  NewLists scopes_of_;
  In<Int> domain_, stage_;
  double limit_;
  WorkCounter& work_;
  Ints names_, place_, near_;  // vertex v is the variable names_[v], whose place is v
  Remainder graph_;
  std::vector<Vertex> vertices_;
  std::map<Long, std::queue<std::pair<Int, Long>>> waiting_;  // vertices and offers, by rank
  Long offers_ = 0;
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

Forest eliminate(Lists scopes, In<Int> domain, In<Int> stage, double limit, WorkCounter& work) {
  Forest forest;
  LeastFill(scopes, domain, stage, limit, work).run(forest);
  plant(forest, domain);
  return forest;
}

void eliminate_few(Lists scopes, In<Int> domain, Forest& forest, WorkCounter& work) {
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
  work(n * (60 + n / 2));
}
