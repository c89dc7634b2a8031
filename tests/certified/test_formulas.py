"""Graphs whose optima have a closed form."""

from fractions import Fraction
from random import Random

import networkx as nx
import pytest

from dynbaker.engine import Engine
from dynbaker.model.options import Options
from dynbaker.model.updates import Update
from tests.certified.invariants import check
from tests.oracle import snapshot_of
from tests.replaying import apply


def intervals(engine):
    return [(scheme.value, scheme.bound) for scheme in engine.schemes.values()]


@pytest.mark.parametrize("n", [3, 4, 5, 101, 1000, 20_002])
@pytest.mark.parametrize(
    ("family", "independent", "dominating"),
    [
        (nx.path_graph, lambda n: (n + 1) // 2, lambda n: (n + 2) // 3),
        (nx.cycle_graph, lambda n: n // 2, lambda n: (n + 2) // 3),
        (nx.ladder_graph, lambda n: n, lambda n: n // 2 + 1),
        (nx.star_graph, lambda n: n, lambda n: 1),
        (nx.empty_graph, lambda n: n, lambda n: n),
    ],
)
def test_narrow_graphs_are_solved_exactly(family, independent, dominating, n):
    engine = Engine(snapshot_of(family(n)), Options())
    assert intervals(engine) == [(independent(n),) * 2, (dominating(n),) * 2]


@pytest.mark.parametrize(("rows", "columns"), [(16, 16), (25, 41), (60, 60)])
def test_a_wide_grid_is_bracketed(rows, columns):
    engine = Engine(snapshot_of(nx.grid_2d_graph(rows, columns)), Options())
    (heavy, upper), (light, lower) = intervals(engine)
    assert engine.certified
    assert heavy <= (rows * columns + 1) // 2 <= upper
    # Gonçalves, Pinlou, Rao and Thomassé, for sides of at least 16.
    assert lower <= (rows + 2) * (columns + 2) // 5 - 4 <= light


def test_narrow_components_beside_a_wide_one_are_exact():
    wide = nx.grid_2d_graph(40, 40)
    nx.set_node_attributes(wide, 0, "weight")
    graph = nx.disjoint_union_all([wide, *[nx.cycle_graph(5)] * 30, nx.cycle_graph(301)])
    assert intervals(Engine(snapshot_of(graph), Options())) == [(210, 210), (161, 161)]


def test_the_stash_keeps_a_long_path_exact_without_a_new_epoch():
    engine = Engine(snapshot_of(nx.path_graph(3000)), Options(eps=Fraction(1, 10**6)))
    cuts = [0]
    for cut in (301, 1000, 1002, 2221):
        engine.remove_edge(cut - 1, cut)
        cuts.append(cut)
        lengths = [end - start for start, end in zip(cuts, [*cuts[1:], 3000], strict=True)]
        independent, dominating = (sum(-(-n // k) for n in lengths) for k in (2, 3))
        assert intervals(engine) == [(independent,) * 2, (dominating,) * 2]
    assert [scheme.epochs for scheme in engine.schemes.values()] == [1, 1]


@pytest.mark.parametrize("weight", [Fraction(1, 10), Fraction(3, 10**320), 10**305 + 1])
def test_values_are_exact_and_bounds_true_at_any_scale(weight):
    graph = nx.grid_2d_graph(30, 30)
    nx.set_node_attributes(graph, weight, "weight")
    engine = Engine(snapshot_of(graph), Options())
    (heavy, upper), (light, lower) = intervals(engine)
    assert engine.certified
    assert heavy == len(engine.solution("is")) * weight <= 450 * weight <= upper
    assert lower <= 200 * weight <= len(engine.solution("ds")) * weight == light


@pytest.mark.parametrize("tiny", [Fraction(1, 10**300), Fraction(1, 10**9), 1])
@pytest.mark.parametrize("heavy", [None, 1, 10**300])
def test_a_checkerboard_of_free_vertices_dominates_for_nothing(tiny, heavy):
    graph = nx.grid_2d_graph(40, 40)
    nx.set_node_attributes(graph, {v: tiny * (sum(v) % 2) for v in graph}, "weight")
    if heavy:
        graph.nodes[0, 1]["weight"] = heavy
    engine = Engine(snapshot_of(graph), Options(problems=("ds",)))
    assert engine.certified and intervals(engine) == [(0, 0)]


@pytest.mark.parametrize("spike", [2**57, 10**30, 10**300])
def test_a_weight_past_the_scale_leaves_the_bounds_true(spike):
    graph = nx.grid_2d_graph(36, 36)
    graph.add_node("alone")
    engine = Engine(snapshot_of(graph), Options())
    for weight in (spike, 1):
        engine.set_weight("alone", weight)
        (heavy, upper), (light, lower) = intervals(engine)
        assert engine.certified
        assert heavy <= 648 + weight <= upper and lower <= 284 + weight <= light


def test_a_long_ladder_stays_exact_while_its_forest_is_spliced():
    # Chords between neighbouring levels are edges that the first forest has no bag for.
    graph, random = nx.ladder_graph(400), Random(0)
    engine = Engine(snapshot_of(graph), Options(eps=Fraction(1, 10**6)))
    for step in range(100):
        u = random.randrange(396)
        v = u + random.choice([1, 2, 3, 400, 401])
        update = Update("remove" if graph.has_edge(u, v) else "add", u, v)
        engine.apply(update)
        apply(graph, update)
        assert all(value == bound for value, bound in intervals(engine))
        if step == 99:
            check(engine, graph)
    assert [scheme.epochs for scheme in engine.schemes.values()] == [1, 1]
