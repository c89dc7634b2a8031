"""A table with a place in each row: its columns, and the rule that joins its places."""

import sys
from array import array
from collections.abc import Sequence

from dynbaker.encodings.rules import Labels, Place, Rule, Within
from dynbaker.model.errors import InputError
from dynbaker.readers.streams.options import ReadOptions
from dynbaker.readers.streams.places.coordinates import Coordinates
from dynbaker.readers.streams.places.lettering import Lettering
from dynbaker.readers.streams.places.names import Names
from dynbaker.readers.streams.recipe import LONGEST_LENGTH, Recipe, is_length
from dynbaker.readers.tables.decimal_marks import Numbers
from dynbaker.readers.tables.headings import TOTAL, WEIGHT, bare
from dynbaker.readers.tables.sheet import Sheet
from dynbaker.readers.text.draft import check_size
from dynbaker.readers.text.messages import counted, shown


class PlaceRows:
    """Reads a row as a place. Its `coordinates` are found in the table, unless they are given."""

    def __init__(
        self, sheet: Sheet, options: ReadOptions, coordinates: Coordinates | None = None
    ) -> None:
        recipe, columns = options.recipe, options.chosen
        self.sheet, self.options = sheet, options
        sheet.kept = [] if recipe.export else None
        self.coordinates = coordinates or Coordinates(sheet, columns, recipe)
        self.globe = self.coordinates.globe
        self.rule: Rule = Within(self.coordinates.radius, self.globe)
        self._size: list[int] = []
        self.lettering: Lettering | None = None
        sized = {"width", "height"} <= set(map(bare, sheet.free_headings()))
        if sized and recipe.labels and not recipe.zoom:
            self._size = [sheet.pick(side, "", None, side) or 0 for side in ("width", "height")]
        self._weight = None
        if options.weighs:
            named = options.own_weights
            self._weight = sheet.pick("weight", "--weight-attr", named, "weight", "weights")
        self.names = Names(sheet, recipe, columns.key if columns else None)
        self.marks = sheet.constraint_columns(options.constraints)
        if recipe.labels:
            self.rule = Labels(recipe.labels)
            if style := recipe.style:
                self.lettering = Lettering(sheet, self.coordinates, recipe, style)
                self.names.label_column()
            else:
                self._letter = self._letter_size(recipe)
        numeric = [*self.coordinates.columns, *self._size, *sheet.roles.get("weight", ())]
        self.numbers = Numbers(sheet.delimiter, (x for i in numeric for x in sheet[i].cells))

    def _letter_size(self, recipe: Recipe) -> tuple[float, float] | None:
        """Return the size of a narrow letter. If all letters are wide, --letter gives theirs."""
        sheet = self.sheet
        if self._size:
            if recipe.letter:
                remark = "ignored --letter, as the table has a width and a height"
                sheet.text.notice(remark, sheet.line)
            return None
        if recipe.letter_size is None:
            reason = "labels need a size: the columns width and height, or --letter WxH"
            raise sheet.error(f"{reason} in the unit of the coordinates, as in 0.1x0.2")
        letters = filter(str.isalpha, set("".join(sheet[self.names.label_column()].values)))
        widths = set(map(_width, letters)) - {0}
        if len(widths) > 1:
            sheet.text.notice("a wide letter, as of Chinese, takes twice the width of --letter")
        return recipe.letter_size[0] / min(widths, default=1), recipe.letter_size[1]

    def note_unused(self) -> None:
        """Point out each column without a role that looks as if it should change the graph."""
        sheet, options = self.sheet, self.options
        unweighted = options.weighs and not options.weights and self._weight is None
        stand_still = options.may_move and "time" not in sheet.roles
        for column in (sheet[i] for i in sheet.free() if sheet.header):
            heading, advice = bare(column.heading or ""), ""
            if heading in WEIGHT and column.is_numeric and unweighted:
                advice = f"each place weighs 1, unless you add --weight-attr {column.option}"
            elif heading in ("radius", "range", "reach") and options.recipe.within:
                advice = "--within is the same for all places"
            elif heading in ("width", "height") and isinstance(self.rule, Labels):
                advice = "a label's own size needs both a width and a height"
            elif heading in ("time", "timestamp", "datetime") and stand_still:
                advice = f"all rows are present at once, unless you add --time {column.option}"
            if advice:
                sheet.text.notice(f"{column.title} is not used: {advice}")

    def place(self, cells: list[str]) -> Place:
        """Return a row's place, or raise an InputError with no place."""
        numbers = self.numbers
        x, y = self.coordinates.read(cells, numbers)
        text = "" if self.names.text is None else sys.intern(cells[self.names.text])
        weight = 1 if self._weight is None else numbers.weight(cells[self._weight])
        if isinstance(self.rule, Within):
            return Place(x, y, 0.0, 0.0, weight, text)
        if self.lettering is not None:
            return self.lettering.place(x, y, weight, text)
        if self._letter is None:
            width, height = map(self._side, (cells[i] for i in self._size), ("width", "height"))
            return Place(x, y, width, height, weight, text)
        if not text:
            raise InputError("the name is missing, so its label has no size")
        return Place(x, y, max(_width(text), 1) * self._letter[0], self._letter[1], weight, text)

    def _side(self, cell: str, noun: str) -> float:
        length = self.numbers.real(cell, noun)
        if not is_length(length):
            reason = "is not positive" if length < 1 else f"is past the limit of {LONGEST_LENGTH:g}"
            raise InputError(f"the {noun} {shown(cell)} {reason}")
        return length


def _width(text: str) -> int:
    """Count letters as a terminal does: an accent or a vowel mark is none, and a wide one two."""
    if text.isascii():
        return len(text)
    from wcwidth import wcswidth

    return int(width) if (width := wcswidth(text)) >= 0 else len(text)  # -1 for a control code


def read_places(rows: PlaceRows) -> dict[str, Place]:
    """Return the places of a table without times, by name."""
    sheet, names = rows.sheet, rows.names
    listed: list[Place] = []
    numbers = array("q")  # of their rows, which count those that are skipped
    named: dict[str, Place] = {}
    clash: tuple[str, int | None] | None = ("", None) if names.key is None else None
    marked: list[tuple[int, int, str, Sequence[int]]] = []
    parsed = sheet.read(lambda x: (rows.place(x), names.name(x), rows.marks.read(x)), say=False)
    for line, (place, name, marks) in parsed:
        marked += [(line, sheet.count, name, marks)] if marks else []
        listed.append(place)
        numbers.append(sheet.count)
        if clash is None and name and name not in named:
            named[name] = place
        elif not names.has_id:
            clash = clash or (name, line)
        elif named[name] != place:
            reason = f"the id {shown(name)} has another place further up"
            advice = "; if the rows are moves, add --time COLUMN" * rows.options.may_move
            raise sheet.text.error(reason + advice, line)
        if len(listed) % 65536 == 0:
            check_size(sheet.text, len(listed) * rows.rule.positions, 0, line)
    if len(listed) > 1 and not TOTAL.isdisjoint((bare(name), bare(place.text))):
        sheet.text.notice("read the last row as a place; if it holds totals, remove it", line)
    if clash and listed:
        named = dict(zip(map(str, numbers), listed, strict=True))
        names.number_rows(named if rows.options.weights else (), *clash)
    elif repeats := len(listed) - len(named):
        sheet.text.notice(f"merged {counted(repeats, 'repeated row')}")
    for line, number, name, marks in marked:
        with sheet.text.at(line):
            rows.marks.take(str(number) if clash else name, marks)
    rows.note_unused()
    sheet.say()
    return named
