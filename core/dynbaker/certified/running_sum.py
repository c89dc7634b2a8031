"""A sum of floats with no drift."""

from math import fsum

from dynbaker.support.arrays import Floats

_LONGEST = 24


class RunningSum:
    """The exact sum of `terms`. To take a term back, append its negative.

    >>> total = RunningSum()
    >>> total.terms += [0.1, 1e300, -1e300]
    >>> total.nearest()
    0.1
    """

    def __init__(self) -> None:
        self.terms: list[float] = []

    def add_all(self, terms: Floats) -> None:
        self.terms += terms[terms != 0].tolist()

    def nearest(self) -> float:
        """Return the float nearest to the sum."""
        terms = self.terms
        if len(terms) > _LONGEST:
            parts = []  # each holds the next 53 bits of the sum
            while part := fsum(terms):
                parts.append(part)
                terms.append(-part)
            terms[:] = parts
        return fsum(terms)
