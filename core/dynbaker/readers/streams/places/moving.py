"""Places that come, move and go, and the updates that keep their graph right."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import combinations

from dynbaker.readers.streams.places.grid import Grid
from dynbaker.readers.streams.places.rules import Place, Rule, Site, vertex_names
from dynbaker.readers.streams.places.still import Guard, estimate_edges
from dynbaker.updates import Update, Verb

_Links = dict[tuple[str, str], int]  # two places in order of name, and the bits of `rule.joins`

_CROWD = 1000  # the edges among so many places of one step are counted before they are listed


class MovingPlaces:
    """Invariant: the grid holds exactly `places`. No edge is stored: a search finds it again."""

    def __init__(self, rule: Rule, places: Mapping[str, Place], guard: Guard | None = None) -> None:
        self.rule = rule
        self.places: dict[str, Place] = {}
        self._grid = Grid()
        self._sites: dict[str, Site] = {}
        self._guard = guard
        self._gained = 0  # edges between places, since the start
        for name, place in places.items():
            self._put(name, place)

    def change(self, changes: Mapping[str, Place | None]) -> list[Update]:
        """Put each place where it now is, or remove it for None. Return the net updates."""
        updates: list[Update] = []
        moved: dict[str, Place] = {}
        gone = []
        for name, new in changes.items():
            old = self.places.get(name)
            updates += self._vertex_updates(name, old, new)
            if new is None:
                gone += [name] * (old is not None)
            elif old is None or old[:4] != new[:4]:
                moved[name] = new
            else:
                self.places[name] = new
        if self._guard and len(moved) >= _CROWD:
            self._guard(estimate_edges(moved, self.rule))

        for name in gone:
            self._lift(name, {})  # a vertex takes its edges with it
        before: _Links = {}
        after: _Links = {}
        for name in moved:
            if name in self.places:
                self._lift(name, before)
        for name, place in moved.items():
            self._put(name, place)
            self._gained += self._find_links(name, after)
            if self._guard:
                self._guard(self._gained)
        updates += self._edge_updates("remove", before, after)
        updates += self._edge_updates("add", after, before)
        return updates

    def _put(self, name: str, place: Place) -> None:
        self.places[name] = place
        site = self._sites[name] = self.rule.site(*place[:4])
        self._grid.add(name, self.rule.box(site), site)

    def _lift(self, name: str, links: _Links) -> None:
        self._gained -= self._find_links(name, links)
        self._grid.remove(name, self.rule.box(self._sites.pop(name)))
        del self.places[name]

    def _find_links(self, name: str, links: _Links) -> int:
        """Enter the links of a place, and return the number of their edges."""
        site, joins, edges = self._sites[name], self.rule.joins, 0
        for other, there in self._grid.around(self.rule.box(site)):
            if name < other and (bits := joins(site, there)):
                links[name, other] = bits
            elif other < name and (bits := joins(there, site)):
                links[other, name] = bits
            else:
                continue
            edges += bits.bit_count()
        return edges

    def _vertex_updates(self, name: str, old: Place | None, new: Place | None) -> Iterable[Update]:
        vertices = vertex_names(self.rule, name)
        if new is None:
            return [Update("remove-vertex", v) for v in vertices if old]
        if old:
            return [
                Update("weight", v, None, new.weight) for v in vertices if old.weight != new.weight
            ]
        arrivals = [Update("add-vertex", v, None, new.weight) for v in vertices]
        return arrivals + [Update("add", u, v) for u, v in combinations(vertices, 2)]

    def _edge_updates(self, verb: Verb, links: _Links, excepted: _Links) -> Iterator[Update]:
        k = self.rule.positions
        for pair, all_bits in links.items():
            if bits := all_bits & ~int(excepted.get(pair, 0)):
                if k == 1:
                    yield Update(verb, *pair)
                    continue
                us, vs = (vertex_names(self.rule, name) for name in pair)
                yield from (
                    Update(verb, us[i // k], vs[i % k]) for i in range(k * k) if bits >> i & 1
                )
