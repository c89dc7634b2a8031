from itertools import islice

import numpy as np
import pytest
from scipy.spatial import KDTree

from dynbaker.generators.contacts import contact_table
from dynbaker.generators.scenes import Scene
from dynbaker.generators.towns import Towns
from dynbaker.model.errors import InputError
from tests.readers.streams.model import all_pairs, apply, graph_of, open_table, state

TOWNS = Towns.generate(40, seed=3)


def test_towns_are_seeded_clustered_and_unequal():
    towns = Towns.generate(3000, seed=1)
    assert list(towns.table()) == list(Towns.generate(3000, seed=1).table())
    assert towns.names != Towns.generate(3000, seed=2).names
    assert len(set(towns.names)) == 3000
    crowds = KDTree(towns.points).query_ball_point(towns.points, 10, return_length=True)
    assert crowds.var() > 5 * crowds.mean()  # the two are equal for uniform points
    assert max(towns.people) > 100 * np.median(towns.people)


def test_the_table_gives_the_graph_of_the_scene(tmp_path):
    path = tmp_path / "towns.csv"
    path.write_text("\n".join(TOWNS.table()))
    stream = open_table(path, labels=4, letter="1.2x2", weight_attr="pop")
    scene = Scene.labels(TOWNS, 2, 4, "people")
    assert state(graph_of(stream.snapshot)) == state(graph_of(scene.start()))


@pytest.mark.parametrize("kind", ["turnover", "pan"])
@pytest.mark.parametrize("labels", [None, 1, 4])
def test_a_trace_shows_a_part_of_the_whole_graph(kind, labels):
    scene = Scene.radio(TOWNS, 5.003, "uniform")
    if labels:
        scene = Scene.labels(TOWNS, 2.003, labels, "uniform")
    places = {name: place[:5] for name, place in scene.places.items()}
    whole = graph_of(scene.start())
    assert state(whole) == all_pairs(places, "5.003", labels)
    graph = graph_of(scene.start(kind))
    seen = set(graph)
    for batch in islice(scene.trace(kind, seed=1), 60):
        order = len(graph)
        assert state(apply(graph, batch)) == state(whole.subgraph(graph))
        assert abs(len(graph) - order) == (labels or 1)
        seen.update(graph)
    assert seen == set(whole)


def test_drift_changes_only_edges_that_a_small_move_can():
    scene = Scene.radio(TOWNS, 4, "unit")
    graph = graph_of(scene.start("drift"))
    possible = state(graph_of(Scene.radio(TOWNS, 4 * (1 + 2**0.5), "unit").start()))
    for batch in islice(scene.trace("drift", seed=1), 60):
        weights, edges = state(apply(graph, batch))
        assert batch.updates and weights == possible[0] and edges <= possible[1]
    with pytest.raises(InputError, match="no move changes an edge"):
        next(Scene.radio(Towns.generate(2, seed=0), 0.001, "unit").trace("drift", seed=0))


@pytest.mark.parametrize(
    ("lines", "options"),
    [(list(contact_table(30, 200, seed=1)), {}), (list(TOWNS.tracks(200, 1)), {"within": "10"})],
)
def test_timed_tables_are_in_order_and_replay(tmp_path, lines, options):
    path, notices = tmp_path / "table.csv", []
    path.write_text("\n".join(lines))
    stream = open_table(path, notices.append, time="time", window="10min", **options)
    steps, graph = list(stream.steps), graph_of(stream.snapshot)
    assert [step.line for step in steps] == sorted(step.line for step in steps)
    assert max(apply(graph, step.batch).size() for step in steps) > 10
    assert (len(lines), len(notices)) == (201, 1) and "read 200 rows" in notices[0]
