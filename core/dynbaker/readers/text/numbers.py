"""The numbers that a file's words may be. No weight passes through a float."""

import re

from dynbaker.model.errors import InputError
from dynbaker.model.updates import MOST_DEMAND
from dynbaker.support.decimals import LONGEST_WHOLE, is_numeral, is_whole, parse_weight
from dynbaker.support.excerpts import shown

__all__ = ["LONGEST_WHOLE", "is_numeral", "is_whole", "parse_weight"]

# How programs and people write that a cell has no value, in lower case.
NO_VALUE = frozenset(("", "-", "na", "n/a", "#n/a", "nan", "null", "none", "\\n"))
INFINITE = frozenset(("inf", "infinity"))

_ZERO = re.compile(r"[+-]?[0.]+([eE][+-]?\d+)?")
_DEMAND = re.compile(r"\+?0*(\d{1,10})(?:[.,]0{1,2})?", re.ASCII)


def is_zero(word: str) -> bool:
    return _ZERO.fullmatch(word) is not None


def parse_demand(word: str) -> int:
    """Return a whole number, which a table may have written with a decimal mark.

    >>> parse_demand("0"), parse_demand("2.0")
    (0, 2)
    """
    if (match := _DEMAND.fullmatch(word)) and int(match[1]) <= MOST_DEMAND:
        return int(match[1])
    raise InputError(f"the demand {shown(word)} is not a whole number from 0 to {MOST_DEMAND:,}")
