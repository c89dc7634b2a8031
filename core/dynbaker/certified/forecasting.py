"""What the certified scheme's tables would need, counted without allocating any."""

from dynbaker.certified import tuning
from dynbaker.certified.narrowness import narrow_cells, plan_of, whole_plan
from dynbaker.model.graph import Graph
from dynbaker.model.options import Options, Problem
from dynbaker.model.scheme import Forecast
from dynbaker.structures.forest import CELL_BYTES
from dynbaker.structures.layering import layer


def forecast(problem: Problem, graph: Graph, options: Options) -> Forecast:
    """Plan the whole graph if it is narrow, and otherwise one ball before it is thinned."""
    most = options.memory_share / CELL_BYTES
    if plan := whole_plan(problem, graph, narrow_cells(len(graph)), most):
        table_bytes = CELL_BYTES * int(plan.cells)
        return Forecast(plan.width, table_bytes, True, True, "Narrow, so solved exactly.")
    size = tuning.repairs(problem, float(options.eps))[0].ball
    ball = layer(graph.adjacent.frozen()).order[:size]
    forest = plan_of(problem, graph, ball, min(most, tuning.NARROW_TOTAL_CELLS))
    note = f"Priced, and repaired in balls of {size} vertices or more."
    return Forecast(forest.width, CELL_BYTES * int(forest.cells.sum()), True, False, note)
