"""What in the values of a table speaks against taking its first two columns for an edge's ends."""

import re
from collections import Counter
from itertools import combinations, pairwise
from operator import lt

from dynbaker.readers.tables.advice import USE_PLACES, advise_ends
from dynbaker.readers.tables.headings import Ends, bare, paired_columns
from dynbaker.readers.tables.sample import ALIKE, FEW, MANY, Column
from dynbaker.readers.tables.sheet import Sheet

_FEWEST_FACES = 8
_GRID_POINT = re.compile(r"\d+,\d+")
_TICK = 10  # sensors record every 20 or 300 seconds, or the like


def refuse_faces(sheet: Sheet, *, named: bool) -> None:
    """Refuse headings like v1,v2,v3, and rows of triangles of which many but no three meet."""
    cells, columns = sheet.headings, sheet.columns
    paired = paired_columns(cells)
    found = paired is not None and bare(cells[paired[0]])[:-1] + "3" in map(bare, cells)
    if len(columns) == 3 and not any(a.loops(b) for a, b in combinations(columns, 2)):
        alike = [a.likeness(b) >= ALIKE for a, b in pairwise(columns)]
        found |= cells in (["i", "j", "k"], ["a", "b", "c"]) and all(alike)
        faces = list(zip(*(column.numbers for column in columns), strict=False))
        if not named and len(faces) >= _FEWEST_FACES and alike[1] and not columns[0].is_time:
            sides = Counter(side for face in faces for side in combinations(sorted(face), 2))
            found |= max(sides.values()) == 2 and 3 * len(faces) - len(sides) >= 0.8 * len(faces)
    if found:
        raise sheet.error(
            "three columns hold vertices, as in a list of faces: save the mesh as OBJ or OFF. "
            "If only two are an edge's ends, pick them with --columns A,B"
        )


def refuse_other_values(sheet: Sheet, ends: Ends) -> None:
    if max(ends) >= len(sheet.columns) or (not sheet.header and len(sheet.columns) > 3):
        return  # too wide a row is refused when it is met
    first, second = (sheet.columns[end] for end in ends)
    if other := _likelier_ends(sheet, first, second):
        (odd,) = (column for column in (first, second) if column.index not in other)
        reason = f"{odd.title} does not look like an end of an edge: {advise_ends(sheet, other)}"
        if odd.holds_arrows or odd.holds_dates or (odd.holds_unix_times and odd.rises):
            raise sheet.error(reason)
    elif not (reason := _why_no_names(sheet, first, second)):
        return
    insist = f"If {first.title} and {second.title} do hold the ends, add {sheet.option(ends)}"
    raise sheet.error(f"{reason}. {insist}")


def _why_no_names(sheet: Sheet, first: Column, second: Column) -> str:
    size = len(first.cells)
    # Names such as 0,1 recur, which measures with a decimal comma seldom do.
    grid = all(map(_GRID_POINT.fullmatch, first.values | second.values))
    if size < FEW or first.likeness(second) or (grid and (first.repeats or second.repeats)):
        return ""
    if sheet.columns[-1].is_measure and sheet.columns[-2].is_measure:
        return f"these look like coordinates: put headings such as x and y above, and {USE_PLACES}"
    for column in (first, second):
        if column.is_measure or column.holds_dates:
            return f"{column.title} holds {'measures' if column.is_measure else 'times'}, not names"
    kinds = (first.is_numeric and second.is_text) or (first.is_text and second.is_numeric)
    if kinds and len(first.values) == size and 2 * len(second.values) > size:
        return "one column holds numbers and the other text, as in a table of labels or weights"
    return ""


def may_be_contacts(sheet: Sheet) -> bool:
    """Tell whether a few bare rows that are read as `u v weight` may as well be `t i j`."""
    if sheet.header or len(sheet.columns) != 3 or len(sheet.typical) >= MANY:
        return False
    first, second, third = sheet.columns
    pairs = bool(second.numbers and third.numbers) and not (second.loops(third) or third.holds_ones)
    return pairs and first.never_falls and first.values.isdisjoint(second.values)


def _likelier_ends(sheet: Sheet, first: Column, second: Column) -> Ends | None:
    """Return two other columns, if they look like ends and one of these does not."""
    others = [x for x in sheet.columns if x.index > second.index]
    if len(others) != 1:
        return None
    third = others[0]
    if second.holds_arrows or (second.holds_dates and not first.holds_dates):
        return first.index, third.index
    if first.values == {"e"} and second.numbers and third.numbers:  # DIMACS without its header
        return second.index, third.index
    if first.holds_dates and not second.holds_dates:
        return second.index, third.index
    if _is_time(first, second, third) or _is_no_end(first, second, third):
        return second.index, third.index
    # Cytoscape's SIF has the kind of relation between the ends, and some lists have the time.
    apart = second.values.isdisjoint(first.values | third.values) and not first.loops(third)
    relation = second.is_text and third.is_text == first.is_text
    if apart and first.likeness(third) and (relation or second.holds_unix_times):
        return first.index, third.index
    return None


def _is_time(odd: Column, second: Column, third: Column) -> bool:
    """Tell whether rows of whole numbers are contacts `t i j` in order of time.

    The first column of a sorted edge list never falls either, and its third may be like names.
    """
    times, names = odd.numbers, second.numbers + third.numbers
    if not (second.numbers and third.numbers and odd.never_falls) or second.loops(third):
        return False
    ticks = _ticks(odd, second)
    if ticks and len(odd.values - {"0"}) > 1:
        return True
    # Ids are often long numbers from one narrow range.
    narrow = min(names) >= 100 and max(names) < 2 * min(names)
    like_ids = narrow and (ticks or (odd.rises and _overlap(second, third)))
    if min(times) > 2 * max(names):
        shared = odd.rises and second.likeness(third) > 0
        if like_ids or shared or odd.holds_unix_times or ticks:
            return True
    if like_ids and 2 * max(times) < min(names):
        return True
    # Lists of contacts put the smaller name first, whereas a weight is now and then the smaller.
    return len(times) >= (FEW if ticks else MANY) and _are_ordered_pairs(second, third)


def _ticks(odd: Column, beside: Column) -> bool:
    """Tell whether a column moves in a clock's round steps, and the names beside it do not."""
    names = set(beside.numbers)
    steps = any(odd.numbers) and all(x % _TICK == 0 for x in odd.numbers)
    return steps and 2 * sum(x % _TICK == 0 for x in names) <= len(names)


def _are_ordered_pairs(first: Column, second: Column) -> bool:
    """Tell whether each row has its smaller number first, though the columns have one scale."""
    ordered = all(map(lt, first.numbers, second.numbers))
    return ordered and _overlap(first, second) and max(second.numbers) <= 2 * max(first.numbers)


def _overlap(first: Column, second: Column) -> bool:
    return min(first.numbers) < max(second.numbers) and min(second.numbers) < max(first.numbers)


def _is_no_end(odd: Column, second: Column, third: Column) -> bool:
    """Tell whether the first of three columns is a sign, a row number, or unlike the other two."""
    if odd.holds_signs and {"-1", "+1"} & odd.values and not {"-1", "+1"} & second.values:
        return len(odd.values) > 1 or "+1" in odd.values
    if odd.is_numeric and second.is_text and third.is_text:
        return second.likeness(third) > 0
    size, loops = len(odd.cells), second.loops(third)
    alike, plain = second.likeness(third), odd.likeness(second)
    if size < FEW or alike < ALIKE or not second.seldom_equals(third):
        return False
    if odd.is_measure:
        return not plain
    if len(odd.values) > 1 and odd.values.isdisjoint(second.values | third.values):
        return odd.rises or odd.holds_unix_times or size >= MANY
    if size < MANY or not (odd.numbers and second.numbers and third.numbers):
        return False
    names = second.numbers + third.numbers
    if odd.counts_rows:
        return alike >= plain and not loops
    if odd.loops(second) and not loops and size >= 2 * len(set(names)):
        return True  # a weight would sometimes equal the name beside it, and an end would not
    outgrows = max(odd.numbers) > 2 * max(names)
    repeats = 5 * len(set(zip(odd.cells, second.cells, strict=True))) < 4 * size
    ordered = odd.rises or odd.values == {"0", "1"}
    return ordered and alike > 2 * plain and (outgrows or repeats)
