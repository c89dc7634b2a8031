"""Run suites, print their tables, and put them into the manual."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from time import monotonic

import click

from benchmarks import certificates, cover, levels, page, reading, streams, suites
from benchmarks.cases import Case
from benchmarks.settings import Settings
from dynbaker.model.errors import DynbakerError

FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)

# A suite returns its tables, each under the name of its place in the manual. Suites run in
# this order. Those that solve in this process come last, as a fork would lack its solvers' threads.
SUITES: dict[str, Callable[[Settings], dict[str, str]]] = {
    "quality": suites.quality,
    "dynwmis": suites.dynwmis,
    "streams": streams.tables,
    "places": suites.places,
    "scale": suites.scale,
    "endurance": suites.endurance,
    "easy": suites.easy,
    "builds": suites.builds,
    "hard": suites.hard,
    "paper": suites.paper,
    "levels": levels.tables,
    "certificates": certificates.tables,
    "reading": reading.tables,
    "cover": cover.tables,
}


def caption(suite: str, settings: Settings) -> str:
    """Say how a suite's tables were made, but for the path of the data."""
    command = f"python -m benchmarks {suite} --seed {settings.seed}"
    command += f" --limit {settings.limit:g}" * (settings.limit != Settings.limit)
    command += " --data DIR" * bool(settings.data) + " --quick" * settings.quick
    command += " --peer PROGRAM" * (suite == "streams" and settings.peer is not None)
    return f"<sub>`{command}` on {page.machine()}.</sub>"


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(list(SUITES)))
@click.option("--write", is_flag=True, help="Put the tables and plots into docs/benchmarks.md.")
@click.option("--data", type=FOLDER, help="Folder of the public files that the manual lists.")
@click.option(
    "--seed", type=click.IntRange(0), default=Settings.seed, help="Of inputs and solvers."
)
@click.option(
    "--limit",
    type=click.FloatRange(0, min_open=True),
    default=Settings.limit,
    help="Seconds for a solver that starts from scratch. Other limits grow with it.",
)
@click.option("--workload", "folders", type=FOLDER, multiple=True, help="Has graph.txt, trace.txt.")
@click.option(
    "--eps",
    type=click.FloatRange(0, 1, max_open=True),
    default=Case.eps,
    help="For --workload.",
)
@click.option(
    "--out",
    type=click.Path(file_okay=False, path_type=Path),
    help="Folder for tables, plots and records.  [default: build/bench, or its quick/]",
)
@click.option(
    "--peer",
    type=click.Path(exists=True, dir_okay=False, executable=True, path_type=Path),
    help="Another dynbaker program, for streams to time as well.",
)
@click.option("--quick", is_flag=True, help="Tiny cases, which show only that all of it runs.")
def main(
    names: tuple[str, ...],
    write: bool,
    data: Path | None,
    seed: int,
    limit: float,
    folders: tuple[Path, ...],
    eps: float,
    out: Path | None,
    peer: Path | None,
    quick: bool,
) -> None:
    """Run the named suites, or all of them. Exit with 1 if a contestant fails or is wrong."""
    if write and (quick or folders):
        raise click.UsageError("The manual has no place for --quick or --workload. Drop --write.")
    out = out or (Settings.out / "quick" if quick else Settings.out)
    settings = Settings(data, seed, quick, limit, out, peer and peer.absolute())
    plan = {
        name: suite for name, suite in SUITES.items() if name in names or not (names or folders)
    }
    if folders:
        plan = {"prepared": partial(suites.prepared, folders, eps)} | plan
    out.mkdir(parents=True, exist_ok=True)
    failed = []
    try:
        for name, suite in plan.items():
            began = monotonic()
            blocks = suite(settings)
            if name in SUITES:
                blocks = {
                    key: f"{text}\n\n{caption(name, settings)}" for key, text in blocks.items()
                }
            report = "\n".join(f"## {key}\n\n{text}\n" for key, text in blocks.items())
            (out / f"{name}.md").write_text(report, encoding="utf-8")
            click.echo(report)
            settings.say(f"{name} took {monotonic() - began:.0f} s.")
            if "FAILED" in report:
                failed.append(name)
            elif write:
                page.write(blocks, out)
    except DynbakerError as error:
        raise click.ClickException(str(error)) from None
    if failed:
        kept = " The manual keeps the old tables of these." * write
        raise click.ClickException(f"A contestant failed in: {', '.join(failed)}.{kept}")


if __name__ == "__main__":
    main(show_default=True)
