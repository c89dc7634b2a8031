"""Find a table's two columns of coordinates, and read them."""

import re

from dynbaker.errors import InputError
from dynbaker.readers.streams.cells import Numbers
from dynbaker.readers.streams.recipe import LONGEST_LENGTH, METRES, Amount
from dynbaker.readers.streams.sheet import Sheet
from dynbaker.readers.tables.axes import Axes, heading_words, possible_axes
from dynbaker.readers.tables.headings import Columns
from dynbaker.readers.text.messages import listing, shown
from dynbaker.support.exact import exact_text

WANTED = (
    "there are no coordinates: head two columns x,y or lon,lat, or pick them with --columns X,Y"
)

_DEGREES = re.compile(
    r"([-+−]?)(\d{1,3}(?:[.,]\d+)?) ?[°º]?"
    r"(?:(?<=[°º ]) ?([0-5]?\d(?:[.,]\d+)?) ?['′’](?: ?([0-5]?\d(?:[.,]\d+)?) ?(?:[\"″”]|''))?)?"
    r" ?([NSEW]?)",
    re.ASCII,
)


class Coordinates:
    """`radius` is that of --within, in metres on the globe and else in the table's own unit."""

    def __init__(self, sheet: Sheet, columns: Columns | None, radius: Amount | None) -> None:
        self._sheet = sheet
        has_unit = bool(radius and radius.has_unit)
        self.axes = self._chosen(columns, has_unit) if columns else self._found(has_unit)
        self.radius = 0.0 if radius is None else self._in_table_units(radius)

    def _chosen(self, columns: Columns, has_unit: bool) -> Axes:
        sheet = self._sheet
        x, y = (sheet.column("--columns", name) for name in columns.names)
        cells = [cell if i in (x, y) else "" for i, cell in enumerate(sheet.headings)]
        for known in possible_axes(cells):
            if known.globe or self._unit(known):
                return known
        return Axes(x, y, has_unit)

    def _found(self, has_unit: bool) -> Axes:
        sheet = self._sheet
        found = possible_axes(sheet.headings)
        if not found and sheet.width == 2:
            names = "longitude and latitude" if has_unit else "x and y"
            sheet.text.notice(f"read the two columns as {names}; --columns 2,1 swaps them")
            return Axes(0, 1, has_unit)
        if not found:
            there = listing(sheet.headings or sheet.sample[0].cells)
            raise sheet.text.error(f"{WANTED}; found {there}", self._sheet.line)
        found = [axes for axes in found if axes.globe == has_unit] or found
        if len(found) > 1:
            names = listing(sheet.headings[i] for i in sorted({i for a in found for i in a[:2]}))
            raise sheet.text.error(
                f"the coordinates may be {names}: pick two, as in '{self.option(found[0])}'",
                self._sheet.line,
            )
        return found[0]

    def option(self, axes: Axes | None = None) -> str:
        """Return the option that picks these columns, or else those that were found."""
        axes = axes or self.axes
        return f"--columns {self._sheet.option_word(axes.x)},{self._sheet.option_word(axes.y)}"

    def _unit(self, axes: Axes) -> int | None:
        """Return the metres in the unit that both headings name, as x_km and y (m) do."""
        x, y = (set(heading_words(self._sheet.headings[i])) for i in axes[:2])
        return next((METRES[unit] for unit in METRES if unit in x & y), None)

    def _in_table_units(self, radius: Amount) -> float:
        error = self._sheet.text.error
        if self.axes.globe and not radius.has_unit:
            typed = exact_text(radius.value)
            raise error(
                "the places are in degrees of longitude and latitude, so the radius needs a unit: "
                f"write --within {typed}km or --within {typed}m",
                self._sheet.line,
            )
        if self.axes.globe or not radius.has_unit:
            return float(radius.value)
        if unit := self._unit(self.axes):
            return float(radius.value / unit)
        raise error(
            "the coordinates have no unit, so give the radius as a bare number in theirs: "
            f"--within {exact_text(radius.value)} if they are metres. If they are longitude and "
            f"latitude, add {self.option()}",
            self._sheet.line,
        )

    def read(self, cells: list[str], numbers: Numbers) -> tuple[float, float]:
        x_cell, y_cell = cells[self.axes.x], cells[self.axes.y]
        if not self.axes.globe:
            x, y = numbers.real(x_cell, "x coordinate"), numbers.real(y_cell, "y coordinate")
            if max(abs(x), abs(y)) > LONGEST_LENGTH:
                found = shown(x_cell if abs(x) > abs(y) else y_cell)
                raise InputError(f"the coordinate {found} is past the limit of ±{LONGEST_LENGTH:g}")
            return x, y
        x, y = _degrees(x_cell, "longitude", numbers), _degrees(y_cell, "latitude", numbers)
        if abs(y) > 90:
            reason = f"the latitude {shown(y_cell)} is not between -90 and 90"
            swapped = abs(x) <= 90 and -180 <= y <= 360
            raise InputError(reason + _SWAPPED * swapped)
        if not -180 <= x <= 360:
            raise InputError(f"the longitude {shown(x_cell)} is not between -180 and 360")
        return x, y


_SWAPPED = (
    "; are latitude and longitude the wrong way round? Swap their headings, or their numbers "
    "in --columns, which takes the longitude first"
)


def _degrees(cell: str, noun: str, numbers: Numbers) -> float:
    """Read decimal degrees, or a spelling such as 48°8'14" N. No degree has a thousands mark."""
    if cell.isascii() and cell[-1:].isdigit() and "_" not in cell:
        try:
            return float(cell.replace(",", "."))
        except ValueError:
            pass
    match = _DEGREES.fullmatch(cell)
    if match is None or (match[1] and match[5]):
        return numbers.real(cell, noun)
    if match[5] not in ("NS" if noun == "latitude" else "EW"):
        raise InputError(f"{shown(cell)} is not a {noun}{_SWAPPED}")
    parts = (float((part or "0").replace(",", ".")) for part in match.group(2, 3, 4))
    size = sum(part / 60.0**i for i, part in enumerate(parts))
    return -size if match[1] in ("-", "−") or match[5] in ("S", "W") else size
