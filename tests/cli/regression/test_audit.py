import random

import networkx as nx
import pytest

from dynbaker.model.updates import Update
from dynbaker_cli.plain_graph import PlainGraph
from dynbaker_cli.regression.audit import Audit
from tests.oracle import is_feasible, snapshot_of, weight_of


def random_update(graph, random):
    u, v = random.sample(range(7), 2)
    weight = random.randrange(5)
    if u not in graph:
        graph.add_node(u, weight=weight)
        return Update("add-vertex", u, weight=weight)
    if v not in graph:
        graph.add_node(u, weight=weight)
        return Update("weight", u, weight=weight)
    if weight == 0:
        graph.remove_node(u)
        return Update("remove-vertex", u)
    verb = "remove" if graph.has_edge(u, v) else "add"
    getattr(graph, f"{verb}_edge")(u, v)
    return Update(verb, u, v)


@pytest.mark.parametrize("problem", ["is", "ds"])
def test_the_audit_objects_exactly_when_the_definition_does(problem):
    verdicts = []
    for seed in range(400):
        dice = random.Random(seed)
        graph = nx.gnp_random_graph(6, 0.4, seed)
        audit, before = Audit(PlainGraph(snapshot_of(graph)), [problem]), set()
        chosen = set(nx.maximal_independent_set(graph, seed=seed))
        while True:
            value = weight_of(graph, chosen & set(graph))
            claimed = value + (dice.random() < 0.03)
            right = chosen <= set(graph) and is_feasible(problem, graph, chosen)
            right = right and claimed == value
            fault = audit.fault(problem, list(chosen - before), list(before - chosen), claimed)
            assert (fault is None) == right
            verdicts.append(right)
            if not right:
                break
            audit.apply(random_update(graph, dice))
            before, chosen = chosen, chosen ^ set(dice.sample(range(7), dice.randrange(2)))
    assert sum(verdicts) > 600


def test_impossible_changes():
    audit = Audit(PlainGraph(snapshot_of(nx.empty_graph("a"))), ["is"])
    assert audit.fault("is", [], ["a"], 0) == "'a' left the set without being in it"
    assert audit.fault("is", ["a", "a"], [], 2) == "'a' entered the set twice"
