// The private module dynbaker._kernel, and in it the structures that both schemes share.
#include "bindings/arrays.hpp"
#include "bindings/updates.hpp"
#include "structures/forest.hpp"
#include "structures/layers.hpp"
#include "structures/lists.hpp"
#include "structures/tables.hpp"

namespace {

Int checked(const GrowingLists& lists, Int i) {
  if (i < 0 || i >= lists.length()) throw nb::index_error("no such list");
  return i;
}

void bind_growing_lists(nb::module_& m) {
  using Self = GrowingLists&;
  nb::class_<GrowingLists>(m, "GrowingLists")
      .def(nb::init<Lists>())
      .def("__len__", &GrowingLists::length)
      .def("extend", &GrowingLists::extend)
      .def("gather", &take_growing)
      .def("size_of", [](Self lists, Int i) { return lists.size_of(checked(lists, i)); })
      .def("linked", [](Self g, Int u, Int v) { return g.linked(checked(g, u), checked(g, v)); })
      .def("link", [](Self g, Int u, Int v) { return g.link(checked(g, u), checked(g, v)); })
      .def("unlink", [](Self g, Int u, Int v) { return g.unlink(checked(g, u), checked(g, v)); })
      .def("row", [](Self lists, Int i) {
        nb::list row;  // a few numbers come back quicker in a list than in an array
        for (Int item : lists[checked(lists, i)]) row.append(item);
        return row;
      });
}

void bind_tables(nb::module_& m) {
  m.attr("INFINITE") = kInfinite;
  auto fill = [](In<Int> domain, In<Flag> covering, Lists scopes, In<Long> offset, Span<Long> cells,
                 Lists hung, In<Int> order) {
    fill_tables({{domain, covering}, scopes, offset, cells, hung}, order);
  };
  auto descend = [](In<Int> domain, In<Flag> covering, Lists scopes, In<Long> offset,
                    Span<Long> cells, Lists hung, In<Int> tops, Span<Long> cell, Span<Int> state) {
    return decode({{domain, covering}, scopes, offset, cells, hung}, tops, cell, state);
  };
  m.def("fill_tables", fill, Unlocked());
  m.def("decode", descend, Unlocked());
}

void bind_forests(nb::module_& m) {
  auto layer = [](Lists graph, In<Int> label, In<Int> roots) {
    auto [order, depth, component] = breadth_first(graph, label, roots);
    return std::tuple(std::move(order), std::move(depth), std::move(component));
  };
  auto plan = [](Lists scopes, In<Int> domain, In<Int> stage, double limit) {
    WorkCounter work;
    auto [order, parent, root, depth, reach, cells] = eliminate(scopes, domain, stage, limit, work);
    return std::tuple(std::move(order), std::move(parent), std::move(root), std::move(depth),
                      std::move(reach), std::move(cells));
  };
  auto stages = [](In<Int> order, In<Int> parent, Lists reach, Int height) {
    WorkCounter work;
    return separate(order, parent, reach, height, work);
  };
  m.def("breadth_first", layer, Unlocked());
  m.def("eliminate", plan, Unlocked());
  m.def("separate", stages, Unlocked());
}

}  // namespace

NB_MODULE(_kernel, m) {
  nb::set_leak_warnings(false);  // objects that are alive at exit are no leak
  m.def("take", &take, Unlocked());
  m.def("where", &where, Unlocked());
  m.def("counts", &counts, Unlocked());
  m.def("transpose", &transpose, Unlocked());
  bind_threads(m);
  bind_growing_lists(m);
  bind_forests(m);
  bind_tables(m);
  bind_solver(m);
  bind_updates(m);
  bind_places(m);
  bind_lines(m);
  bind_window(m);
}
