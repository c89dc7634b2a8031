"""Results as pictures."""

from pathlib import Path

from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from benchmarks.contestants import EFFORTS
from benchmarks.results import Contest, best_bound, lead


def lead_against_time(contests: list[Contest], path: Path) -> None:
    """Draw a panel for each contest: each effort's lead over greedy, against its update time."""
    workloads = list(dict.fromkeys(contest["greedy"].workload for contest in contests))
    figure = Figure(figsize=(9, 5.5), layout="constrained")
    panels = figure.subplots(2, len(workloads), squeeze=False)
    for contest in contests:
        greedy = contest["greedy"]
        (problem,) = greedy.problems
        axes = panels[int(problem == "ds"), workloads.index(greedy.workload)]
        times, shares = [], []
        for name, effort in EFFORTS.items():
            time, share = contest[name].mean_us, lead(problem, contest[name].value, greedy.value)
            if time and share is not None:
                times.append(time)
                shares.append(share)
                axes.annotate(str(effort), (time, share), (4, -12), textcoords="offset points")
        axes.plot(times, shares, "o-", label="dynbaker, at each effort")
        axes.axhline(0, color="C1", label="greedy")
        if (bound := lead(problem, best_bound(contest), greedy.value)) is not None:
            axes.axhline(bound, color="black", linestyle=":", label="best bound")
        axes.set_title(f"{problem.upper()}: {greedy.workload}", fontsize="medium")
        axes.yaxis.set_major_formatter(PercentFormatter(1))
        axes.margins(0.15)
        axes.set_xlim(0, 1.2 * max(times, default=1))
        axes.grid(alpha=0.3)
    figure.supylabel("better than greedy by", fontsize="medium")
    for axes in panels[-1]:
        axes.set_xlabel("update, µs")
    figure.legend(*panels[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=3)
    figure.savefig(path, dpi=110)
