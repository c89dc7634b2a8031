// Moving places, whose changes of edges leave as updates.
#include "bindings/updates.hpp"
#include "encodings/moving.hpp"

namespace {

Site site_of(const nb::tuple& fields) {
  Site site{};
  for (std::size_t i = 0; i < std::min(fields.size(), site.size()); ++i)
    site[i] = nb::cast<double>(fields[i]);
  return site;
}

Int checked(Int place, Int count) {
  if (place < 0 || place >= count) throw nb::index_error("no such place");
  return place;
}

// `names` has an item for each place, and `vertices` one for each of its positions. Of an edge's
// two ends, that of the place with the lesser name comes first.
void end_step(MovingSites& sites, const UpdateMaker& maker, nb::list names, nb::list vertices,
              nb::list updates) {
  const Int k = sites.rule.positions();
  if (count_of(names) < sites.size() || count_of(vertices) < k * sites.size())
    throw nb::index_error("a place has no name");
  auto append = [&](nb::handle verb, const Link& link) {
    const bool turned = nb::object(names[link.b]) < nb::object(names[link.a]);
    const Int first = turned ? link.b : link.a, second = turned ? link.a : link.b;
    for (Int i = 0; i < k; ++i) {
      for (Int j = 0; j < k; ++j) {
        if (!(link.bits >> (turned ? k * j + i : k * i + j) & 1)) continue;
        const nb::object u = vertices[k * first + i], v = vertices[k * second + j];
        updates.append(maker.make(verb, u, v, maker.one));
      }
    }
  };
  sites.end_step([&](const Link& link) { append(maker.remove, link); },
                 [&](const Link& link) { append(maker.add, link); });
}

}  // namespace

void bind_places(nb::module_& m) {
  using Self = MovingSites&;
  auto create = [](MovingSites* place, Int labels, bool globe) {
    new (place) MovingSites({labels, globe});
  };
  auto insert = [](Self self, Int place, nb::tuple site) {
    self.insert(checked(place, self.size() + 1), site_of(site));
  };
  auto put = [](Self self, Int place, nb::tuple site) {
    return self.put(checked(place, self.size() + 1), site_of(site));
  };
  auto lift = [](Self self, Int place, bool for_good) {
    return self.lift(checked(place, self.size()), for_good);
  };
  nb::class_<MovingSites>(m, "MovingSites")
      .def("__init__", create)
      .def("insert", insert)
      .def("put", put)
      .def("lift", lift)
      .def("end_step", end_step)
      .def("tests", &MovingSites::tests);
}
