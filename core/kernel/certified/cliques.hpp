// Finds cliques of a region as rows for its relaxation, in time that follows its edges.
#pragma once

#include "certified/region.hpp"
#include "certified/relaxation.hpp"
#include "structures/bits.hpp"

class CliqueFinder {
 public:
  CliqueFinder(const Region& region, Relaxation& relaxation, const Tuning& tuning, Pulse& pulse)
      : region_(region), relaxation_(relaxation), tuning_(tuning), pulse_(pulse) {}

  // Adds every maximal clique that holds a vertex of low degree. Returns whether any edge joins
  // two of the others, whose cliques are too many to list.
  bool list_sparse();

  // Adds maximal cliques that the fractional solution overfills.
  void separate(Random& random);

 private:
  using Slots = Bits<64>;  // some of one vertex's neighbours, by their place in its list

  bool is_sparse(Int i) const { return region_.graph[i].size <= tuning_.sparse_degree; }
  bool linked(Int i, Int j) const;
  void list_around(Int centre);
  void extend(Int centre, Slots clique, Slots open, Slots closed);
  double grow_from(Int first, Random& random);

  const Region& region_;
  Relaxation& relaxation_;
  const Tuning& tuning_;
  Pulse& pulse_;
  std::vector<Slots> slot_;  // of each vertex: none, unless it is next to the centre
  Ints order_, clique_;
  Slots adjacent_[64];
  std::vector<std::pair<double, Int>> candidates_;
  Marks covered_, near_;
};
