from fractions import Fraction
from itertools import islice
from math import log2

import networkx as nx
import pytest

from dynbaker.engine import Engine
from dynbaker.generators.workload import Workload
from dynbaker.model.options import Options
from dynbaker.paper import planning, tuning
from tests.oracle import snapshot_of
from tests.paper.invariants import levels_of
from tests.paper.models import Csp


@pytest.mark.parametrize(
    ("family", "size", "problem", "shortcuts", "universes"),
    [
        ("ladder", 2000, "is", True, 1),
        ("ladder", 2000, "ds", True, 1),
        ("grid", 90, "is", False, 4),
    ],
)
def test_every_universe_has_logarithmic_height(family, size, problem, shortcuts, universes):
    graph = Workload.generate(family, size, "unit", 0).graph
    options = Options(Fraction(1, 2), (problem,), "paper", shortcuts=shortcuts)
    branches = Engine(graph, options).schemes[problem].top.branches
    assert len(branches) == universes
    for compression, _ in branches.values():
        assert compression.stash.tables.forest.height <= 6 * log2(len(graph.names))


def test_the_memory_of_an_epoch_is_given_back():
    kept = Csp(0, 30, "0.9", levels=3, shortcuts=False, epoch=7)
    for _ in range(16):
        kept.step()
        levels = list(levels_of(kept.hierarchy.top))
        tables = [b.compression.stash.tables for level in levels for b in level.branches.values()]
        taken = Options.max_memory - kept.hierarchy._context.memory
        assert sum(each.cells.nbytes for each in tables) <= taken
        assert taken == sum(level._table_bytes for level in levels)


def test_a_second_level_does_far_less_work_for_an_update():
    workload, work = Workload.generate("grid", 70, "uniform", 0), {}
    for levels, updates in ((1, 1), (2, 100)):
        options = Options(Fraction(1, 2), ("is",), "paper", levels, epoch=100)
        engine = Engine(workload.graph, options)
        scheme = engine.schemes["is"]
        built = scheme.work
        for update in islice(workload.trace("churn"), updates):
            engine.apply(update)
        assert scheme.epochs == 2
        work[levels] = (scheme.work - built) / updates
    assert work[2] < work[1] / 5


@pytest.mark.parametrize(("rows", "cut"), [(9, True), (2, False)])
def test_the_whole_is_ordered_only_if_its_parts_are_narrow(rows, cut, monkeypatch):
    monkeypatch.setattr(tuning, "FIRST_PART", 400)
    monkeypatch.setattr(tuning, "WHOLE_TO_PART", 2)
    monkeypatch.setattr(tuning, "NARROW_CELLS_PER_VARIABLE", 30)
    monkeypatch.setattr(tuning, "NARROW_CELLS_PER_CELL", 0)
    graph, ordered = snapshot_of(nx.grid_2d_graph(rows, 900 // rows)), []
    plan_forest = planning.plan_forest

    def noting(scopes, domain, limit):
        ordered.append(int(scopes.sizes().sum()))
        return plan_forest(scopes, domain, limit)

    monkeypatch.setattr(planning, "plan_forest", noting)
    scheme = Engine(graph, Options(Fraction(1, 2), ("is",), "paper")).schemes["is"]
    assert scheme.levels()[0].cut == cut
    assert (len(graph.names) + 2 * len(graph.edges) in ordered) != cut
