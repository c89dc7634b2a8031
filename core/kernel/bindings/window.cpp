// The edges of a timed table, which come with its rows and go when they expire.
#include <list>
#include <unordered_map>

#include "bindings/updates.hpp"

namespace {

// Names are interned strings, so their addresses tell them apart. No order depends on an address.
class EdgeWindow {
 public:
  explicit EdgeWindow(const UpdateMaker& maker) : maker_(maker) {}

  std::size_t take(nb::list events, std::size_t start, nb::handle time, nb::dict vertices,
                   nb::list updates) {
    for (; start < events.size(); ++start) {
      const nb::handle event = PyList_GET_ITEM(events.ptr(), start);
      if (!PyTuple_Check(event.ptr()) || PyTuple_GET_SIZE(event.ptr()) < 3)
        throw nb::type_error("not an event");
      const std::string_view verb = text_of(PyTuple_GET_ITEM(event.ptr(), 0));
      const nb::handle u = PyTuple_GET_ITEM(event.ptr(), 1), v = PyTuple_GET_ITEM(event.ptr(), 2);
      if ((verb != "add" && verb != "remove") || u.is(v)) break;
      const auto known = places_.find(key_of(u, v));
      if (known == places_.end()) {
        if (!look_up(vertices, u) || !look_up(vertices, v)) break;
        if (verb == "remove") continue;
        insert(u, v, time);
        updates.append(maker_.make(maker_.add, u, v, maker_.one));
      } else if (verb == "add") {
        known->second->time = nb::borrow(time);
        edges_.splice(edges_.end(), edges_, known->second);
      } else {
        forget(u, v);
        updates.append(maker_.make(maker_.remove, u, v, maker_.one));
      }
    }
    return start;
  }

  void expire(nb::handle until, nb::list updates) {
    while (!edges_.empty() && edges_.front().time <= until) {
      const Edge& edge = edges_.front();
      updates.append(maker_.make(maker_.remove, edge.u, edge.v, maker_.one));
      forget(edge.u, edge.v);
    }
  }

  void forget(nb::handle u, nb::handle v) {
    if (const auto entry = places_.extract(key_of(u, v))) edges_.erase(entry.mapped());
  }

  nb::list edges() const {
    nb::list pairs;
    for (const Edge& edge : edges_) pairs.append(nb::make_tuple(edge.u, edge.v));
    return pairs;
  }

 private:
  struct Edge {
    nb::object u, v;  // in order of name
    nb::object time;  // of its last row
  };
  using Key = std::pair<std::uintptr_t, std::uintptr_t>;
  struct KeyHash {
    std::size_t operator()(const Key& key) const noexcept { return 31 * key.first + key.second; }
  };

  static Key key_of(nb::handle u, nb::handle v) {
    const auto a = reinterpret_cast<std::uintptr_t>(u.ptr());
    const auto b = reinterpret_cast<std::uintptr_t>(v.ptr());
    return {std::min(a, b), std::max(a, b)};
  }

  void insert(nb::handle u, nb::handle v, nb::handle time) {
    if (v < u) std::swap(u, v);
    edges_.push_back({nb::borrow(u), nb::borrow(v), nb::borrow(time)});
    places_.emplace(key_of(u, v), std::prev(edges_.end()));
  }

  const UpdateMaker maker_;
  std::list<Edge> edges_;  // the oldest first
  std::unordered_map<Key, std::list<Edge>::iterator, KeyHash> places_;
};

}  // namespace

void bind_window(nb::module_& m) {
  nb::class_<EdgeWindow>(m, "EdgeWindow")
      .def(nb::init<const UpdateMaker&>())
      .def("take", &EdgeWindow::take)
      .def("expire", &EdgeWindow::expire)
      .def("forget", &EdgeWindow::forget)
      .def("edges", &EdgeWindow::edges);
}
