"""The example of architecture.md and bounds.md, against the kernel, the checker and brute force."""

import json
from math import inf

import networkx as nx
import numpy as np
import pytest

from dynbaker._kernel import COMFORTABLE, UNPROVED, Effort, LiveGraph
from dynbaker.certificates.checker import Certificate
from dynbaker.certified import tuning
from dynbaker.certified.exact_answer import ExactAnswer
from dynbaker.model.graph import Graph
from dynbaker.model.snapshot import Proof, Snapshot
from dynbaker.support.ragged import Lists
from tests.examples.pages import ROOT, table
from tests.oracle import optimum, weight_of

WEIGHTS = {"a": 6, "b": 2, "c": 4, "d": 3, "e": 4, "f": 3}
NAMES = list(WEIGHTS)
DIGITS = 6  # of the kernel's scale


def network(*, updated):
    graph = nx.path_graph(NAMES)
    graph.add_edges_from([("a", "c")] * updated)
    nx.set_node_attributes(graph, WEIGHTS, "weight")
    return graph


def amounts(cell):
    """Read a cell such as "ab 6, cd 4"."""
    return {on: int(amount) for on, amount in (entry.split() for entry in cell.split(",") if entry)}


def charges(problem, graph, prices):
    rows = {on: set(on) if problem == "is" else {on, *graph[on]} for on in prices}
    return {v: sum(price for on, price in prices.items() if v in rows[on]) for v in NAMES}


def prove(problem, graph, chosen, prices, bound):
    """Have the checker accept this set, and this bound from these prices."""
    bound_field = "is_upper" if problem == "is" else "ds_lower"
    lines = [{"certificate": 1, problem: str(weight_of(graph, chosen)), bound_field: bound}]
    for v, weight in WEIGHTS.items():
        sets = [problem] * (v in chosen)
        lines.append({"vertex": v, "weight": str(weight), "near": list(graph[v]), "in": sets})
    lines += ({"for": problem, "price": str(price), "on": list(on)} for on, price in prices.items())
    Certificate(map(json.dumps, lines))


def lists(rows):
    numbers = [NAMES.index(v) for row in rows for v in row]
    return Lists(np.cumsum([0, *map(len, rows)]), np.array(numbers, np.int32))


def test_the_kernel_goes_through_the_stages_of_the_page():
    start, patched, repaired = table("architecture.md", "stage")
    edges = np.array([(i, i + 1) for i in range(len(NAMES) - 1)], np.int32)
    graph = Graph(Snapshot(NAMES, edges, list(WEIGHTS.values())))
    answer = ExactAnswer("is", graph, DIGITS, threads=1, seed=0)
    kernel, live = answer.kernel, LiveGraph(graph.adjacent)
    kernel.set_target(0.2, 0.2, 0.2, 10**DIGITS, 0, 0)
    kernel.allow(tuning.BALL_TABLES, 1 << 20, 0, inf)
    live.attach(0, kernel)
    prices, nothing = amounts(start[3]), np.zeros(0, np.int64)
    priced = lists(prices), np.array(list(prices.values()))
    proof = Proof(0, *priced, lists([]), nothing, nothing.astype(bool))
    answer.adopt(np.isin(NAMES, start[1].split()), proof)

    def state():
        chosen = " ".join(np.array(NAMES)[kernel.members()])
        return [chosen, str(answer.value()), str(answer.bound())]

    def shown(row):
        return [row[1], row[2], row[5]]

    assert state() == shown(start)
    assert live.add_edge(NAMES.index("a"), NAMES.index("c")) == UNPROVED
    assert state() == shown(patched)
    stored = answer.proof(ordered=False).prices / 10**DIGITS
    assert list(stored) == list(amounts(patched[3]).values())
    effort = tuning.Effort(ball=10, edges=100, steps=100, rounds=1, thinning=0.1)
    assert kernel.repair(Effort(effort), 0) == COMFORTABLE
    assert state() == shown(repaired)
    assert kernel.activity()[2:] == (1, 1)  # one repair, which filled tables


@pytest.mark.parametrize("row", table("architecture.md", "stage"), ids=lambda row: row[0])
def test_a_stage_adds_up_and_is_drawn(row):
    stage, chosen, weight, prices, reduced, bound, gap = row
    graph = network(updated=stage != "start")
    prove("is", graph, chosen.split(), amounts(prices), bound)
    charged = charges("is", graph, amounts(prices))
    assert amounts(reduced) == {v: w - charged[v] for v, w in WEIGHTS.items() if w > charged[v]}
    assert gap == f"{1 - int(weight) / int(bound):.0%}"
    picture = (ROOT / "docs" / "images" / "repair.svg").read_text("utf-8")
    assert all(f">{text}<" in picture for text in prices.split(", "))
    assert f">weight {weight}, bound {bound}<" in picture


@pytest.mark.parametrize("row", table("bounds.md", "problem"), ids=lambda row: row[1])
def test_a_bound_of_the_page_adds_up(row):
    title, prices, charged, worth, rest, bound, best = row
    problem, graph, prices = title.lower(), network(updated=True), amounts(prices)
    prove(problem, graph, best.split(), prices, bound)
    assert weight_of(graph, best.split()) == optimum(problem, graph)
    assert charged == " ".join(map(str, charges(problem, graph, prices).values()))
    assert sum(prices.values()) == int(worth)
    assert int(rest) == abs(int(bound) - int(worth))
