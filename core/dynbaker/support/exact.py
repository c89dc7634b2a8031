"""Exact numbers: weights, totals and bounds are ints, or Fractions where they are not whole."""

from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from fractions import Fraction
from functools import lru_cache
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
    """Spell a number with all its digits and no exponent.

    >>> exact_text(Fraction(7, 400)), exact_text(Fraction(-5, 2)), exact_text(Fraction(30))
    ('0.0175', '-2.5', '30')
    """
    if type(number) is int:
        return str(number)
    numerator, denominator = number.as_integer_ratio()
    if numerator < 0 or not (places := decimal_places(denominator)):
        return f"{to_decimal(number):f}"
    digits = str(numerator * 10**places // denominator).zfill(places + 1)
    return f"{digits[:-places]}.{digits[-places:]}"


@lru_cache(maxsize=256)
def decimal_places(denominator: int) -> int:
    """Return the digits after the point of a fraction in lowest terms, or 0 if they never end."""
    places = range(denominator.bit_length())
    return next((count for count in places if pow(10, count, denominator) == 0), 0)


def round_outward(bound: Exact, value: Exact, *, up: bool) -> Decimal:
    """Round an upper bound up or a lower bound down. A bound that meets `value` stays exact.

    >>> round_outward(Fraction(10, 3), 3, up=True)
    Decimal('3.33333333333334')
    """
    if bound == value or bound.denominator == 1:
        return to_decimal(bound)
    context = Context(prec=BOUND_DIGITS, rounding=ROUND_CEILING if up else ROUND_FLOOR)
    return context.divide(bound.numerator, bound.denominator).normalize(context)
