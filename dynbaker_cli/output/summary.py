"""The closing words of a run."""

import sys

from dynbaker.readers.text.messages import counted
from dynbaker.support.exact import exact_text
from dynbaker_cli.output.tally import Tally
from dynbaker_cli.replay import Replay
from dynbaker_cli.steps import Step, proved_eps, short_bound_text
from dynbaker_cli.terminal.console import print_rows
from dynbaker_cli.terminal.units import duration, percent

_BOUND_LENGTH = 10


def print_summary(replay: Replay, tally: Tally, last: Step) -> None:
    vertices, edges = replay.size
    size = f"{counted(vertices, 'vertex')}, {counted(edges, 'edge')}"
    rows = [("build", f"{duration(tally.build_time)} for {size}")]
    if (times := tally.times).count:
        figures = {
            "mean": times.total / times.count,
            "median": times.quantile(0.5),
            "p99": times.quantile(0.99),
            "p99.9": times.quantile(0.999),
            "max": times.longest,
        }
        spelled = ", ".join(f"{name} {duration(time)}" for name, time in figures.items())
        rows.append(("updates", f"{times.count:,}: {spelled}"))
    worst = tally.worst_gaps()
    schemes = replay.engine.schemes
    for problem, answer in zip(schemes, last.answers, strict=True):
        value = exact_text(answer[0])
        if answer[0] == answer[1]:
            proof = "optimal"
        else:
            bound = short_bound_text(problem, *answer, max(_BOUND_LENGTH, len(value)))
            side = "<=" if problem == "is" else ">="
            proof = f"optimum {side} {bound}, gap {percent(proved_eps(problem, *answer))}"
        rows.append((problem.upper(), f"{value} ({proof}); worst gap {percent(worst[problem])}"))
    rows.append(("epochs", ", ".join(f"{s.epochs:,} for {p.upper()}" for p, s in schemes.items())))
    if not tally.uncertified:
        eps = exact_text(replay.engine.options.eps)
        rows.append(("promise", f"eps {eps} is proved at every step"))
    if sys.stdout.isatty():
        rows.insert(0, ("", ""))  # sets the summary apart from the records
    print_rows(rows, sys.stderr)
