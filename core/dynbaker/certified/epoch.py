"""An epoch keeps the bound from one build to the next."""

from abc import ABC, abstractmethod
from fractions import Fraction

from dynbaker.support.exact import Exact


class Ratio:
    """A promise: the set's weight is at least (IS) or at most (DS) `factor` times the bound."""

    def __init__(self, sign: int, factor: Fraction) -> None:
        self._sign, self.factor = sign, factor
        # A test in floats that passes with this factor passes exactly too.
        self.strict = float(factor) * (1 + sign * 1e-12)

    def holds(self, value: Exact, bound: Exact) -> bool:
        return self._sign * (value * self.factor.denominator - bound * self.factor.numerator) >= 0


class Epoch(ABC):
    """It hears of each change after the graph and the set have had it."""

    @property
    @abstractmethod
    def bound(self) -> Exact: ...

    @property
    @abstractmethod
    def work(self) -> int: ...

    @abstractmethod
    def edge_added(self, u: int, v: int) -> None: ...

    @abstractmethod
    def edge_removed(self, u: int, v: int) -> None: ...

    @abstractmethod
    def weight_changed(self, v: int, old: Exact) -> None: ...

    @abstractmethod
    def vertex_added(self, v: int) -> None: ...

    @abstractmethod
    def proves(self, ratio: Ratio) -> bool: ...

    @abstractmethod
    def repair(self, ratio: Ratio) -> bool:
        """Work until `ratio` is proved, or return False if that needs a new epoch."""
