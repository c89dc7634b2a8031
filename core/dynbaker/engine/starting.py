"""Build step 0 with the scheme that the options name. Only this module knows the schemes."""

from collections.abc import Mapping
from functools import partial
from math import inf
from time import monotonic

from dynbaker._kernel import LiveGraph
from dynbaker.certified import CertifiedScheme
from dynbaker.model.graph import Graph
from dynbaker.model.options import Options, Problem
from dynbaker.model.scheme import Progress, Scheme
from dynbaker.model.snapshot import Answer


def start_schemes(
    graph: Graph,
    live: LiveGraph,
    options: Options,
    answers: Mapping[Problem, Answer],
    progress: Progress,
    *,
    improve: bool,
) -> dict[Problem, Scheme]:
    """Return a scheme for each problem, which starts from its answer if it can."""
    if options.scheme == "paper":
        from dynbaker.paper import start_paper_scheme

        return {p: start_paper_scheme(p, graph, options, progress) for p in options.problems}
    schemes: dict[Problem, Scheme] = {}
    deadline = monotonic() + (options.time_limit or inf)
    for slot, problem in enumerate(options.problems):
        attach, start = partial(live.attach, slot), answers.get(problem)
        scheme = CertifiedScheme(problem, graph, options, attach, start)
        seconds = (deadline - monotonic()) / (len(options.problems) - slot)
        scheme.start(progress, resumed=start is not None, improve=improve, seconds=seconds)
        schemes[problem] = scheme
    return schemes
