"""Rows that are cut at white space, as in SNAP's and KONECT's lists."""

import re
from collections.abc import Iterable, Iterator

from dynbaker.errors import InputError
from dynbaker.readers.tables.rows import Row, Table
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.quoting import split_words, unquote

SPACE = " "  # as a delimiter: any run of white space

_DATE_AND_CLOCK = re.compile(
    r'(?<!\S)(\d{1,4}[-/.]\d\d?[-/.]\d{1,4}) (\d\d?:\d\d[^\s"]*(?: [AP]M)?)(?!\S)'
)


def table_of(text: Text, delimiter: str) -> Table:
    return (_SpacedTable if delimiter == SPACE else Table)(text, delimiter)


class _SpacedTable(Table):
    """Quotes and comments are as in an edge list. A date and its time of day are one cell."""

    def rows(self, first: int, lines: Iterable[str]) -> Iterator[Row]:
        for number, line in enumerate(lines, first):
            if ":" in line and '"' not in line:
                line = _DATE_AND_CLOCK.sub(r'"\1 \2"', line)
            words = split_words(line)
            if words and words[0][0] != "%":
                try:
                    yield Row(number, list(map(unquote, words)) if '"' in line else words)
                except InputError as error:
                    raise self._text.error(error.reason, number) from None
