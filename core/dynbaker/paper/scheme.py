"""The hierarchy as the engine sees it."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from dynbaker.graph import Graph
from dynbaker.options import Options, Problem
from dynbaker.paper import refusal, tuning
from dynbaker.paper.figures import LevelFigures, PaperForecast
from dynbaker.paper.graphs import GraphInstance
from dynbaker.paper.hierarchy import Hierarchy
from dynbaker.paper.parts import growing_parts
from dynbaker.paper.planning import Need
from dynbaker.scheme import Progress, Scheme
from dynbaker.support.arrays import Flags
from dynbaker.support.exact import Exact


class PaperScheme(Hierarchy):
    """It keeps an interval, and decodes a set when asked."""

    main: GraphInstance

    def __init__(self, problem: Problem, graph: Graph, options: Options) -> None:
        main = GraphInstance(problem, graph)
        super().__init__(main, options)
        self._graph = graph
        self.edge_added, self.edge_removed = main.edge_added, main.edge_removed
        self.weight_changed, self.vertex_added = main.weight_changed, main.vertex_added

    def reading(self) -> tuple[Exact, Exact, bool]:
        return self.value, self.bound, self.certified

    def members(self) -> Flags:
        return self.main.members(self.solution())

    def advice(self) -> refusal.Advice:
        options, parts = self._options, list(growing_parts(self._graph))
        failed = replace(options, problems=(self.main.problem,))
        way = refusal.first_way(
            options, lambda other: other != failed and _fits(self._graph, parts, other)
        )
        return refusal.graph_advice(way, changing=self.epochs > 0)


def start_paper_scheme(
    problem: Problem, graph: Graph, options: Options, progress: Progress
) -> Scheme:
    """Build the hierarchy, or raise TooWideError before any table that does not fit."""
    progress("counting tables", 0)
    # The first problem looks ahead for all, so that no long build comes before a quick refusal.
    parts = list(growing_parts(graph)) if problem == options.problems[0] else []
    for each in options.problems:
        if need := _wide_part(each, parts, options):
            wide = PaperScheme(each, graph, options)
            raise refusal.too_wide(wide.main, need, options, wide.advice())
    scheme = PaperScheme(problem, graph, options)
    scheme.settle(progress)
    return scheme


def forecast(problem: Problem, graph: Graph, options: Options) -> PaperForecast:
    """Count what a build would need."""
    scheme = PaperScheme(problem, graph, options)
    need = _wide_part(problem, growing_parts(graph), options) or scheme.count(balancing=True)
    fits = need.fits(options.memory_share)
    if not fits:
        advice = scheme.advice()
    elif need.cut:
        advice = refusal.Advice([f"The graph is cut into {need.universes:,} universes."], {})
    else:
        advice = refusal.Advice(["The graph is not cut."], {})
    levels = [LevelFigures(options.levels, need.universes, need.cut, need.width)]
    levels += map(LevelFigures, range(options.levels - 1, 0, -1))
    return PaperForecast(
        need.width, need.size, fits, need.complete, advice.note, levels, advice.way_on
    )


def _fits(graph: Graph, parts: Sequence[Graph], options: Options) -> bool | None:
    """Count the whole graph if that is quick. Otherwise only a part can speak against it."""
    if any(_wide_part(problem, parts, options) for problem in options.problems):
        return False
    if parts:
        small = [PaperScheme(problem, parts[0], options) for problem in options.problems]
        if len(graph) * sum(scheme.k for scheme in small) > tuning.MOST_RECOUNTED:
            share = options.memory_share * len(parts[0]) // len(graph)
            return None if all(scheme.count().size <= share for scheme in small) else False
    return all(PaperScheme(problem, graph, options).fits() for problem in options.problems)


def _wide_part(problem: Problem, parts: Iterable[Graph], options: Options) -> Need | None:
    """Return the need of the first part that is far from fitting."""
    for part in parts:
        need = PaperScheme(problem, part, options).count()
        if need.size >= tuning.PART_MARGIN * options.memory_share:
            return need._replace(complete=False)
    return None
