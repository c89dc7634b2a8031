"""Tell by their values that the first two of three columns are not an edge's ends."""

from operator import lt

from dynbaker.readers.tables.headings import Ends
from dynbaker.readers.tables.sample import ALIKE, FEW, MANY, Column, Sample

_TICK = 10  # sensors record every 20 or 300 seconds, or the like


def likelier_ends(sample: Sample, first: Column, second: Column) -> Ends | None:
    """Return two other columns, if they look like ends and one of these does not."""
    others = [x for x in sample.columns if x.index > second.index]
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
