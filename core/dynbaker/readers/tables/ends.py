"""Which two columns hold an edge's ends. Columns must earn that: a doubt is an error."""

import re
from itertools import permutations

from dynbaker.readers.tables.advice import USE_PLACES, advise_ends, ambiguous
from dynbaker.readers.tables.axes import coordinate_columns
from dynbaker.readers.tables.end_values import likelier_ends
from dynbaker.readers.tables.headings import (
    EDGE_NUMBER,
    Ends,
    bare,
    is_time_heading,
    paired_columns,
)
from dynbaker.readers.tables.rows import Row
from dynbaker.readers.tables.sample import FEW, Column, Sample
from dynbaker.readers.tables.triangles import headed_like_corners, tile_a_surface
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import listing

_NO_END = ("weight", "weights", "cost", "length", "distance", "op", "sign", "action")
_GRID_POINT = re.compile(r"\d+,\d+")
_PANDAS_INDEX = re.compile(r"Unnamed: \d+(\.\d+)?")


def settle_ends(text: Text, sample: Sample, named: Ends | None) -> Ends:
    """Return the ends: those `named` by their headings, or the only two that can be."""
    _refuse_faces(text, sample, named)
    ends = named or (_by_headings(text, sample, sample.header) if sample.header else (0, 1))
    refuse_floats(text, sample, ends)
    if named or max(ends) >= len(sample.columns) or (not sample.header and len(sample.columns) > 3):
        return ends  # too wide a row is refused when it is met
    first, second = (sample.columns[end] for end in ends)
    if other := likelier_ends(sample, first, second):
        (odd,) = (column for column in (first, second) if column.index not in other)
        reason = f"{odd.title} does not look like an end of an edge: {advise_ends(sample, other)}"
        if odd.holds_arrows or odd.holds_dates or (odd.holds_unix_times and odd.rises):
            raise text.error(reason, sample.line)
    elif not (reason := _why_not_ends(sample, first, second)):
        return ends
    insist = f"If {first.title} and {second.title} do hold the ends, add "
    raise text.error(f"{reason}. {insist}{sample.columns_option(ends)}", sample.line)


def refuse_floats(text: Text, sample: Sample, ends: Ends) -> None:
    """Refuse ends of which one has 7 where the other has 7.0, for names are text."""
    columns = [column for column in sample.columns if column.index in ends]
    for whole, floats in permutations(columns, 2):
        stems = {value[:-2] for value in floats.values if value.endswith(".0")}
        if len(stems) == len(floats.values) and whole.numbers and stems & whole.values:
            name = min(stems & whole.values)
            raise text.error(
                f"{whole.title} has {name} where {floats.title} has {name}.0, which is another "
                "name: write both as whole numbers, in pandas with astype('Int64')",
                sample.line,
            )


def _by_headings(text: Text, sample: Sample, header: Row) -> Ends:
    cells = header.cells
    named = [i for i, cell in enumerate(cells) if cell and not _PANDAS_INDEX.fullmatch(cell)]
    if place := coordinate_columns(cells):
        # R calls any two columns x and y.
        plain = [bare(cells[i]) for i in named[:2]] == ["x", "y"] and len(named) < 4
        if not plain or any(column.is_measure for column in sample.columns[: max(place) + 1]):
            timed = "".join(f", and --time {x.option} if they move" for x in _times(sample)[:1])
            coordinates = listing(cells[i] for i in place)
            reason = (
                f"the table has the coordinates {coordinates} and no edges: {USE_PLACES}{timed}"
            )
            raise text.error(reason, header.line)
        text.notice(f"read x and y as an edge's ends; if they are coordinates, {USE_PLACES}")
    if paired := paired_columns(cells):
        return paired
    able = [i for i in named if not _heads_no_end(cells, i, named)]
    if len(able) == 2 or (len(able) == len(named) == 3 and bare(cells[able[0]]) not in EDGE_NUMBER):
        return able[0], able[1]
    if len(able) < 2:
        reason = f"the columns {listing(cells)} do not look like an edge's ends: "
        raise text.error(reason + advise_ends(sample, None), header.line)
    raise ambiguous(text, sample, header)


def _times(sample: Sample) -> list[Column]:
    return [column for column in sample.columns if column.is_time]


def _heads_no_end(cells: list[str], i: int, named: list[int]) -> bool:
    heading = bare(cells[i])
    if heading == "t":  # also a target, as in s,t
        return len(named) > 2 and i != named[1]
    return heading in _NO_END or is_time_heading(heading)


def _why_not_ends(sample: Sample, first: Column, second: Column) -> str:
    if sample.size < FEW or first.likeness(second) or _name_grid_points(first, second):
        return ""
    if sample.columns[-1].is_measure and sample.columns[-2].is_measure:
        return f"these look like coordinates: put headings such as x and y above, and {USE_PLACES}"
    for column in (first, second):
        if column.is_measure or column.holds_dates:
            return f"{column.title} holds {'measures' if column.is_measure else 'times'}, not names"
    kinds = (first.is_numeric and second.is_text) or (first.is_text and second.is_numeric)
    if kinds and len(first.values) == sample.size and 2 * len(second.values) > sample.size:
        return "one column holds numbers and the other text, as in a table of labels or weights"
    return ""


def _name_grid_points(first: Column, second: Column) -> bool:
    """Tell names such as 0,1 from measures with a decimal comma, which seldom recur."""
    recur = min(len(first.values), len(second.values)) < len(first.cells)
    return recur and all(map(_GRID_POINT.fullmatch, first.values | second.values))


def _refuse_faces(text: Text, sample: Sample, named: Ends | None) -> None:
    if headed_like_corners(sample) or (not named and tile_a_surface(sample)):
        raise text.error(
            "three columns hold vertices, as in a list of faces: save the mesh as OBJ or OFF. "
            "If only two are an edge's ends, pick them with --columns A,B",
            sample.line,
        )
