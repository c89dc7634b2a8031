"""Boxes that come and go, and a search for those near a box."""

from collections.abc import Iterator
from itertools import product
from math import floor, frexp, ldexp, prod

from dynbaker.readers.streams.places.rules import Box, Site

_Cell = tuple[int, ...]


class _Level:
    """The boxes of one octave of sizes, each in the cell of its centre. No cell is empty."""

    def __init__(self, octaves: tuple[int, ...]) -> None:
        self.sides = [ldexp(2.0, octave) for octave in octaves]
        self.halves = [0.0] * len(octaves)  # the largest that it has held
        self.cells: dict[_Cell, dict[str, Site]] = {}

    def cell(self, box: Box) -> _Cell:
        return tuple([floor(x / side) for x, side in zip(box.centre, self.sides, strict=True)])

    def around(self, box: Box) -> Iterator[dict[str, Site]]:
        spans = [
            range(floor((x - half - most) / side), floor((x + half + most) / side) + 1)
            for x, half, most, side in zip(*box, self.halves, self.sides, strict=True)
        ]
        if prod([span.stop - span.start for span in spans]) <= 4 * len(self.cells):
            return filter(None, map(self.cells.get, product(*spans)))
        return (
            held for cell, held in self.cells.items() if all(map(range.__contains__, spans, cell))
        )


class Grid:
    """Each octave of sizes has cells of its own, so one huge box slows no search but its own."""

    def __init__(self) -> None:
        self._levels: dict[tuple[int, ...], _Level] = {}

    def add(self, name: str, box: Box, site: Site) -> None:
        octaves = _octaves(box)
        level = self._levels.get(octaves) or self._levels.setdefault(octaves, _Level(octaves))
        level.halves = list(map(max, level.halves, box.halves))
        level.cells.setdefault(level.cell(box), {})[name] = site

    def remove(self, name: str, box: Box) -> None:
        level = self._levels[octaves := _octaves(box)]
        held = level.cells[cell := level.cell(box)]
        del held[name]
        if not held:
            del level.cells[cell]
        if not level.cells:
            del self._levels[octaves]

    def around(self, box: Box) -> Iterator[tuple[str, Site]]:
        """Yield the name and site of every box that meets this one, and of some that are close."""
        for level in self._levels.values():
            for held in level.around(box):
                yield from held.items()


def _octaves(box: Box) -> tuple[int, ...]:
    return tuple([frexp(half)[1] for half in box.halves])
