"""Tell by their values that the first two of three columns are not an edge's ends."""

from dynbaker.readers.tables.headings import Ends
from dynbaker.readers.tables.sample import ALIKE, FEW, MANY, Column, Sample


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
    if size < FEW or alike < ALIKE or not second.seldom_equals(third):
        return False
    if odd.is_measure:
        return not plain
    if len(odd.values) > 1 and odd.values.isdisjoint(second.values | third.values):
        return odd.rises or odd.holds_unix_times or size >= MANY
    if size < MANY or not (odd.numbers and numbers):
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
