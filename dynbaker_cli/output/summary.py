"""The closing words of a run."""

import sys
from fractions import Fraction

from dynbaker.readers.text.messages import counted
from dynbaker.support.exact import exact_text
from dynbaker_cli.output.tally import Tally
from dynbaker_cli.replay import Replay
from dynbaker_cli.steps import Step, proved_eps, short_bound_text
from dynbaker_cli.terminal.console import print_rows
from dynbaker_cli.terminal.units import duration, percent, rounded_up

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


def shortfall(replay: Replay, tally: Tally, last: Step) -> str:
    """Say which eps a run proved in place of the one asked for, and what to change."""
    asked = replay.engine.options.eps
    gaps = tally.worst_gaps()
    proved = " and ".join(
        f"{problem.upper()} within eps {rounded_up(gap)}"
        if gap is not None
        else f"no factor for {problem.upper()}"
        for problem, gap in gaps.items()
    )
    worst = max(Fraction(1) if gap is None else gap for gap in gaps.values())
    advice = ["a larger --eps"]
    if worst < 1:
        advice[0] += f" (about {rounded_up(worst)})"
    advice.append("a larger --max-memory")
    advice += [f"--problem {p}" for p, gap in gaps.items() if gap is not None and gap <= asked]
    return (
        f"eps {exact_text(asked)} was not proved at {tally.uncertified:,} of "
        f"{counted(last.number + 1, 'step')}, first at step {tally.first_uncertified}. "
        f"The bounds are true, and prove {proved}. Try {', or '.join(advice)}."
    )
