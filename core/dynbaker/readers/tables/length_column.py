"""Where the rows of an edge list or a table have their roads' lengths."""

import re

from dynbaker.readers.tables.decimal_marks import Numbers
from dynbaker.readers.tables.headings import Ends
from dynbaker.readers.tables.sheet import Sheet
from dynbaker.readers.text.lengths import Lengths
from dynbaker.readers.text.numbers import is_whole

# An entry of the dictionary that networkx writes after an edge, perhaps as numpy spells a number.
_ENTRY = re.compile(r"""[{,]\s*(['"])(.*?)\1:\s*(?:np\.\w+\()?['"]?([^,})'"]*)""")


class LengthColumn:
    """Without headings, a lone third column holds the lengths."""

    def __init__(self, lengths: Lengths, sheet: Sheet, ends: Ends) -> None:
        self._lengths = lengths
        self._column: int | None = None
        others = [column for column in sheet.columns if column.index not in ends]
        lengths.others.update(dict.fromkeys(x.heading or str(x.index + 1) for x in others))
        if sheet.header or is_whole(lengths.key):
            name = lengths.key if lengths.named else None
            self._column = sheet.pick("length", "--length", name, "length", "lengthm", "lengthkm")
        elif sheet.width == 3 and not lengths.named:
            self._column = 3 - sum(ends)
            sheet.text.notice(f"read column {self._column + 1} as the roads' lengths")
        if self._column in ends:
            raise sheet.error("--length names the column of an edge's end")
        cells = () if self._column is None else sheet[self._column].cells
        self._weigh = Numbers(sheet.delimiter, cells).weight

    def add(self, cells: list[str]) -> None:
        """Add a row's length, or raise an InputError with no place."""
        if self._column is None:
            entries = _ENTRY.findall(" ".join(cells[2:]))
            self._lengths.add_from({key: value for _, key, value in entries})
        else:
            self._lengths.add("".join(cells[self._column :][:1]), self._weigh)
