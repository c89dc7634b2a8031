"""The picture of a run: each value in its proved band, the gaps, and the update times."""

import warnings
from typing import Any, BinaryIO

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from dynbaker.options import Options, Problem
from dynbaker.readers.text.quoting import safe
from dynbaker.support.exact import exact_text
from dynbaker_cli.output.series import Series

_COLOUR = {"is": "#0072b2", "ds": "#d55e00"}  # told apart by colour-blind readers too
_TITLE = {"is": "independent set", "ds": "dominating set"}
_STYLE: dict[Any, object] = {
    "text.parse_math": False,  # a file name with dollar signs is text
    "text.usetex": False,
    "svg.fonttype": "none",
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
_LONGEST_TITLE = 90


def draw(series: Series, options: Options, name: str, file: BinaryIO, image_format: str) -> None:
    with rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        rows = len(options.problems) + 1 + any(span.updates for span in series.spans)
        figure = Figure(figsize=(9, 0.6 + 1.8 * rows), layout="constrained")
        panels = list(figure.subplots(rows, sharex=True, squeeze=False)[:, 0])
        setting = f"{options.scheme} scheme, ε = {exact_text(options.eps)}"
        figure.suptitle(f"{safe(name)[-_LONGEST_TITLE:]}: {setting}")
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
        panels[-1].set_xlabel("step")
        panels[-1].xaxis.set_major_locator(
            MaxNLocator(8, steps=[1, 2, 5], integer=True, min_n_ticks=1)
        )
        panels[-1].xaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
        figure.align_ylabels()
        figure.savefig(file, format=image_format, dpi=120)


def _draw_problem(values: Axes, gaps: Axes, series: Series, i: int, problem: Problem) -> None:
    steps = [span.last for span in series.spans]
    extents = [span.extents[i] for span in series.spans]
    value, low, high, ratio = np.array([(e.value, e.low, e.high, e.ratio) for e in extents]).T
    colour, marker = _COLOUR[problem], "." if len(steps) <= _FEW else ""
    band = "the optimum lies here"
    values.plot(steps, value, color=colour, marker=marker, label=_TITLE[problem])
    if len(steps) == 1:
        values.vlines(steps, low, high, color=colour, alpha=0.25, linewidth=12, label=band)
    else:
        values.fill_between(steps, low, high, color=colour, alpha=0.25, linewidth=0, label=band)
    values.set_ylabel(f"{problem.upper()} weight")
    gap = 1 - ratio if problem == "is" else 1 / np.maximum(ratio, 1e-6) - 1
    gaps.plot(steps, 100 * gap, color=colour, marker=marker, label=problem.upper(), clip_on=False)


def _draw_times(panel: Axes, series: Series, options: Options) -> None:
    timed = [
        (s.last, s.total / s.updates, s.quickest, s.slowest) for s in series.spans if s.updates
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
        if epochs := [span.last for span in series.spans if span.extents[i].epoch]:
            panel.plot(
                epochs,
                [0.97 - 0.07 * i] * len(epochs),
                "v",
                markersize=4,
                color=_COLOUR[problem],
                transform=panel.get_xaxis_transform(),
                label=f"new {problem.upper()} epoch",
            )
    # At least one whole decade, so that two ticks have labels, and room above for the epochs.
    low, high = np.floor(np.log10(max(quickest.min(), 0.001))), np.log10(max(slowest.max(), 0.01))
    limits = 10**low, 10 ** max(low + 1, high + 0.2 * (high - low))
    panel.set(yscale="log", ylabel="update time (µs)", ylim=limits)
    panel.yaxis.set_major_formatter(StrMethodFormatter("{x:,.7g}"))
    panel.yaxis.set_minor_formatter("")
