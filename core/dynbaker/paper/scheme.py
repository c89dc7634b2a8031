"""The hierarchy as the engine sees it."""

from dataclasses import replace

from dynbaker.graph import Graph
from dynbaker.options import Options, Problem
from dynbaker.paper import refusal, tuning
from dynbaker.paper.figures import LevelFigures, PaperForecast
from dynbaker.paper.graphs import GraphInstance
from dynbaker.paper.hierarchy import Hierarchy
from dynbaker.paper.parts import growing_parts
from dynbaker.paper.planning import Count
from dynbaker.scheme import Progress, Scheme
from dynbaker.support.arrays import Flags


class PaperScheme(Hierarchy):
    """It keeps an interval, and decodes a set when asked."""

    membership = None
    main: GraphInstance

    def __init__(self, problem: Problem, graph: Graph, options: Options) -> None:
        main = GraphInstance(problem, graph)
        super().__init__(main, options)
        self._graph = graph
        self.edge_added, self.edge_removed = main.edge_added, main.edge_removed
        self.weight_changed, self.vertex_added = main.weight_changed, main.vertex_added

    def members(self) -> Flags:
        return self.main.members(self.solution())

    def advice(self) -> refusal.Advice:
        failed = replace(self._options, problems=(self.main.problem,))
        alone = len(self._options.problems) > 1

        def fits(options: Options) -> bool | None:
            return False if alone and options == failed else _fits(self._graph, options)

        way = refusal.first_way(self._options, fits)
        return refusal.graph_advice(way, changing=self.epochs > 0)


def start_paper_scheme(
    problem: Problem, graph: Graph, options: Options, progress: Progress
) -> Scheme:
    """Build the hierarchy, or raise TooWideError before any table that does not fit."""
    progress("counting tables", 0)
    # The first problem looks ahead for all, so that no long build comes before a quick refusal.
    for each in options.problems if problem == options.problems[0] else ():
        if need := _wide_part(each, graph, options):
            wide = PaperScheme(each, graph, options)
            raise refusal.too_wide(wide.main, need, options, wide.advice())
    scheme = PaperScheme(problem, graph, options)
    scheme.settle(progress)
    return scheme


def forecast(problem: Problem, graph: Graph, options: Options) -> PaperForecast:
    """Count what a build would need."""
    scheme = PaperScheme(problem, graph, options)
    need = _wide_part(problem, graph, options) or scheme.count(balancing=True)
    fits = need.complete and need.size <= options.memory_share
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


def _fits(graph: Graph, options: Options) -> bool | None:
    if any(_wide_part(problem, graph, options) for problem in options.problems):
        return False
    schemes = [PaperScheme(problem, graph, options) for problem in options.problems]
    universes = sum(scheme.k for scheme in schemes)
    if len(graph) * min(universes, len(graph)) > tuning.MOST_RECOUNTED:
        return None
    return all(scheme.fits() for scheme in schemes)


def _wide_part(problem: Problem, graph: Graph, options: Options) -> Count | None:
    """Return the need of the first part that is far from fitting."""
    for part in growing_parts(graph):
        need = PaperScheme(problem, part, options).count()
        if need.size >= tuning.PART_MARGIN * options.memory_share:
            return need._replace(complete=False)
    return None
