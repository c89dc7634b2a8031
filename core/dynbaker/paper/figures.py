"""What each level of a hierarchy has done, or would need."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from dynbaker.model.scheme import LevelFigures


class PaperForecast(NamedTuple):
    """A `Forecast`, and what only the paper scheme has."""

    width: int
    table_bytes: int
    fits: bool
    complete: bool
    note: str
    levels: list[LevelFigures]
    suggestions: Mapping[str, object]  # as in TooWideError; empty if it fits


@dataclass
class Tally:
    """The running figures of one level."""

    universes: int = 1
    cut: bool = False
    width: int = 0
    stash: int = 0
    epochs: int = 0

    def count_epoch(self, universes: int, width: int, *, cut: bool) -> None:
        self.universes, self.width = max(self.universes, universes), max(self.width, width)
        self.cut |= cut
        self.epochs += 1

    def figures(self, level: int) -> LevelFigures:
        stash = self.stash if level > 1 else None
        return LevelFigures(level, self.universes, self.cut, self.width, stash, self.epochs)
