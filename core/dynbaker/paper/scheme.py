"""The hierarchy as the engine sees it."""

from dynbaker.errors import InputError
from dynbaker.graph import Graph
from dynbaker.options import Options, Problem
from dynbaker.paper import refusal, tuning
from dynbaker.paper.graphs import GraphInstance
from dynbaker.paper.hierarchy import Hierarchy
from dynbaker.paper.parts import growing_parts
from dynbaker.paper.planning import Count
from dynbaker.scheme import Forecast, Progress, Scheme
from dynbaker.support.arrays import Flags


class PaperScheme(Hierarchy):
    """It keeps the paper's answer and no set."""

    membership = None

    def __init__(self, problem: Problem, graph: Graph, options: Options) -> None:
        main = GraphInstance(problem, graph)
        super().__init__(main, options)
        self.edge_added, self.edge_removed = main.edge_added, main.edge_removed
        self.weight_changed, self.vertex_added = main.weight_changed, main.vertex_added

    def members(self) -> Flags:
        raise InputError("the paper scheme keeps values, not sets; use the certified scheme")


def start_paper_scheme(
    problem: Problem, graph: Graph, options: Options, progress: Progress
) -> Scheme:
    """Build the hierarchy, or raise LimitError before any table that does not fit."""
    scheme = PaperScheme(problem, graph, options)
    progress("counting tables", 0)
    if wide := _wide_part(problem, graph, options, tuning.PART_MARGIN * options.memory_share):
        need, advice = wide
        raise refusal.too_wide(scheme.main, need, options, advice)
    scheme.settle(progress)
    return scheme


def forecast(problem: Problem, graph: Graph, options: Options) -> Forecast:
    """Count what a build would need."""
    if wide := _wide_part(problem, graph, options, 0):
        need, advice = wide
        return Forecast(need.width, need.size, False, need.complete, f"{advice}.")
    scheme = PaperScheme(problem, graph, options)
    need, fits = scheme.count()
    if not fits:
        note = f"{scheme.advice().capitalize()}."
    elif need.universes == 1:
        note = "The graph is not cut."
    else:
        note = f"The graph is cut into {need.universes:,} universes."
    return Forecast(need.width, need.size, fits, need.complete, note)


def _wide_part(
    problem: Problem, graph: Graph, options: Options, least_bytes: int
) -> tuple[Count, str] | None:
    """Return the need of the first part that does not fit and takes `least_bytes`, with advice."""
    for part in growing_parts(graph):
        scheme = PaperScheme(problem, part, options)
        need, fits = scheme.count()
        if not fits and need.size >= least_bytes:
            where = f"Counted on a part with {len(part):,} vertices. For that part"
            return need._replace(complete=False), f"{where}, {scheme.advice()}"
    return None
