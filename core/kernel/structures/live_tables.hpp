// The paper's dynamic compression (Lemma 3.12), for IS or DS on one small or narrow graph.
#pragma once

#include "structures/forest.hpp"
#include "structures/growing.hpp"
#include "structures/partial_sums.hpp"

enum class Role : Flag {
  kCandidate,  // may be chosen
  kBoth,       // may be chosen, and must be dominated
  kClient,     // must be dominated
};

// The cells of problems/encoding.py, cut down to the states of each role.
class Encoding {
 public:
  Encoding(In<Long> vertex_cells, In<Long> edge_cells);
  const Long* vertex(Role role) const { return vertex_[int(role)]; }
  const Long* edge(Role first, Role second) const { return edge_[int(first)][int(second)]; }

  // Whether an edge between these roles forbids or allows anything.
  bool binds(Role first, Role second) const { return binds_[int(first)][int(second)]; }

 private:
  Long vertex_[3][3] = {};
  Long edge_[3][3][9] = {};
  bool binds_[3][3] = {};
};

// How large the tables of one plan may be.
struct TableBudget {
  double cells_each;   // for each vertex that is planned
  double cells_more;   // on top of that
  double most_cells;   // that one `solve` may fill
  double bytes;        // for all the graph's tables
  double quick_cells;  // a plan by least degree is kept if it has at most this many a vertex
  Int height;          // a taller plan is balanced; this counts for each unit of its width
};

// What all live tables of one problem share: the encoding, and scratch memory.
struct Scratch {
  explicit Scratch(const Encoding& problem) : encoding(problem) {}
  Encoding encoding;
  Tabulator tabulator;
  WorkCounter work;
  Forest forest;
  NewLists scopes;
  Bag bag;
  Ints domain, hanging, edge_ends, decoded;
  Longs cells;
};

// A change puts its vertices and their ancestors into the stash. Invariant: outside the stash,
// every table is right, and the chosen vertices are those of a best set as of the last `solve`.
class LiveTables {
 public:
  void clear();
  Int size() const { return count_of(nodes_); }

  // A vertex's cost is what choosing it adds. It starts with the state that ties should keep.
  void add_vertex(Role role, Long cost, bool chosen);
  void change_vertex(Int v, Long cost, bool chosen);
  void change_role(Int v, Role role);
  void link(Int u, Int v, const Encoding& encoding);
  void unlink(Int u, Int v);

  // The number of new edges that the forest has no bag for.
  Int misfits() const { return misfits_; }

  // Makes the forest fit the graph again, or returns false and leaves it as it was. The scratch's
  // forest then tells what was missing.
  bool plan(const TableBudget& budget, Scratch& scratch);

  // Fills the stash's tables, after a plan. The scratch's `decoded` lists the states that it set.
  // If it `may_stop`, it returns false at the deadline, and the tables must then be cleared.
  bool solve(Scratch& scratch, bool may_stop = false);

  Long optimum() const { return optimum_; }
  bool chosen(Int v) const { return nodes_[v].chosen; }
  double bytes() const { return sizeof(Long) * cells_ + 2.0 * sizeof(Node) * size(); }

  // Returns the vertices in an elimination order that keeps the tables small.
  Ints order(Scratch& scratch) const;

  void check() const;

 private:
  struct Node {
    Long cost = 0;
    Long cell = kNone;  // where the best assignment reads this node's table
    Int parent = kNone;
    Int stashed = kNone;  // its place in the stash
    Int place = 0;        // among the children of a parent that has `sums`
    Role role = Role::kCandidate;
    bool chosen = false;
    ShortList reach, children;
    Longs table;                        // empty until it is first filled
    std::unique_ptr<PartialSums> sums;  // at a hub only
  };

  void set_role(Int v, Role role);
  void stash(Int v);
  void compress(Scratch& scratch) const;
  bool find_forest(const TableBudget& budget, double most, Scratch& scratch) const;
  void splice(Scratch& scratch);
  Variables variables() const { return {view(domain_), view(covering_)}; }
  Factor table_of(Int v) const { return {nodes_[v].reach.items(), nodes_[v].table.data()}; }
  PartialSums::Context context_of(Int hub, Scratch& scratch) const;
  void load_bag(Int v, Long* own_cells, Scratch& scratch) const;
  void fill(Int v, Scratch& scratch);
  void decode(Int v, Scratch& scratch);

  std::vector<Node> nodes_;
  Ints domain_{1};  // these two end with the spare variable of the partial sums
  Flags covering_{false};
  GrowingLists edges_;
  Ints stash_;  // parents before children
  Int newcomers_ = 0, misfits_ = 0;
  Long optimum_ = 0;  // of the trees outside the stash
  double cells_ = 0;
};
