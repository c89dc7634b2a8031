"""The kernel's check of a batch agrees with the draft's, and both with networkx."""

from random import Random

import networkx as nx
import pytest

from dynbaker.engine import Engine
from dynbaker.model.errors import UpdateError
from dynbaker.model.options import Options
from dynbaker.model.updates import Update
from tests.oracle import snapshot_of
from tests.replaying import apply, network_of

NAMES = [0, "a", (1, 2), 3.5, "ü"]
VERBS = ["add", "add", "remove", "remove", "weight", "add-vertex", "remove-vertex"]


def applied(graph, update):
    """Apply an update to a networkx graph, or return False if it does not apply."""
    try:
        apply(graph, update)
    except (AssertionError, nx.NetworkXError):
        return False
    return True


def test_a_batch_applies_whole_or_not_at_all():
    random, graph, outcomes = Random(1), network_of(snapshot_of(nx.path_graph(NAMES))), []
    engine = Engine(snapshot_of(graph), Options(problems=("is",)))
    for _ in range(1500):
        after, updates, good = graph.copy(), [], True
        while len(updates) < 8:
            update = Update(random.choice(VERBS), *random.choices(NAMES, k=2), random.randint(0, 9))
            if (fits := applied(after, update)) or random.random() < 0.07:
                updates.append(update)
                good &= fits
        outcomes.append(good)
        assert (engine._batch.check(updates, engine._numbers, set()) is not None) == good
        if good:
            engine.apply_batch(updates)
            graph = after
        else:
            with pytest.raises(UpdateError):
                engine.apply_batch(updates)
        assert nx.utils.graphs_equal(network_of(engine.snapshot(answers=False)), graph)
    assert 300 < sum(outcomes) < 1200


def test_a_batch_cannot_join_two_required_vertices():
    engine = Engine(snapshot_of(nx.empty_graph("abc")), Options(problems=("is",)), solve=False)
    engine.apply_batch([Update("require", "a"), Update("require", "b")])
    with pytest.raises(UpdateError, match="both adjacent and required"):
        engine.apply_batch([Update("add", "a", "c"), Update("add", "b", "a")])
    assert not len(engine.snapshot().edges)


def test_an_unhashable_name_changes_nothing():
    engine = Engine(snapshot_of(nx.empty_graph("ab")), Options(problems=("is",)))
    with pytest.raises(TypeError):
        engine.apply_batch([Update("add", "a", "b"), Update("add", "a", [])])
    assert not len(engine.snapshot().edges)
