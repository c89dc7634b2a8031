"""Which places an edge joins. Each formula serves both one pair and arrays of pairs.

Coordinates are doubles, in which 0.1 + 0.2 exceeds 0.3. So each place has a slack of a few
roundings, and lengths that differ by less than the slack count as equal.
"""

import math
from collections.abc import Hashable
from dataclasses import dataclass
from types import ModuleType
from typing import Any, NamedTuple, TypeAlias

from dynbaker.support.exact import Exact

Real: TypeAlias = Any  # a float, or an array with one for each place
Site: TypeAlias = tuple[Real, ...]  # what a rule needs to know of a place

EARTH_RADIUS = 6_371_008.8  # metres
CORNERS = ("ne", "nw", "se", "sw")  # bit 0 of the index is set for west, bit 1 for south

_ROUNDING = 2.0**-51


class Place(NamedTuple):
    x: float
    y: float
    width: float  # of its label
    height: float
    weight: Exact
    text: str


class Box(NamedTuple):
    """An edge can join two places only if their boxes meet."""

    centre: tuple[Real, ...]
    halves: tuple[Real, ...]


@dataclass(frozen=True)
class Within:
    """Places at most `radius` apart. On the `globe` that is in metres, and x and y are degrees.

    A place on the globe becomes a point in space, so the poles and the date line are not special.
    """

    radius: float
    globe: bool = False
    positions = 1

    @property
    def reach(self) -> float:
        """The radius as a straight line between sites."""
        if not self.globe:
            return self.radius
        return 2 * math.sin(min(self.radius / EARTH_RADIUS, math.pi) / 2)

    def site(self, x: Real, y: Real, width: Real, height: Real, maths: ModuleType = math) -> Site:
        """Return three coordinates, and the place's half of the reach."""
        if not self.globe:
            return x, y, 0 * x, self.reach / 2 + _ROUNDING * (abs(x) + abs(y) + self.reach)
        east, north = maths.radians(x), maths.radians(y)
        ring, half = maths.cos(north), self.reach / 2 + 4 * _ROUNDING + 0 * x
        return ring * maths.cos(east), ring * maths.sin(east), maths.sin(north), half

    def box(self, site: Site) -> Box:
        axes = 3 if self.globe else 2
        return Box(site[:axes], site[3:] * axes)

    def joins(self, a: Site, b: Site) -> Real:
        x, y, z, reach = a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] + b[3]
        return x * x + y * y + z * z <= reach * reach


@dataclass(frozen=True)
class Labels:
    """Labels that overlap. A place has the first 1 or all 4 of the `CORNERS` as `positions`."""

    positions: int

    def site(self, x: Real, y: Real, width: Real, height: Real, maths: ModuleType = math) -> Site:
        return x, y, width, height, _ROUNDING * (abs(x) + width), _ROUNDING * (abs(y) + height)

    def box(self, site: Site) -> Box:
        x, y, width, height, slack_x, slack_y = site
        if self.positions == 4:
            return Box((x, y), (width + slack_x, height + slack_y))
        return Box((x + width / 2, y + height / 2), (width / 2 + slack_x, height / 2 + slack_y))

    def joins(self, a: Site, b: Site) -> Real:
        """Return a number whose bit `positions`·i + j tells whether a's label i overlaps b's j."""
        across = self._overlaps(b[0] - a[0], a[2], b[2], a[4] + b[4], _BITS_ACROSS)
        return across & self._overlaps(b[1] - a[1], a[3], b[3], a[5] + b[5], _BITS_UP)

    def _overlaps(self, gap: Real, a: Real, b: Real, slack: Real, bits: tuple[int, ...]) -> Real:
        """Along one axis: labels of sizes a and b lie ahead of or behind places `gap` apart."""
        low, high = gap - slack, gap + slack
        both_ahead = (-b < low) & (high < a)
        if self.positions == 1:
            return both_ahead
        return (
            both_ahead * bits[0]
            | ((low > 0) & (high < a + b)) * bits[1]
            | ((-a - b < low) & (high < 0)) * bits[2]
            | ((-a < low) & (high < b)) * bits[3]
        )


Rule: TypeAlias = Within | Labels


def _bits(axis: int) -> tuple[int, ...]:
    """Return the pairs of labels that are ahead and ahead, ahead and behind, and so on."""
    sides = [2 * (i >> axis & 1) + (j >> axis & 1) for i in range(4) for j in range(4)]
    return tuple(sum(1 << bit for bit in range(16) if sides[bit] == case) for case in range(4))


_BITS_ACROSS, _BITS_UP = _bits(0), _bits(1)


def vertex_names(rule: Rule, place: str) -> list[str]:
    """Return the vertices of a place.

    >>> vertex_names(Labels(4), "Ulm")
    ['Ulm:ne', 'Ulm:nw', 'Ulm:se', 'Ulm:sw']
    """
    return [place] if rule.positions == 1 else [f"{place}:{corner}" for corner in CORNERS]


def place_of(vertex: Hashable, positions: int) -> str:
    """Undo `vertex_names`.

    >>> place_of("a:b:ne", 4), place_of("a:b:ne", 1)
    ('a:b', 'a:b:ne')
    """
    return str(vertex) if positions == 1 else str(vertex).rpartition(":")[0]
