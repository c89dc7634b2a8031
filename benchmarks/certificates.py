"""A build's memory, and the cost of its certificate. Run `python -m benchmarks.certificates`.

Building and writing, verifying, and resuming each get a fresh process.
"""

from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from fractions import Fraction
from importlib import import_module
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import Any, NamedTuple

import click

from benchmarks.cases import SEED
from benchmarks.memory import resident_mib
from benchmarks.tables import figure, table
from dynbaker.certificates.checker import Certificate
from dynbaker.certificates.writer import write_certificate
from dynbaker.engine import Engine
from dynbaker.generators import Family, Weighting
from dynbaker.generators.workload import Workload
from dynbaker.options import Options
from dynbaker.readers import read_graph
from dynbaker.snapshot import Snapshot

# Prices alone at two sizes, then many small pieces, then a narrow graph.
CASES: tuple[tuple[Family, int, Weighting, str], ...] = (
    ("delaunay", 100_000, "uniform", "0.2"),
    ("delaunay", 1_000_000, "uniform", "0.2"),
    ("delaunay", 10_000, "unit", "0.08"),
    ("ladder", 25_000, "uniform", "0.01"),
)


class Cost(NamedTuple):
    seconds: float
    peak_mib: float | None  # of the whole process so far


def cost(work: Callable[[], object]) -> Cost:
    began = perf_counter()
    work()
    return Cost(perf_counter() - began, resident_mib("VmHWM"))


def build_and_write(graph: Snapshot, options: Options, path: Path) -> list[Cost]:
    import_module("dynbaker.certified")
    engines: list[Engine] = []
    return [
        cost(lambda: engines.append(Engine(graph, options))),
        cost(lambda: write_certificate(engines[0].snapshot(), path)),
    ]


def verify(path: Path) -> list[Cost]:
    with path.open("rb") as file:
        return [cost(lambda: Certificate(file))]


def resume(path: Path, options: Options) -> list[Cost]:
    import_module("dynbaker.certified")
    return [cost(lambda: Engine(read_graph(str(path)).snapshot, options))]


def apart(work: Callable[..., list[Cost]], *arguments: Any) -> list[Cost]:
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(work, *arguments).result()


def row(family: Family, size: int, weighting: Weighting, eps: str) -> dict[str, str]:
    graph, options = Workload.generate(family, size, weighting, SEED).graph, Options(Fraction(eps))
    with TemporaryDirectory() as folder:
        path = Path(folder, "certificate.jsonl")
        build, write = apart(build_and_write, graph, options, path)
        check, resumed = *apart(verify, path), *apart(resume, path, options)
        megabytes = path.stat().st_size / 1e6

    def for_a_vertex(stage: Cost) -> str:
        return figure(stage.peak_mib and stage.peak_mib * 2**20 / len(graph.names))

    return {
        "graph": f"{family} {size:,}, {weighting}",
        "ε": eps,
        "build, s": figure(build.seconds),
        "peak, bytes a vertex": for_a_vertex(build),
        "write, s": figure(write.seconds),
        "write ÷ build": figure(write.seconds / build.seconds),
        "peak with writing": for_a_vertex(write),
        "file, MB": figure(megabytes),
        "verify, s": figure(check.seconds),
        "verify, s a MB": figure(check.seconds / megabytes),
        "peak of verifying": for_a_vertex(check),
        "resume, s": figure(resumed.seconds),
    }


@click.command()
@click.option("--out", type=click.Path(file_okay=False, path_type=Path), default="build/bench")
@click.option("--quick", is_flag=True, help="Tiny graphs, which show only that all of it runs.")
def main(out: Path, quick: bool) -> None:
    """Write certificates.md row by row. Both problems are kept."""
    out = out / "quick" if quick else out
    out.mkdir(parents=True, exist_ok=True)
    rows = []
    for family, size, weighting, eps in CASES:
        rows.append(row(family, size // 500 if quick else size, weighting, eps))
        (out / "certificates.md").write_text(table(rows) + "\n", encoding="utf-8")
        click.echo("  ".join(rows[-1].values()))
    click.echo(f"The table is in {out / 'certificates.md'}")


if __name__ == "__main__":
    main(show_default=True)
