"""Which two columns hold an edge's ends. Columns must earn that: a doubt is an error."""

import re
from collections import Counter
from itertools import combinations, pairwise

from dynbaker.errors import InputError
from dynbaker.readers.tables.axes import coordinate_columns
from dynbaker.readers.tables.events import replay_options, sign_column, time_column
from dynbaker.readers.tables.headings import (
    EDGE_NUMBER,
    PICK_ENDS,
    Ends,
    bare,
    is_time_heading,
    paired_columns,
)
from dynbaker.readers.tables.rows import Row
from dynbaker.readers.tables.sample import REMOVING, Column, Sample
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import listing

PLACES = "add --within R to join the places that are near each other, or --labels for their labels"

_NO_END = ("weight", "weights", "cost", "length", "distance", "op", "sign", "action")
_ARROWS = {"-", "--", "->", "<-", "<->", "=>", "–", "→", ",", ";", "|", ":"}
_PANDAS_INDEX = re.compile(r"Unnamed: \d+(\.\d+)?")
_FEW = 3  # fewer rows show nothing
_MANY = 20  # from so many rows on, shared values are no accident
_ALIKE = 0.3  # two columns that share so much of their values hold the same kind of thing
_FEWEST_FACES = 8


def settle_ends(text: Text, sample: Sample, named: Ends | None) -> Ends:
    """Return the ends: those `named` by their headings, or the only two that can be."""
    _refuse_faces(text, sample, named)
    ends = named or (_by_headings(text, sample, sample.header) if sample.header else (0, 1))
    if named or max(ends) >= len(sample.columns) or (not sample.header and len(sample.columns) > 3):
        return ends  # too wide a row is refused when it is met
    first, second = (sample.columns[end] for end in ends)
    if other := _likelier_ends(sample, first, second):
        (odd,) = (column for column in (first, second) if column.index not in other)
        reason = f"{odd.title} does not look like an end of an edge: {pick(sample, other)}"
        if odd.values <= _ARROWS or odd.holds_dates or (odd.holds_unix_times and odd.rises):
            raise text.error(reason, sample.line)
    elif not (reason := _why_not_ends(sample, first, second)):
        return ends
    insist = f"If {first.title} and {second.title} do hold the ends, add "
    raise text.error(f"{reason}. {insist}{sample.columns_option(ends)}", sample.line)


def pick(sample: Sample, ends: Ends | None) -> str:
    """Return the advice to pick these ends, and to replay the rows if they are events."""
    if ends is None:
        return PICK_ENDS
    option, sign = sample.columns_option(ends), sign_column(sample, ends)
    if replay := replay_options(sample, ends):
        both = replay if ends == (0, 1) else f"{replay} {option}"
        if sign and not REMOVING.isdisjoint(sign.values) and time_column(sample, ends):
            return f"add {both} to replay the rows"
        return (
            f"add {both} to replay the rows, or only {option} to take each for an edge that stays"
        )
    return f"add {option} if those are the ends"


def ambiguous(text: Text, sample: Sample, row: Row) -> InputError:
    """Return the error for a row with too many columns, and any pair that stands out as ends."""
    reason = f"{len(row.cells)} columns are ambiguous: "
    if sample.header is row:
        reason = f"the columns {listing(row.cells)} are ambiguous: "
    ends = None
    if sample.header or {len(x.cells) for x in sample.rows} == {len(row.cells)}:
        able = [x for x in sample.columns if not (x.is_time or x.is_measure or x.holds_signs)]
        alike = [(a, b) for a, b in combinations(able, 2) if a.likeness(b) >= _ALIKE]
        if len(alike) == 1 and 20 * alike[0][0].loops(alike[0][1]) <= sample.size:
            ends = alike[0][0].index, alike[0][1].index
        elif not sample.header and sample.columns[2].holds_signs and len(sample.columns) == 4:
            ends = (0, 1) if time_column(sample, (0, 1)) else None  # as in KONECT
    elif len({x.cells[0] for x in sample.rows}) == len(sample.rows):
        reason += "if each row is a vertex and its neighbours, add --graph-format adjlist; or else "
    reason += pick(sample, ends)
    if ends is None and any(column.is_time for column in sample.columns):
        reason += "; --time COLUMN replays rows that are events"
    return text.error(reason, row.line)


def starts_with_row_numbers(text: Text, header: Row, rows: list[Row], head: list[str]) -> bool:
    """Tell whether the rows have a first cell that the header lacks, as R and pandas write them.

    R puts quotes around it and the headings. Otherwise only the values tell it from edge data.
    """
    width = len(header.cells) + 1
    columns = Sample(None, rows).columns
    if not 2 < len(columns) == width or any(len(row.cells) > width for row in rows):
        return False
    lines = list(filter(str.strip, head))
    index, first, second = columns[:3]
    if len(set(index.numbers)) == len(rows) and all(line[0] == '"' for line in lines):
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


def _by_headings(text: Text, sample: Sample, header: Row) -> Ends:
    cells = header.cells
    named = [i for i, cell in enumerate(cells) if cell and not _PANDAS_INDEX.fullmatch(cell)]
    if place := coordinate_columns(cells):
        # R calls any two columns x and y.
        plain = [bare(cells[i]) for i in named[:2]] == ["x", "y"] and len(named) < 4
        if not plain or any(column.is_measure for column in sample.columns[: max(place) + 1]):
            timed = "".join(f", and --time {x.option} if they move" for x in _times(sample)[:1])
            coordinates = listing(cells[i] for i in place)
            reason = f"the table has the coordinates {coordinates} and no edges: {PLACES}{timed}"
            raise text.error(reason, header.line)
        text.notice(f"read x and y as an edge's ends; if they are coordinates, {PLACES}")
    if paired := paired_columns(cells):
        return paired
    able = [i for i in named if not _heads_no_end(cells, i, named)]
    if len(able) == 2 or (len(able) == len(named) == 3 and bare(cells[able[0]]) not in EDGE_NUMBER):
        return able[0], able[1]
    if len(able) < 2:
        reason = f"the columns {listing(cells)} do not look like an edge's ends: "
        raise text.error(reason + pick(sample, None), header.line)
    raise ambiguous(text, sample, header)


def _times(sample: Sample) -> list[Column]:
    return [column for column in sample.columns if column.is_time]


def _heads_no_end(cells: list[str], i: int, named: list[int]) -> bool:
    heading = bare(cells[i])
    if heading == "t":  # also a target, as in s,t
        return len(named) > 2 and i != named[1]
    return heading in _NO_END or is_time_heading(heading)


def _likelier_ends(sample: Sample, first: Column, second: Column) -> Ends | None:
    """Return two other columns, if they look like ends and one of these does not."""
    others = [x for x in sample.columns if x.index > second.index]
    if len(others) != 1:
        return None
    third = others[0]
    if second.values <= _ARROWS or (second.holds_dates and not first.holds_dates):
        return first.index, third.index
    if first.values == {"e"} and second.numbers and third.numbers:  # DIMACS without its header
        return second.index, third.index
    if first.holds_dates and not second.holds_dates:
        return second.index, third.index
    if _is_no_end(first, second, third, sample.size):
        return second.index, third.index
    # Cytoscape's SIF has the kind of relation between the ends, and some lists have the time.
    apart = second.values.isdisjoint(first.values | third.values) and not first.loops(third)
    relation = second.is_text and third.is_text == first.is_text
    if apart and first.likeness(third) and (relation or second.holds_unix_times):
        return first.index, third.index
    return None


def _is_no_end(odd: Column, second: Column, third: Column, size: int) -> bool:
    """Tell whether the first of three columns is a time, a row number or a sign.

    The first column of a sorted edge list also rises, and its third may hold numbers like names.
    """
    if odd.holds_signs and {"-1", "+1"} & odd.values and not {"-1", "+1"} & second.values:
        return len(odd.values) > 1 or "+1" in odd.values
    if odd.is_numeric and second.is_text and third.is_text:
        return second.likeness(third) > 0
    numbers = second.numbers + third.numbers if second.numbers and third.numbers else []
    alike, plain, loops = second.likeness(third), odd.likeness(second), second.loops(third)
    if odd.rises and numbers and not loops:
        below, above = 2 * max(odd.numbers) < min(numbers), min(odd.numbers) > 2 * max(numbers)
        if (above and (alike or odd.holds_unix_times)) or (below and _interleave(second, third)):
            return True
    if size < _FEW or alike < _ALIKE or 20 * loops > size:
        return False
    if odd.is_measure:
        return not plain
    if len(odd.values) > 1 and odd.values.isdisjoint(second.values | third.values):
        return odd.rises or odd.holds_unix_times or size >= _MANY
    if size < _MANY or not (odd.numbers and numbers):
        return False
    if odd.counts_rows:
        return alike >= plain and not loops
    if odd.loops(second) and not loops and size >= 2 * len(set(numbers)):
        return True  # a weight would sometimes equal the name beside it, and an end would not
    outgrows = max(odd.numbers) > 2 * max(numbers)
    repeats = 5 * len(set(zip(odd.cells, second.cells, strict=True))) < 4 * size
    ordered = odd.rises or odd.values == {"0", "1"}
    return ordered and alike > 2 * plain and (outgrows or repeats)


def _interleave(first: Column, second: Column) -> bool:
    """Tell whether two columns hold long numbers from one narrow range, as ids do."""
    numbers = first.numbers + second.numbers
    mixed = min(first.numbers) < max(second.numbers) and min(second.numbers) < max(first.numbers)
    return mixed and min(numbers) >= 100 and max(numbers) < 2 * min(numbers)


def _why_not_ends(sample: Sample, first: Column, second: Column) -> str:
    if sample.size < _FEW or first.likeness(second):
        return ""
    if sample.columns[-1].is_measure and sample.columns[-2].is_measure:
        return f"these look like coordinates: put headings such as x and y above, and {PLACES}"
    for column in (first, second):
        if column.is_measure or column.holds_dates:
            return f"{column.title} holds {'measures' if column.is_measure else 'times'}, not names"
    kinds = (first.is_numeric and second.is_text) or (first.is_text and second.is_numeric)
    if kinds and len(first.values) == sample.size and 2 * len(second.values) > sample.size:
        return "one column holds numbers and the other text, as in a table of labels or weights"
    return ""


def _refuse_faces(text: Text, sample: Sample, named: Ends | None) -> None:
    cells = sample.header.cells if sample.header else []
    paired = paired_columns(cells)
    headed = paired is not None and bare(cells[paired[0]])[:-1] + "3" in map(bare, cells)
    if cells in (["i", "j", "k"], ["a", "b", "c"]) and not _loops(sample):
        headed = all(a.likeness(b) >= _ALIKE for a, b in pairwise(sample.columns))
    if headed or (not named and _tile_a_surface(sample)):
        raise text.error(
            "three columns hold vertices, as in a list of faces: save the mesh as OBJ or OFF. "
            "If only two are an edge's ends, pick them with --columns A,B",
            sample.line,
        )


def _loops(sample: Sample) -> bool:
    return any(a.loops(b) for a, b in combinations(sample.columns, 2))


def _tile_a_surface(sample: Sample) -> bool:
    """Tell whether the rows are triangles of which many meet, but no three, at a side."""
    if len(sample.columns) != 3 or sample.size < _FEWEST_FACES:
        return False
    faces = list(zip(*(column.numbers for column in sample.columns), strict=False))
    if not faces or _loops(sample):
        return False
    if sample.columns[2].likeness(sample.columns[1]) < _ALIKE:
        return False
    sides = Counter(side for face in faces for side in combinations(sorted(face), 2))
    return max(sides.values()) == 2 and 3 * len(faces) - len(sides) >= 0.8 * len(faces)
