"""Signs on a map for the places that are required, forbidden or unmet."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from dynbaker.model.options import Problem
from dynbaker.support.arrays import Floats
from dynbaker_cli.output.map_shapes import MOST_SHAPES
from dynbaker_cli.output.marks import Marks

_SIGNS: dict[str, dict[str, Any]] = {
    "required": {"marker": "s", "color": "black"},
    "forbidden": {"marker": "x", "color": "0.25"},
    "unmet": {"marker": "^", "color": "#d62728"},
}


def draw_marks(
    panel: Axes, problem: Problem, marks: Marks, vertices: Sequence[Sequence[str]], spots: Floats
) -> None:
    """Mark the places at `spots`. One is forbidden only if all of its `vertices` are."""
    for kind, marked in marks.items():
        rule = all if kind == "forbidden" else any
        at = np.array([rule(v in marked for v in own) for own in vertices], bool)
        if (count := int(at.sum())) and (kind != "unmet" or problem == "ds"):
            size = float(np.clip(90 / count**0.5, 1.5, 7))
            panel.plot(
                *spots[at].T,
                linestyle="none",
                markerfacecolor="none",
                markersize=size,
                markeredgewidth=size / 7,
                label=f"{count:,} {kind}",
                rasterized=count > MOST_SHAPES,
                zorder=2.5,
                **_SIGNS[kind],
            )
    if panel.get_legend_handles_labels()[0]:
        panel.legend(loc="lower right", fontsize=8, framealpha=0.85, handletextpad=0.1)
