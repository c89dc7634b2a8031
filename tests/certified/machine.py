"""A state machine: an engine beside a networkx model, with the invariants tested at each step."""

import sys
from contextlib import contextmanager
from fractions import Fraction
from itertools import count
from pathlib import Path

import networkx as nx

import dynbaker
from dynbaker._kernel import set_poll
from dynbaker.certificates.checker import Certificate
from dynbaker.certificates.writer import certificate_lines
from dynbaker.engine import Engine
from dynbaker.model.updates import Update
from dynbaker.support import parallel
from dynbaker.support.exact import simplest
from tests.certified.invariants import SIGN, check, check_no_waste, check_sets, model_of, shape_of
from tests.oracle import BRUTE_FORCE_LIMIT, snapshot_of
from tests.replaying import apply

SOURCE = str(Path(dynbaker.__file__).parent)
ROUNDING = Fraction(1, 10**12)  # the share of a bound that a new scale may round away
EXTREMES = [2**53 + 1, 10**18, 10**300, 17 * 10**307, Fraction(1, 10**300), Fraction(5, 10**324)]
PALETTES = {
    "unit": lambda random: 1,
    "few": lambda random: random.randint(0, 3),
    "uniform": lambda random: random.randint(1, 100),
    "decimal": lambda random: simplest(Fraction(random.randrange(10_000), 1000)),
    "heavy": lambda random: 10 ** random.randint(0, 9),
    "extreme": lambda random: random.choice([0, 1, 7, *EXTREMES]),
}


class Interrupt(BaseException):
    pass


@contextmanager
def interrupting(line):
    """Raise Interrupt once: at that line of the engine's Python, or when the kernel first polls."""
    lines = count()

    def disarm():
        sys.settrace(None)
        set_poll(parallel.poll)

    def interrupt():
        disarm()
        raise Interrupt

    def trace(frame, event, argument):
        if not frame.f_code.co_filename.startswith(SOURCE):
            return None
        return interrupt() if event == "line" and next(lines) == line else trace

    set_poll(interrupt)
    sys.settrace(trace)
    try:
        yield
    finally:
        disarm()


class Machine:
    """The moves of moves.py `draft` updates, which the model takes at once, and then `step`.

    Each step tests the kernel's invariants and the sets. Where brute force can find the optimum,
    it also tests the proof and the bound; on a larger graph, `audit` does.
    """

    def __init__(self, graph, options, palette, random, most_vertices, interrupts):
        self.random, self.palette, self.interrupts = random, palette, interrupts
        self.model = nx.convert_node_labels_to_integers(graph)
        nx.set_node_attributes(self.model, {v: self.weight() for v in self.model}, "weight")
        self.engine = Engine(snapshot_of(self.model), options)
        self.most_vertices = most_vertices
        self.focus = None  # the vertex around which local moves happen
        self.toggled = []  # groups of edges that a later move may toggle back
        self.told = {problem: set() for problem in options.problems}
        self.drafted = []
        self.names = count(len(self.model))
        self.examine()

    def weight(self):
        return PALETTES[self.palette](self.random)

    def vertices(self, count):
        return self.random.sample(list(self.model), min(count, len(self.model)))

    def near(self, radius):
        """List the vertices around the focus, which moves now and then."""
        if self.focus not in self.model or self.random.random() < 0.1:
            (self.focus,) = self.vertices(1)
        return list(nx.single_source_shortest_path_length(self.model, self.focus, radius))

    def draft(self, *fields):
        self.drafted.append(Update(*fields))
        apply(self.model, self.drafted[-1])

    def toggle(self, u, v):
        nodes = self.model.nodes
        if u == v or u not in nodes or v not in nodes:
            return
        if not (self.keeps_apart() and nodes[u].get("required") and nodes[v].get("required")):
            self.draft("remove" if self.model.has_edge(u, v) else "add", u, v)

    def keeps_apart(self):
        return "is" in self.told

    def constrain(self, verb, v, demand=1):
        if verb == "require" and self.keeps_apart():
            for u in self.model[v]:
                if self.model.nodes[u].get("required"):
                    self.draft("release", u)
        self.draft(verb, v, None, demand)

    def arrive(self, neighbours, name=None):
        name = next(self.names) if name is None else name
        self.draft("add-vertex", name, None, self.weight())
        for v in neighbours:
            self.toggle(name, v)
        return name

    def step(self):
        updates, self.drafted = self.drafted, []
        if not updates:
            return
        if self.interrupts:
            self._apply_with_interrupt(updates)
        else:
            self.apply(updates)
        self.examine()

    def examine(self):
        check_no_waste(self.engine, self.model)
        if len(self.model) <= BRUTE_FORCE_LIMIT:
            self.audit()
        else:
            check_sets(self.engine, self.model)

    def audit(self):
        check(self.engine, self.model, against_optimum=len(self.model) <= BRUTE_FORCE_LIMIT)

    def reload(self):
        """Start a new engine from the old one's snapshot, as a pickle or a certificate does."""
        snapshot, old = self.engine.snapshot(), self.engine
        claims = Certificate(certificate_lines(snapshot)).claims
        assert claims == {p: (scheme.value, scheme.bound) for p, scheme in old.schemes.items()}
        self.resume(snapshot, improve=False)
        for problem, scheme in old.schemes.items():
            assert self.engine.solution(problem) == old.solution(problem)
            loss = SIGN[problem] * (self.engine.schemes[problem].bound - scheme.bound)
            assert loss <= ROUNDING * scheme.bound or old.options.max_memory < 10**5

    def resume(self, snapshot, *, improve):
        self.engine = Engine(snapshot, self.engine.options, improve=improve)
        self.told = {problem: set() for problem in self.told}
        self.examine()

    def follow_changes(self):
        for problem, told in self.told.items():
            entered, left = self.engine.changes(problem)
            assert told.isdisjoint(entered) and told.issuperset(left)
            told.symmetric_difference_update(entered + left)
            assert told == set(self.engine.solution(problem))

    def apply(self, updates):
        self.engine.apply(*updates) if len(updates) == 1 else self.engine.apply_batch(updates)

    def _apply_with_interrupt(self, updates):
        before = self.engine.snapshot(answers=False)
        try:
            with interrupting(int(self.random.expovariate(1 / 500))):
                self.apply(updates)
        except Interrupt:
            found = model_of(self.engine.snapshot(answers=False))
            check(self.engine, found, against_optimum=False)
            if shape_of(found) != shape_of(self.model):
                assert shape_of(found) == shape_of(model_of(before))
                self.apply(updates)
