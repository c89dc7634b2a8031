"""Snapshots and updates on a networkx graph, as a model to compare with."""

import networkx as nx


def network_of(snapshot):
    graph = nx.Graph()
    for name, weight in zip(snapshot.names, snapshot.weights, strict=True):
        graph.add_node(name, weight=weight)
    graph.add_edges_from((snapshot.names[u], snapshot.names[v]) for u, v in snapshot.edges)
    return graph


def apply(graph, update):
    """Make an update, which must apply."""
    verb, u, v, weight = update
    assert verb == "query" or (u in graph) != (verb == "add-vertex")
    if verb == "add":
        assert v in graph and u != v and not graph.has_edge(u, v)
        graph.add_edge(u, v)
    elif verb == "remove":
        graph.remove_edge(u, v)
    elif verb == "remove-vertex":
        graph.remove_node(u)
    elif verb in ("require", "forbid", "release"):
        graph.nodes[u].update(required=verb == "require", forbidden=verb == "forbid")
    elif verb == "demand":
        graph.nodes[u]["demand"] = weight
    elif verb != "query":
        graph.add_node(u, weight=weight)
