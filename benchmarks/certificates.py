"""A build's memory, and the cost of its certificate.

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

from benchmarks.memory import resident_mib
from benchmarks.settings import Settings
from benchmarks.tables import figure, table
from dynbaker.certificates.checker import Certificate
from dynbaker.certificates.writer import write_certificate
from dynbaker.engine import Engine
from dynbaker.generators import Family, Weighting
from dynbaker.generators.workload import Workload
from dynbaker.model.options import Options
from dynbaker.model.snapshot import Snapshot
from dynbaker.readers import read_graph

# Prices alone, then many small pieces, then a narrow graph.
CASES: tuple[tuple[Family, int, Weighting, str], ...] = (
    ("delaunay", 100_000, "uniform", "0.2"),
    ("delaunay", 10_000, "unit", "0.08"),
    ("ladder", 4000, "uniform", "0.01"),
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


def row(family: Family, size: int, weighting: Weighting, eps: str, seed: int) -> dict[str, str]:
    graph, options = Workload.generate(family, size, weighting, seed).graph, Options(Fraction(eps))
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
        "peak with writing": for_a_vertex(write),
        "file, MB": figure(megabytes),
        "verify, s": figure(check.seconds),
        "peak of verifying": for_a_vertex(check),
        "resume, s": figure(resumed.seconds),
    }


def tables(settings: Settings) -> dict[str, str]:
    rows = []
    for family, size, weighting, eps in CASES[:1] if settings.quick else CASES:
        rows.append(row(family, 50 if settings.quick else size, weighting, eps, settings.seed))
        settings.say(rows[-1]["graph"])
    return {"certificates": table(rows)}
