"""The options that turn a table's rows into a graph and its steps. It loads no numeric library."""

import re
from collections.abc import Mapping
from dataclasses import astuple, dataclass
from typing import NamedTuple

from dynbaker.errors import InputError
from dynbaker.readers.text.messages import shown
from dynbaker.readers.text.numbers import parse_weight
from dynbaker.support.exact import Exact, simplest

LONGEST_LENGTH = 1e13  # of a coordinate or a label: doubles hold it to a hundredth
SHORTEST_LENGTH = 1e-100  # its square is still a double

METRES = {"m": 1, "km": 1000}
_SECONDS = {"s": 1, "min": 60, "h": 3600, "d": 86400}
_AMOUNT = re.compile(r"\s*([\d.]+(?:[eE][+-]?\d+)?)\s*([A-Za-z]*)\s*", re.ASCII)


class Amount(NamedTuple):
    """A span in seconds or a length in metres if it was typed with a unit, else a bare number."""

    value: Exact
    has_unit: bool


@dataclass(frozen=True)
class Recipe:
    """Each field has the name of its command-line option. It is true if any is set.

    >>> Recipe(time="t", window="1.5h").span
    Amount(value=5400, has_unit=True)
    """

    time: str | None = None
    window: str | None = None
    sign: str | None = None
    within: str | None = None
    labels: int | None = None
    letter: str | None = None

    def __post_init__(self) -> None:
        if self.window is not None and self.time is None:
            raise InputError("--window needs --time COLUMN, which names the column of times")
        for option, value in (("--time", self.time), ("--sign", self.sign)):
            if value is not None and not value.strip().strip("0"):
                raise InputError(f"{option} takes a heading or a number from 1, not {shown(value)}")
        if self.within is not None and self.labels is not None:
            raise InputError("give either --within or --labels: each makes a graph of its own")
        if self.labels not in (None, 1, 4):
            raise InputError(f"--labels is 1 or 4, not {self.labels!r}")
        if self.letter is not None and self.labels is None:
            raise InputError("--letter needs --labels 1 or --labels 4")
        _ = self.span, self.radius, self.letter_size  # each refuses a bad value

    def __bool__(self) -> bool:
        return any(value is not None for value in astuple(self))

    @property
    def has_steps(self) -> bool:
        """Whether the rows are events. With --sign alone, a row's number is its time."""
        return self.time is not None or self.sign is not None

    @property
    def has_places(self) -> bool:
        return self.within is not None or self.labels is not None

    @property
    def span(self) -> Amount | None:
        if self.window is None:
            return None
        span = _amount(self.window, _SECONDS)
        if span is None or not span.value:
            raise InputError(
                "--window takes a positive number, alone or with the unit s, min, h or d, "
                f"as in 20, 10min or 1.5h; found {shown(self.window)}"
            )
        return span

    @property
    def radius(self) -> Amount | None:
        if self.within is None:
            return None
        radius = _amount(self.within, METRES)
        if radius is None or (radius.value and not is_length(radius.value)):
            raise InputError(
                f"--within takes a number from 0 to {LONGEST_LENGTH:g}, alone or with the unit "
                f"km or m, as in 2.5, 30km or 500m; found {shown(self.within)}"
            )
        return radius

    @property
    def letter_size(self) -> tuple[float, float] | None:
        if self.letter is None:
            return None
        sides = [_amount(side, {}) for side in re.split("[xX×]", self.letter)]
        lengths = [float(side.value) for side in sides if side and is_length(side.value)]
        if not len(sides) == len(lengths) == 2:
            raise InputError(
                "--letter takes a positive width and height in the unit of the coordinates, "
                f"as in 0.1x0.2; found {shown(self.letter)}"
            )
        return lengths[0], lengths[1]


def is_length(number: Exact | float) -> bool:
    return SHORTEST_LENGTH <= number <= LONGEST_LENGTH


def _amount(text: str, units: Mapping[str, int]) -> Amount | None:
    match = _AMOUNT.fullmatch(text)
    if match is None or ((unit := match[2].lower()) and unit not in units):
        return None
    try:
        return Amount(simplest(parse_weight(match[1]) * units.get(unit, 1)), bool(unit))
    except InputError:
        return None
