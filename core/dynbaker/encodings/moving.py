"""Places that come, move and go, and the updates that keep their graph right."""

from collections.abc import Mapping
from itertools import combinations

from dynbaker._kernel import MovingSites, UpdateMaker
from dynbaker.encodings.rules import Labels, Place, Rule, vertex_names
from dynbaker.encodings.still import Guard, estimate_edges
from dynbaker.model.updates import Update

_CROWD = 1000  # the edges among so many places of one step are counted before they are listed
_MAKER = UpdateMaker(Update)


class MovingPlaces:
    """Invariant: the kernel holds the site of each of `places`, under its number, and no other."""

    def __init__(self, rule: Rule, places: Mapping[str, Place], guard: Guard | None = None) -> None:
        self.rule = rule
        self.places = dict(places)
        kind = (rule.positions, False) if isinstance(rule, Labels) else (0, rule.globe)
        self._sites = MovingSites(*kind)
        self._numbers: dict[str, int] = {}
        self._vacant: list[int] = []
        self._names: list[str] = []  # by number
        self._vertices: list[str] = []  # likewise, with `rule.positions` for each
        self._guard = guard
        self._gained = 0  # edges between places, since the start
        for name, place in places.items():
            self._sites.insert(self._enter(name), rule.site(*place[:4]))

    def change(self, changes: Mapping[str, Place | None]) -> list[Update]:
        """Put each place where it now is, or remove it for None. Return the net updates."""
        places, numbers, sites, guard = self.places, self._numbers, self._sites, self._guard
        updates: list[Update] = []
        moved: dict[str, Place] = {}
        for name, new in changes.items():
            old = places.get(name)
            if new is None:
                if old is not None:
                    updates += self._remove(name)
            elif old is None:
                updates += self._arrival(name, new)
                moved[name] = new
            else:
                if old.weight != new.weight:
                    vertices = vertex_names(self.rule, name)
                    updates += [Update("weight", v, None, new.weight) for v in vertices]
                (moved if old[:4] != new[:4] else places)[name] = new
        if guard and len(moved) >= _CROWD:
            guard(estimate_edges(moved, self.rule))

        for name in moved:
            if places.pop(name, None):
                self._gained -= sites.lift(numbers[name], False)
        for name, place in moved.items():
            places[name] = place
            number = numbers[name] if name in numbers else self._enter(name)
            self._gained += sites.put(number, self.rule.site(*place[:4]))
            if guard:
                guard(self._gained)
        sites.end_step(_MAKER, self._names, self._vertices, updates)
        return updates

    def _enter(self, name: str) -> int:
        """Give a place a number, and return it."""
        k = self.rule.positions
        number = self._numbers[name] = self._vacant.pop() if self._vacant else len(self._names)
        self._names[number : number + 1] = [name]
        self._vertices[k * number : k * (number + 1)] = vertex_names(self.rule, name)
        return number

    def _arrival(self, name: str, place: Place) -> list[Update]:
        """Return the updates that bring a place's vertices, and the edges among them."""
        vertices = vertex_names(self.rule, name)
        updates = [Update("add-vertex", v, None, place.weight) for v in vertices]
        return updates + [Update("add", u, v) for u, v in combinations(vertices, 2)]

    def _remove(self, name: str) -> list[Update]:
        del self.places[name]
        self._vacant.append(number := self._numbers.pop(name))
        self._gained -= self._sites.lift(number, True)
        return [Update("remove-vertex", v) for v in vertex_names(self.rule, name)]
