"""Contestants that solve from scratch. Each solves the final graph, once."""

from collections.abc import Hashable, Iterable
from fractions import Fraction
from importlib.util import find_spec
from itertools import compress
from time import perf_counter

import numpy as np

from benchmarks import greedy
from benchmarks.audit import weigh
from benchmarks.cases import Task
from benchmarks.results import Result
from dynbaker.engine import Engine
from dynbaker.model.errors import InputError
from dynbaker.model.options import Options
from dynbaker.model.snapshot import Snapshot
from dynbaker.support.ragged import Lists


def highs(task: Task, result: Result, limit: float) -> None:
    """Solve the integer program: a row for each maximal clique, or each closed neighbourhood."""
    import networkx as nx
    from scipy import optimize, sparse

    graph, problem = task.final, result.problems[0]
    order = len(graph.names)
    if problem == "is":
        groups = Lists.of_rows(list(nx.find_cliques(nx.Graph(graph.edges.tolist()))))
        sign, least, most = -1, -np.inf, 1.0
    else:
        groups = Lists.of_edges(order, graph.edges).closed()
        sign, least, most = 1, 1.0, np.inf
    entries = np.ones(len(groups.items)), (groups.owners(), groups.items)
    rows = sparse.csr_array(entries, shape=(groups.length, order))
    costs = sign * np.array(graph.weights, float)
    began = perf_counter()
    answer = optimize.milp(
        costs,
        constraints=optimize.LinearConstraint(rows, least, most),
        integrality=np.ones(order, int),
        bounds=optimize.Bounds(0, 1),
        options={"time_limit": limit},
    )
    seconds = perf_counter() - began
    if answer.status > 1:
        result.note = answer.message
    elif answer.x is None:
        result.note = f"no set in {limit:g} s"
    if answer.x is not None:
        _finish(result, graph, compress(graph.names, answer.x > 0.5), seconds)
        if np.isfinite(answer.mip_dual_bound):
            result.bounds[problem] = sign * answer.mip_dual_bound


def best_greedy(task: Task, result: Result, limit: float) -> None:
    """Its time is left out: it is plain Python, and would say nothing about a compiled one."""
    graph = task.final
    solve = greedy.independent_set if result.problems[0] == "is" else greedy.dominating_set
    lists = Lists.of_edges(len(graph.names), graph.edges)
    near = [lists.row(v).tolist() for v in range(lists.length)]
    _finish(result, graph, (graph.names[v] for v in solve(near, graph.weights)), None)


def build_in_time(task: Task, result: Result, limit: float) -> None:
    """Ask dynbaker for the optimum, and take what it has after `limit` seconds."""
    problem = result.problems[0]
    options = Options(Fraction(0), (problem,), seed=result.seed, threads=1, time_limit=limit)
    began = perf_counter()
    engine = Engine(task.final, options)
    seconds = perf_counter() - began
    _finish(result, task.final, engine.solution(problem), seconds)
    result.bounds[problem] = float(engine.schemes[problem].bound)


def chils(task: Task, result: Result, limit: float) -> None:
    """Search for `limit` seconds, on one core like the others."""
    graph = task.final
    refuse_unless_chszlablib_takes(graph)
    from chszlablib import Graph, IndependenceProblems

    near = Lists.of_edges(len(graph.names), graph.edges)
    ordered = near.items[np.lexsort((near.items, near.owners()))]  # it needs sorted neighbours
    peer = Graph.from_csr(near.start, ordered, np.array(graph.weights, np.int64))
    began = perf_counter()
    found = IndependenceProblems.chils(peer, limit, 1, result.seed)
    _finish(result, graph, (graph.names[i] for i in found.vertices), perf_counter() - began)


def refuse_unless_chszlablib_takes(graph: Snapshot) -> None:
    if find_spec("chszlablib") is None:
        raise InputError("chszlablib is not installed")
    if any(w.denominator > 1 for w in graph.weights) or sum(graph.weights) >= 2**31:
        raise InputError("it takes 32-bit whole weights only")


def _finish(
    result: Result, graph: Snapshot, names: Iterable[Hashable], seconds: float | None
) -> None:
    result.build_s, result.steps = seconds, result.updates
    result.values[result.problems[0]] = float(weigh(result.problems[0], graph, names))
