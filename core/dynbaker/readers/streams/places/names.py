"""Which column names a place, and which holds the text of its label."""

import sys
from collections.abc import Container

from dynbaker.model.errors import InputError
from dynbaker.readers.streams.recipe import Recipe
from dynbaker.readers.tables.axes import heading_words
from dynbaker.readers.tables.headings import column
from dynbaker.readers.tables.sample import MANY
from dynbaker.readers.tables.sheet import Sheet
from dynbaker.readers.text.messages import shown

_TEXT = ("name", "label", "text", "title", "city", "town", "place")
_IDS = frozenset(  # the last word of a heading
    {"id", "uid", "userid", "tid", "identifier", "mmsi", "icao", "iata", "callsign", "plate"}
    | {"user", "device", "vehicle", "bus", "taxi", "track", "trajectory", "animal", "individual"}
)


class Names:
    """`key` is the column that may name a place; `has_id` if it must. Else rows are numbered.

    `chosen` is the third of --columns, which also serves as the text if no heading fits.
    """

    def __init__(self, sheet: Sheet, recipe: Recipe, chosen: str | None = None) -> None:
        self._sheet, self._moving = sheet, recipe.has_steps
        cells = sheet.free_headings()
        option, name = ("--id", recipe.id) if recipe.id else ("--columns", chosen)
        self.key = sheet.pick("id", option if name else "--id", name, "id", "name")
        headed = column(cells, ["id"]) is not None
        self.has_id = bool(recipe.id) or (self._moving if chosen else headed)
        if self.key is None and not cells:
            self.key = next(iter(sheet.free()), None)
        sheet.roles["id"] = [] if self.key is None else [self.key]
        self.text = sheet.column("--text", recipe.text) if recipe.text else _headed_text(cells)
        self._text_is_default = self.text is None and not chosen and bool(cells)
        self.text = self.key if self.text is None else self.text
        if recipe.text and self.text is not None:
            sheet.roles["text"] = [self.text]
        if self._moving and self.key is not None and not name:
            self._note_other_id(self.key, signed=recipe.sign is not None)

    def name(self, cells: list[str]) -> str:
        """Return what the key column holds, or raise an InputError with no place."""
        name = "" if self.key is None else cells[self.key]
        if self.has_id and not name:
            raise InputError("the id is missing")
        return sys.intern(name)

    def label_column(self) -> int:
        """Return the column whose text gives a label its size. An id may stand in for it."""
        sheet = self._sheet
        if self.text is None:
            raise sheet.error("a label needs its text: head a column 'name', or add --text COLUMN")
        used = sheet[self.text]
        texts = [x for x in map(sheet.__getitem__, sheet.free()) if x.is_text and not x.has_digits]
        if self._text_is_default and texts:
            other = max(texts, key=lambda x: len(x.values))
            advice = f"add --text {other.option} if the labels say what {other.title} holds"
            if used.has_digits and 2 * len(other.values) > len(used.values):
                raise sheet.error(f"{advice}, or --text {used.option} if they show the id")
            sheet.text.notice(f"each label shows its place's id; {advice}")
        sheet.roles["text"] = [self.text]
        return self.text

    def number_rows(self, weighed: Container[str], name: str = "", line: int | None = None) -> None:
        """Say why places go by the numbers of their rows. `name` in `line` is a repeat or empty.

        Refuse that if the names that --weights has `weighed` may as well be those of a column.
        """
        sheet, likely = self._sheet, self._likely_key()
        reason = "no column is called 'id' or 'name'"
        if self.key is not None:
            reason = f"two places are called {shown(name)}" if name else "a place has no name"
        reason += ", so each place is known by the number of its row, from 1"
        for other in map(sheet.__getitem__, sheet.free()):
            is_key = other.index == likely or not (other.repeats or self._moving)
            in_order = other.numbers == list(range(1, len(other.cells) + 1))
            if is_key and not in_order and other.values and all(x in weighed for x in other.values):
                raise sheet.error(
                    f"{reason}, but --weights may name those of {other.title}: add --id "
                    f"{other.option}, or else give the table a column 'id' of row numbers"
                )
        option = "COLUMN" if likely is None else sheet[likely].option
        sheet.text.notice(f"{reason}; --id {option} would name them", line)
        sheet.roles["id"] = []

    def _likely_key(self) -> int | None:
        """Return a free column that is headed like an id. That of moving places repeats."""
        cells = self._sheet.free_headings()
        headed = [i for i, x in enumerate(cells) if not _IDS.isdisjoint(heading_words(x)[-1:])]
        fitting = [i for i in headed if self._sheet[i].repeats == self._moving]
        return next(iter(fitting or (headed if self._moving else [])), None)

    def _note_other_id(self, key: int, *, signed: bool) -> None:
        """Doubt the id of moving places. If they are `signed`, they may only come and go."""
        sheet, used = self._sheet, self._sheet[key]
        if (likely := self._likely_key()) is not None:
            advice = f"if {sheet[likely].title} names what moves, add --id {sheet[likely].option}"
            sheet.text.notice(f"places are named by {used.title}; {advice}")
        elif (
            sheet.free()
            and not (signed or used.repeats)
            and (used.rises or len(used.cells) >= MANY)
        ):
            remark = f"{used.title} has no id twice in the first rows, so no place moves there"
            sheet.text.notice(f"{remark}; --id COLUMN picks another column")


def _headed_text(cells: list[str]) -> int | None:
    """Return the column with a known heading for a label's text, or else the only `..._name`."""
    names = [i for i, cell in enumerate(cells) if heading_words(cell)[-1:] == ["name"]]
    known = column(cells, _TEXT)
    return names[0] if known is None and len(names) == 1 else known
