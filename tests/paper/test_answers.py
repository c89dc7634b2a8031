from itertools import islice

import networkx as nx
import pytest

from dynbaker import DominatingSet, IndependentSet
from dynbaker.engine import Engine
from dynbaker.generators.workload import Workload
from dynbaker.model.graph import Graph
from dynbaker.model.options import Options
from dynbaker.model.scheme import LevelFigures
from dynbaker.paper import forecast, tuning
from tests.oracle import highs, is_feasible, snapshot_of, weight_of
from tests.paper.models import MODELS, Dominating, Domination
from tests.replaying import network_of


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("levels", [1, 2, 3])
@pytest.mark.parametrize("shortcuts", [True, False])
def test_solutions_keep_the_theorem_and_change_no_answer(model, levels, shortcuts, monkeypatch):
    """No instance counts as narrow, so the top level cuts with the other shortcuts on too."""
    monkeypatch.setattr(tuning, "NARROW_CELLS_PER_VARIABLE", 0)
    monkeypatch.setattr(tuning, "NARROW_CELLS_PER_CELL", 0)
    settings = {"levels": levels, "shortcuts": shortcuts, "epoch": 100}
    asked, unasked = (model(7, 40, "0.9", chords=0.15, **settings) for _ in range(2))
    for _ in range(4):
        asked.check_solution()
        asked.step()
        unasked.step()
    asked.check_promise()
    first, second = (
        (h.value, h.bound, h.work, h.levels()) for h in (asked.hierarchy, unasked.hierarchy)
    )
    assert first == second
    assert asked.hierarchy.levels()[0].cut and asked.hierarchy.value != asked.hierarchy.bound


@pytest.mark.parametrize("model", [Dominating, Domination])
def test_a_cleared_universe_is_completed_where_many_optima_tie(model, monkeypatch):
    """With nearly equal weights, two universes often disagree around the cleared layers."""
    monkeypatch.setattr(model, "number", lambda self: int(self.random.integers(5, 7)))
    for seed in range(12):
        model(seed, 50, "0.99", chords=0.2, levels=1, shortcuts=False).check_solution()


@pytest.mark.parametrize("kind", [IndependentSet, DominatingSet])
def test_a_ladder_is_solved_exactly_and_says_so(kind):
    graph = network_of(Workload.generate("ladder", 150, "uniform", 0).graph)
    kept, problem = kind(graph, eps=0.2, scheme="paper"), kind._problem
    assert is_feasible(problem, graph, kept.solution())
    assert kept.value == kept.bound == weight_of(graph, kept.solution()) == highs(problem, graph)


def test_only_the_level_that_cuts_is_charged_and_the_figures_show_it():
    workload, options = (
        Workload.generate("grid", 30, "uniform", 0),
        Options(problems=("is",), scheme="paper"),
    )
    engine = Engine(workload.graph, options)
    scheme = engine.schemes["is"]
    top, bottom = forecast("is", Graph(workload.graph), options).levels
    assert scheme.levels() == [top._replace(stash=0, epochs=1), bottom._replace(epochs=0)]
    assert top[:3] == (2, 10, True) and bottom == LevelFigures(1, 1, False, 0)
    for update in islice(workload.trace("flip"), 10):
        engine.apply(update)
        assert scheme.value < scheme.bound <= scheme.value * 10 // 9
    top, bottom = scheme.levels()
    assert 0 < top.stash < 900 and bottom.epochs >= 10 and bottom.width > 0 and not bottom.cut


def test_a_decoded_set_has_no_vertex_to_add_or_to_spare():
    graph = nx.grid_2d_graph(2, 40)
    engine = Engine(snapshot_of(graph), Options(scheme="paper", levels=1, shortcuts=False))
    assert is_feasible("ds", graph, engine.solution("is"))  # so it is maximal
    dominating = set(engine.solution("ds"))
    assert not any(is_feasible("ds", graph, dominating - {v}) for v in dominating)
