"""The kernel's set and bound for one problem, read in the graph's exact weights."""

from fractions import Fraction
from itertools import compress

import numpy as np

from dynbaker._kernel import COST_LIMIT, Solver
from dynbaker.certified import tuning
from dynbaker.certified.scale import Scale, rescaled
from dynbaker.model.graph import Graph
from dynbaker.model.options import Problem
from dynbaker.model.snapshot import Proof
from dynbaker.model.updates import MOST_DEMAND
from dynbaker.problems.encoding import edge_cells, vertex_cells
from dynbaker.support.arrays import Flags
from dynbaker.support.exact import Exact, simplest
from dynbaker.support.ragged import Lists

SIGN: dict[Problem, int] = {"is": 1, "ds": -1}


class ExactAnswer:
    """Invariant: `_value`, unless None, weighs the set as the kernel last told it."""

    def __init__(
        self, problem: Problem, graph: Graph, exponent: int, threads: int, seed: int
    ) -> None:
        self._graph, self._weights, self.sign = graph, graph.weights, SIGN[problem]
        self.scale = Scale(exponent, self.sign)
        costs = self.scale.costs(graph.weights, graph.denominator)
        cells = vertex_cells(problem), edge_cells(problem).ravel()
        self.kernel = Solver(graph.adjacent, problem, costs, *cells, tuning, threads, seed)
        self.whole_factor = self.scale.whole_factor()
        self._value: Exact | None = None
        self._bound: tuple[int, Exact] = (0, 0)  # as a cost, and as a weight

    def adopt(self, chosen: Flags, proof: Proof | None) -> None:
        """Start from a set and a proof. The kernel checks both, and keeps what is true."""
        wanted = np.zeros(len(self._graph), bool)
        wanted[: len(chosen)] = chosen
        graph = self._graph
        for v in sorted({*graph.required, *graph.forbidden, *graph.demands}):
            self.constrain(v)
        self.kernel.adopt_set(wanted, np.array(self._graph.vacant, np.int32))
        if proof is not None:
            digits = proof.exponent + self.scale.exponent
            self.kernel.adopt_prices(proof.priced, rescaled(proof.prices, digits))
            self.kernel.adopt_pieces(proof.pieces, rescaled(proof.shares, digits), proof.needs)

    def constrain(self, v: int) -> None:
        required, forbidden, demand = self._graph.constraint(v)
        self.kernel.constrain(v, required, forbidden, min(demand, MOST_DEMAND))

    def proof(self, *, ordered: bool) -> Proof:
        """Return the proof. Unless `ordered`, this is safe after any exception."""
        priced, prices, pieces, shares, needs = self.kernel.proof(ordered)
        return Proof(-self.scale.exponent, Lists(*priced), prices, Lists(*pieces), shares, needs)

    def value(self) -> Exact:
        value, self._value = self._value, None  # so that an interrupt loses no news
        news = self.kernel.value_news()
        weights = self._weights
        if value is None:
            value = simplest(sum(compress(weights, self.kernel.members().tolist())))
        elif news:
            for v in news:
                value = value + weights[v] if v >= 0 else value - weights[~v]
            value = simplest(value)
        self._value = value
        return value

    def bound(self) -> Exact:
        cost = self.kernel.bound()
        if cost == self._bound[0] and self.scale.exact:
            return self._bound[1]
        bound = self.scale.weight(cost)
        if not self.scale.exact:  # the optimum is still a multiple of the weights' own unit
            sign, units = self.sign, self._graph.denominator
            return simplest(Fraction(sign * (sign * bound * units // 1), units))
        self._bound = cost, bound
        return bound

    def weight_changed(self, v: int, old: Exact) -> bool:
        """Pass on a new weight. Return whether it changed the scale's unit or exactness."""
        weight, scale = self._weights[v], self.scale
        cost, before = weight * scale.factor, None
        if type(cost) is not int or cost >= COST_LIMIT or cost % (scale.unit or COST_LIMIT):
            before = scale.unit, scale.exact
            cost = scale.cost(weight)
            self.whole_factor = scale.whole_factor()
        if self.kernel.set_cost(v, cost) and self._value is not None:
            self._value = simplest(self._value + weight - old)
        return before is not None and before != (scale.unit, scale.exact)
