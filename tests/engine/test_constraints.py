"""The engine's own part in constraints: checks and records, with no scheme."""

import random
from dataclasses import replace

import networkx as nx
import pytest

from dynbaker.engine import Engine
from dynbaker.model.errors import InputError, UpdateError
from dynbaker.model.options import Options
from dynbaker.model.snapshot import Constraints
from dynbaker.model.updates import Update
from tests.oracle import snapshot_of


def path(constraints=None, **options):
    graph = replace(snapshot_of(nx.path_graph("abc")), constraints=constraints or Constraints())
    return Engine(graph, Options(**options), solve=False)


def state_of(engine):
    graph = engine.snapshot()
    names, rules = graph.names, graph.constraints
    nodes = {
        name: (v in rules.required, v in rules.forbidden, rules.demands.get(v, 1))
        for v, name in enumerate(names)
    }
    return nodes, {frozenset((names[u], names[v])) for u, v in graph.edges}


def modelled(state, update):
    """Return the state after an update, or None if it does not apply."""
    (nodes, edges), (verb, u, v, demand) = state, update
    if verb == "add-vertex":
        return None if u in nodes else (nodes | {u: (False, False, 1)}, edges)
    if u not in nodes:
        return None
    edge = frozenset((u, v))
    if verb == "remove-vertex":
        return {n: c for n, c in nodes.items() if n != u}, {e for e in edges if u not in e}
    if verb == "remove":
        return (nodes, edges - {edge}) if edge in edges else None
    if verb == "add":
        if v not in nodes or u == v or edge in edges:
            return None
        edges = edges | {edge}
    elif verb == "demand":
        nodes = nodes | {u: (*nodes[u][:2], demand)}
    else:
        nodes = nodes | {u: (verb == "require", verb == "forbid", nodes[u][2])}
    return None if any(nodes[a][0] and nodes[b][0] for a, b in edges) else (nodes, edges)


@pytest.mark.parametrize("seed", range(3))
def test_exactly_the_updates_that_keep_required_vertices_apart_apply(seed):
    rng, engine = random.Random(seed), path()
    verbs = "add add add remove add-vertex add-vertex remove-vertex require require forbid"
    verbs = [*verbs.split(), "release", "demand"]
    state = state_of(engine)
    for _ in range(300):
        batch = [
            Update(rng.choice(verbs), *rng.choices("abcde", k=2), rng.randrange(3))
            for _ in range(rng.choice([1, 1, 12]))
        ]
        expected, refused = [], []
        for place, update in enumerate(batch):
            after = modelled(state, update)
            expected += [place] * (after is None)
            state = after or state
        if len(batch) > 1:
            engine.apply_batch(batch, lambda place, _, refused=refused: refused.append(place))
        else:
            try:
                engine.apply(batch[0])
            except UpdateError:
                refused.append(0)
        assert (refused, state_of(engine)) == (expected, state)


def test_a_clash_names_both_vertices():
    engine = path(Constraints({0, 2}))
    newcomer = [Update("add-vertex", "z"), Update("require", "z"), Update("add", "z", "b")]
    for batch, both in [
        ([Update("require", "b")], "'b' and 'a'"),
        ([Update("add", "c", "a")], "'c' and 'a'"),
        ([Update("release", "a"), Update("forbid", "c"), *newcomer, Update("require", "b")], "'z'"),
    ]:
        with pytest.raises(UpdateError, match=both):
            engine.apply_batch(batch)
        assert engine.snapshot().constraints == Constraints({0, 2})


def test_required_vertices_may_be_adjacent_if_no_independent_set_is_kept():
    engine = path(Constraints({0, 1}), problems=("ds",))
    engine.apply(Update("require", "c"))
    engine.add_edge("a", "c")
    assert engine.graph.required == {0, 1, 2}


@pytest.mark.parametrize(
    ("constraints", "options", "cause"),
    [
        (Constraints({1, 2}), {}, "'b' and 'c' cannot be both"),
        (Constraints({1}, {1}), {}, "'b' is both required and forbidden"),
        (Constraints(demands={0: 2}), {"scheme": "paper"}, "cannot honour demands"),
    ],
)
def test_the_first_constraints_are_checked(constraints, options, cause):
    with pytest.raises(InputError, match=cause):
        path(constraints, **options)


def test_the_paper_scheme_names_the_verb_that_it_refuses():
    with pytest.raises(InputError, match="cannot honour 'forbid'"):
        path(scheme="paper").apply(Update("forbid", "a"))
