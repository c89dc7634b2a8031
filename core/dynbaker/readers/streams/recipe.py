"""The options that turn a table's rows into a graph and its steps. It loads no numeric library."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from dynbaker.encodings.capacity import EDGE_BYTES, MOVING_EDGE_BYTES, Capacity
from dynbaker.encodings.zoom.mercator import MOST_ZOOM
from dynbaker.encodings.zoom.style import FONT_SIZE, Style, zooms_of
from dynbaker.model.errors import InputError
from dynbaker.readers.text.messages import shown
from dynbaker.readers.text.numbers import parse_weight
from dynbaker.support.exact import Exact, simplest

LONGEST_LENGTH = 1e13  # of a coordinate or a label: doubles hold it to a hundredth
SHORTEST_LENGTH = 1e-100  # its square is still a double

METRES = {"m": 1, "km": 1000}
_SECONDS = {"s": 1, "min": 60, "h": 3600, "d": 86400}
_DELIMITERS = {"tab": "\t", "\\t": "\t", "space": " "}
_AMOUNT = re.compile(r"\s*([\d.]+(?:[eE][+-]?\d+)?)\s*([A-Za-z]*)\s*", re.ASCII)


class Amount(NamedTuple):
    """A span in seconds or a length in metres if it was typed with a unit, else a bare number."""

    value: Exact
    has_unit: bool


@dataclass(frozen=True)
class Recipe:
    """Each field has the name of its command-line option. It is true if it makes steps or places.

    >>> Recipe(time="t", window="1.5h").span
    Amount(value=5400, has_unit=True)
    """

    time: str | None = None
    window: str | None = None
    sign: str | None = None
    within: str | None = None
    labels: int | None = None
    letter: str | None = None
    lon: str | None = None
    lat: str | None = None
    id: str | None = None
    text: str | None = None
    time_format: str | None = None
    delimiter: str | None = None
    zoom: str | None = None
    font_size: Exact | None = None
    font: str | None = None
    touch: str | None = None
    layer: str | None = None
    sites_layer: str | None = None
    export: bool | None = None  # whether the rows are kept for it

    def __post_init__(self) -> None:
        for option, value in (("--window", self.window), ("--time-format", self.time_format)):
            if value is not None and self.time is None:
                raise InputError(f"{option} needs --time COLUMN, which names the column of times")
        for option, value in {"--time": self.time, "--sign": self.sign, **self.of_places}.items():
            if value is not None and not value.strip().strip("0"):
                raise InputError(f"{option} takes a heading or a number from 1, not {shown(value)}")
        self._check_zoom()
        if self.within is not None and self.labels is not None:
            raise InputError("give either --within or --labels: each makes a graph of its own")
        if self.touch is not None and self:
            raise InputError("--touch is for polygons, which take no option for places or times")
        if self.labels not in (None, 1, 4):
            raise InputError(f"--labels is 1 or 4, not {self.labels!r}")
        if self.letter is not None and self.labels is None:
            raise InputError("--letter needs --labels 1 or --labels 4")
        for parsed in ("span", "radius", "letter_size", "cell_delimiter"):
            getattr(self, parsed)  # each refuses a bad value

    def _check_zoom(self) -> None:
        if (style := self.style) is None:
            if (self.font, self.font_size) != (None, None):
                raise InputError("--font and --font-size need --zoom Z")
            return
        if (self.within, self.letter) != (None, None):
            raise InputError("--zoom sizes labels by their font, so give no --within or --letter")
        if len(style.zooms) > 1 and self.has_steps:
            raise InputError("with --time or --sign, the rows make the steps, so give one --zoom")
        object.__setattr__(self, "labels", self.labels or 4)

    @property
    def style(self) -> Style | None:
        if self.zoom is None:
            return None
        if (zooms := zooms_of(self.zoom)) is None:
            raise InputError(
                f"--zoom takes a whole number from 0 to {MOST_ZOOM}, or a rising range such as "
                f"5-10; found {shown(self.zoom)}"
            )
        return Style(zooms, float(self.font_size or FONT_SIZE))

    def __bool__(self) -> bool:
        return self.has_steps or self.has_places

    @property
    def of_places(self) -> dict[str, str]:
        """The options that name a column of places, as far as they are given."""
        named = {"--lon": self.lon, "--lat": self.lat, "--id": self.id, "--text": self.text}
        return {option: name for option, name in named.items() if name is not None}

    def refuse_place_columns(self) -> None:
        if self.touch is not None:
            raise InputError("--touch is for polygons, and this file holds none")
        for option in self.of_places:
            raise InputError(f"{option} names a column of places: add --within R or --labels 1")

    def guard(self) -> Callable[..., None]:
        """Return what refuses more edges than the memory can hold."""
        cause, advice = "the labels make", "make them smaller"
        if not self.has_places:
            cause, advice = "the polygons make", "remove those that lie on top of each other"
        elif self.within is not None:
            cause, advice = f"--within {self.within} makes", "choose a smaller radius"
        return Capacity(cause, advice, MOVING_EDGE_BYTES if self.has_steps else EDGE_BYTES).check

    @property
    def cell_delimiter(self) -> str | None:
        found = self.delimiter and _DELIMITERS.get(self.delimiter.lower(), self.delimiter)
        if found is not None and (len(found) != 1 or found in '"\r\n' or found.isalnum()):
            raise InputError(f"--delimiter takes one sign, 'tab' or 'space', not {shown(found)}")
        return found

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
