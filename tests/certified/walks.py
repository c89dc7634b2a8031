"""Seeded walks of the state machine: on tiny graphs, and above the size that is kept exact."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from random import Random
from typing import NamedTuple

import networkx as nx

from dynbaker.generators.workload import Workload
from dynbaker.model.options import Options
from tests.certified import moves
from tests.certified.budgets import BUDGETS, budget
from tests.certified.invariants import check
from tests.certified.machine import PALETTES, Machine
from tests.replaying import network_of

AUDIT_PERIOD = 20  # moves


def tiny(random):
    return random.choice(
        [
            nx.triangular_lattice_graph(3, 6),
            nx.grid_2d_graph(4, 4),
            nx.icosahedral_graph(),
            nx.petersen_graph(),
            nx.wheel_graph(10),
            nx.disjoint_union(nx.cycle_graph(5), nx.octahedral_graph()),
            nx.path_graph(16),
            nx.empty_graph(0),
        ]
    )


def triangulation(random, size=260):
    return network_of(Workload.generate("delaunay", size, "unit", random.getrandbits(32)).graph)


def strip(random):
    rows = random.choice([1, 1, 2, 3])
    return nx.grid_2d_graph(rows, random.randint(205, 240) // rows)


def islands(random):
    shapes = [nx.cycle_graph, nx.path_graph, nx.wheel_graph, nx.star_graph, nx.ladder_graph]
    return nx.disjoint_union_all(random.choice(shapes)(random.randint(5, 70)) for _ in range(7))


def discs(random):
    return nx.random_geometric_graph(210, random.uniform(0.08, 0.18), seed=random)


def double_hub(random):
    graph = nx.complete_bipartite_graph(2, 560)
    graph.add_edges_from((v, v + 1) for v in range(2, 560) if random.random() < 0.6)
    return graph


def apex(random):
    """A hub on a graph that is too wide for tables, so that repairs meet it."""
    graph = triangulation(random, 540)
    graph.add_edges_from([("apex", v) for v in graph])
    return graph


class Walk(NamedTuple):
    """One of each is drawn, and then `length` moves."""

    graphs: Sequence[Callable]
    moves: Sequence[Callable]
    length: int = 40
    palettes: Sequence[str] = ("unit", "few", "uniform", "decimal", "heavy")
    eps: Sequence[str] = ("0.03", "0.1", "0.3")
    problems: tuple = ("is", "ds")
    memory: Sequence[int] = (Options.max_memory,)
    budgets: Sequence[str] = ("quick",)
    interrupts: bool = False
    most_vertices: int = 700
    proved: bool = False  # whether each move must end with ε proved, and HiGHS test the last
    efforts: Sequence[float] = (0, 1, 1, 30)
    switch_costs: Sequence = (0,)
    limits: Sequence[float | None] = (None,)  # seconds; with one, a seed need not repeat its walk

    def run(self, seed):
        random = Random(seed)
        graph, palette = random.choice(self.graphs)(random), random.choice(self.palettes)
        eps, memory = Fraction(random.choice(self.eps)), random.choice(self.memory)
        options = Options(eps, self.problems, max_memory=memory, seed=seed, threads=2)
        options = replace(
            options,
            effort=random.choice(self.efforts),
            switch_cost=random.choice(self.switch_costs),
            time_limit=random.choice(self.limits),
            step_limit=random.choice(self.limits),
        )
        with budget(random.choice(self.budgets)):
            machine = Machine(graph, options, palette, random, self.most_vertices, self.interrupts)
            for done in range(1, self.length + 1):
                moves.make(random.choice(self.moves), machine)
                assert machine.engine.certified or not self.proved
                if done % AUDIT_PERIOD == 0:
                    machine.audit()
            if self.proved:
                check(machine.engine, machine.model)


_BURSTS = [moves.burst, *[moves.burst_in_a_piece] * 2, *[moves.toggle_back] * 4]
_CHORDS = [moves.add_vertex, moves.arrive_and_reload, *[moves.chord] * 4]
_MERGES = [moves.cut_out, moves.toggle_back, moves.grow_tail, moves.shrink, moves.reload]

# With little memory, tables cannot hide a poor bound by solving the whole graph.
_TINY = Walk(
    [tiny],
    moves.UNIFORM + moves.ALL,
    length=20,
    palettes=[*PALETTES],
    eps=["0", "0.000001", "0.05", "0.2", "0.6"],
    memory=[4000, Options.max_memory],
    most_vertices=20,
)
_COSTS = [0, Fraction(1, 2), 2, 30, 10**30]
_TINY_CONSTRAINED = _TINY._replace(
    moves=moves.ALL + 2 * moves.CONSTRAINTS, switch_costs=[0, 0, *_COSTS]
)
TINY_WALKS = {
    f"{name}{suffix}": walk._replace(budgets=[name])
    for name in BUDGETS
    for suffix, walk in {"": _TINY, ", constrained": _TINY_CONSTRAINED}.items()
}
_ODD_SETS = Walk([triangulation], _BURSTS, 60, ["unit"], ["0.03", "0.04"], ("ds",))
_ANY = Walk([triangulation, strip, islands], moves.ALL + 2 * moves.CONSTRAINTS, 20)
WALKS = {
    "bursts": _ODD_SETS,
    "bursts, odd sets first": _ODD_SETS._replace(
        graphs=[partial(triangulation, size=60)], length=40, memory=[20_000], budgets=["odd sets"]
    ),
    "bursts, independent set": _ODD_SETS._replace(problems=("is",), eps=["0.01", "0.03"]),
    "reloads": Walk([strip], _CHORDS, 20, ["unit", "uniform"], ["0.1"]),
    "merges": Walk([islands, strip], moves.UNIFORM + _MERGES),
    "scales": Walk(
        [strip, islands, triangulation], [*moves.SCALES, *_BURSTS, *_CHORDS], 20, [*PALETTES]
    ),
    "large hubs": Walk(
        [double_hub, strip], [*moves.UNIFORM, *_BURSTS, moves.hub, moves.reload], 20
    ),
    "apex": Walk([apex], [*_BURSTS, *moves.UNIFORM, moves.hub], 10, ["uniform"], ["0.02"]),
    "too wide to plan": Walk([partial(triangulation, size=1100)], _ANY.moves, 5, eps=["0.1"]),
    "odd sets near the limit": _ODD_SETS._replace(
        graphs=[partial(triangulation, size=40)],
        moves=[moves.near_the_limit, moves.reload, moves.resume_from_a_damaged_proof, *_BURSTS],
        length=12,
        problems=("is", "ds"),
        memory=[20_000],
        budgets=["odd sets"],
    ),
    "shrinking": Walk([partial(triangulation, size=215)], [moves.shrink, *moves.UNIFORM], 10),
    "crowds": Walk([discs], [*moves.LOCAL, moves.reload], 20, eps=["0.05", "0.2"]),
    "little memory": Walk(
        [strip, islands, triangulation], moves.ALL, 20, memory=[4000, 10**5, 10**6]
    ),
    "interrupts": Walk([triangulation, strip], moves.ALL, 20, interrupts=True),
    "interrupts in repairs": _ODD_SETS._replace(length=12, eps=["0.01"], interrupts=True),
    "constraints in odd sets": _ODD_SETS._replace(
        graphs=[partial(triangulation, size=60)],
        moves=[*_BURSTS, *[moves.constrain] * 3, moves.set_demand, *[moves.release_a_ball] * 2],
        length=40,
        memory=[20_000],
        budgets=["odd sets"],
    ),
    "constraints in tables": Walk(
        [strip, islands], _CHORDS + moves.CONSTRAINTS, 30, problems=("ds",)
    ),
    "switching cost": _ANY._replace(switch_costs=_COSTS[1:]),
    "always proved": _ANY._replace(
        moves=[*moves.UNIFORM, *moves.CONSTRAINTS, *_BURSTS, moves.reweigh_near, moves.reload],
        length=39,
        palettes=["uniform"],
        eps=["0.1"],
        budgets=["as shipped"],
        switch_costs=_COSTS,
        proved=True,
    ),
    "limits": _ANY._replace(
        moves=[*_ANY.moves, *[moves.improve] * 4],
        eps=["0", "0.01", "0.1"],
        switch_costs=[0, 2],
        limits=[1e-6, 1e-4, 2e-3],
    ),
    "everything": _ANY._replace(budgets=["quick", "stash"], interrupts=True),
}
