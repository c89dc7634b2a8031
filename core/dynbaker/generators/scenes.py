"""Label and radio graphs of towns, and endless traces in which each batch changes one town."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import cycle
from random import Random
from typing import Literal, TypeAlias

from dynbaker.encodings.moving import MovingPlaces
from dynbaker.encodings.rules import Labels, Place, Rule, Within
from dynbaker.encodings.still import graph_of
from dynbaker.generators.towns import Towns
from dynbaker.model.errors import InputError
from dynbaker.model.snapshot import Snapshot
from dynbaker.model.updates import Batch

TownWeighting: TypeAlias = Literal["unit", "uniform", "people"]
Motion: TypeAlias = Literal["turnover", "pan", "drift"]
_Events: TypeAlias = Iterator[tuple[str, Place | None]]

LETTER_SHAPE = 0.6  # a letter's width over its height
MOST_AWAY = 0.2  # turnover never has a larger share of the towns away
_PATIENCE = 5000  # drift gives up after so many moves in a row that change no edge


@dataclass(frozen=True)
class Scene:
    """Towns, and the rule that joins them.

    >>> scene = Scene.labels(Towns.generate(10, seed=0), height=1, positions=4, weighting="unit")
    >>> len(scene.start("pan").names), next(scene.trace("pan", seed=0)).updates[0].verb
    (20, 'remove-vertex')
    """

    places: dict[str, Place]
    rule: Rule

    @classmethod
    def labels(
        cls, towns: Towns, height: float, positions: int, weighting: TownWeighting
    ) -> "Scene":
        return cls(_places(towns, height, weighting), Labels(positions))

    @classmethod
    def radio(cls, towns: Towns, reach: float, weighting: TownWeighting) -> "Scene":
        return cls(_places(towns, reach, weighting), Within(reach))

    def start(self, kind: Motion | None = None) -> Snapshot:
        """Return the graph that a trace starts from: of all towns, or of the western half."""
        return graph_of(self._first_places(kind), self.rule)

    def trace(self, kind: Motion, seed: int) -> Iterator[Batch]:
        if len(self.places) < 2:
            raise InputError(f"a {kind} trace needs at least 2 towns")
        events = {"turnover": self._turnover, "pan": self._pan, "drift": self._drift}[kind]
        return _batches(MovingPlaces(self.rule, self._first_places(kind)), events(Random(seed)))

    def _first_places(self, kind: Motion | None) -> dict[str, Place]:
        if kind != "pan":
            return self.places
        return {name: self.places[name] for name in self._eastward()[: len(self.places) // 2]}

    def _eastward(self) -> list[str]:
        return sorted(self.places, key=lambda name: self.places[name].x)

    def _turnover(self, random: Random) -> _Events:
        """Towns leave and come back. The more are away, the likelier a return is."""
        names, away = list(self.places), 0  # the first `away` names are those away
        most = max(1, int(MOST_AWAY * len(names)))
        while True:
            if (i := random.randrange(most)) < away:
                away -= 1
                names[i], names[away] = names[away], names[i]
                yield names[away], self.places[names[away]]
            else:
                i = random.randrange(away, len(names))
                names[i], names[away] = names[away], names[i]
                yield names[away], None
                away += 1

    def _pan(self, random: Random) -> _Events:
        """A view of half of the towns slides to the eastern edge and back."""
        names, shown = self._eastward(), len(self.places) // 2
        east = list(zip(names, names[shown:], strict=False))
        for leaving, arriving in cycle(east + [pair[::-1] for pair in reversed(east)]):
            yield leaving, None
            yield arriving, self.places[arriving]

    def _drift(self, random: Random) -> _Events:
        """A town moves to within half a label's height, or half the reach, of its home."""
        names = list(self.places)
        while True:
            home = self.places[name := random.choice(names)]
            x, y = (at + home.height * (random.random() - 0.5) for at in (home.x, home.y))
            yield name, home._replace(x=x, y=y)


def _batches(moving: MovingPlaces, events: _Events) -> Iterator[Batch]:
    idle = 0
    for name, place in events:
        if updates := moving.change({name: place}):
            idle = 0
            yield Batch(updates)
        elif (idle := idle + 1) > _PATIENCE:
            raise InputError("no move changes an edge of this graph")


def _places(towns: Towns, size: float, weighting: TownWeighting) -> dict[str, Place]:
    random = Random(0)
    weights = towns.people
    if weighting != "people":
        weights = [1 if weighting == "unit" else random.randint(1, 100) for _ in weights]
    return {
        name: Place(x, y, LETTER_SHAPE * size * len(name), size, weight, name)
        for name, (x, y), weight in zip(towns.names, towns.points.tolist(), weights, strict=True)
    }
