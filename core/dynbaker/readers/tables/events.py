"""Rows that are events, with a time or a sign, in a file that is read as a graph at rest."""

from dynbaker.readers.tables.headings import Ends
from dynbaker.readers.tables.sample import MANY, Column, Sample


def time_column(sample: Sample, ends: Ends) -> Column | None:
    """Return the column that is headed like a time or holds times.

    Without a header, one that rises will do: KONECT's fourth, or the first of a list of contacts.
    """
    others = sample.besides(ends)
    timed = [column for column in others if column.is_time and column.values]
    if not timed and not sample.header and len(others) == 2 and others[0].holds_signs:
        timed = [column for column in others[1:] if column.rises]
    if not timed and others and others[0].index == 0 and not sample.header:
        first = others[0]
        timed = [first] * (first.never_falls and not (first.counts_rows or first.holds_signs))
    return timed[0] if timed else None


def may_be_contacts(sample: Sample) -> bool:
    """Tell whether a few bare rows that are read as `u v weight` may as well be `t i j`."""
    if sample.header or len(sample.columns) != 3 or sample.size >= MANY:
        return False
    first, second, third = sample.columns
    pairs = bool(second.numbers and third.numbers) and not (second.loops(third) or third.holds_ones)
    return pairs and first.never_falls and first.values.isdisjoint(second.values)


def sign_column(sample: Sample, ends: Ends) -> Column | None:
    """Return a column that may add and remove edges. So far it may have held only 1."""
    able = [column for column in sample.besides(ends) if column.holds_signs]
    return max(able, key=lambda column: not column.holds_ones, default=None)


def replay_options(sample: Sample, ends: Ends, sign: Column | None = None) -> str:
    """Return the options that replay the rows, or nothing if they are no events."""
    if not sign and (sign := sign_column(sample, ends)) and sign.holds_ones:
        sign = None
    options = {"--time": time_column(sample, ends), "--sign": sign}
    return " ".join(f"{flag} {column.option}" for flag, column in options.items() if column)
