// The certified scheme's classes, and the reading of its constants from Python.
#include <nanobind/stl/shared_ptr.h>

#include "bindings/arrays.hpp"
#include "certified/live_graph.hpp"

namespace {

template <class T>
void read(nb::handle source, const char* name, T& field) {
  field = nb::cast<T>(source.attr(name));
}

TableBudget budget_of(nb::handle source) {
  TableBudget budget{};
  read(source, "cells_each", budget.cells_each);
  read(source, "cells_more", budget.cells_more);
  read(source, "quick_cells", budget.quick_cells);
  read(source, "height", budget.height);
  return budget;
}

Effort effort_of(nb::handle source) {
  Effort effort{};
  read(source, "ball", effort.ball);
  read(source, "edges", effort.edges);
  read(source, "rounds", effort.rounds);
  read(source, "steps", effort.steps);
  read(source, "window", effort.window);
  read(source, "sweeps", effort.sweeps);
  read(source, "swaps", effort.swaps);
  read(source, "thinning", effort.thinning);
  return effort;
}

Tuning tuning_of(nb::handle source, Int sign, Int threads) {
  Tuning tuning{};
  tuning.threads = threads;
  read(source, "HUB_DEGREE", tuning.hub_degree);
  read(source, "WALL_DEGREE", tuning.wall_degree);
  read(source, "SPARSE_DEGREE", tuning.sparse_degree);
  read(source, "DENSE_FACTOR", tuning.dense_factor);
  read(source, "CLIQUE_ROUNDS", tuning.clique_rounds);
  read(source, "PATCH_ROUNDS", tuning.patch_rounds);
  read(source, "TILE_MARGIN", tuning.tile_margin);
  read(source, "DISCOUNT", tuning.discount);
  read(source, "PRICE_BALANCE", tuning.price_balance);
  read(source, "PRICE_STRIDE", tuning.price_stride);
  read(source, "THREAD_TERMS", tuning.thread_terms);
  read(source, "CLIQUE_VIOLATION", tuning.clique_violation);
  read(source, "CLIQUE_NOISE", tuning.clique_noise);
  read(source, "ODD_VIOLATION", tuning.odd_violation);
  read(source, "ODD_VERTICES", tuning.odd_vertices);
  read(source, "ODD_NEEDS", tuning.odd_needs);
  read(source, "FIRST_FINE", tuning.first_fine);
  read(source, "FINE_RAISE", tuning.fine_raise);
  read(source, "KEPT_SIZE", tuning.kept_size);
  read(source, "MISFIT_LIMIT", tuning.misfit_limit);
  read(source, "STASH_LIMIT", tuning.stash_limit);
  read(source, "SEAT_LIMIT", tuning.seat_limit);
  const nb::object heat = source.attr(sign > 0 ? "INDEPENDENT_HEAT" : "DOMINATING_HEAT");
  tuning.heat = {nb::cast<double>(heat[0]), nb::cast<double>(heat[1]), nb::cast<double>(heat[2])};
  tuning.ball_tables = budget_of(source.attr("BALL_TABLES"));
  tuning.odd_tables = budget_of(source.attr("ODD_TABLES"));
  return tuning;
}

Int checked(const LiveAnswer& answer, Int v) {
  if (v < 0 || v >= answer.size()) throw nb::index_error("no such vertex");
  return v;
}

nb::list read_news(LiveAnswer& answer, Reader reader) {
  nb::list news;
  Selection& set = answer.set();
  set.read_news(reader, [&](Int v) { news.append(set.member(v) ? v : ~v); });
  return news;
}

void bind_start(nb::class_<LiveAnswer>& answer) {
  using Self = LiveAnswer&;
  auto create = [](LiveAnswer* place, const GrowingLists& graph, Int sign, In<Long> costs,
                   In<Long> vertex_cells, In<Long> edge_cells, nb::handle tuning, Int threads,
                   Long seed) {
    new (place) LiveAnswer(graph, sign, costs, Encoding(vertex_cells, edge_cells),
                           tuning_of(tuning, sign, threads), seed);
  };
  auto allow = [](Self self, nb::handle tables, double bytes, Int newcomers, double work) {
    Allowance allowance{budget_of(tables), newcomers, work};
    allowance.tables.bytes = bytes;
    self.allow(allowance);
  };
  auto aim = [](Self self, double eps, double comfort, double pressing, Long grain, Long doubt) {
    self.aim = {eps, comfort, pressing, grain, doubt};
  };
  answer.def("__init__", create, nb::keep_alive<1, 2>())
      .def("allow", allow)
      .def("aim", aim)
      .def("adopt_set", &LiveAnswer::adopt_set, Unlocked())
      .def("adopt_prices", &LiveAnswer::adopt_prices, Unlocked())
      .def("adopt_pieces", &LiveAnswer::adopt_pieces, Unlocked());
}

void bind_work(nb::class_<LiveAnswer>& answer) {
  using Self = LiveAnswer&;
  auto set_cost = [](Self self, Int v, Long cost) {
    self.set_cost(v, cost);
    return self.set().told(kValueReader, v);
  };
  auto repair_tile = [](Self self, Int tile, const Effort& effort, Int rung) {
    return Int{self.repair_tile(tile, effort, rung)};
  };
  answer.def("set_cost", set_cost)
      .def("verdict", [](Self self) { return Int{self.verdict()}; })
      .def("next_rung", &LiveAnswer::next_rung)
      .def("repair",
           [](Self self, const Effort& effort, Int rung) { return Int{self.repair(effort, rung)}; })
      .def("cut_tiles", &LiveAnswer::cut_tiles, Unlocked())
      .def("repair_tile", repair_tile, Unlocked())
      .def("give_up_stale_components", &LiveAnswer::give_up_stale_components)
      .def("solve_components", &LiveAnswer::solve_components);
}

void bind_results(nb::class_<LiveAnswer>& answer) {
  using Self = LiveAnswer&;
  auto members = [](Self self) {
    Flags flags(self.size());
    for (Int v = 0; v < self.size(); ++v) flags[v] = self.set().member(v);
    return flags;
  };
  auto proof = [](Self self, bool ordered) {
    auto [priced, prices, pieces, shares, needs] = self.proof(ordered);
    return std::tuple(std::move(priced), std::move(prices), std::move(pieces), std::move(shares),
                      std::move(needs));
  };
  auto activity = [](Self self) {
    self.count_flips();
    const Activity& done = self.activity;
    return std::tuple(done.flips, done.most_flips, done.repairs, done.table_repairs);
  };
  auto reading = [](Self self) {
    return std::tuple(self.verdict() <= kProved, self.set().cost(), self.bound());
  };
  auto forget_activity = [](Self self) {
    self.count_flips();
    self.activity = {0, 0, 0, 0, self.activity.steps};
  };
  answer.def("bound", &LiveAnswer::bound)
      .def("cost", [](Self self) { return self.set().cost(); })
      .def("reading", reading)
      .def("work", &LiveAnswer::work)
      .def("steps", [](Self self) { return self.activity.steps; })
      .def("is_member", [](Self self, Int v) { return self.set().member(checked(self, v)); })
      .def("members", members)
      .def("proof", proof)
      .def("value_news", [](Self self) { return read_news(self, kValueReader); })
      .def("user_news", [](Self self) { return read_news(self, kUserReader); })
      .def("activity", activity)
      .def("forget_activity", forget_activity);
}

void bind_live_graph(nb::module_& m) {
  auto apply = [](LiveGraph& self, nb::list numbers) {
    std::vector<Edit> edits(numbers.size() / 3);
    for (std::size_t i = 0; i < edits.size(); ++i) {
      auto field = [&](std::size_t k) { return nb::cast<Int>(numbers[3 * i + k]); };
      edits[i] = {Edit::Kind(field(0)), field(1), field(2)};
    }
    return self.apply(edits);
  };
  nb::class_<LiveGraph>(m, "LiveGraph")
      .def(nb::init<GrowingLists&>(), nb::keep_alive<1, 2>())
      .def("attach", &LiveGraph::attach)
      .def("detach_all", &LiveGraph::detach_all)
      .def("add_edge", &LiveGraph::add_edge)
      .def("remove_edge", &LiveGraph::remove_edge)
      .def("apply", apply)
      .def("forget", &LiveGraph::forget)
      .def("undo", &LiveGraph::undo);
  m.attr("REFUSED") = LiveGraph::kRefused;
  m.attr("LINK") = Int{Edit::kLink};
  m.attr("UNLINK") = Int{Edit::kUnlink};
  m.attr("ARRIVE") = Int{Edit::kArrive};
  m.attr("DEPART") = Int{Edit::kDepart};
}

}  // namespace

void bind_certified(nb::module_& m) {
  nb::class_<Effort>(m, "Effort").def("__init__", [](Effort* place, nb::handle source) {
    new (place) Effort(effort_of(source));
  });
  nb::class_<LiveAnswer> answer(m, "LiveAnswer");
  bind_start(answer);
  bind_work(answer);
  bind_results(answer);
  bind_live_graph(m);
  m.attr("COST_LIMIT") = kCostLimit;
  m.attr("COMFORTABLE") = Int{kComfortable};
  m.attr("PROVED") = Int{kProved};
  m.attr("UNPROVED") = Int{kUnproved};
  m.attr("OUT_OF_RANGE") = Int{kOutOfRange};
}
