"""Time and peak memory of making a graph of polygons. Run `python -m benchmarks.polygons`.

The polygons are Voronoi cells in random order. The peer is geopandas with libpysal's `Rook`, which
compares only the segments that two polygons both list.
"""

from concurrent.futures import ProcessPoolExecutor
from importlib import import_module
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

import click
import numpy as np
import shapely

from benchmarks.memory import resident_mib
from dynbaker.readers import read_graph


def write(path: Path, count: int, seed: int) -> None:
    seeds = np.random.default_rng(seed).random((count, 2)) * 10 + [5, 45]
    cells = shapely.get_parts(shapely.voronoi_polygons(shapely.multipoints(seeds), ordered=True))
    cells = shapely.intersection(cells, shapely.box(5, 45, 15, 55))
    columns = {"id": [f"{i:07}" for i in range(count)]}
    import_module("geopandas").GeoDataFrame(columns, geometry=cells, crs=4326).to_file(path)


def read(path: Path, peer: bool) -> tuple[int, float, float]:
    """Return the edges, the seconds, and the peak in MiB above that of the loaded code."""
    geopandas, weights = import_module("geopandas"), import_module("libpysal.weights")
    import_module("dynbaker.readers.streams.places.shapes")
    before, began = resident_mib("VmRSS"), perf_counter()
    if peer:
        found = weights.Rook.from_dataframe(geopandas.read_file(path), use_index=False)
        edges = sum(map(len, found.neighbors.values())) // 2
    else:
        edges = len(read_graph(str(path), notify=lambda notice: None).snapshot.edges)
    return edges, perf_counter() - began, (resident_mib("VmHWM") or 0) - (before or 0)


def in_a_new_process(path: Path, *, peer: bool) -> tuple[int, float, float]:
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(read, path, peer).result()


@click.command()
@click.argument("counts", metavar="[POLYGONS]...", nargs=-1, type=click.IntRange(4))
@click.option("--seed", default=0, show_default=True)
def main(counts: tuple[int, ...], seed: int) -> None:
    """Print a row for each format and number of POLYGONS, or for 10,000 and 100,000."""
    click.echo("| file | polygons | time, s | time ratio | peak, MiB | peak ratio |")
    click.echo("| --- " * 6 + "|")
    for kind in ("geojson", "gpkg", "shp"):
        for count in counts or (10**4, 10**5):
            with TemporaryDirectory() as folder:
                write(path := Path(folder, f"cells.{kind}"), count, seed)
                edges, seconds, mib = in_a_new_process(path, peer=False)
                expected, peer_seconds, peer_mib = in_a_new_process(path, peer=True)
            if edges != expected:
                raise click.ClickException(f"found {edges:,} borders, and libpysal {expected:,}")
            time = f"{seconds:.2f} | {seconds / peer_seconds:.2f}"
            memory = f"{mib:.0f} | {mib / peer_mib:.2f}" if peer_mib else "– | –"
            click.echo(f"| .{kind} | {count:,} | {time} | {memory} |")


if __name__ == "__main__":
    main()
