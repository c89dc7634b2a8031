// A batch of updates: checking it, and making its edits. Each name is looked up once for both.
#include "bindings/updates.hpp"

#include <optional>
#include <string_view>
#include <tuple>

#include "solver/live_graph.hpp"

namespace {

enum Verb { kAdd, kRemove, kWeight, kAddVertex, kRemoveVertex, kOther };

Verb verb_of(std::string_view word) {
  if (word == "add") return kAdd;
  if (word == "remove") return kRemove;
  if (word == "weight") return kWeight;
  if (word == "add-vertex") return kAddVertex;
  if (word == "remove-vertex") return kRemoveVertex;
  return kOther;
}

// The fields of an Update, which must outlive them.
struct Fields {
  explicit Fields(nb::handle update) {
    if (!PyTuple_Check(update.ptr()) || PyTuple_GET_SIZE(update.ptr()) != 4) return;
    verb = verb_of(text_of(PyTuple_GET_ITEM(update.ptr(), 0)));
    u = PyTuple_GET_ITEM(update.ptr(), 1);
    v = PyTuple_GET_ITEM(update.ptr(), 2);
  }

  bool is_edge() const { return verb == kAdd || verb == kRemove; }

  Verb verb = kOther;
  nb::handle u, v;
};

// The numbers of names in the course of one batch. The nth vertex that arrives gets the number ~n
// for now, so it inherits no edge.
class Numbering {
 public:
  Numbering(nb::handle numbers, Int count) : numbers_(numbers), count_(count) {}

  std::optional<Int> find(nb::handle name) {
    if (name.is(latest_)) return latest_number_;  // a vertex's edges tend to follow each other
    nb::handle number = changed_ ? look_up(changed_, name) : nb::handle();
    if (!number) number = look_up(numbers_, name);
    if (!number || number.is_none()) return std::nullopt;
    const Long found = whole_of(number);
    if (found >= count_ || found < -arrivals_) throw nb::index_error("no such vertex");
    return static_cast<Int>(found);
  }

  std::optional<Int> find_and_remember(nb::handle name) {
    latest_number_ = find(name);
    latest_ = name;
    return latest_number_;
  }

  Int arrive(nb::handle name) {
    change(name, nb::int_(~arrivals_));
    return ~arrivals_++;
  }

  void depart(nb::handle name) { change(name, nb::none()); }

 private:
  void change(nb::handle name, nb::handle number) {
    if (!changed_) changed_ = nb::dict();
    changed_[name] = number;
    latest_ = nb::handle();
  }

  const nb::handle numbers_;
  const Int count_;
  nb::object changed_;  // a dictionary, with None for a name that has left
  Int arrivals_ = 0;
  nb::handle latest_;
  std::optional<Int> latest_number_;
};

// `check` follows a batch without changing the graph, and keeps its edits for `apply`.
class BatchStep {
 public:
  BatchStep(LiveGraph& live, const GrowingLists& graph) : live_(live), graph_(graph) {}

  nb::object check(nb::handle batch, nb::dict numbers, nb::set guarded) {
    live_.forget();
    edits_.clear();
    changes_.clear();
    is_checked_ = false;
    const nb::tuple updates(batch);  // a name's own __eq__ could change a list
    Numbering numbering(numbers, graph_.length());
    nb::list of_vertices;
    for (nb::handle update : updates) {
      const Fields fields(update);
      if (fields.is_edge()) {
        if (!take_edge(fields, numbering, guarded)) return nb::none();
      } else {
        if (!take_vertex(fields, numbering)) return nb::none();
        of_vertices.append(update);
      }
    }
    is_checked_ = edges_alternate();
    return is_checked_ ? nb::object(of_vertices) : nb::none();
  }

  Int apply(nb::list arrivals) {
    if (!std::exchange(is_checked_, false)) throw nb::value_error("no batch has been checked");
    arrivals_.clear();
    for (nb::handle number : arrivals) arrivals_.push_back(nb::cast<Int>(number));
    for (Edit& edit : edits_) {
      for (Int* end : {&edit.u, &edit.v})
        if (*end < 0) *end = arrivals_.at(~*end);
    }
    return live_.apply(edits_);
  }

 private:
  struct Change {
    Int low, high, place;
    Verb verb;
  };

  bool take_vertex(const Fields& update, Numbering& numbering) {
    if (update.verb == kOther) return false;
    const std::optional<Int> u = numbering.find(update.u);
    if (u.has_value() == (update.verb == kAddVertex)) return false;
    if (update.verb == kAddVertex) edits_.push_back({Edit::kArrive, numbering.arrive(update.u), 0});
    if (update.verb == kRemoveVertex) {
      edits_.push_back({Edit::kDepart, *u, 0});
      numbering.depart(update.u);
    }
    return true;
  }

  bool take_edge(const Fields& update, Numbering& numbering, const nb::set& guarded) {
    const std::optional<Int> u = numbering.find_and_remember(update.u);
    const std::optional<Int> v = numbering.find(update.v);
    if (!u || !v || *u == *v) return false;
    for (Int end : {*u, *v})
      if (end >= 0) graph_.prefetch(end);
    changes_.push_back({std::min(*u, *v), std::max(*u, *v), count_of(changes_), update.verb});
    edits_.push_back({update.verb == kAdd ? Edit::kLink : Edit::kUnlink, *u, *v});
    if (update.verb == kRemove || !guarded.size()) return true;
    return !guarded.contains(*u) || !guarded.contains(*v);
  }

  // Returns whether each edge was absent when it came, and present when it went.
  bool edges_alternate() {
    auto earlier = [](const Change& a, const Change& b) {
      return std::tie(a.low, a.high, a.place) < std::tie(b.low, b.high, b.place);
    };
    std::sort(changes_.begin(), changes_.end(), earlier);
    const Change* last = nullptr;
    for (const Change& change : changes_) {
      const bool again = last && last->low == change.low && last->high == change.high;
      const bool present =
          again ? last->verb == kAdd : change.low >= 0 && graph_.linked(change.low, change.high);
      if (present == (change.verb == kAdd)) return false;
      last = &change;
    }
    return true;
  }

  LiveGraph& live_;
  const GrowingLists& graph_;
  bool is_checked_ = false;
  std::vector<Edit> edits_;
  std::vector<Change> changes_;
  Ints arrivals_;
};

}  // namespace

void bind_updates(nb::module_& m) {
  nb::class_<UpdateMaker>(m, "UpdateMaker").def(nb::init<nb::type_object>());
  nb::class_<BatchStep>(m, "BatchStep")
      .def(nb::init<LiveGraph&, const GrowingLists&>(), nb::keep_alive<1, 2>())
      .def("check", &BatchStep::check)
      .def("apply", &BatchStep::apply);
}
