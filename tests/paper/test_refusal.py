import pickle
import re
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import networkx as nx
import pytest

from dynbaker import LimitError, TwoCSP
from dynbaker.engine import Engine
from dynbaker.model.errors import TooWideError
from dynbaker.model.graph import Graph
from dynbaker.model.options import Options
from dynbaker.paper import forecast, level, static, tuning
from dynbaker.paper.hierarchy import Hierarchy
from tests.oracle import optimum, snapshot_of

GRID = snapshot_of(nx.grid_2d_graph(30, 30))
MIB = 1 << 20


@pytest.mark.parametrize("levels", [1, 2])
def test_a_wide_graph_is_refused_before_any_table(levels, monkeypatch):
    for module, name in (level, "ChangingTables"), (static, "Tables"):
        monkeypatch.setattr(module, name, lambda *_: pytest.fail("a table was allocated"))
    options = Options(problems=("ds",), scheme="paper", levels=levels, max_memory=MIB)
    with pytest.raises(LimitError) as refusal:
        Engine(GRID, options)
    need = forecast("ds", Graph(GRID), options)
    assert not need.fits and need.table_bytes > MIB
    assert re.search(
        f"{6 * levels} universes of width (at least )?{need.width} ", str(refusal.value)
    )
    for words in ("apex-minor-free", "bounded degree", "1 MiB", "certified scheme"):
        assert words in str(refusal.value)


@pytest.mark.parametrize(
    ("eps", "problems", "levels", "memory", "changed"),
    [
        ("0.2", ("is", "ds"), 2, 64, {"problems"}),
        ("0.2", ("is",), 4, 4, {"levels"}),
        ("0.05", ("is",), 2, 4, {"eps", "levels"}),
        ("0.2", ("is", "ds"), 2, 1.5, {"problems", "levels"}),
        ("0.2", ("ds",), 2, 0.25, {"scheme"}),
    ],
)
def test_the_suggestions_work(eps, problems, levels, memory, changed):
    options = Options(Fraction(eps), problems, "paper", levels, max_memory=int(memory * MIB))
    with pytest.raises(TooWideError) as refusal:
        Engine(GRID, options)
    error = pickle.loads(pickle.dumps(refusal.value))
    assert set(error.suggestions) == changed
    assert error.lines[-1].endswith(":") and max(map(len, error.lines)) < 80
    assert forecast(problems[-1], Graph(GRID), options).suggestions == error.suggestions
    assert Engine(GRID, replace(options, **error.suggestions)).certified


def test_a_way_that_is_too_long_to_count_is_not_promised(monkeypatch):
    monkeypatch.setattr(tuning, "MOST_RECOUNTED", 1000)
    monkeypatch.setattr(tuning, "FIRST_PART", 100)
    with pytest.raises(TooWideError, match="Independent set alone may fit") as refusal:
        Engine(GRID, Options(scheme="paper", max_memory=64 * MIB))
    assert refusal.value.suggestions == {"scheme": "certified"}


def test_a_part_that_is_far_too_wide_is_refused_for_the_whole(monkeypatch):
    monkeypatch.setattr(tuning, "FIRST_PART", 400)
    monkeypatch.setattr(Hierarchy, "settle", lambda *_: pytest.fail("a build began"))
    with pytest.raises(LimitError, match=r"dominating set:\n.*width at least"):
        Engine(GRID, Options(scheme="paper", max_memory=16 * MIB))


def test_a_graph_whose_index_arrays_do_not_fit_is_refused_on_its_size(monkeypatch):
    monkeypatch.setattr(tuning, "FIRST_PART", 50)
    options = Options(problems=("is",), scheme="paper", shortcuts=False)
    whole = forecast("is", Graph(GRID), options)
    early = forecast("is", Graph(GRID), replace(options, max_memory=MIB))
    assert whole.fits and not early.fits and not early.complete
    assert MIB < early.table_bytes <= whole.table_bytes and 0 < early.width <= whole.width


@pytest.mark.parametrize("levels", [1, 2, 3])
@pytest.mark.parametrize("problem", ["is", "ds"])
def test_a_growing_clique_is_refused_in_mid_trace_and_the_engine_goes_on(problem, levels):
    options = Options(problems=(problem,), scheme="paper", levels=levels, max_memory=MIB // 8)
    engine = Engine(snapshot_of(nx.empty_graph(20)), options)
    graph = nx.empty_graph(20)
    with pytest.raises(LimitError, match=r"width (at least )?\d+") as refusal:
        for u, v in sorted(combinations(range(20), 2), key=max):
            engine.add_edge(u, v)
            graph.add_edge(u, v)
    assert refusal.value.suggestions == {"scheme": "certified"}
    engine.remove_edge(0, 1)
    graph.remove_edge(0, 1)
    scheme = engine.schemes[problem]
    assert graph.size() > 10 and engine.certified
    low, high = sorted((scheme.value, scheme.bound))
    assert low <= optimum(problem, graph) <= high


def test_a_general_problem_is_refused_in_its_own_words():
    problem = TwoCSP(max_memory=MIB)
    for v in range(8):
        problem.add_vertex(v, dict.fromkeys(range(20), 1))
    for u, v in combinations(range(8), 2):
        problem.add_edge(u, v, [])
    with pytest.raises(LimitError, match=r"2CSP:\n.*width 7 .*\n.*1 MiB") as refusal:
        _ = problem.value
    assert "--" not in str(refusal.value) and "certified" not in str(refusal.value)


def test_too_many_levels_are_refused():
    with pytest.raises(LimitError, match="at most 64 levels"):
        Engine(GRID, Options(scheme="paper", levels=10**6))
