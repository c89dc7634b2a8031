"""What each scheme would need for a graph."""

from typing import TypeAlias

from dynbaker import certified, paper
from dynbaker.graph import Graph
from dynbaker.options import Options, Problem, SchemeName
from dynbaker.scheme import Forecast
from dynbaker.snapshot import Snapshot

Needs: TypeAlias = dict[SchemeName, dict[Problem, Forecast | paper.PaperForecast]]


def needs_of(snapshot: Snapshot, options: Options) -> Needs:
    """Count widths and table memory under both schemes, and allocate no table."""
    graph = Graph(snapshot)
    return {
        "certified": {p: certified.forecast(p, graph, options) for p in options.problems},
        "paper": {p: paper.forecast(p, graph, options) for p in options.problems},
    }
