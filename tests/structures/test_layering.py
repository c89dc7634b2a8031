import networkx as nx
import numpy as np
import pytest

from dynbaker.structures.layering import cut_into_pieces, layer
from dynbaker.support.ragged import Lists


def adjacency(graph):
    return Lists.of_rows([list(graph[v]) for v in range(len(graph))])


@pytest.mark.parametrize("seed", range(5))
def test_layers_are_distances_from_the_first_root_within_a_label(seed):
    random = np.random.default_rng(seed)
    graph = nx.gnm_random_graph(80, 200, seed=seed)
    label, roots = random.integers(-1, 2, 80, np.int32), random.permutation(80).astype(np.int32)
    layering = layer(adjacency(graph), label, roots)
    graph.remove_edges_from([(u, v) for u, v in graph.edges if label[u] != label[v]])
    expected, count = {}, 0
    for root in roots[label[roots] >= 0].tolist():
        if root not in expected:
            distances = nx.single_source_shortest_path_length(graph, root)
            expected |= {v: (distance, count) for v, distance in distances.items()}
            count += 1
    for v in graph:
        assert (layering.depth[v], layering.component[v]) == expected.get(v, (-1, -1))


@pytest.mark.parametrize("size", [1, 5, 40])
@pytest.mark.parametrize("graph", [nx.grid_2d_graph(15, 15), nx.wheel_graph(120)])
def test_pieces_are_small_and_connected_and_hold_the_flagged_vertices(graph, size):
    random = np.random.default_rng(size)
    graph = nx.convert_node_labels_to_integers(graph)
    inside = random.random(len(graph)) < 0.9
    piece = cut_into_pieces(adjacency(graph), inside, size, random).component
    assert ((piece >= 0) == inside).all()
    for number in range(piece.max() + 1):
        members = (piece == number).nonzero()[0].tolist()
        assert len(members) <= size
        assert nx.is_connected(graph.subgraph(members))
