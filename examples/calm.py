"""Plot what a switch cost trades: the weight of the set, against its changes.

Usage, from the checkout: python -m examples.calm PICTURE.png
"""

import sys
import tempfile
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import StrMethodFormatter

from examples import labels, sensors

LABEL_COSTS = 0, 1000, 2500, 4000, 8000, 16000
SENSOR_COSTS = 0, 2, 4, 8, 16


def curve(axes: Axes, points: dict[int, tuple[float, float]], colour: str, rise: int) -> None:
    """Draw the changes and the weight of each cost, with its name `rise` points above."""
    axes.plot(*zip(*points.values(), strict=True), "o-", color=colour)
    for cost, point in points.items():
        axes.annotate(f"C = {cost:,}", point, (5, rise), textcoords="offset points", size=8)
    axes.yaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    axes.margins(0.2, 0.15)
    axes.set_xlim(left=0)
    axes.grid(color="0.92")


def plot(views: list[set[labels.Town]], folder: Path, path: Path) -> None:
    """The folder holds the table of these views, as `alps.csv`."""
    figure = Figure(figsize=(10, 3.8), layout="constrained")
    alps, field = figure.subplots(1, 2)

    people, changes = labels.score(views, labels.greedy(views))
    alps.plot(changes, people, "s", color="0.4")
    alps.annotate("greedy", (changes, people), (6, -3), textcoords="offset points", size=8)
    scores = {cost: labels.score(views, labels.label(folder, cost)) for cost in LABEL_COSTS}
    curve(alps, {cost: (score[1], score[0]) for cost, score in scores.items()}, "#0072b2", -12)
    alps.set(title="Labels of the Alps (IS)", xlabel="changes in a frame", ylabel="people labelled")

    runs = {cost: sensors.simulate(cost) for cost in SENSOR_COSTS}
    curve(field, {cost: (run.switches, run.mean_cost) for cost, run in runs.items()}, "#d55e00", 5)
    field.set(title="Gateways (DS)", xlabel="switches in 1,000 events", ylabel="mean cost")
    figure.savefig(path, dpi=110)


def main(path: Path) -> None:
    views = labels.frames()
    with tempfile.TemporaryDirectory() as scratch:
        labels.write_table(views, Path(scratch, "alps.csv"))
        plot(views, Path(scratch), path)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
