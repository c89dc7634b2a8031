#include "structures/layers.hpp"

#include "support/work_counter.hpp"

Layering breadth_first(Lists graph, In<Int> label, In<Int> roots) {
  Layering layering{{}, Ints(graph.length(), kNone), Ints(graph.length(), kNone)};
  auto& [order, depth, component] = layering;
  Int count = 0;
  WorkCounter work;
  for (Int root : roots) {
    if (label[root] < 0 || depth[root] >= 0) continue;
    depth[root] = 0;
    order.push_back(root);
    for (std::size_t next = order.size() - 1; next < order.size(); ++next) {
      const Int u = order[next];
      component[u] = count;
      work(8 * graph[u].size);
      for (Int v : graph[u]) {
        if (depth[v] >= 0 || label[v] != label[u]) continue;
        depth[v] = depth[u] + 1;
        order.push_back(v);
      }
    }
    ++count;
  }
  return layering;
}

void layer_ball(const GrowingLists& graph, Int centre, BallSize size, Marks& seen, Ints& ball) {
  seen.reset(graph.length());
  ball.assign(1, centre);
  ball.insert(ball.end(), graph[centre].begin(), graph[centre].end());
  for (Int v : ball) seen.put(v);
  const Int most = count_of(ball) + size.vertices;
  Long edges = 0;
  for (Int next = 1; next < count_of(ball) && count_of(ball) < most && edges < size.edges; ++next) {
    if (graph.size_of(ball[next]) > size.hub) continue;
    for (Int v : graph[ball[next]]) {
      if (!seen.insert(v)) continue;
      ball.push_back(v);
      edges += std::min(graph.size_of(v), size.hub);
    }
  }
}

NewLists layer_tiles(const GrowingLists& graph, In<Flag> inside, Int first, BallSize size,
                     Int margin) {
  const Int n = graph.length();
  NewLists tiles;
  Flags taken(n);
  Marks seen;
  Ints tile;
  Long edges = 0;
  WorkCounter work;
  auto take = [&](Int v) {
    taken[v] = true;
    tile.push_back(v);
    edges += graph.size_of(v);
  };
  auto full = [&] { return count_of(tile) >= size.vertices || edges >= size.edges; };
  auto finish = [&] {
    seen.reset(n);
    for (Int v : tile) seen.put(v);
    Int next = 0;
    for (Int layer = 0; layer < margin; ++layer) {
      for (const Int end = count_of(tile); next < end; ++next) {
        if (graph.size_of(tile[next]) > size.hub) continue;
        for (Int v : graph[tile[next]])
          if (inside[v] && seen.insert(v)) tile.push_back(v);
      }
    }
    tiles.add(tile);
    work(8 * edges);
    tile.clear();
    edges = 0;
  };
  for (Int turn = 0; turn < n; ++turn) {
    const Int root = static_cast<Int>((Long{first} + turn) % n);
    if (!inside[root] || taken[root]) continue;
    take(root);
    for (Int next = count_of(tile) - 1; next < count_of(tile); ++next) {
      const Int u = tile[next];
      // A hub keeps its neighbours by it even in a full tile, or no tile might hold them all.
      if (full() && graph.size_of(u) <= size.hub) continue;
      for (Int v : graph[u])
        if (inside[v] && !taken[v]) take(v);
    }
    if (full()) finish();
  }
  if (!tile.empty()) finish();
  return tiles;
}
