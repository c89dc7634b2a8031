"""The unit that weights are counted in, and the k that leaves room for rounding to it."""

from fractions import Fraction
from math import ceil, log10

from dynbaker.paper import tuning
from dynbaker.structures.instance import FINITE_BITS
from dynbaker.support.exact import Exact

ROOM = 1 << (FINITE_BITS - tuning.HEADROOM_BITS)


def unit_for(ceiling: Exact, denominator: int) -> Fraction:
    """Return a unit that rounds nothing if `ceiling` fits then, or else a power of ten.

    >>> unit_for(Fraction(25, 2), 1000), unit_for(10**30, 1)
    (Fraction(1, 1000), Fraction(100000000000000, 1))
    """
    if ceiling * denominator <= ROOM:
        return Fraction(1, denominator)
    exponent = log10(ceiling.numerator) - log10(ceiling.denominator) - log10(ROOM)
    return Fraction(10) ** ceil(exponent)


def kept_share(k: int, levels: int) -> Fraction:
    """Return the share of the optimum that p is proved to reach."""
    return Fraction(k - 1, k) ** levels


def universe_count(delta: Fraction, levels: int, *, rounding: bool) -> int:
    """Return k = ⌈L/δ⌉, or a little more if that would leave nothing for rounding.

    >>> [universe_count(Fraction(1, 5), levels, rounding=True) for levels in (1, 2)]
    [6, 10]
    """
    k = ceil(levels / delta)
    if rounding:
        delta *= 1 - tuning.ROUNDING_SHARE
    return k if kept_share(k, levels) >= 1 - delta else ceil(levels / delta)
