"""A table with a place in each row: its columns, its rule, and the names of its places."""

import sys
from collections.abc import Iterable
from unicodedata import normalize

from dynbaker.errors import InputError
from dynbaker.readers.streams.cells import Numbers
from dynbaker.readers.streams.places.coordinates import Coordinates
from dynbaker.readers.streams.places.rules import Labels, Place, Rule, Within
from dynbaker.readers.streams.recipe import LONGEST_LENGTH, Recipe, is_length
from dynbaker.readers.streams.sheet import Sheet
from dynbaker.readers.tables.axes import heading_words
from dynbaker.readers.tables.headings import TOTAL, Columns, bare, column
from dynbaker.readers.tables.rows import Row
from dynbaker.readers.text.draft import check_size
from dynbaker.readers.text.messages import counted, shown

_TEXT = ("name", "label", "text", "title", "city", "town", "place")
_IDS = frozenset(  # the last word of a heading
    {"id", "uid", "userid", "tid", "identifier", "mmsi", "icao", "iata", "callsign"}
    | {"user", "device", "vehicle", "taxi", "track", "trajectory", "animal", "individual"}
)


class PlaceRows:
    """Reads a row as a place. `key` is the column that may name it; `has_id` if that one must."""

    def __init__(
        self,
        sheet: Sheet,
        recipe: Recipe,
        columns: Columns | None,
        weight_attr: str | None,
        taken: Iterable[int] = (),
    ) -> None:
        self.sheet = sheet
        self._coordinates = Coordinates(sheet, columns, recipe.radius)
        x, y, self.globe = self._coordinates.axes
        self.rule: Rule = Within(self._coordinates.radius, self.globe)
        if {x, y} & set(taken):
            raise sheet.text.error("a coordinate cannot be in the column of --time or --sign")
        used = {x, y, *taken}
        cells = ["" if i in used else cell for i, cell in enumerate(sheet.headings)]
        self._weight = column(cells, ("weight", "weights"))
        if weight_attr is not None:
            self._weight = sheet.column("--weight-attr", weight_attr)
        self.key = column(cells, ("id", "name"))
        self.has_id = column(cells, ("id",)) is not None
        if columns and columns.key:
            self.key, self.has_id = sheet.column("--columns", columns.key), recipe.has_steps
        elif not cells:
            free = (i for i in range(sheet.width) if i not in used and i != self._weight)
            self.key = next(free, None)
        self._text = next((i for i in (_text_column(cells), self.key) if i is not None), None)
        self._likely_key = _likely_key(cells, sheet.sample, moving=recipe.has_steps)
        self._size = column(cells, ("width",)), column(cells, ("height",))
        self._letter = None
        if recipe.labels:
            self.rule = Labels(recipe.labels)
            self._letter = self._letter_size(recipe)
        numeric = [i for i in (x, y, self._weight, *self._size) if i is not None]
        self.unused = [i for i in range(sheet.width) if i not in (*used, *numeric, self.key)]
        sample = (row.cells[i] for row in sheet.sample for i in numeric)
        self._numbers = Numbers(sheet.delimiter, sample)

    def _letter_size(self, recipe: Recipe) -> tuple[float, float] | None:
        sheet = self.sheet
        line = sheet.line
        if None not in self._size:
            if recipe.letter:
                sheet.text.notice("ignored --letter, as the table has a width and a height", line)
            return None
        if recipe.letter is None:
            reason = "labels need a size: the columns width and height, or --letter WxH"
            raise sheet.text.error(f"{reason} in the unit of the coordinates, as in 0.1x0.2", line)
        if self._text is None:
            option = self._coordinates.option()
            reason = f"--letter needs a column 'name' with each label's text, or {option},COLUMN"
            raise sheet.text.error(reason, line)
        return recipe.letter_size

    def name(self, cells: list[str]) -> str:
        """Return what the key column holds, or raise an InputError with no place."""
        name = "" if self.key is None else cells[self.key]
        if self.has_id and not name:
            raise InputError("the id is missing")
        return sys.intern(name)

    def place(self, cells: list[str]) -> Place:
        """Return a row's place, or raise an InputError with no place."""
        numbers = self._numbers
        try:
            x, y = self._coordinates.read(cells, numbers)
        except InputError:
            if any(bare(cell) in TOTAL for cell in cells[:2]):
                raise InputError("this looks like a row of totals; remove it") from None
            raise
        text = "" if self._text is None else sys.intern(cells[self._text])
        weight = 1 if self._weight is None else numbers.weight(cells[self._weight])
        if isinstance(self.rule, Within):
            return Place(x, y, 0.0, 0.0, weight, text)
        if self._letter is None:
            width, height = map(self._side, (cells, cells), self._size, ("width", "height"))
            return Place(x, y, width, height, weight, text)
        if not text:
            raise InputError("the name is missing, so its label has no size")
        letters = len(text if text.isascii() else normalize("NFC", text))
        return Place(x, y, letters * self._letter[0], self._letter[1], weight, text)

    def _side(self, cells: list[str], at: int | None, noun: str) -> float:
        cell = "" if at is None else cells[at]
        length = self._numbers.real(cell, noun)
        if not is_length(length):
            reason = "is not positive" if length < 1 else f"is past the limit of {LONGEST_LENGTH:g}"
            raise InputError(f"the {noun} {shown(cell)} {reason}")
        return length

    def note_numbering(self, name: str = "", line: int | None = None) -> None:
        """Say why places go by the numbers of their rows. `name` in `line` is a repeat or empty."""
        reason = "no column is called 'id' or 'name'"
        if self.key is not None:
            reason = f"two places are called {shown(name)}" if name else "a place has no name"
        key = "COLUMN"
        if self._likely_key is not None and self._likely_key != self.key:
            key = self.sheet.option_word(self._likely_key)
        self.sheet.text.notice(
            f"{reason}, so each place is known by the number of its row, from 1; "
            f"{self._coordinates.option()},{key} would name them",
            line,
        )


def _text_column(cells: list[str]) -> int | None:
    """Return the column with a label's text: one with a known heading, or the only `..._name`."""
    names = [i for i, cell in enumerate(cells) if heading_words(cell)[-1:] == ["name"]]
    known = column(cells, _TEXT)
    return names[0] if known is None and len(names) == 1 else known


def _likely_key(cells: list[str], sample: list[Row], *, moving: bool) -> int | None:
    """Return a column that is headed like an id. That of places which are `moving` repeats."""
    headed = [i for i, x in enumerate(cells) if not _IDS.isdisjoint(heading_words(x)[-1:])]
    fitting = [i for i in headed if _repeats(sample, i) == moving]
    return next(iter(fitting or (headed if moving else [])), None)


def _repeats(sample: list[Row], column: int) -> bool:
    return len({row.cells[column] for row in sample}) < len(sample)


def read_places(rows: PlaceRows) -> dict[str, Place]:
    """Return the places of a table without times, by name."""
    text = rows.sheet.text
    places: list[Place] = []
    named: dict[str, Place] = {}
    clash: tuple[str, int | None] | None = ("", None) if rows.key is None else None
    repeats = 0
    for line, cells in rows.sheet.rows():
        try:
            place, name = rows.place(cells), rows.name(cells)
        except InputError as error:
            raise text.error(error.reason, line) from None
        places.append(place)
        if clash is None and name and name not in named:
            named[name] = place
        elif not rows.has_id:
            clash = clash or (name, line)
        elif named[name] == place:
            repeats += 1
        else:
            raise text.error(
                f"the id {shown(name)} has another place further up; if the rows are moves, "
                "add --time COLUMN",
                line,
            )
        if len(places) % 65536 == 0:
            check_size(text, len(places) * rows.rule.positions, 0, line)
    if repeats:
        text.notice(f"merged {counted(repeats, 'repeated row')}")
    if clash is None or not places:
        return named
    rows.note_numbering(*clash)
    return {str(number): place for number, place in enumerate(places, 1)}
