"""Find a table's two columns of coordinates, and read them."""

import re

from dynbaker.model.errors import InputError
from dynbaker.readers.streams.recipe import LONGEST_LENGTH, METRES, Recipe
from dynbaker.readers.tables.axes import axis_columns, heading_words, possible_axes
from dynbaker.readers.tables.decimal_marks import Numbers
from dynbaker.readers.tables.headings import Columns, Ends, bare
from dynbaker.readers.tables.sheet import Missing, Sheet
from dynbaker.readers.text.messages import listing, shown
from dynbaker.readers.text.numbers import NO_VALUE
from dynbaker.support.exact import exact_text

WANTED = (
    "there are no coordinates: head two columns x,y or lon,lat, or pick them with --columns X,Y "
    "or with --lon and --lat"
)

_PLANE = "; if these are no degrees, head the columns x,y and give the radius no unit"
_DEGREES = re.compile(
    r"([-+−NSEW]?) ?(\d{1,3}(?:[.,]\d+)?) ?[°º]?"
    r"(?:(?<=[°º ]) ?([0-5]?\d(?:[.,]\d+)?) ?['′’](?: ?([0-5]?\d(?:[.,]\d+)?) ?(?:[\"″”]|''))?)?"
    r" ?([NSEW]?)",
    re.ASCII,
)
_POINT = re.compile(r"(?:SRID=\d+;)?POINT ?Z?M? ?(?:\( ?(\S+) +([^\s)]+)[^)]*\)|EMPTY)", re.I)
_HEMISPHERES = [  # headings such as lon_dir, GPSLatitudeRef and N/S
    re.compile(rf"{pair}(?:ind.*)?|.*{axis}[a-z]*?(?:{pair}|dir|hem|ref|card|sign|ind).*")
    for axis, pair in (("(?:lon|lng)", "ew"), ("lat", "ns"))
]
_MINUTES = re.compile("lat(?:itude)?m(?:in(?:ute)?s?)?")
_SIDES = ("e", "east", "w", "west"), ("n", "north", "s", "south")


class Coordinates:
    """`radius` is that of --within, in metres on the `globe` and else in the table's own unit."""

    def __init__(self, sheet: Sheet, columns: Columns | None, recipe: Recipe) -> None:
        self._sheet, self._radius = sheet, recipe.radius
        self.globe = bool(recipe.radius and recipe.radius.has_unit)
        if recipe.lon or recipe.lat:
            if columns:
                raise InputError("give either --columns, or --lon and --lat with --id")
            self.globe = True
            x, y = self._axis(0, "--lon", recipe.lon), self._axis(1, "--lat", recipe.lat)
        else:
            x, y = self._chosen(columns) if columns else self._found()
        if not {x, y} <= set(sheet.free()):
            raise sheet.error("a coordinate cannot be in the column of --time or --sign")
        self.columns = x, y
        self._nouns = ("longitude", "latitude") if self.globe else ("x coordinate", "y coordinate")
        sheet.roles.update({self._nouns[0]: [x], self._nouns[1]: [y]})
        self.radius = self._in_table_units()
        self._hemispheres = self._find_hemispheres() if self.globe else []
        for heading in sheet.free_headings():
            if self.globe and _MINUTES.fullmatch(bare(heading)):
                sheet.text.notice(f"column {shown(heading)} is not used: write decimal degrees")
            elif recipe.within and not self.globe and bare(heading) == "z":
                sheet.text.notice("distances are measured on the plane, without the column z")

    def _axis(self, axis: int, option: str, name: str | None) -> int:
        if name is not None:
            return self._sheet.column(option, name)
        if len(found := axis_columns(self._sheet.headings, axis, globe=True)) != 1:
            raise self._sheet.error(f"add {option} COLUMN too")
        return found[0]

    def _chosen(self, columns: Columns) -> Ends:
        """Headings say which column is the longitude. Without them, a radius in km means that."""
        sheet = self._sheet
        x, y = (sheet.column("--columns", name) for name in columns.names)
        cells = [cell if i in (x, y) else "" for i, cell in enumerate(sheet.headings)]
        for known in possible_axes(cells):
            if known.globe or self._unit(known[:2]) or bare(cells[known.x]) == "easting":
                self.globe = known.globe
                return known[:2]
        if self.globe:
            lons, lats = (axis_columns(cells, axis, globe=True) for axis in (0, 1))
            x, y = (y, x) if (y in lons or x in lats) and not (x in lons or y in lats) else (x, y)
            self._note_degrees((x, y))
        return x, y

    def _found(self) -> Ends:
        sheet = self._sheet
        found = possible_axes(sheet.headings)
        found = [axes for axes in found if axes.globe == self.globe] or found
        found = [axes for axes in found if all(sheet[i].has_digits for i in axes[:2])] or found
        if len(found) > 1:
            names = listing(sheet.headings[i] for i in sorted({i for a in found for i in a[:2]}))
            option = sheet.option(found[0][:2])
            raise sheet.error(f"the coordinates may be {names}: pick two, as in '{option}'")
        if found:
            self.globe = found[0].globe
            return found[0][:2]
        points = [x.index for x in sheet.columns if any(map(_POINT.fullmatch, x.values))]
        pair = sheet.width == 2 and (not sheet.first or all(x.has_digits for x in sheet.columns))
        if len(points) == 1 or pair:
            x, y = (points[0], points[0]) if points else (0, 1)
            if self.globe:
                self._note_degrees((x, y))
            elif not points:
                sheet.text.notice("read the two columns as x and y; --columns 2,1 swaps them")
            return x, y
        raise sheet.error(f"{WANTED}; found {listing(sheet.headings or sheet.first[0].cells)}")

    def _note_degrees(self, columns: Ends) -> None:
        self._sheet.text.notice(
            f"took the coordinates for longitude and latitude, as the radius has a unit; "
            f"{self._flags(columns)} confirms that. If they are metres, leave the unit out"
        )

    def _flags(self, columns: Ends) -> str:
        return f"--lon {self._sheet[columns[0]].option} --lat {self._sheet[columns[1]].option}"

    def _unit(self, columns: Ends) -> int | None:
        """Return the metres in the unit that both headings name, as x_km and y (m) do."""
        x, y = (set(heading_words(self._sheet[i].heading or "")) for i in columns)
        return next((METRES[unit] for unit in METRES if unit in x & y), None)

    def _in_table_units(self) -> float:
        radius = self._radius
        if radius is None or self.globe == radius.has_unit:
            return float(radius.value if radius else 0)
        typed = exact_text(radius.value)
        if self.globe:
            raise self._sheet.error(
                "the places are in degrees of longitude and latitude, so the radius needs a unit: "
                f"write --within {typed}km or --within {typed}m"
            )
        if unit := self._unit(self.columns):
            return float(radius.value / unit)
        raise self._sheet.error(
            "the coordinates have no unit, so give the radius as a bare number in theirs: "
            f"--within {typed} if they are metres. If they are degrees, pick them with "
            + self._flags(self.columns)
        )

    def _find_hemispheres(self) -> list[tuple[int, int]]:
        """Return each axis that has a column of E and W, or of N and S, with that column.

        It must be headed for its axis, or each axis have one: a bus's direction is E or W too.
        """
        sheet = self._sheet
        lettered = [
            (axis, column)
            for axis, sides in enumerate(_SIDES)
            for column in sheet.columns
            if column.values and {x.lower() for x in column.values} <= set(sides)
        ]
        in_place = [x.index - 1 for _, x in lettered] == list(self.columns)
        found = []
        for axis, column in lettered:
            if in_place or _HEMISPHERES[axis].fullmatch(bare(column.heading or "")):
                found.append((axis, column.index))
                sheet.roles[("east or west", "north or south")[axis]] = [column.index]
            elif any(x[0] in "WSws" for x in column.values):
                heading = ("EW", "NS")[axis]
                sheet.text.notice(f"if {column.title} holds the hemisphere, head it {heading}")
        return found

    def read(self, cells: list[str], numbers: Numbers) -> tuple[float, float]:
        x_at, y_at = self.columns
        x_cell, y_cell = cells[x_at], cells[y_at]
        if x_at == y_at and x_cell:
            if not (point := _POINT.fullmatch(x_cell)):
                raise InputError(f"{shown(x_cell)} is no point in WKT, such as POINT (11.5 48.1)")
            x_cell, y_cell = point.groups("")
            if not self.globe:  # WKT has a decimal point, whatever the other columns have
                numbers = _PLAIN
        read = self._degrees if self.globe else numbers.real
        try:
            x, y = read(x_cell, self._nouns[0]), read(y_cell, self._nouns[1])
        except InputError as error:
            lacking = x_cell.lower() in NO_VALUE or y_cell.lower() in NO_VALUE
            raise (Missing(error.reason) if lacking else error) from None
        if not self.globe:
            if max(abs(x), abs(y)) > LONGEST_LENGTH:
                found = shown(x_cell if abs(x) > abs(y) else y_cell)
                raise InputError(f"the coordinate {found} is past the limit of ±{LONGEST_LENGTH:g}")
            return x, y
        for axis, column in self._hemispheres:
            if (side := cells[column].lower()) in _SIDES[axis][2:]:
                x, y = (x, -abs(y)) if axis else (-abs(x), y)
            elif side not in _SIDES[axis]:
                fault = Missing if side in NO_VALUE else InputError
                raise fault(f"{shown(cells[column])} is no hemisphere of a {self._nouns[axis]}")
        if abs(y) > 90:
            advice = self._swap() if abs(x) <= 90 and -180 <= y <= 360 else _PLANE
            raise InputError(f"the latitude {shown(y_cell)} is not between -90 and 90{advice}")
        if not -180 <= x <= 360:
            raise InputError(f"the longitude {shown(x_cell)} is not between -180 and 360{_PLANE}")
        return x, y

    def _swap(self) -> str:
        x, y = self.columns
        advice = f" Pick them with {self._flags((y, x))}" * (x != y)
        return f"; are latitude and longitude the wrong way round?{advice}"

    def _degrees(self, cell: str, noun: str) -> float:
        """Read decimal degrees, or a spelling such as 48°8'14" N. None has a thousands mark."""
        if cell.isascii() and cell[-1:].isdigit() and "_" not in cell:
            try:
                return float(cell.replace(",", "."))
            except ValueError:
                pass
        match = _DEGREES.fullmatch(cell)
        if match is None or (match[1] and match[5]):
            return _PLAIN.real(cell, noun)
        side = match[1] or match[5]
        if side.isalpha() and side not in ("NS" if noun == "latitude" else "EW"):
            raise InputError(f"{shown(cell)} is not a {noun}{self._swap()}")
        parts = (float((part or "0").replace(",", ".")) for part in match.group(2, 3, 4))
        size = sum(part / 60.0**i for i, part in enumerate(parts))
        return -size if side in ("-", "−", "S", "W") else size


_PLAIN = Numbers(",", ())
