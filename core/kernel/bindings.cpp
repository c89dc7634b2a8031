// The private module dynbaker._kernel: numpy arrays in, numpy arrays out. Loops release the GIL.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/tuple.h>

#include "growing.hpp"

namespace nb = nanobind;

void Pulse::beat() {
  work_ = 0;
  nb::gil_scoped_acquire gil;
  nb::module_::import_("dynbaker.support.parallel").attr("pulse")();
}

namespace nanobind::detail {

// An array of another type or layout is refused, never copied: some are written in place.
template <class T>
struct type_caster<Span<T>> {
  NB_TYPE_CASTER(Span<T>, const_name("numpy.ndarray"))
  make_caster<ndarray<T, ndim<1>, c_contig, device::cpu>> array;
  bool from_python(handle source, uint8_t, cleanup_list* cleanup) noexcept {
    if (!array.from_python(source, 0, cleanup)) return false;
    value = {array.value.data(), static_cast<Long>(array.value.size())};
    return true;
  }
};

template <>
struct type_caster<Lists> {
  NB_TYPE_CASTER(Lists, const_name("Lists"))
  make_caster<std::tuple<In<Long>, In<Int>>> pair;
  bool from_python(handle source, uint8_t flags, cleanup_list* cleanup) noexcept {
    if (!pair.from_python(source, flags, cleanup)) return false;
    std::tie(value.start, value.items) = static_cast<std::tuple<In<Long>, In<Int>>>(pair);
    return true;
  }
};

template <class T>
struct type_caster<std::vector<T>> {
  NB_TYPE_CASTER(std::vector<T>, const_name("numpy.ndarray"))
  static handle from_cpp(Value&& source, rv_policy, cleanup_list*) {
    auto* kept = new Value(std::move(source));
    capsule owner(kept, [](void* vector) noexcept { delete static_cast<Value*>(vector); });
    return ndarray<numpy, T, ndim<1>>(kept->data(), {kept->size()}, owner).cast().release();
  }
};

template <>
struct type_caster<NewLists> {
  NB_TYPE_CASTER(NewLists, const_name("tuple"))
  static handle from_cpp(NewLists&& source, rv_policy, cleanup_list*) {
    return nb::make_tuple(std::move(source.start), std::move(source.items)).release();
  }
};

}  // namespace nanobind::detail

namespace {

// A few numbers come back quicker in a list than in an array.
template <class Items>
nb::list listed(const Items& items) {
  nb::list list;
  for (Int item : items) list.append(item);
  return list;
}

void bind_growing_lists(nb::module_& m) {
  using Self = const GrowingLists&;
  nb::class_<GrowingLists>(m, "GrowingLists")
      .def(nb::init<Lists>())
      .def("__len__", &GrowingLists::length)
      .def("row", [](Self lists, Int i) { return listed(lists[i]); })
      .def("size_of", &GrowingLists::size_of)
      .def("sizes", &GrowingLists::sizes)
      .def("extend", &GrowingLists::extend)
      .def("append", &GrowingLists::append)
      .def("discard", &GrowingLists::discard)
      .def("linked", &GrowingLists::linked)
      .def("link", &GrowingLists::link)
      .def("unlink", &GrowingLists::unlink)
      .def("put", &GrowingLists::put)
      .def("gather", &take_growing)
      .def("balls", &balls);
  m.def("cliques_on_edge", [](Self held, Self members, Int u, Int v) {
    return listed(cliques_on_edge(held, members, u, v));
  });
  m.def("cliques_open_to", [](Self held, Self members, Self graph, Int v, Int neighbour) {
    return listed(cliques_open_to(held, members, graph, v, neighbour));
  });
}

}  // namespace

NB_MODULE(_kernel, m) {
  nb::set_leak_warnings(false);  // objects that are alive at exit are no leak
  bind_growing_lists(m);
  auto def = [&](const char* name, auto function) {
    m.def(name, function, nb::call_guard<nb::gil_scoped_release>());
  };
  m.attr("INFINITE") = kInfinite;
  def("take", &take);
  def("where", &where);
  def("counts", &counts);
  def("sums", &sums);
  def("transpose", &transpose);
  def("breadth_first", &breadth_first);
  def("eliminate", &eliminate);
  def("separate", &separate);
  def("fill_tables", [](In<Int> domain, In<bool> covering, Lists scopes, In<Long> offset,
                        Span<Long> cells, Lists hung, In<Int> order) {
    fill_tables({domain, covering, scopes, offset, cells, hung}, order);
  });
  def("decode", [](In<Int> domain, In<bool> covering, Lists scopes, In<Long> offset,
                   Span<Long> cells, Lists hung, In<Int> tops, Span<Long> cell, Span<Int> state) {
    return decode({domain, covering, scopes, offset, cells, hung}, tops, cell, state);
  });
  def("cliques", &cliques);
  def("price_steps", &price_steps);
  def("search_independent", &search_independent);
  def("search_dominating", &search_dominating);
  def("keep_better", &keep_better);
}
