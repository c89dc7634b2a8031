"""The main instance, whose exact numbers are scaled into the tables' 64-bit integers."""

from abc import ABC, abstractmethod
from fractions import Fraction

from dynbaker.paper.answers import Combine
from dynbaker.paper.rules import Rule
from dynbaker.paper.terms import Batch, Frozen
from dynbaker.structures.instance import INFINITE
from dynbaker.support.arrays import Flags, Indices
from dynbaker.support.exact import Exact


class MainInstance(ABC):
    """Its terms count in multiples of `unit`, rounded down, which keeps p a lower bound."""

    def __init__(self, rule: Rule, name: str) -> None:
        self.rule, self.name = rule, name
        self.unit = Fraction(1)
        self.total: Exact = 0  # the sum of each vertex's largest finite number
        self.rounded = 0  # how many of its numbers are no multiple of `unit`
        self.pending = Batch()  # the updates that the hierarchy has not seen

    @abstractmethod
    def __len__(self) -> int:
        """The number of vertices."""

    @property
    @abstractmethod
    def denominator(self) -> int:
        """A number that makes every revenue or cost whole."""

    @abstractmethod
    def domains(self, names: Indices) -> tuple[Indices, Flags]: ...

    @abstractmethod
    def freeze(self) -> Frozen: ...

    @abstractmethod
    def rescale(self, unit: Fraction) -> None:
        """Set `unit`, and scale every number anew."""

    @abstractmethod
    def combination(self) -> Combine:
        """Return how states combine in domination, as the instance now is."""

    def ceiling(self) -> Exact:
        """Return a number that the optimum does not exceed."""
        return self.total

    def scaled(self, number: Exact) -> int:
        unit = self.unit
        whole = number.numerator * unit.denominator // (number.denominator * unit.numerator)
        return min(whole, INFINITE)

    def rounds(self, number: Exact) -> bool:
        unit = self.unit
        return number.numerator * unit.denominator % (number.denominator * unit.numerator) != 0
