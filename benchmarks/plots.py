"""Results as pictures."""

from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from benchmarks.contestants import CONTESTANTS
from benchmarks.results import Result, across_seeds, contests, shortfall

COLOURS = {name: f"C{i}" for i, name in enumerate(CONTESTANTS)}
MARKERS = dict(zip(CONTESTANTS, "ooP^vsDX*h", strict=True))


def draw(suites: dict[str, list[Result]], folder: Path) -> None:
    """Draw each picture whose suite has results."""
    pictures = {
        "scale": ("scaling", _scaling),
        "hostile": ("gap", _gaps),
        "peers": ("eps", _time_against_eps),
    }
    for suite, (name, picture) in pictures.items():
        results = [result for result in across_seeds(suites.get(suite, [])) if result.mean_us]
        if results:
            figure = Figure(figsize=(9, 4.5), layout="constrained")
            picture(figure, results)
            figure.savefig(folder / f"{name}.png", dpi=110)


def _scaling(figure: Figure, results: list[Result]) -> None:
    axes = figure.subplots()
    lines: dict[tuple[str, bool], list[tuple[int, float | None]]] = {}
    for result in results:
        key = result.contestant, len(result.problems) == 2
        lines.setdefault(key, []).append((result.vertices, result.mean_us))
    for (name, both), points in lines.items():
        label = f"{name}: {'IS and DS, mixed' if both else 'IS, churn'}"
        style = MARKERS[name] + ("--" if both else "-")
        axes.loglog(*zip(*points, strict=True), style, color=COLOURS[name], label=label)
    axes.set_title("Update time on Delaunay graphs")
    _label(axes, "vertices", "steady update, µs")
    figure.legend(loc="outside right center")


def _gaps(figure: Figure, results: list[Result]) -> None:
    for axes, result in zip(_panels(figure, len(results)), results, strict=True):
        seconds = [sample.seconds for sample in result.samples]
        for problem in result.problems:
            gaps = [sample.gaps[problem] for sample in result.samples]
            axes.plot(seconds, gaps, linewidth=1, label=problem.upper(), clip_on=False)
        axes.axhline(result.eps, color="black", linestyle=":", label="ε")
        axes.set_title(result.workload, fontsize="medium")
        axes.set_ylim(0, None)
        _label(axes, "seconds spent in updates", "proved gap")
    figure.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=3)


def _time_against_eps(figure: Figure, results: list[Result]) -> None:
    """Ours stands at each eps that it proved, and a peer at its final gap to the best bound."""
    sweeps = [c for c in contests(results) if len({result.eps for result in c}) > 1]
    marks = {}
    for place, contest in enumerate(sweeps, 1):
        axes = figure.add_subplot(1, len(sweeps), place)
        points: dict[str, list[tuple[float, float | None]]] = {}
        for result in contest:
            proves = CONTESTANTS[result.contestant].takes_eps and not result.uncertified
            if at := result.eps if proves and not result.note else shortfall(result, contest):
                points.setdefault(result.contestant, []).append((at, result.mean_us))
        for name, line in points.items():
            style = MARKERS[name] + "-" * (len(line) > 1)
            (marks[name],) = axes.loglog(*zip(*line, strict=True), style, color=COLOURS[name])
        first = contest[0]
        axes.set_title(f"{first.problems[0].upper()}, {first.workload}", fontsize="medium")
        ticks = sorted({result.eps for result in contest})
        axes.set_xticks(ticks, map(str, ticks))
        _label(axes, "ε proved, or else the gap to the best bound", "steady update, µs")
    figure.legend(marks.values(), marks.keys(), loc="outside lower center", ncols=5)


def _panels(figure: Figure, count: int) -> list[Axes]:
    """Return axes in rows of three, each with a share on its upright."""
    rows = (count + 2) // 3
    figure.set_figheight(1 + 2.6 * rows)
    panels = [figure.add_subplot(rows, 3, place + 1) for place in range(count)]
    for axes in panels:
        axes.yaxis.set_major_formatter(PercentFormatter(1))
    return panels


def _label(axes: Axes, across: str, upward: str) -> None:
    axes.xaxis.set_minor_formatter("")
    axes.set(xlabel=across, ylabel=upward)
    axes.grid(alpha=0.3)
