// Breadth-first layers: of a whole graph, around one vertex, or tile by tile.
#pragma once

#include "structures/growing.hpp"

// The fields of structures/layering.py.
struct Layering {
  Ints order, depth, component;
};

// Searches from each root in turn, within its label.
Layering breadth_first(Lists graph, In<Int> label, In<Int> roots);

// Where a ball stops growing. Its centre's neighbours are always in, and count towards neither.
struct BallSize {
  Int vertices;
  Long edges;  // the sum of the degrees
  Int hub;     // the ball does not grow through a vertex of higher degree
};

// Lists the vertices nearest to `centre`, layer by layer. `seen` is scratch.
void layer_ball(const GrowingLists& graph, Int centre, BallSize size, Marks& seen, Ints& ball);

// Cuts the flagged vertices into compact tiles of about `size` each, starting at `first`.
// Each tile then gains `margin` more layers, so that its border lies inside another tile.
NewLists layer_tiles(const GrowingLists& graph, In<Flag> inside, Int first, BallSize size,
                     Int margin);
