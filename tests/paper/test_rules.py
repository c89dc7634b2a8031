from fractions import Fraction

import networkx as nx
import pytest

from dynbaker.paper.static import baker
from tests.oracle import optimum
from tests.paper.models import Dominating, Domination, Independent, best_choice


def layered_model(model, seed, eps):
    kept = model(seed, 40, eps, levels=1, shortcuts=False)
    p = baker(kept.hierarchy.main.freeze(), kept.hierarchy._context).low
    # An edge that no state demands constrains nothing, and has no part in the layering.
    graph = kept.graph.copy()
    graph.remove_edges_from([e[:2] for e in kept.graph.edges(data="barred") if e[2] == []])
    roots = {min(component) for component in nx.connected_components(graph)}
    return kept, p, nx.multi_source_dijkstra_path_length(graph, roots)


@pytest.mark.parametrize("seed", range(4))
def test_static_baker_takes_the_best_deletion_of_every_kth_layer(seed):
    kept, p, depth = layered_model(Independent, seed, "1/3")
    universes = (kept.graph.subgraph(v for v in depth if depth[v] % 3 != i) for i in range(3))
    assert p == max(optimum("is", universe) for universe in universes)


def barred_pairs(kept):
    """The paper's instance, as costs and as (demanding choice, choice that does not supply)."""
    if isinstance(kept, Domination):
        return kept.prices, [
            pair for *_, pairs in kept.graph.edges(data="barred") for pair in pairs
        ]
    graph = kept.graph
    costs = {v: {v: weight} | dict.fromkeys(graph[v], 0) for v, weight in graph.nodes("weight")}
    return costs, [((v, u), (u, w)) for v in graph for u in graph[v] for w in graph[u]]


@pytest.mark.parametrize("model", [Dominating, Domination])
@pytest.mark.parametrize("seed", range(4))
def test_static_baker_takes_the_dearest_cleared_subinstance(model, seed):
    kept, p, depth = layered_model(model, seed, "1/2")
    costs, barred = barred_pairs(kept)
    cleared = []
    for i in range(3):
        relieved = {v for v in depth if depth[v] % 12 in (4 * i + 1, 4 * i + 2)}
        pairs = [pair for pair in barred if pair[0][0] not in relieved]
        cleared.append(best_choice(costs, pairs))
    assert p == max(cleared)
    assert Fraction(2, 3) * kept.optimum() <= p <= kept.optimum()
