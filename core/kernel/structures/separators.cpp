// The separators that make a forest shallow.
#include <utility>

#include "structures/forest.hpp"

// Each heavy path is split at the bag of its weighted median, so every level halves a part's size
// and a part touches at most two bags.
Ints separate(In<Int> order, In<Int> parent, Lists reach, Int height, WorkCounter& work) {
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
    work(length);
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
