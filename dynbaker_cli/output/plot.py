"""The picture of a run: each value in its proved band, the gaps, and the update times."""

import warnings
from datetime import UTC
from typing import Any, BinaryIO

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from dynbaker.model.options import TITLE, Options, Problem
from dynbaker.readers.text.quoting import safe
from dynbaker.support.exact import exact_text
from dynbaker_cli.output.series import Series, Span, drawable
from dynbaker_cli.output.style import COLOUR, LONGEST_TITLE, PLAIN_TEXT

_STYLE: dict[Any, object] = PLAIN_TEXT | {
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-4, 9),
    "grid.alpha": 0.3,
    "lines.linewidth": 1.2,
    "font.size": 9,
}
_FEW = 40  # up to this many steps, each gets a dot
_DAY = 86_400  # seconds; matplotlib counts dates in days from 1970
_FIRST_DAY, _LAST_DAY = -719_162, 2_932_896  # of the years 1 to 9999


def draw(series: Series, options: Options, name: str, file: BinaryIO, image_format: str) -> None:
    with rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        warnings.filterwarnings("ignore", "AutoDateLocator")
        rows = len(options.problems) + 1 + any(span.updates for span in series.spans)
        figure = Figure(figsize=(9, 0.6 + 1.8 * rows), layout="constrained")
        panels = list(figure.subplots(rows, sharex=True, squeeze=False)[:, 0])
        setting = f"{options.scheme} scheme, ε = {exact_text(options.eps)}"
        figure.suptitle(f"{safe(name)[-LONGEST_TITLE:]}: {setting}")
        gaps = panels[len(options.problems)]
        for i, problem in enumerate(options.problems):
            _draw_problem(panels[i], gaps, series, i, problem)
        gaps.axhline(float(100 * options.eps), color="black", linestyle="--", label="ε")
        gaps.set(ylabel="proved gap (%)", ylim=(0, None))
        if panels[-1] is not gaps:
            _draw_times(panels[-1], series, options)
        for panel in panels:
            panel.legend(
                loc="lower right", bbox_to_anchor=(1, 0.96), ncols=5, frameon=False, borderpad=0
            )
        _label_axis(panels[-1], series.spans[-1])
        figure.align_ylabels()
        figure.savefig(file, format=image_format, dpi=120)


def _position(span: Span) -> float:
    """Return where a span lies on the horizontal axis: at its last time, or else step."""
    if span.time is None:
        return span.last
    return drawable(span.time.value) / (_DAY if span.time.is_date else 1)


def _label_axis(panel: Axes, last: Span) -> None:
    panel.set_xlabel("step" if last.time is None else "time")
    if last.time is None:
        panel.xaxis.set_major_locator(MaxNLocator(8, steps=[1, 2, 5], integer=True, min_n_ticks=1))
        panel.xaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    elif last.time.is_date:
        low, high = panel.get_xlim()  # its margins may pass the calendar's ends
        panel.set_xlim(max(low, _FIRST_DAY), min(high, _LAST_DAY))
        dates = AutoDateLocator(UTC, maxticks=9)  # type: ignore[no-untyped-call]
        panel.xaxis.set_major_locator(dates)
        panel.xaxis.set_major_formatter(ConciseDateFormatter(dates, UTC))  # type: ignore[no-untyped-call]
    else:
        panel.xaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5]))
        panel.xaxis.set_major_formatter(StrMethodFormatter("{x:.15g}"))


def _draw_problem(values: Axes, gaps: Axes, series: Series, i: int, problem: Problem) -> None:
    # Step 0 of a timed table is the empty graph, and has no time.
    spans = [span for span in series.spans if span.time] or series.spans
    steps = list(map(_position, spans))
    extents = [span.extents[i] for span in spans]
    value, low, high, ratio = np.array([(e.value, e.low, e.high, e.ratio) for e in extents]).T
    colour, marker = COLOUR[problem], "." if len(steps) <= _FEW else ""
    band = "the optimum lies here"
    values.plot(steps, value, color=colour, marker=marker, label=TITLE[problem])
    if len(steps) == 1:
        values.vlines(steps, low, high, color=colour, alpha=0.25, linewidth=12, label=band)
    else:
        values.fill_between(steps, low, high, color=colour, alpha=0.25, linewidth=0, label=band)
    values.set_ylabel(f"{problem.upper()} weight")
    gap = 1 - ratio if problem == "is" else 1 / np.maximum(ratio, 1e-6) - 1
    gaps.plot(steps, 100 * gap, color=colour, marker=marker, label=problem.upper(), clip_on=False)


def _draw_times(panel: Axes, series: Series, options: Options) -> None:
    timed = [
        (_position(s), s.total / s.updates, s.quickest, s.slowest)
        for s in series.spans
        if s.updates
    ]
    steps, mean, quickest, slowest = (np.array(timed) / [1, 1000, 1000, 1000]).T
    if series.stride == 1:
        panel.plot(steps, mean, ".", color="0.25", markersize=4, label="update")
    else:
        panel.plot(steps, mean, color="0.2", linewidth=0.7, label=f"mean of {series.stride:,}")
        panel.fill_between(
            steps, quickest, slowest, color="0.75", linewidth=0.6, label="quickest to slowest"
        )
    for i, problem in enumerate(options.problems):
        if epochs := [_position(span) for span in series.spans if span.extents[i].epoch]:
            panel.plot(
                epochs,
                [0.97 - 0.07 * i] * len(epochs),
                "v",
                markersize=4,
                color=COLOUR[problem],
                transform=panel.get_xaxis_transform(),
                label=f"new {problem.upper()} epoch",
            )
    # At least one whole decade, so that two ticks have labels, and room above for the epochs.
    low, high = np.floor(np.log10(max(quickest.min(), 0.001))), np.log10(max(slowest.max(), 0.01))
    limits = 10**low, 10 ** max(low + 1, high + 0.2 * (high - low))
    panel.set(yscale="log", ylabel="update time (µs)", ylim=limits)
    panel.yaxis.set_major_formatter(StrMethodFormatter("{x:,.7g}"))
    panel.yaxis.set_minor_formatter("")
