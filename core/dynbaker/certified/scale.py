"""Weights as whole costs, rounded outward, so that a bound on the costs bounds the weights."""

from collections.abc import Sequence
from fractions import Fraction
from math import floor, gcd, log10

import numpy as np

from dynbaker._kernel import COST_LIMIT
from dynbaker.support.arrays import Longs
from dynbaker.support.exact import Exact, simplest

# The mean cost at a new scale, and the one below which rounding starts to matter.
_FINE, COARSE = 1 << 24, 1 << 16
_SPARE_DIGITS = 3  # so that a weight with a few more decimals stays exact
_ROOM = COST_LIMIT // 2
_ROOM_TO_GROW = COST_LIMIT // 32


class Scale:
    """A cost is a weight times 10^exponent, rounded up for IS and down for DS, up to COST_LIMIT.

    Invariant: while `exact`, no weight was rounded, and each scales to a multiple of `unit`.
    """

    def __init__(self, exponent: int, sign: int) -> None:
        self.exponent, self._sign = exponent, sign
        self.factor = simplest(Fraction(10) ** exponent)
        self.exact = True
        self.unit = 0

    def cost(self, weight: Exact) -> int:
        factor = self.factor
        top = self._sign * weight.numerator * factor.numerator
        gain, rest = divmod(-top, weight.denominator * factor.denominator)
        cost = -self._sign * gain
        if rest:
            self.exact, self.unit = False, 1
        self.unit = gcd(self.unit, cost)
        return cost if cost < COST_LIMIT else COST_LIMIT

    def costs(self, weights: Sequence[Exact], denominator: int) -> Longs:
        whole = denominator == 1 and self.exponent >= 0
        if whole and 0 < max(weights, default=0) * self.factor < COST_LIMIT:
            costs: Longs = np.array(weights, np.int64) * int(self.factor)
            self.unit = gcd(self.unit, int(np.gcd.reduce(costs)))
            return costs
        return np.fromiter(map(self.cost, weights), np.int64, len(weights))

    def whole_factor(self) -> int:
        """Return what divides costs into whole weights, or 0 if some weight is not whole."""
        whole = self.exact and self.exponent >= 0 and self.unit % self.factor == 0
        return int(self.factor) if whole else 0

    def weight(self, cost: int) -> Exact:
        factor = self.factor
        if type(factor) is int and not cost % factor:
            return cost // factor
        return simplest(Fraction(cost) / factor)


def exponent_for(magnitude: Exact, denominator: int, count: int, wish: int | None = None) -> int:
    """Choose the scale for `count` weights whose optimum is at most `magnitude`.

    It keeps them exact if it can, and then leaves as much room as it can for the optimum to grow.

    >>> exponent_for(5000, 1, 100), exponent_for(Fraction(1, 10**30), 10**32, 100)
    (6, 40)
    """
    twos = (denominator & -denominator).bit_length() - 1
    digits = max(twos, round(log10(denominator >> twos) / log10(5)))
    magnitude = magnitude or Fraction(max(count, 1), denominator)
    most = _digits_within(_ROOM, magnitude)
    roomy = _digits_within(_ROOM_TO_GROW, magnitude)
    if digits > most:
        exponent = roomy
    else:
        fine = _digits_within(_FINE * max(count, 1), magnitude) + 1
        exponent = max(digits, min(roomy, max(fine, digits + _SPARE_DIGITS)))
    return exponent if wish is None else max(exponent, min(wish, most))


def rescaled(amounts: Longs, digits: int) -> Longs:
    """Return amounts times 10^digits, rounded down and kept within COST_LIMIT."""
    factor: int = 10 ** min(abs(digits), 18)
    if digits < 0:
        return amounts // factor
    return np.minimum(amounts, COST_LIMIT // factor) * factor


def _digits_within(room: int, magnitude: Exact) -> int:
    """Return about the largest exponent that keeps `magnitude` within `room`."""
    return floor(log10(room * magnitude.denominator) - log10(magnitude.numerator))
