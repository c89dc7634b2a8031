"""A table's rows, and the one rule by which a column gets a role.

The user's option decides; else the one heading that fits; else a default that nothing in the table
speaks against. Otherwise the table is refused, with the option that settles it.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from statistics import mode
from typing import TypeVar

from dynbaker.model.errors import InputError
from dynbaker.readers.tables.headings import TOTAL, bare, find_column
from dynbaker.readers.tables.rows import SPACE, Row, too_wide
from dynbaker.readers.tables.sample import Column
from dynbaker.readers.text.constraints import ConstraintColumns, Source
from dynbaker.readers.text.file import Origin
from dynbaker.readers.text.messages import Reading, counted, listing, shown

T = TypeVar("T")

_WIDEST = 64  # columns whose values are looked at


class Missing(InputError):
    """A row lacks a coordinate or an end, so --lenient may skip it."""


class Sheet:
    """Rows under a `header`, if there is one. The `first` rows show what each column holds.

    `rows` are all of them, from any source. `roles` has the columns of each role that is settled.
    """

    def __init__(
        self,
        text: Origin,
        header: Row | None,
        first: list[Row],
        rows: Iterable[Row] = (),
        delimiter: str = ",",
    ) -> None:
        self.text, self.header, self.delimiter, self._rows = text, header, delimiter, rows
        self.headings = header.cells if header else []
        self.first = [row for row in first if row.cells != self.headings]
        self.width = len(self.headings) or max((len(row.cells) for row in first), default=0)
        self.line = header.line if header else first[0].line if first else None
        self.roles: dict[str, Sequence[int]] = {}
        self.two_mode = False  # whether each end numbers vertices of its own, as in KONECT's % bip
        self.count = self.skipped = 0
        self._said = False
        self.kept: list[Row] | None = None  # if it is a list, it gathers the rows

    @cached_property
    def sample(self) -> list[Row]:
        """The first rows, padded with empty cells to the width."""
        return [self._padded(row) for row in self.first]

    @cached_property
    def typical(self) -> list[list[str]]:
        """The first rows of several cells. Without a header, only those of the commonest width."""
        rows = [row.cells for row in self.first if len(row.cells) > 1]
        width = mode(map(len, rows)) if rows else 0
        return [cells for cells in rows if self.header or len(cells) == width]

    @cached_property
    def columns(self) -> list[Column]:
        width = len(self.headings or next(iter(self.typical), ()))
        return [self[i] for i in range(min(width, _WIDEST))]

    def __getitem__(self, i: int) -> Column:
        heading = self.headings[i] if i < len(self.headings) else None
        return Column(i, heading, [cells[i] if i < len(cells) else "" for cells in self.typical])

    def free(self) -> list[int]:
        """Return the columns that have no role yet."""
        taken = {i for columns in self.roles.values() for i in columns}
        return [i for i in range(self.width) if i not in taken]

    def free_headings(self) -> list[str]:
        """Return the headings, of which those with a role are blank."""
        free = set(self.free())
        return [heading if i in free else "" for i, heading in enumerate(self.headings)]

    def find(self, name: str) -> int | None:
        """Return the column of this heading or number, if the table has it."""
        found = find_column(self.headings, name.strip())
        return found if found in range(self.width) else None

    def column(self, option: str, name: str) -> int:
        """Return the column that an option gives by its heading or its number."""
        if (found := self.find(name)) is None:
            there = listing(self.headings) or counted(self.width, "column")
            raise self.error(f"{option} names {shown(name)}, but the table has {there}")
        return found

    def pick(self, role: str, option: str, name: str | None, *headings: str) -> int | None:
        """Give the role to the column that the `option` names, and return that column.

        Without a `name`, it is the free column with the earliest of these bare `headings`, if any.
        """
        found = [] if name is None else [self.column(option, name)]
        cells = list(map(bare, self.free_headings()))
        for heading in () if found else headings:
            found = found or [i for i, cell in enumerate(cells) if cell == heading]
        if len(found) > 1:
            first, second = self[found[0]], self[found[1]]
            advice = f"; if it is in {second.title}, add {option} {found[1] + 1}" * bool(option)
            self.text.notice(f"took the {role} from {first.title}{advice}", self.line)
        if found:
            self.roles[role] = found[:1]
        return found[0] if found else None

    def constraint_columns(self, columns: ConstraintColumns) -> Source:
        """Return the columns of --require, --forbid and --demand. They may have other roles too."""
        source = columns.offer(self.headings, self.find)
        self.roles |= source.roles
        return source

    def option(self, columns: Sequence[int]) -> str:
        """Return the --columns that picks these."""
        words = [self[i].option for i in columns]
        numbers = [str(i + 1) for i in columns]
        return "--columns " + ",".join(numbers if any(map(str.isdigit, words)) else words)

    def error(self, reason: str) -> InputError:
        """Return an error about the columns."""
        return self.text.error(reason, self.line)

    def rows(self) -> Iterator[Row]:
        """Yield the rows, padded to the width, and `count` them."""
        headings, width = self.headings, self.width
        for row in self._rows:
            if row.cells == headings:
                continue
            self.count += 1
            if self.kept is not None:
                self.kept.append(self._padded(row))
            if len(row.cells) > width and headings:
                between = "a space" if self.delimiter == SPACE else "the delimiter"
                raise self.text.error(too_wide(row, width, between), row.line)
            yield row if len(row.cells) >= width else self._padded(row)

    def read(self, parse: Callable[[list[str]], T], *, say: bool = True) -> Iterator[tuple[int, T]]:
        """Yield the line of each row that is not skipped, and what `parse` makes of its cells."""
        for line, cells in self.rows():
            try:
                yield line, parse(cells)
            except InputError as error:
                self.skip(error, line, cells)
        if say:
            self.say()

    def skip(self, error: InputError, line: int, cells: Sequence[str] = ()) -> None:
        """Raise a row's error at its line, unless --lenient lets the row be skipped."""
        if not (isinstance(error, Missing) and self.text.lenient):
            reason = error.reason + "; --lenient skips such rows" * isinstance(error, Missing)
            if not TOTAL.isdisjoint(map(bare, cells[:2])):
                reason = f"this looks like a row of totals; remove it. If it is not: {reason}"
            raise self.text.error(reason, line) from None
        self.skipped += 1
        if self.skipped == 1:
            self.text.notice(f"skipped the row, as {error.reason}", line)

    def say(self, *, live: bool = False) -> None:
        """Say once how the table was read: after its last row, or if it is `live`, before."""
        parts = [
            f"{role} from {' and '.join(self[i].label for i in columns) or 'the row number'}"
            for role, columns in self.roles.items()
        ]
        count = "rows as they arrive" if live else counted(self.count - self.skipped, "row")
        if parts and not self._said:
            self._said = True
            self.text.notify(Reading(f"{self.text.name}: read {count}: {', '.join(parts)}"))
        if self.skipped:
            self.text.notice(f"skipped {counted(self.skipped, 'incomplete row')} in all")

    def _padded(self, row: Row) -> Row:
        return Row(row.line, row.cells + [""] * (self.width - len(row.cells)))
