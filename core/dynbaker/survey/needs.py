"""What each scheme would need for a graph."""

from typing import TypeAlias

from dynbaker import certified, paper
from dynbaker.model.graph import Graph
from dynbaker.model.options import Options, Problem, SchemeName
from dynbaker.model.scheme import Forecast
from dynbaker.model.snapshot import Snapshot

Needs: TypeAlias = dict[SchemeName, dict[Problem, Forecast | paper.PaperForecast]]


def needs_of(snapshot: Snapshot, options: Options) -> Needs:
    """Count widths and table memory under both schemes, and allocate no table.

    The paper scheme has no figures for eps 0.
    """
    graph = Graph(snapshot)
    return {
        "certified": {p: certified.forecast(p, graph, options) for p in options.problems},
        "paper": {p: paper.forecast(p, graph, options) for p in options.problems if options.eps},
    }
