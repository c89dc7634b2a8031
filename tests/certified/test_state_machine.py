"""Random updates of every kind, with every invariant and the optimum checked after each."""

import os
from fractions import Fraction
from itertools import count

import networkx as nx
import pytest
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from dynbaker.certificates.checker import Certificate
from dynbaker.certificates.writer import certificate_lines
from dynbaker.engine import Engine
from dynbaker.options import Options
from dynbaker.support.exact import simplest
from dynbaker.updates import Update
from tests.certified.budgets import BUDGETS, budget
from tests.certified.invariants import check
from tests.oracle import snapshot_of
from tests.replaying import apply

EXAMPLES = int(os.environ.get("DYNBAKER_EXAMPLES", 30))
STARTS = [
    nx.triangular_lattice_graph(3, 6),
    nx.grid_2d_graph(4, 4),
    nx.icosahedral_graph(),
    nx.petersen_graph(),
    nx.wheel_graph(10),
    nx.disjoint_union(nx.cycle_graph(5), nx.octahedral_graph()),
    nx.path_graph(16),
    nx.empty_graph(0),
]
EXTREMES = [2**53 + 1, 10**18, 10**300, 17 * 10**307, Fraction(1, 10**300), Fraction(5, 10**324)]
PLACES = st.integers(0, 999)
PALETTES = [
    st.just(1),
    st.integers(0, 3),
    st.integers(1, 100),
    st.integers(0, 9999).map(lambda k: simplest(Fraction(k, 1000))),
    st.integers(0, 9).map(lambda k: 10**k),
    st.sampled_from([0, 1, 7, *EXTREMES]),
]


class Machine(RuleBasedStateMachine):
    @initialize(
        start=st.sampled_from(STARTS),
        palette=st.sampled_from(PALETTES),
        eps=st.sampled_from(["0.000001", "0.05", "0.2", "0.6"]),
        data=st.data(),
    )
    def begin(self, start, palette, eps, data):
        self.weight = lambda: data.draw(palette)
        self.model = nx.convert_node_labels_to_integers(start)
        nx.set_node_attributes(self.model, {v: self.weight() for v in self.model}, "weight")
        # With little memory, tables cannot hide a poor bound by solving the whole graph.
        memory = data.draw(st.sampled_from([4000, Options.max_memory]))
        options = Options(eps=Fraction(eps), max_memory=memory, threads=1)
        self.engine = Engine(snapshot_of(self.model), options)
        self.told = {"is": set(), "ds": set()}

    def update(self, *fields):
        self.engine.apply(Update(*fields))
        apply(self.model, Update(*fields))

    def vertex(self, place):
        return list(self.model)[place % len(self.model)]

    @precondition(lambda self: len(self.model) > 1)
    @rule(first=PLACES, second=PLACES)
    def toggle_edge(self, first, second):
        u, v = self.vertex(first), self.vertex(second)
        if u != v:
            self.update("remove" if self.model.has_edge(u, v) else "add", u, v)

    @precondition(lambda self: self.model.edges)
    @rule(place=PLACES)
    def remove_edge(self, place):
        self.update("remove", *list(self.model.edges)[place % len(self.model.edges)])

    @precondition(lambda self: self.model)
    @rule(place=PLACES)
    def set_weight(self, place):
        self.update("weight", self.vertex(place), None, self.weight())

    @precondition(lambda self: len(self.model) < 20)
    @rule()
    def add_vertex(self):
        name = next(name for name in count() if name not in self.model)
        self.update("add-vertex", name, None, self.weight())

    @precondition(lambda self: self.model)
    @rule(place=PLACES)
    def remove_vertex(self, place):
        self.update("remove-vertex", self.vertex(place))

    @rule(places=st.lists(PLACES, max_size=5), leaves=st.booleans())
    def arrive_in_a_batch(self, places, leaves):
        updates = []
        if self.model and (leaves or len(self.model) >= 20):
            updates.append(Update("remove-vertex", self.vertex(sum(places))))
            apply(self.model, updates[0])
        name = next(name for name in count() if name not in self.model)
        near = {self.vertex(place) for place in places if self.model}
        arrival = [Update("add-vertex", name, None, self.weight())]
        arrival += [Update("add", name, v) for v in near]
        for update in arrival:
            apply(self.model, update)
        self.engine.apply_batch(updates + arrival)

    @rule()
    def verify_and_resume(self):
        snapshot, old = self.engine.snapshot(), self.engine
        claims = Certificate(certificate_lines(snapshot)).claims
        assert claims == {p: (scheme.value, scheme.bound) for p, scheme in old.schemes.items()}
        self.engine = Engine(snapshot, old.options, improve=False)
        assert all(self.engine.solution(p) == old.solution(p) for p in old.schemes)
        self.told = {"is": set(), "ds": set()}

    @rule()
    def follow_changes(self):
        for problem, told in self.told.items():
            entered, left = self.engine.changes(problem)
            assert told.isdisjoint(entered) and told.issuperset(left)
            told.symmetric_difference_update(entered + left)
            assert told == set(self.engine.solution(problem))

    @invariant()
    def holds(self):
        check(self.engine, self.model)


@pytest.mark.parametrize("name", BUDGETS)
def test_every_invariant_holds_after_every_update(name):
    steps = settings(
        max_examples=EXAMPLES,
        stateful_step_count=25,
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )
    with budget(name):
        run_state_machine_as_test(Machine, settings=steps)
