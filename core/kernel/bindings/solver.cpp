// The certified scheme's classes, and the reading of its constants from Python.
#include <nanobind/stl/shared_ptr.h>
#include <nanobind/stl/string_view.h>

#include "bindings/arrays.hpp"
#include "covering/covering.hpp"
#include "packing/packing.hpp"
#include "solver/live_graph.hpp"

namespace {

template <class T>
void read(nb::handle source, const char* name, T& field) {
  field = nb::cast<T>(source.attr(name));
}

TableBudget budget_of(nb::handle source) {
  TableBudget budget{};
  read(source, "cells_each", budget.cells_each);
  read(source, "cells_more", budget.cells_more);
  read(source, "most_cells", budget.most_cells);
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
  read(source, "shortlist", effort.shortlist);
  read(source, "thinning", effort.thinning);
  return effort;
}

OddSetLimits odd_set_limits_of(nb::handle source) {
  OddSetLimits limits{};
  read(source, "vertices", limits.vertices);
  read(source, "needs", limits.needs);
  read(source, "most_limit", limits.most_limit);
  read(source, "most_odd_columns", limits.most_odd_columns);
  read(source, "overlap", limits.overlap);
  read(source, "tried", limits.tried);
  read(source, "added", limits.added);
  read(source, "violation", limits.violation);
  read(source, "least_fraction", limits.least_fraction);
  read(source, "most_slack", limits.most_slack);
  read(source, "row_burden", limits.row_burden);
  read(source, "noise", limits.noise);
  return limits;
}

Tuning tuning_of(nb::handle source, nb::handle problem, Int threads) {
  Tuning tuning{};
  tuning.threads = threads;
  read(source, "HIGH_DEGREE", tuning.high_degree);
  read(source, "HUB_DEGREE", tuning.hub_degree);
  read(source, "SPARSE_DEGREE", tuning.sparse_degree);
  read(source, "DENSE_FACTOR", tuning.dense_factor);
  read(source, "CLIQUE_ROUNDS", tuning.clique_rounds);
  read(source, "PATCH_ROUNDS", tuning.patch_rounds);
  read(source, "TILE_MARGIN", tuning.tile_margin);
  read(source, "VERTICES_A_MEMBER", tuning.vertices_a_member);
  read(source, "DISCOUNT", tuning.discount);
  read(source, "PRICE_BALANCE", tuning.price_balance);
  read(source, "PRICE_STRIDE", tuning.price_stride);
  read(source, "THREAD_TERMS", tuning.thread_terms);
  read(source, "CLIQUE_VIOLATION", tuning.clique_violation);
  read(source, "CLIQUE_NOISE", tuning.clique_noise);
  read(source, "COLD_SWEEPS", tuning.cold_sweeps);
  read(source, "CORE_DIVISOR", tuning.core_divisor);
  read(source, "REPAIR_WORK", tuning.repair_work);
  read(source, "VERTEX_WORK", tuning.vertex_work);
  read(source, "EDGE_WORK", tuning.edge_work);
  read(source, "ODD_SET_BYTES", tuning.odd_set_bytes);
  const nb::object chains = source.attr("CHAINS")[problem];
  read(chains, "length", tuning.chain_length);
  read(chains, "tolerance", tuning.chain_tolerance);
  read(source, "UPHEAVAL_LEAST", tuning.upheaval_least);
  read(source, "UPHEAVAL_SHARE", tuning.upheaval_share);
  const nb::object credit = source.attr("CREDITS")[problem];
  read(credit, "edges", tuning.credited_edges);
  read(credit, "full_gap", tuning.full_credit_gap);
  read(source, "SAVED_CREDITS", tuning.saved_credits);
  for (nb::handle share : source.attr("FORCED_SWITCH_SHARES"))
    tuning.forced_switch_shares.push_back(nb::cast<double>(share));
  tuning.odd_sets = odd_set_limits_of(source.attr("ODD_SETS"));
  read(source, "FIRST_PENALTY", tuning.first_penalty);
  read(source, "PENALTY_RAISE", tuning.penalty_raise);
  read(source, "KEPT_SIZE", tuning.kept_size);
  read(source, "MISFIT_LIMIT", tuning.misfit_limit);
  read(source, "STASH_LIMIT", tuning.stash_limit);
  read(source, "MEMBERSHIP_LIMIT", tuning.membership_limit);
  const nb::object temperature = source.attr("TEMPERATURES")[problem];
  tuning.temperature = {nb::cast<double>(temperature[0]), nb::cast<double>(temperature[1]),
                        nb::cast<double>(temperature[2])};
  tuning.ball_tables = budget_of(source.attr("BALL_TABLES"));
  tuning.odd_tables = budget_of(source.attr("ODD_TABLES"));
  return tuning;
}

Int checked(const Solver& solver, Int v) {
  if (v < 0 || v >= solver.size()) throw nb::index_error("no such vertex");
  return v;
}

nb::list value_news(Solver& solver) {
  nb::list news;
  Selection& set = solver.set();
  set.read_news(kValueReader, [&](Int v) { news.append(set.member(v) ? v : ~v); });
  return news;
}

void bind_start(nb::class_<Solver>& solver) {
  using Self = Solver&;
  auto create = [](Solver* place, const GrowingLists& graph, nb::handle name, In<Long> costs,
                   In<Long> vertex_cells, In<Long> edge_cells, nb::handle tuning, Int threads,
                   Long seed) {
    const Problem problem = nb::cast<std::string_view>(name) == "is" ? packing() : covering();
    auto state =
        std::make_unique<State>(graph, problem.sign, costs, Encoding(vertex_cells, edge_cells),
                                tuning_of(tuning, name, threads), seed);
    new (place) Solver(std::move(state), problem);
  };
  auto allow = [](Self self, nb::handle tables, double bytes, Int newcomers, double work) {
    PieceLimits limits{budget_of(tables), newcomers, work};
    limits.tables.bytes = bytes;
    self.allow(limits);
  };
  auto target = [](Self self, double eps, double comfort, double pressing, Long unit,
                   Int exact_size, Long rounding_error) {
    self.target = {eps, comfort, pressing, unit, exact_size, rounding_error};
  };
  auto set_pace = [](Self self, double credit, Long switch_cost, double seconds, nb::list efforts) {
    Pace pace{credit, switch_cost, seconds, {}};
    for (nb::handle effort : efforts) pace.efforts.push_back(nb::cast<Effort>(effort));
    self.set_pace(std::move(pace));
  };
  solver.def("__init__", create, nb::keep_alive<1, 2>())
      .def("allow", allow)
      .def("set_pace", set_pace)
      .def("set_target", target)
      .def("adopt_set", &Solver::adopt_set, Unlocked())
      .def("adopt_prices", &Solver::adopt_prices, Unlocked())
      .def("adopt_pieces", &Solver::adopt_pieces, Unlocked());
}

void bind_work(nb::class_<Solver>& solver) {
  using Self = Solver&;
  auto set_cost = [](Self self, Int v, Long cost) {
    self.set_cost(v, cost);
    return self.set().told(kValueReader, v);
  };
  auto repair_tile = [](Self self, Int tile, const Effort& effort, Int level) {
    return Int{self.repair_tile(tile, effort, level)};
  };
  auto constrain = [](Self self, Int v, bool required, bool forbidden, Int demand) {
    self.constrain(v,
                   required    ? Status::kRequired
                   : forbidden ? Status::kForbidden
                               : Status::kFree,
                   demand);
  };
  solver.def("set_cost", set_cost)
      .def("constrain", constrain)
      .def_rw("upheaval", &Solver::upheaval)
      .def("tidy", &Solver::tidy)
      .def("set_deadline", [](Self self, double seconds) { self.counter().set_deadline(seconds); })
      .def("seconds_left", [](Self self) { return self.counter().seconds_left(); })
      .def("verdict", [](Self self) { return Int{self.verdict()}; })
      .def("next_level", [](Self self) { return self.next_level(true); })
      .def("repair", [](Self self, const Effort& effort,
                        Int level) { return Int{self.repair(effort, level, true)}; })
      .def("cut_tiles", &Solver::cut_tiles, Unlocked())
      .def("repair_tile", repair_tile, Unlocked())
      .def("give_up_stale_components", &Solver::give_up_stale_components)
      .def("solve_components", &Solver::solve_components);
}

void bind_results(nb::class_<Solver>& solver) {
  using Self = Solver&;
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
  auto user_news = [](Self self) {
    nb::list news;
    self.set().read_news(kUserReader, [&](Int v) { news.append(v); });
    return news;
  };
  auto forget_activity = [](Self self) {
    self.count_flips();
    self.activity = {0, 0, 0, 0, self.activity.steps, self.activity.touches};
  };
  solver.def("bound", &Solver::bound)
      .def("cost", [](Self self) { return self.set().cost(); })
      .def("reading", reading)
      .def("check", &Solver::check)
      .def("unmet", [](Self self) { return self.reduction().unmet(); })
      .def("unmet_count", [](Self self) { return self.reduction().unmet_count(); })
      .def("work", &Solver::work)
      .def("touches", [](Self self) { return self.activity.touches; })
      .def("steps", [](Self self) { return self.activity.steps; })
      .def("is_member", [](Self self, Int v) { return self.set().member(checked(self, v)); })
      .def("members", members)
      .def("proof", proof)
      .def("value_news", value_news)
      .def("user_news", user_news)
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

void bind_solver(nb::module_& m) {
  nb::class_<Effort>(m, "Effort").def("__init__", [](Effort* place, nb::handle source) {
    new (place) Effort(effort_of(source));
  });
  nb::class_<Solver> solver(m, "Solver");
  bind_start(solver);
  bind_work(solver);
  bind_results(solver);
  bind_live_graph(m);
  m.attr("CHECKED") = kChecked;
  m.attr("COST_LIMIT") = kCostLimit;
  m.attr("COMFORTABLE") = Int{kComfortable};
  m.attr("PROVED") = Int{kProved};
  m.attr("UNPROVED") = Int{kUnproved};
  m.attr("OUT_OF_RANGE") = Int{kOutOfRange};
}
