"""The paper's invariants, checked from their definitions in every data structure of a hierarchy."""

from collections import defaultdict
from fractions import Fraction
from itertools import combinations

import networkx as nx
import numpy as np

from dynbaker.paper.level import Level
from dynbaker.paper.terms import COMPRESSED
from tests.structures.reference import as_floats, least, primal_graph, validate_forest


def levels_of(structure):
    if isinstance(structure, Level):
        yield structure
        for branch in structure.branches.values():
            yield from levels_of(branch.child)


def universe(level, i, rule):
    """Cut the level's current instance afresh."""
    frozen = level._freeze()
    variables = np.array([level.separator.get(v) == i for v in frozen.names.tolist()], bool)
    keys = np.array([level.separator.get(key) == i for key in frozen.keys.tolist()], bool)
    return rule.cut(frozen, variables, keys & (frozen.kind == COMPRESSED))


def compressed_afresh(terms, stash, domains, merge):
    """Return the tables of I{Z} by neighbourhood. The empty one stands for the constant."""
    scopes = [term.scope for term in terms.values()]
    graph = primal_graph({v for scope in scopes for v in scope}, scopes)
    tables = defaultdict(list)
    for component in nx.connected_components(graph.subgraph(set(graph) - stash)):
        around = tuple(sorted(nx.node_boundary(graph, component)))
        touching = [term for term in terms.values() if component.intersection(term.scope)]
        tables[around].append(least(touching, *domains, around))
    constant = sum(tables.pop((), ()))
    return constant, {around: [sum(each)] if merge else each for around, each in tables.items()}


def check_compression(level, i, main):
    domain, _ = domains = main.domains(np.arange(len(main), dtype=np.int32))
    compression, cut = level.branches[i].compression, universe(level, i, main.rule)
    tables, members = compression.stash.tables, compression.stash.members
    assert all(tables.forest.parent[u] < 0 or tables.forest.parent[u] in members for u in members)
    old = level._at_start.names.tolist()
    stash = {old[u] for u in members} | set(cut.names.tolist()).difference(old)

    terms, kept = cut.terms(), dict(compression.terms)
    optimum = least(compression.terms.values(), *domains)
    assert compression.constant + optimum == cut.constant + least(terms.values(), *domains)
    if (
        compression.stash.tables.spare
    ):  # its compressed vertices keep the Reach that they began with
        return main.rule.worth(optimum)
    for key, term in terms.items():
        if stash.issuperset(term.scope):
            mine = kept.pop(key)
            assert (mine.scope, mine.cells.tolist()) == (term.scope, term.cells.tolist())
    constant, fresh = compressed_afresh(terms, stash, domains, main.rule.maximises)
    assert compression.constant == constant + cut.constant
    assert sorted(
        (tuple(sorted(term.scope)), as_floats(term, domain).tolist()) for term in kept.values()
    ) == sorted((around, table.tolist()) for around, each in fresh.items() for table in each)
    return main.rule.worth(optimum)


def check_disjoint_neighbourhoods(level):
    graph = nx.Graph()
    for key, term in level._freeze().terms().items():
        ends = [(key, v) for v in term.scope]
        graph.add_edges_from(ends if term.kind == COMPRESSED else combinations(term.scope, 2))
    for v in graph:
        sets = {level.separator.get(u) for u in (v, *graph[v])}
        assert len(sets.intersection(level.branches)) <= 1


def check(hierarchy):
    main, k = hierarchy.main, hierarchy._context.k
    for level in levels_of(hierarchy.top):
        if not main.rule.maximises:
            check_disjoint_neighbourhoods(level)
        for i, (compression, child) in level.branches.items():
            tables = compression.stash.tables
            validate_forest(tables.forest, tables.instance.scopes, tables.instance.domain)
            optimum = int(check_compression(level, i, main))
            low, high = child.interval
            assert Fraction(k - 1, k) ** (level.level - 1) * high <= low <= optimum <= high
