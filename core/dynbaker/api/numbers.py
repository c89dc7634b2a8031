"""Between the caller's numbers and the engine's exact ones."""

import math
import sys
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from numbers import Real
from typing import TypeAlias

import numpy as np

from dynbaker.model.errors import DynbakerError, InputError
from dynbaker.model.updates import MOST_DEMAND
from dynbaker.support.decimals import parse_weight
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
        raise InputError(f"eps must be a number, at least 0 and below 1, not {eps!r}") from None


def exact_amount(name: str, amount: object, kind: type[DynbakerError] = InputError) -> Exact:
    try:
        return exact_weight(amount)
    except InputError:
        raise kind(f"{name} must be a finite number of at least 0, not {amount!r}") from None


def seconds_of(name: str, span: object) -> float:
    if isinstance(span, Real | Decimal) and 0 < (seconds := float(span)) < math.inf:
        return seconds
    raise InputError(f"{name} must be a positive number of seconds, not {span!r}")


def exact_demand(demand: object) -> int:
    """A float that is whole will do, since tables of numbers often hold nothing else."""
    with suppress(InputError):
        if type(number := exact_weight(demand)) is int and number <= MOST_DEMAND:
            return number
    raise InputError(f"a demand is a whole number from 0 to {MOST_DEMAND:,}, not {demand!r}")


def whole(name: str, number: object) -> int:
    if not isinstance(number, int | np.integer):
        raise InputError(f"{name} is a whole number, not {number!r}")
    return int(number)


def demand_of(noun: str, name: object, demand: object, kind: type[DynbakerError]) -> int:
    """Return the demand of a node or a client, or raise an error that names it."""
    try:
        return exact_demand(demand)
    except InputError as error:
        raise kind(f"{noun} {name!r}: {error}") from None


class Numbers:
    """Gives answers in the widest type of weight seen so far: int, then float, then Decimal."""

    def __init__(self) -> None:
        self._kind: type[Number] = int

    def is_widened_by(self, weight: object) -> bool:
        if type(weight) is int or type(weight) is self._kind or self._kind is Decimal:
            return False
        if self._kind is float:
            return isinstance(weight, Decimal)
        return not isinstance(weight, int | np.integer)

    def see(self, weight: object) -> None:
        if self.is_widened_by(weight):
            self._kind = Decimal if isinstance(weight, Decimal) else float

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
