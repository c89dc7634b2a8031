"""Run suites, and write their tables and plots."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import product
from pathlib import Path
from time import monotonic

import click

from benchmarks import plots, results, suites, tables
from benchmarks.cases import SEED, Case
from benchmarks.contestants import CONTESTANTS, compete
from benchmarks.results import Result
from dynbaker.errors import DynbakerError

FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)


def measure(
    cases: list[Case], chosen: tuple[str, ...], limit: float, seeds: int, budget: float
) -> Iterator[Result]:
    """Run all cases with one seed, then with the next, until `budget` seconds have passed."""
    load = lru_cache(maxsize=1)(lambda source, seed: source.load(seed))
    deadline = monotonic() + budget
    for run, case in product(range(seeds), cases):
        if run and monotonic() > deadline:
            return
        for name in case.contestants:
            due = run == 0 or (run < case.seeds and CONTESTANTS[name].repeats)
            if due and (not chosen or name in chosen):
                task = load(case.source, SEED + run)
                work = str(case.source), len(task.graph.names), len(task.updates)
                blank = Result(*work, case.eps, list(case.problems), name, SEED + run, case.bare)
                yield compete(task, blank, limit)


def saved(out: Path) -> dict[str, list[Result]]:
    """Return all results in the folder, those of earlier runs included."""
    paths = (out / f"{name}.jsonl" for name in (*suites.SUITES, "prepared"))
    return {path.stem: results.load(path) for path in paths if path.exists()}


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(list(suites.SUITES)))
@click.option("--data", type=FOLDER, help=f"Folder of {', '.join(suites.REAL_GRAPHS)}.")
@click.option("--workload", "folders", type=FOLDER, multiple=True, help="Has graph.txt, trace.txt.")
@click.option(
    "--eps",
    type=click.FloatRange(0, 1, min_open=True, max_open=True),
    default=0.2,
    help="For --workload.",
)
@click.option("--only", type=click.Choice(list(CONTESTANTS)), multiple=True, help="Contestants.")
@click.option("--limit", type=click.FloatRange(0, min_open=True), default=30, help="In seconds.")
@click.option("--seeds", type=click.IntRange(1, 3), help="Runs of a case.  [default: 3; quick: 1]")
@click.option(
    "--budget",
    type=click.FloatRange(0),
    default=240,
    help="Seconds after which a suite repeats no more cases with further seeds.",
)
@click.option(
    "--out",
    type=click.Path(file_okay=False, path_type=Path),
    help="Folder for results.  [default: build/bench, or build/bench/quick with --quick]",
)
@click.option("--quick", is_flag=True, help="Tiny cases, which show only that all of it runs.")
def main(
    names: tuple[str, ...],
    data: Path | None,
    folders: tuple[Path, ...],
    eps: float,
    only: tuple[str, ...],
    limit: float,
    seeds: int | None,
    budget: float,
    out: Path | None,
    quick: bool,
) -> None:
    """Run the named suites, or all of them. Exit with 1 if a contestant fails or is wrong."""
    out = out or Path("build/bench/quick" if quick else "build/bench")
    graphs = suites.real_graphs(None if quick else data)
    plan = {
        name: suites.SUITES[name](graphs) for name in names or (() if folders else suites.SUITES)
    }
    if folders:
        plan["prepared"] = suites.prepared(folders, eps)
    out.mkdir(parents=True, exist_ok=True)
    failed = False
    try:
        for name, cases in plan.items():
            done = []
            sized = [suites.shrunk(case) if quick else case for case in cases]
            for result in measure(sized, only, limit, seeds or (1 if quick else 3), budget):
                done.append(result)
                results.save(done, out / f"{name}.jsonl")
                (out / "results.md").write_text(tables.report(saved(out)), encoding="utf-8")
                who = f"{result.workload}: {'+'.join(result.problems)}, {tables.entrant(result)}"
                who += f", seed {result.seed}"
                time = "" if result.mean_us is None else f"{tables.figure(result.mean_us)} µs  "
                click.echo(f"{who}: {time}{tables.remarks(result)}".rstrip())
                failed |= result.note.startswith("FAILED")
            plots.draw(saved(out), out)
    except DynbakerError as error:
        raise click.UsageError(str(error)) from None
    click.echo(f"Tables and plots are in {out}")
    raise SystemExit(int(failed))


if __name__ == "__main__":
    main(show_default=True)
