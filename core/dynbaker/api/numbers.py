"""Between the caller's numbers and the engine's exact ones."""

import math
import sys
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

import numpy as np

from dynbaker.errors import InputError
from dynbaker.readers.text.numbers import parse_weight
from dynbaker.support.exact import Exact, round_outward, to_decimal

Number: TypeAlias = int | float | Decimal
Weight: TypeAlias = "Number | np.integer | np.floating"

_ORDINARY = 1 << 64  # an int below this is within every limit on weights


def exact_weight(weight: object) -> Exact:
    """Return a weight as an exact number. A float means its shortest decimal.

    >>> exact_weight(0.1), exact_weight(np.float32(0.1)), exact_weight(Decimal("2.0"))
    (Fraction(1, 10), Fraction(1, 10), 2)
    """
    if isinstance(weight, int | np.integer):
        number = int(weight)
        return number if 0 <= number < _ORDINARY else parse_weight(str(Decimal(number)))
    if isinstance(weight, float | Decimal | np.floating):
        return parse_weight(str(weight))
    raise InputError(f"a weight is an int, a float or a Decimal, not {weight!r}")


def is_infinite(weight: object) -> bool:
    return isinstance(weight, float | Decimal | np.floating) and str(weight) in {"inf", "Infinity"}


def exact_eps(eps: object) -> Fraction:
    try:
        return eps if isinstance(eps, Fraction) else Fraction(exact_weight(eps))
    except InputError:
        raise InputError(f"eps must be a number strictly between 0 and 1, not {eps!r}") from None


def whole(name: str, number: object) -> int:
    if not isinstance(number, int | np.integer):
        raise InputError(f"{name} is a whole number, not {number!r}")
    return int(number)


class Numbers:
    """Gives answers in the widest type of weight seen so far: int, then float, then Decimal."""

    def __init__(self) -> None:
        self._kind: type[Number] = int

    def see(self, weight: object) -> None:
        if isinstance(weight, Decimal):
            self._kind = Decimal
        elif self._kind is int and not isinstance(weight, int | np.integer):
            self._kind = float

    def value(self, value: Exact) -> Number:
        if self._kind is Decimal:
            return to_decimal(value)
        if self._kind is int and value.denominator == 1:
            return value.numerator
        return _nearest_float(value)

    def bound(self, bound: Exact, value: Exact, *, up: bool) -> Number:
        """Round a bound so that it stays true."""
        if self._kind is Decimal:
            return round_outward(bound, value, up=up)
        if self._kind is int:  # whole weights have a whole optimum
            return math.floor(bound) if up else math.ceil(bound)
        nearest = _nearest_float(bound)
        if nearest == math.inf:
            return nearest if up else sys.float_info.max
        meant = Fraction(repr(nearest))
        is_inside = meant < bound if up else meant > bound
        return math.nextafter(nearest, math.inf if up else 0) if is_inside else nearest


def _nearest_float(number: Exact) -> float:
    try:
        return float(number)
    except OverflowError:
        return math.inf
