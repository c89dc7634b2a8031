"""The last line of defence: one pass over the graph, in numpy, checks a run's final sets.

It reads the graph and the sets, and believes none of the schemes' own counts.
"""

from collections.abc import Collection, Sequence
from itertools import compress

import numpy as np

from dynbaker.engine import Engine
from dynbaker.model.graph import Graph
from dynbaker.model.options import TITLE, Problem
from dynbaker.readers.text.messages import counted
from dynbaker.support.arrays import Flags, Longs
from dynbaker.support.exact import Exact, exact_text
from dynbaker_cli.failures import Regression

_ROWS_AT_ONCE = 1 << 14


def check_sets(engine: Engine, printed: Sequence[tuple[Exact, Exact]]) -> None:
    """Raise unless each set is feasible and fits its `printed` value and bound."""
    graph = engine.graph
    for (problem, scheme), (value, bound) in zip(engine.schemes.items(), printed, strict=True):
        chosen = scheme.members()[: len(graph)] & ~_flags(graph, graph.vacant)
        weight = sum(compress(graph.weights, chosen.tolist()))
        fault = _infeasibility(graph, problem, chosen, scheme.unmet_count)
        # The paper scheme's value is only what its set is proved to attain.
        is_exact = weight == value or engine.options.scheme == "paper"
        if not is_exact or not (
            value <= weight <= bound if problem == "is" else bound <= weight <= value
        ):
            reported = f"the value {exact_text(value)} and the bound {float(bound):.15g}"
            fault = fault or f"weighs {exact_text(weight)}, against {reported}"
        if fault:
            raise Regression(
                f"internal error: the final {TITLE[problem]} {fault}. This is a bug in dynbaker: "
                "no file was written, and the records above are not to be trusted"
            )


def _infeasibility(graph: Graph, problem: Problem, chosen: Flags, unmet: int) -> str | None:
    forbidden = _flags(graph, graph.forbidden)
    if count := int((_flags(graph, graph.required) & ~chosen).sum()):
        return f"lacks {counted(count, 'required vertex')}"
    if count := int((forbidden & chosen).sum()):
        return f"holds {counted(count, 'forbidden vertex')}"
    around = _closed_counts(graph, chosen)
    if problem == "is":
        count = int((around[chosen] - 1).sum()) // 2
        return f"holds both ends of {counted(count, 'edge')}" if count else None
    demand = np.ones(len(graph), np.int64)
    demand[list(graph.demands)] = list(graph.demands.values())
    demand[graph.vacant] = 0
    cap = _closed_counts(graph, ~forbidden) if graph.forbidden or graph.demands else demand
    if count := int((around < np.minimum(demand, cap)).sum()):
        return f"leaves {counted(count, 'vertex')} short of domination"
    count = int((cap < demand).sum())
    return None if count == unmet else f"has {count:,} unmet demands, not {unmet:,}"


def _flags(graph: Graph, vertices: Collection[int]) -> Flags:
    flags = np.zeros(len(graph), bool)
    flags[list(vertices)] = True
    return flags


def _closed_counts(graph: Graph, flags: Flags) -> Longs:
    """Return how many vertices of each closed neighbourhood are flagged."""
    counts = flags.astype(np.int64)
    for first in range(0, len(graph), _ROWS_AT_ONCE):
        some = np.arange(first, min(first + _ROWS_AT_ONCE, len(graph)), dtype=np.int32)
        rows = graph.adjacent.take(some)
        counts[some] += np.bincount(rows.owners()[flags[rows.items]], minlength=len(some))
    return counts
