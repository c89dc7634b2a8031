// A set of vertices copied out of the changing graph, for one repair to work on.
#pragma once

#include "structures/growing.hpp"

// `graph` is induced by `vertices`, and numbers them by their place there.
class Region {
 public:
  explicit Region(const GrowingLists& of) : whole(of) {}

  Int size() const { return count_of(vertices); }
  Int mean_degree() const { return static_cast<Int>(graph.items.size() / vertices.size()); }
  void grow(Int count) { place_.resize(count); }
  void prefetch(Int v) const { prefetch_item(place_[v]); }

  // Returns a vertex's place, or kNone. A stale entry of `place_` fails the test.
  Int place(Int v) const {
    const Int i = place_[v];
    return i < size() && vertices[i] == v ? i : kNone;
  }

  bool inner(Int i) const { return graph[i].size == whole.size_of(vertices[i]); }

  // Whether a list is so long that passing over the region is cheaper than reading it.
  bool dwarfed_by(Int length) const { return length > 4 * size(); }

  // Copies the graph on `vertices`.
  void induce() {
    for (Int i = 0; i < size(); ++i) place_[vertices[i]] = i;
    graph.clear();
    for (Int v : vertices) {
      if (dwarfed_by(whole.size_of(v))) {
        for (Int i = 0; i < size(); ++i)
          if (whole.linked(v, vertices[i])) graph.items.push_back(i);
      } else {
        for (Int u : whole[v])
          if (const Int i = place(u); i != kNone) graph.items.push_back(i);
      }
      graph.end_list();
    }
  }

  const GrowingLists& whole;
  Ints vertices;
  NewLists graph;

 private:
  Ints place_;
};
