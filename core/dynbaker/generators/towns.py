"""Invented towns that crowd as real ones do, and tables of them."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from math import cos, sin, tau
from random import Random

import numpy as np

from dynbaker.model.errors import InputError
from dynbaker.readers.text import limits
from dynbaker.support.arrays import Floats

AREA = 30  # km² of the map for each town
RURAL_SHARE = 0.45  # of the towns lie anywhere; the others surround a centre
CLUSTER_SIZE = 60  # towns around a centre, on average
LARGEST_PULL = 15  # caps the tail of the clusters' sizes, so that no spot gets ever denser
FEWEST_PEOPLE, MOST_PEOPLE = 500, 10_000_000
STRIDE = 2.0  # km between two reports of one track

_ONSETS = ("b", "br", "d", "f", "g", "h", "k", "l", "m", "n", "p", "r", "s", "st", "t", "v", "w")
_VOWELS = ("a", "e", "i", "o", "u", "au", "ei")
_ENDINGS = ("", "n", "l", "m", "by", "ton", "ford", "berg", "wick", "stead", "bridge", "hausen")


@dataclass(frozen=True)
class Towns:
    """Town i has a name of its own, lies at `points[i]`, in km, and has `people[i]`.

    >>> list(Towns.generate(2, seed=0).table())[0]
    'name,x,y,pop'
    """

    names: list[str]
    points: Floats
    people: list[int]

    @classmethod
    def generate(cls, count: int, seed: int) -> "Towns":
        """Scatter towns on a square that grows with their count. Populations follow Zipf's law."""
        if not 1 <= count <= limits.VERTICES:
            raise InputError(f"the number of towns must be from 1 to {limits.VERTICES:,}")
        random, side = np.random.default_rng(seed), (AREA * count) ** 0.5
        pulls = np.minimum(1 + random.pareto(1.2, 1 + count // CLUSTER_SIZE), LARGEST_PULL)
        centres = side * random.random((len(pulls), 2))
        homes = random.choice(len(pulls), count, p=pulls / pulls.sum())
        spreads = 4 * pulls[homes, None] ** 0.35
        points = (centres[homes] + spreads * random.standard_normal((count, 2))) % side
        rural = random.random(count) < RURAL_SHARE
        points[rural] = side * random.random((rural.sum(), 2))
        people = np.minimum(FEWEST_PEOPLE * (1 + random.pareto(1.0, count)), MOST_PEOPLE)
        return cls(_names(count, Random(seed)), points.round(2), people.astype(np.int64).tolist())

    def table(self) -> Iterator[str]:
        """Yield the lines of a CSV table of the towns."""
        yield "name,x,y,pop"
        for name, (x, y), people in zip(self.names, self.points.tolist(), self.people, strict=True):
            yield f"{name},{x:.2f},{y:.2f},{people}"

    def tracks(self, rows: int, seed: int) -> Iterator[str]:
        """Yield the lines of a CSV table of reports, in order of time, from one rover a town.

        Each rover wanders around its town, and reports about every twenty minutes.
        """
        random, start, seconds = Random(seed), datetime(2024, 5, 1), 0.0
        homes, points = self.points.tolist(), self.points.tolist()
        yield "time,id,x,y"
        for _ in range(rows):
            seconds += random.expovariate(len(homes) / 1200)
            i, turn = random.randrange(len(homes)), random.uniform(0, tau)
            x, y = points[i] = [
                0.9 * now + 0.1 * home + STRIDE * part(turn)
                for now, home, part in zip(points[i], homes[i], (cos, sin), strict=True)
            ]
            time = start + timedelta(seconds=int(seconds))
            yield f"{time.isoformat()},{self.names[i]},{x:.2f},{y:.2f}"


def _names(count: int, random: Random) -> list[str]:
    names: dict[str, None] = {}
    while len(names) < count:
        stem, ending = "", random.choice(_ENDINGS)
        while len(stem) < 3 or random.random() < 0.3 or (stem + ending).title() in names:
            stem += random.choice(_ONSETS) + random.choice(_VOWELS)
        names[(stem + ending).title()] = None
    return list(names)
