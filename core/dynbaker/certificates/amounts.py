"""Turn the text of prices and shares into the whole numbers of a `Proof`."""

import re
from collections.abc import Sequence
from decimal import ROUND_DOWN, Context
from fractions import Fraction
from itertools import repeat

import numpy as np

from dynbaker.certificates.fields import number
from dynbaker.readers.text.numbers import LONGEST_WHOLE
from dynbaker.support.arrays import Longs

_AMOUNTS_BELOW = 1 << 57
_PLAIN = re.compile(r"(?:[0-9]++(?:\.[0-9]++)?+,)*+")
_LEADING = Context(prec=LONGEST_WHOLE, rounding=ROUND_DOWN)


def split(texts: Sequence[str]) -> tuple[Longs, Longs]:
    """Return up to 18 leading digits of each with no zero at their end, and the power of the last.

    >>> [part.tolist() for part in split(["1.250", "300", "0"])]
    [[125, 3, 0], [-2, 2, 0]]
    """
    joined, lengths = ",".join([*texts, ""]), np.fromiter(map(len, texts), np.int64, len(texts))
    plain = _PLAIN.fullmatch(joined) and joined.count(",") == len(texts)
    if plain and lengths.max(initial=0) <= LONGEST_WHOLE:
        digits = np.fromstring(joined.replace(".", "")[:-1], np.int64, sep=",")
        points = np.fromiter(map(str.find, texts, repeat(".")), np.int64, len(texts))
        powers = np.where(points < 0, 0, points + 1 - lengths)
    else:
        digits, powers = np.array(list(map(_leading, texts)), np.int64).T
    while (even := (digits % 10 == 0) & (digits > 0)).any():
        digits[even] //= 10
        powers[even] += 1
    return digits, powers


def _leading(text: str) -> tuple[int, int]:
    value = _LEADING.create_decimal(number(text))
    power = int(value.as_tuple().exponent)
    return int(value.scaleb(-power, _LEADING)), power


def aligned(digits: Longs, powers: Longs) -> tuple[Longs, int]:
    """Return amounts under one exponent: exact if they fit, or else with most digits."""
    used = np.unique(powers[digits > 0]).tolist()
    exponent = min(used, default=0)
    for power in used:
        largest = int(digits[powers == power].max())
        exponent = max(exponent, power - LONGEST_WHOLE)
        while largest * Fraction(10) ** (power - exponent) >= _AMOUNTS_BELOW:
            exponent += 1
    shifts = (powers - exponent).clip(-LONGEST_WHOLE, LONGEST_WHOLE)
    return digits * 10 ** shifts.clip(min=0) // 10 ** (-shifts).clip(min=0), exponent
