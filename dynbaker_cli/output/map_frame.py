"""What every map has: a panel for each problem, its axes, and names that can be read."""

import unicodedata
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any, BinaryIO, NamedTuple

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.text import Text
from matplotlib.textpath import text_to_path

from dynbaker.readers.text.messages import counted, shown
from dynbaker.readers.text.quoting import safe
from dynbaker.support.arrays import Floats
from dynbaker_cli.output.style import LONGEST_TITLE, PLAIN_TEXT

MOST_NAMED_DOTS = 100

_STYLE: dict[Any, object] = {
    **PLAIN_TEXT,
    "axes.edgecolor": "0.7",
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-4, 9),
    "xtick.color": "0.4",
    "ytick.color": "0.4",
}
_LENGTHS = {  # in points; they grow with the picture
    "font.size": 9,
    "axes.linewidth": 0.8,
    "axes.titlepad": 6,
    **{f"{axis}tick.major.{key}": 3.5 for axis in "xy" for key in ("size", "pad")},
}
_SIDE = 9.0  # inches: the longer side of one map
_MARGINS = 0.75, 0.45, 0.2, 0.4  # inches to the left, below, to the right and above
_HEADROOM = 0.3  # inches for the picture's title
_DPI = 130
_LONGEST_NAME = 80


class View(NamedTuple):
    """What a panel shows, from its corner `low` to `high`."""

    low: Floats
    high: Floats
    stretch: float  # the length of a unit of y over that of a unit of x
    degrees: bool
    zoom: float = 1  # how much larger than usual the picture is

    @property
    def inches(self) -> Floats:
        """A panel's width and height, before the zoom."""
        size: Floats = (self.high - self.low) * [1, self.stretch]
        return _SIDE * size / float(size.max())

    @property
    def points(self) -> Floats:
        """The typographic points to a unit of each axis."""
        return 72 * self.zoom * self.inches / (self.high - self.low)


class Picture(NamedTuple):
    """Where a map goes. `notify` hears of names that it cannot spell."""

    title: str
    file: BinaryIO
    image_format: str
    notify: Callable[[str], None]

    @contextmanager
    def panels(self, view: View, count: int) -> Iterator[list[Axes]]:
        """Yield the panels to draw on, and then save the picture."""
        zoom, (low, high) = view.zoom, view[:2]
        lengths: dict[Any, object] = {key: zoom * length for key, length in _LENGTHS.items()}
        with rc_context(_STYLE | lengths), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing|.* does not support .* natively")
            figure, panels = _panels(view.inches, count, zoom)
            top = 1 - 0.1 * zoom / figure.get_figheight()
            title = figure.suptitle(safe(self.title)[-LONGEST_TITLE:], y=top)
            for panel in panels:
                panel.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]))
                if view.degrees:
                    _mark_degrees(panel)
            yield panels
            dpi = _DPI / (zoom if self.image_format == "svg" else 1)
            figure.savefig(self.file, format=self.image_format, dpi=dpi)
            self._note_missing_letters([title, *(text for panel in panels for text in panel.texts)])

    def _note_missing_letters(self, texts: Iterable[Text]) -> None:
        font = get_font(findfont(FontProperties()))
        names = dict.fromkeys(text.get_text() for text in texts)
        # A variation selector has no picture of its own.
        letters = (x for x in set().union(*names) if "VARIATION" not in unicodedata.name(x, ""))
        missing = {letter for letter in letters if not font.get_char_index(ord(letter))}
        if lacking := [name for name in names if not missing.isdisjoint(name)]:
            result = "they are drawn as boxes; a map in .svg leaves them to its viewer's fonts"
            if self.image_format == "svg":
                result = "they show only where the viewer has a font for them"
            self.notify(
                f"the font {font.family_name} lacks letters of {counted(len(lacking), 'name')} on "
                f"the map, such as {shown(lacking[0])}, so {result}"
            )


def _panels(inches: Floats, count: int, zoom: float) -> tuple[Figure, list[Axes]]:
    """Lay out maps of a known size, so that a name can be fitted to its label beforehand."""
    left, below, right, above = _MARGINS
    cell = inches + np.array([left + right, below + above])
    step = cell * ([0, 1] if inches[0] > 1.2 * inches[1] else [1, 0])
    size = cell + (count - 1) * step + [0, _HEADROOM]
    figure = Figure(figsize=(zoom * size[0], zoom * size[1]))
    panels = []
    for i in range(count):
        x, y = (step * [i, count - 1 - i] + [left, below]) / size
        panels.append(figure.add_axes((x, y, inches[0] / size[0], inches[1] / size[1])))
    return figure, panels


def name_spots(panel: Axes, spots: Iterable[tuple[str, float, float]], points: Floats) -> int:
    """Write each name above its spot, unless it would cover an earlier one. Return their count."""
    size = 7
    taken: list[tuple[float, float, float]] = []
    for name, x, y in spots:
        text, (across, up) = one_line(name), points * [x, y]
        half = size * sum(map(advance, text)) / 2
        if all(abs(across - s) > half + other or abs(up - t) > size for s, t, other in taken):
            taken.append((across, up, half))
            panel.text(x, (up + 4) / points[1], text, size=size, ha="center")
    return len(taken)


def one_line(name: str) -> str:
    text = safe(" ".join(name.split()))
    return text if len(text) <= _LONGEST_NAME else text[: _LONGEST_NAME - 1] + "…"


@cache
def advance(letter: str) -> float:
    """Return a letter's width at a font size of 1."""
    font = FontProperties(size=100)
    around, alone = (
        text_to_path.get_text_width_height_descent(text, font, ismath=False)[0]
        for text in (f"|{letter}|", "||")
    )
    return float(around - alone) / 100


def _mark_degrees(panel: Axes) -> None:
    def degrees(value: float, sides: str) -> str:
        value = round(float(value), 9)
        return f"{abs(value):.10g}°{sides[value < 0] if value % 180 else ''}"

    panel.xaxis.set_major_formatter(lambda x, _: degrees((x + 180) % 360 - 180, "EW"))
    panel.yaxis.set_major_formatter(lambda y, _: degrees(y, "NS") if abs(y) <= 90 else "")
