import networkx as nx
import pytest

from dynbaker.structures.layering import layer
from dynbaker.support.ragged import Lists


def adjacency(graph):
    return Lists.of_rows([list(graph[v]) for v in range(len(graph))])


@pytest.mark.parametrize("seed", range(5))
def test_layers_are_distances_from_the_first_vertex_of_a_component(seed):
    graph = nx.gnm_random_graph(80, 90, seed=seed)
    layering = layer(adjacency(graph))
    expected, count = {}, 0
    for root in graph:
        if root not in expected:
            distances = nx.single_source_shortest_path_length(graph, root)
            expected |= {v: (distance, count) for v, distance in distances.items()}
            count += 1
    for v in graph:
        assert (layering.depth[v], layering.component[v]) == expected[v]
