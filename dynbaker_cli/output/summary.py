"""The closing words of a run."""

import sys
from collections.abc import Hashable, Iterator, Sequence
from typing import TYPE_CHECKING, TypeAlias

from dynbaker.engine import Engine
from dynbaker.engine.zooms import ZoomEngine
from dynbaker.readers.text.messages import counted, shown
from dynbaker.support.exact import exact_text
from dynbaker_cli.output.levels import level_line
from dynbaker_cli.output.tally import Tally, Times
from dynbaker_cli.replay import Replay
from dynbaker_cli.steps import Step, proved_eps, short_bound_text
from dynbaker_cli.terminal.console import print_rows
from dynbaker_cli.terminal.units import duration, percent

if TYPE_CHECKING:
    from dynbaker.encodings.zoom.labelling import Level

_Rows: TypeAlias = Iterator[tuple[str, str]]

_BOUND_LENGTH = 10
_UNMET_NAMED = 5
_QUANTILES = {"median": 0.5, "p99": 0.99, "p99.9": 0.999}


def print_summary(replay: Replay, tally: Tally, last: Step) -> None:
    engine, (vertices, edges) = replay.engine, replay.size
    size = f"{counted(vertices, 'vertex')}, {counted(edges, 'edge')}"
    rows = [("build", f"{duration(tally.build_time)} for {size}")]
    if tally.times.count:
        rows.append(("updates", _times(tally.times)))
    rows += _answer_rows(tally, last)
    if isinstance(engine, ZoomEngine):
        rows += _zoom_rows(engine.labelling.levels)
    if unmet := engine.unmet():
        rows.append(("unmet", _unmet(unmet)))
    rows += _level_rows(engine)
    if tally.times.count:
        rows += _activity_rows(engine, tally.times.count)
    epochs = (f"{scheme.epochs:,} for {p.upper()}" for p, scheme in engine.schemes.items())
    rows.append(("epochs", ", ".join(epochs)))
    if not tally.uncertified:
        rows.append(("promise", f"eps {exact_text(engine.options.eps)} is proved at every step"))
    if sys.stdout.isatty():
        rows.insert(0, ("", ""))  # sets the summary apart from the records
    print_rows(rows, sys.stderr)


def _zoom_rows(levels: Sequence["Level"]) -> _Rows:
    for zoom, labels, candidates, admitted in levels:
        told = counted(labels, "label")
        if admitted < candidates:
            told += f"; the bound is for the {admitted:,} admitted of {candidates:,} candidates"
        yield f"zoom {zoom}", told


def _unmet(names: Sequence[Hashable]) -> str:
    first = ", ".join(shown(str(name)) for name in names[:_UNMET_NAMED])
    more = f" and {len(names) - _UNMET_NAMED:,} more" * (len(names) > _UNMET_NAMED)
    return f"{counted(len(names), 'vertex')} with too few to choose from nearby: {first}{more}"


def _times(times: Times) -> str:
    figures = {"mean": times.total / times.count}
    figures |= {name: times.quantile(share) for name, share in _QUANTILES.items()}
    figures["max"] = times.longest
    spelled = ", ".join(f"{name} {duration(time)}" for name, time in figures.items())
    return f"{times.count:,}: {spelled}"


def _answer_rows(tally: Tally, last: Step) -> _Rows:
    for (problem, worst), answer in zip(tally.worst_gaps().items(), last.answers, strict=True):
        value = exact_text(answer[0])
        if answer[0] == answer[1]:
            proof = "optimal"
        else:
            bound = short_bound_text(problem, *answer, max(_BOUND_LENGTH, len(value)))
            side = "<=" if problem == "is" else ">="
            proof = f"optimum {side} {bound}, gap {percent(proved_eps(problem, *answer))}"
        yield problem.upper(), f"{value} ({proof}); worst gap {percent(worst)}"


def _activity_rows(engine: Engine, updates: int) -> _Rows:
    moved, repaired = [], []
    for problem, scheme in engine.schemes.items():
        if scheme.activity is None:
            return
        flips, most_flips, repairs, table_repairs = scheme.activity
        name, mean = problem.upper(), flips / updates
        spelled = f"{mean:.2g}" if mean < 10 else f"{mean:,.0f}"
        moved.append(f"{name}: vertices in or out at an update: mean {spelled}, max {most_flips:,}")
        repaired.append(f"{repairs:,} for {name} ({table_repairs:,} with tables)")
    yield "changes", "\n".join(moved)
    yield "repairs", ", ".join(repaired)


def _level_rows(engine: Engine) -> _Rows:
    for problem, scheme in engine.schemes.items():
        if levels := scheme.levels():
            yield f"{problem.upper()} levels", "\n".join(map(level_line, levels))
