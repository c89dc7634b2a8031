"""Exact numbers: weights, totals and bounds are ints, or Fractions where they are not whole."""

from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from fractions import Fraction
from typing import TypeAlias

Exact: TypeAlias = int | Fraction

BOUND_DIGITS = 15  # significant digits of a rounded bound: any such decimal survives a double

_LOSSLESS = Context(prec=MAX_PREC, Emax=MAX_EMAX, Emin=MIN_EMIN)


def simplest(number: Exact) -> Exact:
    """Return a whole number as an int, whose arithmetic is far quicker than a Fraction's."""
    return number.numerator if number.denominator == 1 else number


def to_decimal(number: Exact) -> Decimal:
    """Return a number with a finite decimal expansion as a Decimal, with no rounding.

    >>> to_decimal(Fraction(7, 40))
    Decimal('0.175')
    """
    twos = (number.denominator & -number.denominator).bit_length() - 1
    fives = (number.denominator >> twos).bit_length() * 1000 // 2321  # log2(5) > 2.321
    digits, rest = divmod(number.numerator * 10 ** max(twos, fives), number.denominator)
    if rest:
        raise ValueError(f"{number} has no finite decimal expansion")
    if number.denominator == 1:
        return Decimal(number.numerator)
    return Decimal(digits).scaleb(-max(twos, fives), _LOSSLESS).normalize(_LOSSLESS)


def exact_text(number: Exact) -> str:
    """Spell a number with all its digits and no exponent."""
    return str(number) if type(number) is int else f"{to_decimal(number):f}"


def round_outward(bound: Exact, value: Exact, *, up: bool) -> Decimal:
    """Round an upper bound up or a lower bound down. A bound that meets `value` stays exact.

    >>> round_outward(Fraction(10, 3), 3, up=True)
    Decimal('3.33333333333334')
    """
    if bound == value or bound.denominator == 1:
        return to_decimal(bound)
    context = Context(prec=BOUND_DIGITS, rounding=ROUND_CEILING if up else ROUND_FLOOR)
    return context.divide(bound.numerator, bound.denominator).normalize(context)
