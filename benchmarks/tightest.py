"""The smallest eps that a build proves, and CHILS's set. Run `python -m benchmarks.tightest`.

Builds go down a ladder of eps until one fails to prove it or runs out of time. CHILS, a local
search with no bound, then gets as long as the last build that succeeded.
"""

from dataclasses import replace
from itertools import product
from pathlib import Path

import click

from benchmarks import suites
from benchmarks.cases import Recipe, Task
from benchmarks.contestants import compete
from benchmarks.results import Result, gap
from benchmarks.tables import MISSING, figure, percent, table
from dynbaker.generators import Weighting
from dynbaker.options import Problem

LADDER = (0.2, 0.15, 0.1, 0.07, 0.05, 0.03, 0.02, 0.01, 0.005, 0.002, 0.001)
WEIGHTINGS: tuple[Weighting, ...] = ("uniform", "unit")
PROBLEMS: tuple[Problem, ...] = ("is", "ds")
START_UP = 2  # seconds allowed for a process to start and to audit its set


def proved(result: Result) -> float:
    problem = result.problems[0]
    return gap(problem, result.values[problem], result.bounds[problem])


def descend(task: Task, blank: Result, limit: float) -> tuple[Result | None, Result | None]:
    """Return the last build that proves its eps, and the first that does not."""
    best = None
    for eps in LADDER:
        if best and proved(best) <= eps:
            best = replace(best, eps=eps)
            continue
        result = compete(task, replace(blank, eps=eps), limit, limit + START_UP)
        if result.uncertified != 0:
            return best, result
        best = result
    return best, None


def row(recipe: Recipe, problem: Problem, limit: float) -> dict[str, str]:
    task = recipe.load()
    name = str(recipe).removesuffix(f", {recipe.kind}")
    blank = Result(name, len(task.graph.names), 0, LADDER[0], [problem], "certified")
    best, failed = descend(task, blank, limit)
    notes, peer = [], None
    if failed:
        notes.append(f"at {failed.eps}: {failed.note or f'proves {percent(proved(failed))}'}")
    if best and best.build_s and problem == "is":
        rival = replace(blank, contestant="CHILS")
        peer = compete(task, rival, best.build_s, best.build_s + limit + START_UP)
        notes += [f"CHILS: {peer.note}"] if peer.note else []
    ours, theirs = best and best.values[problem], peer and peer.values.get(problem)
    return {
        "graph": name,
        "problem": problem.upper(),
        "smallest ε": str(best.eps) if best else MISSING,
        "gap": percent(proved(best) if best else None),
        "build, s": figure(best.build_s if best else None),
        "weight": f"{ours:,.12g}" if ours else MISSING,
        "CHILS, s": figure(peer.build_s if peer else None),
        "CHILS weight": f"{theirs:,.12g}" if theirs else MISSING,
        "ours ÷ CHILS": f"{ours / theirs:.4f}" if ours and theirs else MISSING,
        "note": "; ".join(notes),
    }


@click.command()
@click.option("--data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--limit", type=click.FloatRange(0, min_open=True), default=8, help="For a build, s.")
@click.option("--out", type=click.Path(file_okay=False, path_type=Path), default="build/bench")
@click.option("--quick", is_flag=True, help="One tiny graph, which shows only that all of it runs.")
def main(data: Path | None, limit: float, out: Path, quick: bool) -> None:
    """Write tightest.md row by row. Exit with 1 if a contestant fails or is wrong."""
    graphs: suites.Graphs = [("delaunay", 20)] if quick else suites.real_graphs(data)
    out = out / "quick" if quick else out
    out.mkdir(parents=True, exist_ok=True)
    rows = []
    for graph, weighting, problem in product(graphs, WEIGHTINGS, PROBLEMS):
        rows.append(row(Recipe(graph, weighting, "churn", 0), problem, limit))
        (out / "tightest.md").write_text(table(rows) + "\n", encoding="utf-8")
        click.echo("  ".join(rows[-1].values()))
    click.echo(f"The table is in {out / 'tightest.md'}")
    raise SystemExit(int(any("FAILED" in row["note"] for row in rows)))


if __name__ == "__main__":
    main(show_default=True)
