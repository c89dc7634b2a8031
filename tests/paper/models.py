"""The four problems, each kept twice: in a hierarchy, and plainly for HiGHS."""

from fractions import Fraction
from itertools import product

import networkx as nx
import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import lil_array

from dynbaker import GeneralizedDomination, TwoCSP
from dynbaker.model.graph import Graph
from dynbaker.model.options import Options
from dynbaker.paper.scheme import PaperScheme
from tests.oracle import highs, is_feasible, snapshot_of, weight_of


def best_choice(prices, forbidden):
    """The least cost of one state for each vertex, with no forbidden pair of (vertex, state)."""
    column = {(v, s): None for v in prices for s, price in prices[v].items() if price < np.inf}
    column = {choice: i for i, choice in enumerate(column)}
    pairs = [pair for pair in forbidden if all(choice in column for choice in pair)]
    matrix = lil_array((len(prices) + len(pairs), len(column)))
    for (v, _), i in column.items():
        matrix[v, i] = 1
    for row, pair in enumerate(pairs, len(prices)):
        for choice in pair:
            matrix[row, column[choice]] = 1
    result = milp(
        [prices[v][s] for v, s in column],
        constraints=LinearConstraint(matrix, np.arange(matrix.shape[0]) < len(prices), 1),
        integrality=np.ones(len(column)),
        bounds=Bounds(0, 1),
        options={"mip_rel_gap": 0},
    )
    assert result.status == 0
    return round(result.fun)


class Model:
    """Random updates within a triangulated strip, which starts as a path with some chords."""

    def __init__(self, seed, order, eps, chords=0.3, **settings):
        self.random, self.eps = np.random.default_rng(seed), Fraction(eps)
        self.graph = nx.Graph()
        self.start(settings)
        for v in range(order):
            self.grow()
            if v >= 1:
                self.toggle(v - 1, v)
            if v >= 2 and self.random.random() < chords:
                self.toggle(v - 2, v)
        self.build()

    def build(self):
        self.hierarchy.settle()

    def grow(self):
        self.graph.add_node(v := len(self.graph))
        self.price(v, new=True)

    def toggle(self, u, v):
        if self.graph.has_edge(u, v):
            self.unlink(u, v)
            self.graph.remove_edge(u, v)
        else:
            self.graph.add_edge(u, v)
            self.link(u, v)

    def step(self):
        """Make one update, and return the vertices that it names."""
        chance, order = self.random.random(), len(self.graph)
        if chance < 0.1:
            self.grow()
            named = [order]
        elif chance < 0.4:
            named = [int(self.random.integers(order))]
            self.price(*named)
        else:
            v = int(self.random.integers(2, order))
            named = [v - int(self.random.integers(1, 3)), v]
            self.toggle(*named)
        self.hierarchy.settle()
        return named

    def number(self):
        return int(self.random.choice([0, 9, 9, 9, 99]) * self.random.random()) + 1

    def check_promise(self):
        value, bound, optimum = self.hierarchy.value, self.hierarchy.bound, self.optimum()
        assert self.hierarchy.certified
        if self.hierarchy.main.rule.maximises:
            assert (1 - self.eps) * bound <= value <= optimum <= bound
        else:
            assert bound <= optimum <= value <= (1 + self.eps) * bound
        self.check_solution()

    def check_solution(self):
        work, ends = self.hierarchy.work, sorted((self.hierarchy.value, self.hierarchy.bound))
        for worth in self.solution_worths():
            assert ends[0] <= worth <= ends[1]
        assert self.hierarchy.work == work


class Independent(Model):
    problem = "is"

    def start(self, settings):
        self.shared = Graph(snapshot_of(self.graph))
        self.hierarchy = PaperScheme(self.problem, self.shared, Options(self.eps, **settings))

    def price(self, v, new=False):
        if new:
            self.hierarchy.vertex_added(self.shared.add_vertex())
        weight = self.graph.nodes[v]["weight"] = self.number()
        self.hierarchy.weight_changed(v, self.shared.set_weight(v, weight))

    def link(self, u, v):
        self.shared.adjacent.link(u, v)
        self.hierarchy.edge_listener.edge_added(u, v)

    def unlink(self, u, v):
        self.shared.adjacent.unlink(u, v)
        self.hierarchy.edge_listener.edge_removed(u, v)

    def optimum(self):
        return highs(self.problem, self.graph)

    def solution_worths(self):
        """Yield the weight of the set as it is decoded, and as it is mended."""
        decoded = self.hierarchy.solution()
        for chosen in decoded.names[decoded.state == 1], self.hierarchy.members().nonzero()[0]:
            assert is_feasible(self.problem, self.graph, chosen.tolist())
            yield weight_of(self.graph, chosen.tolist())


class Dominating(Independent):
    problem = "ds"


class General(Model):
    def start(self, settings):
        self.public, self.prices = self.kind(self.eps, **settings), {}

    def build(self):
        self.hierarchy = self.public._built().hierarchy
        # Nothing settles by itself, so that one batch can hold many updates.
        self.public._resume = lambda solver: setattr(self.public, "_solver", solver)

    def solution_worths(self):
        decoded = self.hierarchy.solution()
        raw = {
            v: list(self.prices[v])[state - 1]
            for v, state in zip(decoded.names.tolist(), decoded.state.tolist(), strict=True)
            if state
        }
        for solution in raw, self.public.solution():
            assert self.kind is TwoCSP or solution.keys() == self.prices.keys()
            for *_, pairs in self.graph.edges(data="barred"):
                assert not any(all(solution.get(v) == s for v, s in pair) for pair in pairs)
            yield sum(self.prices[v][state] for v, state in solution.items())


class Csp(General):
    """Two or three values besides 0, and arbitrary constraints."""

    kind = TwoCSP

    def price(self, v, new=False):
        self.prices[v] = {value: self.number() for value in "abc"[: 2 + v % 2]}
        (self.public.add_vertex if new else self.public.update_revenue)(v, self.prices[v])

    def link(self, u, v):
        pairs = list(product(self.prices[u], self.prices[v]))
        allowed = [pair for pair in pairs if self.random.random() < 0.4]
        self.graph[u][v]["barred"] = [((u, a), (v, b)) for a, b in pairs if (a, b) not in allowed]
        self.public.add_edge(u, v, allowed)

    def unlink(self, u, v):
        self.public.remove_edge(u, v)

    def optimum(self):
        costs = {v: {0: 0} | {s: -r for s, r in own.items()} for v, own in self.prices.items()}
        barred = [pair for *_, pairs in self.graph.edges(data="barred") for pair in pairs]
        return -best_choice(costs, barred)


class Domination(General):
    """A vertex supplies all, or some and demands others, or only demands. Edges may be doubled.

    "some" demands no more than the states that supply less, so it is their combination with it.
    """

    kind = GeneralizedDomination

    def price(self, v, new=False):
        full = self.number() + 2
        costs = {"all": full, "some": full // 2, "left": 0, "right": 0}
        if self.random.random() < 0.2:
            costs["left"] = np.inf
        self.prices[v] = costs
        (self.public.add_vertex if new else self.public.update_cost)(v, costs)

    def link(self, u, v):
        edge = self.graph[u][v]
        edge.update(labels=[], barred=[])
        for _ in range(1 + (self.random.random() < 0.2)):
            supply = {w: ["all", "some"][: self.random.integers(1, 3)] for w in (u, v)}
            demand = {
                w: [[], [side], [side], ["left", "right", "some"]][self.random.integers(4)]
                for w, side in ((u, "right"), (v, "left"))
            }
            edge["labels"].append(
                self.public.add_edge(
                    u,
                    v,
                    u_supply=supply[u],
                    v_supply=supply[v],
                    u_demand=demand[u],
                    v_demand=demand[v],
                )
            )
            for a, b in ((u, v), (v, u)):
                failing = set(self.prices[b]).difference(supply[b])
                edge["barred"] += [((a, x), (b, y)) for x in demand[a] for y in sorted(failing)]

    def unlink(self, u, v):
        for label in self.graph[u][v]["labels"]:
            self.public.remove_edge(label)

    def optimum(self):
        barred = [pair for *_, pairs in self.graph.edges(data="barred") for pair in pairs]
        return best_choice(self.prices, barred)


MODELS = [Independent, Dominating, Csp, Domination]
