"""Which two columns hold an edge's ends, in a list, a table or a timed table."""

import re
from itertools import combinations, permutations

from dynbaker.readers.tables.advice import USE_PLACES, advise_ends, ambiguous
from dynbaker.readers.tables.axes import coordinate_columns
from dynbaker.readers.tables.end_values import refuse_faces, refuse_other_values
from dynbaker.readers.tables.headings import (
    EDGE_NUMBER,
    PICK_ENDS,
    Columns,
    Ends,
    bare,
    end_columns,
    is_time_heading,
    known_ends,
    paired_columns,
)
from dynbaker.readers.tables.sample import ALIKE
from dynbaker.readers.tables.sheet import Sheet
from dynbaker.readers.text.messages import listing

_NO_END = ("weight", "weights", "cost", "length", "distance", "op", "sign", "action")
_PANDAS_INDEX = re.compile(r"Unnamed: \d+(\.\d+)?")


def pick_ends(sheet: Sheet, columns: Columns | None, *, trusted: bool = False) -> Ends:
    """Settle the ends by the rule of a Sheet. In a `trusted` file, values raise no doubt."""
    timed, cells = bool(sheet.roles), sheet.free_headings()
    named = known_ends(cells) if timed else end_columns(cells)
    if columns:
        picked = (sheet.column("--columns", name) for name in columns.names)
        ends = (not timed and columns.positions) or (next(picked), next(picked))
    elif trusted and (named or not cells):
        ends = named or (0, 1)
    elif timed:
        ends = named or _by_default(sheet)
    else:
        refuse_faces(sheet, named=named is not None)
        ends = named or (_by_default(sheet) if cells else (0, 1))
        _refuse_floats(sheet, ends)
        if not named:
            refuse_other_values(sheet, ends)
    if timed:
        if not set(ends) <= set(sheet.free()):
            raise sheet.error(f"the ends cannot be in the column of --time or --sign; {PICK_ENDS}")
        _refuse_floats(sheet, ends)
    if named and not (columns or trusted):
        _doubt_span(sheet, named)
    sheet.roles["ends"] = ends
    return ends


def _by_default(sheet: Sheet) -> Ends:
    """Take the first two columns that may be ends, unless the headings speak against that."""
    timed, cells = bool(sheet.roles), sheet.free_headings()
    named = [i for i in sheet.free() if not cells or not _is_index(cells[i])]
    if place := coordinate_columns(cells):
        plain = [bare(cells[i]) for i in named[:2]] == ["x", "y"] and len(named) < 4  # R's default
        if timed or not plain or any(x.is_measure for x in sheet.columns[: max(place) + 1]):
            times = [x for x in sheet.columns if x.is_time and not timed]
            moving = f", and --time {times[0].option} if they move" if times else ""
            found = f"the table has the coordinates {listing(cells[i] for i in place)} and no edges"
            raise sheet.error(f"{found}: {USE_PLACES}{moving}")
        sheet.text.notice(f"read x and y as an edge's ends; if they are coordinates, {USE_PLACES}")
    if paired := paired_columns(cells):
        return paired
    able = named if timed else [i for i in named if not _heads_no_end(cells, i, named)]
    if len(able) < 2:
        found = listing(filter(None, cells)) or "beside the time"
        raise sheet.error(f"the columns {found} do not look like an edge's ends: {PICK_ENDS}")
    with_data = not timed and len(able) == len(named) == 3
    if sheet.header and len(able) > 2 and (not with_data or bare(cells[able[0]]) in EDGE_NUMBER):
        raise ambiguous(sheet, sheet.header)
    return able[0], able[1]


def _is_index(heading: str) -> bool:
    return not heading or _PANDAS_INDEX.fullmatch(heading) is not None


def _heads_no_end(cells: list[str], i: int, named: list[int]) -> bool:
    heading = bare(cells[i])
    if heading == "t":  # also a target, as in s,t
        return len(named) > 2 and i != named[1]
    return heading in _NO_END or is_time_heading(heading)


def _refuse_floats(sheet: Sheet, ends: Ends) -> None:
    """Refuse ends of which one has 7 where the other has 7.0, for names are text."""
    for whole, floats in permutations(map(sheet.__getitem__, ends)):
        stems = {value[:-2] for value in floats.values if value.endswith(".0")}
        if len(stems) == len(floats.values) and whole.numbers and stems & whole.values:
            name = min(stems & whole.values)
            raise sheet.error(
                f"{whole.title} has {name} where {floats.title} has {name}.0, which is another "
                "name: write both as whole numbers, in pandas with astype('Int64')"
            )


def _doubt_span(sheet: Sheet, ends: Ends) -> None:
    """Headings such as start,end may be the times of an edge whose ends are in other columns."""
    first, last = sheet[ends[0]], sheet[ends[1]]
    dated = first.holds_dates and last.holds_dates
    if not dated and not first.precedes(last):
        return
    timelike = dated or bare(first.heading or "") == "start"
    cells = ["" if i in ends else cell for i, cell in enumerate(sheet.free_headings())]
    others = [x for x in sheet.columns if timelike and cells[x.index] and x.may_name]
    alike = ((a.index, b.index) for a, b in combinations(others, 2) if dated or a.likeness(b))
    if rival := known_ends(cells) or next(alike, None):
        reason = f"{first.title} and {last.title} may hold times: {advise_ends(sheet, rival)}"
        u, v = sheet[rival[0]], sheet[rival[1]]
        likelier = u.seldom_equals(v) and u.likeness(v) >= ALIKE > first.likeness(last)
        if dated or (timelike and likelier):
            raise sheet.error(f"{reason}. If they are the ends, add {sheet.option(ends)}")
        sheet.text.notice(reason)
