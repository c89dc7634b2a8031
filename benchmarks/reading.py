"""Time and peak memory of reading each line format.

The graph is a triangulated grid with shuffled vertex numbers, so that no reader gains from order.
"""

import gzip
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from importlib import import_module
from itertools import chain
from math import isqrt
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import NamedTuple

import click
import numpy as np

from benchmarks.memory import resident_mib
from benchmarks.settings import Settings
from benchmarks.tables import figure, ratio, table
from dynbaker.readers import read_graph
from dynbaker.support.ragged import Lists

VERTICES = 100_000
REFERENCE = "networkx.read_edgelist"


class Reading(NamedTuple):
    vertices: int
    edges: int
    seconds: float
    mib: float | None  # the peak, above what the process held once its code was loaded


class Mesh:
    def __init__(self, order: int, seed: int) -> None:
        rng, width = np.random.default_rng(seed), isqrt(order)
        here = np.arange(order)
        inner = here[here % width < width - 1]
        ends = np.hstack([[inner, inner + 1], [here, here + width], [inner, inner + width + 1]]).T
        self.edges = rng.permutation(order).astype(np.int32)[ends[ends[:, 1] < order]]
        self.weights = rng.integers(1, 101, order).tolist()
        self.order, self.size = order, len(self.edges)

    def edge_lines(self, form: str, first: int = 0) -> Iterator[str]:
        return map(form.format, *(self.edges + first).T.tolist())

    def weight_lines(self, form: str, first: int = 0) -> Iterator[str]:
        return map(form.format, range(first, first + self.order), self.weights)

    def metis_rows(self) -> Iterator[str]:
        lists = Lists.of_edges(self.order, self.edges)
        for v, weight in enumerate(self.weights):
            yield " ".join(map(str, [weight, *(lists.row(v) + 1).tolist()]))


# title: the file's name, and its lines
FILES: dict[str, tuple[str, Callable[[Mesh], Iterator[str]]]] = {
    REFERENCE: ("g.txt", lambda g: g.edge_lines("{} {}")),
    "edge list": ("g.txt", lambda g: g.edge_lines("{} {}")),
    "edge list, gzip": ("g.txt.gz", lambda g: g.edge_lines("{} {}")),
    "edge list, text names": ("g.txt", lambda g: g.edge_lines("v{} v{}")),
    "edge list, quoted names": ("g.txt", lambda g: g.edge_lines('"v {}" "v {}"')),
    "native, decimal weights": (
        "g.txt",
        lambda g: chain(g.weight_lines("weight {0} {1}.{0}"), g.edge_lines("{} {}")),
    ),
    "CSV": ("g.csv", lambda g: chain(["source,target"], g.edge_lines("{},{}"))),
    "METIS": ("g.graph", lambda g: chain([f"{g.order} {g.size} 10"], g.metis_rows())),
    "DIMACS": (
        "g.dimacs",
        lambda g: chain(
            [f"p edge {g.order} {g.size}"], g.weight_lines("n {} {}", 1), g.edge_lines("e {} {}", 1)
        ),
    ),
    "Matrix Market": (
        "g.mtx",
        lambda g: chain(
            ["%%MatrixMarket matrix coordinate real general", f"{g.order} {g.order} {g.size}"],
            g.edge_lines("{} {} 0.5", 1),
        ),
    ),
    "sequence": ("g.seq", lambda g: chain([f"# {g.order} {g.size}"], g.edge_lines("1 {} {}"))),
}


def read(title: str, path: Path) -> Reading:
    peer = import_module("networkx")
    import_module("dynbaker.readers.formats.dispatch")
    before, began = resident_mib("VmRSS"), perf_counter()
    if title == REFERENCE:
        graph = peer.read_edgelist(path)
        seconds = perf_counter() - began
        order, size = len(graph), graph.size()
    else:
        file = read_graph(str(path), notify=lambda notice: None)
        size = len(file.snapshot.edges) + sum(1 for _ in file.trace or ())
        order, seconds = len(file.snapshot.names), perf_counter() - began
    peak = resident_mib("VmHWM")
    return Reading(order, size, seconds, None if peak is None or before is None else peak - before)


def measure(mesh: Mesh, title: str) -> tuple[int, Reading]:
    """Write one file and read it in a new process. Return its bytes and the figures."""
    name, lines = FILES[title]
    with TemporaryDirectory() as folder, ProcessPoolExecutor(1, get_context("spawn")) as pool:
        path = Path(folder, name)
        with gzip.open(path, "wt", 1) if name.endswith(".gz") else path.open("w") as file:
            file.writelines(line + "\n" for line in lines(mesh))
        reading = pool.submit(read, title, path).result()
        if (reading.vertices, reading.edges) != (mesh.order, mesh.size):
            raise click.ClickException(f"{title} was misread: {reading}")
        return path.stat().st_size, reading


def tables(settings: Settings) -> dict[str, str]:
    mesh, rows = Mesh(16 if settings.quick else VERTICES, settings.seed), []
    reference = None
    for title in FILES:
        length, reading = measure(mesh, title)
        reference = reference or reading
        rows.append(
            {
                f"file of {mesh.order:,} vertices": title,
                "size, MB": figure(length / 1e6),
                "time, s": figure(reading.seconds),
                "time ratio": ratio(reading.seconds, reference.seconds),
                "peak, MiB": figure(reading.mib),
                "peak ratio": ratio(reading.mib, reference.mib),
            }
        )
        settings.say(title)
    return {"reading": table(rows)}
