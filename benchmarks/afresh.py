"""Contestants that solve from scratch. One solve, of the final graph, is their update time."""

import os
from collections.abc import Hashable, Iterable
from importlib.util import find_spec
from itertools import compress
from time import perf_counter

import numpy as np

from benchmarks.audit import weigh
from benchmarks.cases import Task
from benchmarks.memory import resident_mib
from benchmarks.results import Result
from dynbaker.errors import InputError
from dynbaker.snapshot import Snapshot
from dynbaker.support.ragged import Lists


def highs(task: Task, result: Result, limit: float, *, to_eps: bool) -> None:
    """Solve the textbook integer program, to HiGHS's default gap or only as far as eps asks."""
    from scipy import optimize, sparse

    graph, problem = task.after(result.updates), result.problems[0]
    order, size = len(graph.names), len(graph.edges)
    ends = sparse.csr_array(
        (np.ones(2 * size), (np.arange(size).repeat(2), graph.edges.ravel())), shape=(size, order)
    )
    if problem == "is":
        sign, rows = -1, optimize.LinearConstraint(ends, ub=1)
    else:
        closed = (ends.T @ ends + sparse.eye_array(order)).sign()
        sign, rows = 1, optimize.LinearConstraint(closed, lb=1)
    # HiGHS divides its gap by the value, and the promise divides by the bound.
    allowed = result.eps / (1 + sign * result.eps) if to_eps else 1e-4
    costs = sign * np.array(graph.weights, float)
    began = perf_counter()
    answer = optimize.milp(
        costs,
        constraints=rows,
        integrality=np.ones(order, int),
        bounds=optimize.Bounds(0, 1),
        options={"time_limit": limit, "mip_rel_gap": allowed},
    )
    seconds = perf_counter() - began
    if answer.status != 0:
        result.note = "stopped at its time limit" if answer.status == 1 else answer.message
    if answer.x is not None:
        _finish(result, graph, compress(graph.names, answer.x > 0.5), seconds)
        if np.isfinite(answer.mip_dual_bound):
            result.bounds[problem] = sign * answer.mip_dual_bound


def networkx_greedy(task: Task, result: Result, limit: float) -> None:
    import networkx as nx

    graph = task.after(result.updates)
    peer: nx.Graph[int] = nx.Graph()
    peer.add_nodes_from((i, {"weight": float(w)}) for i, w in enumerate(graph.weights))
    peer.add_edges_from(graph.edges.tolist())
    began = perf_counter()
    found = nx.approximation.min_weighted_dominating_set(peer, weight="weight")
    _finish(result, graph, (graph.names[i] for i in found), perf_counter() - began)


def greedy_placement(task: Task, result: Result, limit: float) -> None:
    """Place by falling weight whatever still fits, as map renderers do. Ties keep their order."""
    graph = task.after(result.updates)
    near = Lists.of_edges(len(graph.names), graph.edges)
    began = perf_counter()
    blocked, placed = np.zeros(near.length, bool), []
    for v in sorted(range(near.length), key=graph.weights.__getitem__, reverse=True):
        if not blocked[v]:
            placed.append(graph.names[v])
            blocked[near.row(v)] = True
    _finish(result, graph, placed, perf_counter() - began)


def chils(task: Task, result: Result, limit: float) -> None:
    """Search for `limit` seconds, with one local search on each core."""
    graph = task.after(result.updates)
    refuse_unless_chszlablib_takes(graph)
    from chszlablib import Graph, IndependenceProblems

    near = Lists.of_edges(len(graph.names), graph.edges)
    ordered = near.items[np.lexsort((near.items, near.owners()))]  # it needs sorted neighbours
    peer = Graph.from_csr(near.start, ordered, np.array(graph.weights, np.int64))
    began = perf_counter()
    found = IndependenceProblems.chils(peer, limit, os.cpu_count() or 1, result.seed)
    _finish(result, graph, (graph.names[i] for i in found.vertices), perf_counter() - began)


def refuse_unless_chszlablib_takes(graph: Snapshot) -> None:
    if find_spec("chszlablib") is None:
        raise InputError("chszlablib is not installed")
    if any(w.denominator > 1 for w in graph.weights) or sum(graph.weights) >= 2**31:
        raise InputError("it takes 32-bit whole weights only")


def _finish(result: Result, graph: Snapshot, names: Iterable[Hashable], seconds: float) -> None:
    result.build_s, result.mean_us = seconds, seconds * 1e6
    result.steps, result.peak_mib = result.updates, resident_mib("VmHWM")
    result.values[result.problems[0]] = float(weigh(result.problems[0], graph, names))
