"""What edge lists and tables share: named vertices, and rows that may turn out to be events."""

from abc import ABC, abstractmethod
from array import array
from collections.abc import Iterable

import numpy as np

from dynbaker.readers.tables.advice import replay_options, sign_column, time_column
from dynbaker.readers.tables.end_values import may_be_contacts
from dynbaker.readers.tables.headings import Ends
from dynbaker.readers.tables.length_column import LengthColumn
from dynbaker.readers.tables.sample import REMOVING
from dynbaker.readers.tables.sheet import Sheet
from dynbaker.readers.text.draft import GraphDraft, check_size
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import counted
from dynbaker.readers.text.numbering import Numbering
from dynbaker.readers.text.numbers import is_numeral, is_whole
from dynbaker.readers.text.words import Words
from dynbaker.support.arcs import arc_keys
from dynbaker.support.arrays import Flags, Indices

_REMOVING_INITIALS = [x.encode()[0] for word in REMOVING for x in (word, word.upper())]


class ListedEdges(ABC):
    """The edges in the columns `ends`. If the user has `chosen` those, no row is refused.

    `add_lines` defines a format. `add_block` does the same in bulk, for ordinary lines.
    """

    def __init__(self, text: Text, sheet: Sheet, ends: Ends, *, chosen: bool) -> None:
        self.numbering, self.draft = Numbering(), GraphDraft(text)
        self._text, self._sheet, self._ends, self._chosen = text, sheet, ends, chosen
        self._length = None if text.lengths is None else LengthColumn(text.lengths, sheet, ends)
        self._sign = sign_column(sheet, ends)
        self.missing = 0  # rows with R's NA for an end
        self._removals = array("q")  # the edges, as listed, whose sign says to remove them

    @abstractmethod
    def add_lines(self, first: int, lines: list[str]) -> None: ...

    @abstractmethod
    def add_block(self, first: int, block: str) -> bool:
        """Add a block of lines, or return False and change nothing if one of them needs care."""

    def read_rows(self) -> None:
        for first, block in self._text.blocks():
            if not self.add_block(first, block):
                self.add_lines(first, block[:-1].split("\n"))
            check_size(self._text, len(self.numbering.of), len(self.draft))

    def add(self, u: str, v: str, cells: list[str], line: int) -> None:
        if self._length:
            self._text.parse(self._length.add, cells, line)
        sign = self._sign
        if sign and sign.index < len(cells) and cells[sign.index].strip('"').lower() in REMOVING:
            self._removals.append(len(self.draft))
        numbers = self.numbering.of
        self.draft.ends.extend((numbers[u], numbers[v]))

    def add_half_row(self, names: Iterable[str]) -> None:
        """Add what is left of a row in which an end is missing."""
        for name in names:
            self.numbering.of[name]
        self.missing += 1

    def add_many(self, ends: Indices, words: Words, rows: Flags) -> None:
        """Add the numbered `ends` of these rows."""
        if self._length:
            for r in np.flatnonzero(rows).tolist():
                self._text.parse(self._length.add, words.row(r), int(words.line[r]))
        if self._sign:
            signed = np.flatnonzero(words.count[rows] > self._sign.index)
            places = words.first[rows][signed] + self._sign.index
            likely = np.isin(words.initials(places), _REMOVING_INITIALS)
            if likely.any():
                removes = [word.lower() in REMOVING for word in words.strings(places[likely])]
                self._removals.extend((len(self.draft) + signed[likely][removes]).tolist())
        self.draft.add_edges(ends)

    def may_be_neighbours(self, cells: list[str]) -> bool:
        """Tell whether a row's cells are all like the names, and no two rows start alike."""
        ends, numeric = self.draft.ends, is_whole(next(reversed(self.numbering.of), ""))
        alike = all(is_whole(cell) if numeric else not is_numeral(cell) for cell in cells)
        return (
            alike
            and len(self.draft) <= len(self.numbering.of)
            and len(set(ends[::2])) == len(self.draft)
        )

    def keep_modes_apart(self, names: list[str]) -> list[str]:
        """Make two vertices of a name that both columns have, and return all the names."""
        tails, heads = self.draft.arcs()
        left, tail_numbers = np.unique(tails, return_inverse=True)
        right, head_numbers = np.unique(heads, return_inverse=True)
        if len(left) + len(right) <= len(names):
            return names
        tails[:], heads[:] = tail_numbers, len(left) + head_numbers
        self._text.notice(
            "'% bip' marks a bipartite graph whose two columns name different vertices, "
            "so they are called left:NAME and right:NAME"
        )
        sides = ("left", left), ("right", right)
        return [f"{side}:{names[v]}" for side, vertices in sides for v in vertices.tolist()]

    def say(self, lone_rows: int = 0) -> None:
        """Say how the table was read."""
        self._sheet.count = len(self.draft) + self.missing + lone_rows + self._sheet.skipped
        self._sheet.say()

    def review(self) -> None:
        """Refuse rows that take back earlier ones, and give notice of NA, signs and times."""
        if self.missing:
            self._text.notice(f"read 'NA' as no vertex in {counted(self.missing, 'row')}")
        sheet, sign = self._sheet, self._sign if self._removals else None
        replay = replay_options(sheet, self._ends, sign)
        if not sheet.header and self._ends != (0, 1) and replay:
            replay += f" {sheet.option(self._ends)}"
        if sign:
            what = f"{sign.title} removes an edge in {counted(len(self._removals), 'row')}"
            if not self._chosen and (sign.is_text or self._removals_undo()):
                reason = f"{what}: add {replay} to replay the rows"
                if not sign.is_text:
                    option = sheet.option(self._ends)
                    reason += f". If it is only the edges' data, add {option}"
                raise self._text.error(reason, sheet.line)
            self._text.notice(f"each row is an edge that stays; if {what}, add {replay}")
        elif self._length:
            return  # a road's length may well be a time
        elif time := time_column(sheet, self._ends):
            self._text.notice(
                f"each row is an edge that stays; if {time.title} tells when it comes, "
                f"{replay} replays the rows, and --window lets edges go again"
            )
        elif not self._chosen and may_be_contacts(sheet):
            self._text.notice("read the rows as 'u v weight'; if they are 'time u v', add --time 1")

    def _removals_undo(self) -> bool:
        """Tell removals from the negative ties of a signed network, which repeat no other row."""
        tails, heads = self.draft.arcs()
        removed = np.zeros(len(tails), np.bool_)
        removed[np.frombuffer(self._removals, np.int64)] = True
        added = arc_keys(tails[~removed], heads[~removed])
        tails, heads = tails[removed], heads[removed]
        same, mirrored = (
            np.isin(arc_keys(*arc), added) for arc in ((tails, heads), (heads, tails))
        )
        return bool(2 * same.sum() >= len(same) or (same | mirrored).all())
