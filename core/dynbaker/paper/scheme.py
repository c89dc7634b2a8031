"""The hierarchy as the engine sees it."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from dynbaker.model.errors import InputError
from dynbaker.model.graph import Graph
from dynbaker.model.options import Options, Problem
from dynbaker.model.scheme import Activity, EdgeListener, LevelFigures, Progress, Scheme
from dynbaker.model.snapshot import Answer
from dynbaker.paper import refusal, tuning
from dynbaker.paper.figures import PaperForecast
from dynbaker.paper.graphs import GraphInstance
from dynbaker.paper.hierarchy import Hierarchy
from dynbaker.paper.parts import growing_parts
from dynbaker.paper.planning import Need
from dynbaker.support.arrays import Flags
from dynbaker.support.exact import Exact


class PaperScheme(Hierarchy):
    """It keeps an interval, and decodes a set when asked."""

    main: GraphInstance
    activity: Activity | None = None
    memory_wanted: int | None = None
    unmet_count = 0

    def __init__(self, problem: Problem, graph: Graph, options: Options) -> None:
        self._problem, self._graph = problem, graph
        self._start_afresh(options)

    def _start_afresh(self, options: Options) -> None:
        super().__init__(GraphInstance(self._problem, self._graph), options)

    @property
    def edge_listener(self) -> EdgeListener:
        return self.main

    def weight_changed(self, v: int, old: Exact) -> None:
        self.main.weight_changed(v, old)

    def vertex_added(self, v: int) -> None:
        self.main.vertex_added(v)

    def recover(self) -> None:
        self._start_afresh(self._options)
        self.settle()

    def unmet(self) -> list[int]:
        return []

    def constraint_changed(self, v: int) -> None:
        raise _lacking("takes no constraints")

    def improve(self, seconds: float) -> None:
        raise _lacking("cannot improve an answer")

    def news(self) -> list[int] | None:
        raise _lacking("follows no set from step to step")

    def is_member(self, v: int) -> bool:
        raise _lacking("follows no set from step to step")

    def answer(self) -> Answer:
        raise _lacking("keeps no proof to write down")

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


def _lacking(lack: str) -> InputError:
    return InputError(f"the paper scheme {lack}; use the certified scheme")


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
        need.width, need.size, fits, need.complete, advice.note, levels, advice.suggestions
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
