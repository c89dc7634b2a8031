// Finds cliques of a region as rows for its relaxation, in time that follows its edges.
#pragma once

#include "solver/model.hpp"
#include "support/bits.hpp"

class CliqueFinder final : public Separator {
 public:
  using Separator::Separator;

  // Adds every maximal clique that holds a vertex of low degree. Returns whether any edge joins
  // two of the others, whose cliques are too many to list.
  bool list_rows() override;

  // Adds maximal cliques that the fractional solution overfills.
  void separate() override;

 private:
  using Slots = Bits<64>;  // some of one vertex's neighbours, by their place in its list

  bool is_sparse(Int i) const { return region_.graph[i].size <= tuning_.sparse_degree; }
  bool linked(Int i, Int j) const;
  void list_around(Int centre);
  void extend(Int centre, Slots clique, Slots open, Slots closed);
  double grow_from(Int first);

  std::vector<Slots> slot_;  // of each vertex: none, unless it is next to the centre
  Ints order_, clique_;
  Slots adjacent_[64];
  std::vector<std::pair<double, Int>> candidates_;
  Marks covered_, near_;
};
