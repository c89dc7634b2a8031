"""Weights as floats, rounded outward, so that a bound on the costs is a bound on the weights."""

from fractions import Fraction
from math import copysign, inf, nextafter

import numpy as np

from dynbaker.certified.problem import Problem
from dynbaker.graph import Graph
from dynbaker.support.arrays import float_view
from dynbaker.support.exact import Exact
from dynbaker.support.ragged import with_room

# Costs stay far from overflow and underflow, where the usual bounds on rounding would fail.
SMALLEST, LARGEST = 2.0**-800, 2.0**800
_WHOLE = 2**53
_PLAIN_BITS = 600  # the unit brings the optimum within this many binary places of 1


class Costs:
    """Invariant: `array[v] * unit` is at least v's weight for IS, and at most it for DS.

    The one exception is an IS weight past LARGEST, after which `valid` is False.
    """

    def __init__(self, graph: Graph, problem: Problem) -> None:
        self._graph, self._sign = graph, problem.sign
        self.unit: Exact = 1
        self.valid = True
        if graph.denominator == 1 and max(graph.weights, default=0) < _WHOLE:
            self.array = np.array(graph.weights, np.float64)
        else:
            bits = [w.numerator.bit_length() - w.denominator.bit_length() for w in graph.weights]
            levels = np.where(np.array([not w for w in graph.weights], bool), -inf, bits)
            level = problem.magnitude(graph.adjacent.frozen(), levels)
            if _PLAIN_BITS < abs(level) < inf:
                self.unit = Fraction(2) ** int(level - copysign(_PLAIN_BITS, level))
            self.array = np.array([self.of(weight) for weight in graph.weights], np.float64)
        self.view = float_view(self.array)

    def of(self, weight: Exact) -> float:
        if self.unit != 1:
            weight = Fraction(weight) / self.unit
        elif type(weight) is int and weight < _WHOLE:
            return float(weight)
        try:
            cost = float(weight)
        except OverflowError:
            return LARGEST
        if cost < SMALLEST:
            return SMALLEST if weight and self._sign > 0 else 0.0
        return min(nextafter(cost, self._sign * inf), LARGEST)

    def refresh(self, v: int) -> None:
        self.view[v] = cost = self.of(self._graph.weights[v])
        if cost == LARGEST and self._sign > 0:
            self.valid = False

    def grow(self) -> None:
        self.array = with_room(self.array, len(self._graph))
        self.view = float_view(self.array)
