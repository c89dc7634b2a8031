"""The column of row numbers that R and pandas write without a heading."""

from dynbaker.readers.tables.rows import Row
from dynbaker.readers.tables.sample import Sample
from dynbaker.readers.text.file import Text


def starts_with_row_numbers(text: Text, header: Row, rows: list[Row], head: list[str]) -> bool:
    """Tell whether the rows have a first cell that the header lacks, as R and pandas write them.

    R puts quotes around it and the headings, and pandas a space before them. Otherwise only the
    values tell it from edge data.
    """
    width = len(header.cells) + 1
    columns = Sample(None, rows).columns
    if not 2 < len(columns) == width or any(len(row.cells) > width for row in rows):
        return False
    lines = list(filter(str.strip, head))
    openings = [line[0] for line in lines[-len(rows) - 1 :]]
    marked = set(openings) == {'"'} or (openings[0] == " " and " " not in openings[1:])
    index, first, second = columns[:3]
    if len(set(index.numbers)) == len(rows) and marked:
        return True
    if not index.rises or len(index.values) < len(index.cells) or second.is_measure:
        return False
    if first.is_text != second.is_text:
        return False
    shifted, plain = first.likeness(second), index.likeness(first)
    if not plain or shifted > plain:
        return True
    if not index.counts_rows or 2 * shifted < plain:
        return False
    raise text.error(
        "the rows have one cell more than the header: add --columns 2,3 if they start with row "
        "numbers, or --columns 1,2 if they end in edge data",
        header.line,
    )
