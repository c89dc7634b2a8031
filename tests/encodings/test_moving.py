from random import Random

import networkx as nx
import pytest

from dynbaker.encodings.moving import MovingPlaces
from dynbaker.encodings.rules import Labels, Place, Within
from dynbaker.encodings.still import graph_of
from tests.replaying import apply, network_of


@pytest.mark.parametrize("rule", [Within(1), Within(100_000, globe=True), Labels(4)])
def test_a_move_looks_at_its_neighbours_and_not_the_map(rule):
    places = {f"{x} {y}": Place(x, y, 1, 1, 1, "") for x in range(60) for y in range(60)}
    moving = MovingPlaces(rule, places | {"huge": Place(-50, -50, 1e6, 1e6, 1, "")})
    assert moving.change({"9 9": Place(30.5, 30.5, 1, 1, 1, "")})
    assert 0 < moving._sites.tests() < 200


@pytest.mark.parametrize(
    "rule", [Within(0), Within(2), Within(300_000, globe=True), Labels(1), Labels(4)]
)
def test_the_updates_lead_to_the_graph_of_the_places_at_rest(rule):
    """Whole coordinates make many ties, and the sizes of labels span forty octaves."""
    random, graph = Random(0), nx.Graph()
    moving = MovingPlaces(rule, {})

    def anywhere():
        x, y = random.randint(-4, 4), random.randint(-4, 4)
        width, height = random.choices([1e-6, 0.5, 1, 1, 2, 3, 1e6], k=2)
        return Place(x, y, width, height, random.randint(1, 2), "")

    for _ in range(60):
        names = map(str, random.sample(range(30), random.choice([1, 2, 12])))
        changes = {name: anywhere() if random.random() < 0.8 else None for name in names}
        updates = moving.change(changes)
        for update in updates:
            apply(graph, update)
        edges = [frozenset(update[1:3]) for update in updates if update.v is not None]
        assert len(edges) == len(set(edges))
        assert nx.utils.graphs_equal(graph, network_of(graph_of(moving.places, rule)))
