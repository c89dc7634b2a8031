"""The named suites. Each is sized to take a few minutes at most."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import TypeAlias

from benchmarks.cases import Case, Places, Prepared, Recipe
from dynbaker.generators import Family

Graphs: TypeAlias = list[tuple[Family, int] | Path]

# Each real graph, and the generated one of about its size that stands in for it.
REAL_GRAPHS: dict[str, tuple[Family, int]] = {
    "4elt.graph": ("grid", 125),
    "delaunay_n15.graph": ("delaunay", 32_768),
    "NY.gr.xz": ("roads", 264_346),
}
DYNWMIS = ("DynWMIS one_fast", "DynWMIS deg_greedy")
ALL_IS = ("certified", "paper", *DYNWMIS, "HiGHS", "HiGHS to eps")
ALL_DS = ("certified", "paper", "networkx", "HiGHS", "HiGHS to eps")


def real_graphs(data: Path | None) -> Graphs:
    return [
        data / name if data and (data / name).exists() else stand_in
        for name, stand_in in REAL_GRAPHS.items()
    ]


def peers(graphs: Graphs) -> Iterator[Case]:
    """Time against eps beside the others, then everyone on graphs that all can finish."""
    mesh = Recipe(graphs[0], "uniform", "churn", 60_000)
    for eps in (0.2, 0.1, 0.05, 0.02, 0.01):
        others = (*DYNWMIS, "greedy by weight", "HiGHS to eps") if eps == 0.05 else ()
        yield Case(mesh, eps, ("is",), ("certified", *others))
        yield Case(mesh, eps, ("ds",), ("certified", *others[-1:]))
    yield Case(Recipe(("roads", 5000), "uniform", "churn", 500), 0.2, ("is",), ALL_IS)
    yield Case(Recipe(("ladder", 1000), "uniform", "churn", 200), 0.2, ("ds",), ALL_DS)


def bare(graphs: Graphs) -> Iterator[Case]:
    """The public class and the nearest peer, both called from Python in a bare loop."""
    for graph in graphs:
        recipe = Recipe(graph, "uniform", "churn", 400_000)
        yield Case(recipe, 0.2, ("is",), ("DynWMIS one_fast", "IndependentSet"), bare=True)
        yield Case(recipe, 0.05, ("is",), ("IndependentSet",), bare=True)


def places(graphs: Graphs) -> Iterator[Case]:
    """Map labels and radio ranges, one town at a time, beside greedy placement."""
    both = ("certified", "greedy by weight")
    yield Case(Places("labels", 12_000, 1, "people", "turnover", 10_000), 0.02, ("is",), both)
    yield Case(Places("labels", 12_000, 3, "people", "pan", 10_000), 0.05, ("is",), both)
    unit = Places("radio", 15_000, 10, "unit", "turnover", 10_000)
    for radio, eps in ((unit, 0.1), (replace(unit, weighting="uniform", kind="drift"), 0.05)):
        yield Case(radio, eps, ("is",), both)
        yield Case(radio, eps, ("ds",))


def scale(graphs: Graphs) -> Iterator[Case]:
    """Update time against the number of vertices. A larger graph takes longer to reach eps."""
    for size, steps in ((1000, 20_000), (10_000, 40_000), (100_000, 200_000)):
        yield Case(Recipe(("delaunay", size), "uniform", "mixed", steps), 0.05)
        recipe = Recipe(("delaunay", size), "uniform", "churn", steps)
        yield Case(recipe, 0.05, ("is",), ("certified", *DYNWMIS))
    yield Case(Recipe(("delaunay", 1_000_000), "uniform", "mixed", 1_000_000), 0.05, seeds=1)


def hostile(graphs: Graphs) -> Iterator[Case]:
    """Traces that undo the prices or the pieces, after an ordinary one to compare with."""
    ordinary = Recipe(("delaunay", 20_000), "uniform", "mixed", 60_000)
    yield Case(ordinary, 0.1)
    yield Case(replace(ordinary, kind="spike"), 0.1)
    yield Case(replace(ordinary, weighting="heavy"), 0.1)
    yield Case(replace(ordinary, kind="flip"), 0.1)
    yield Case(replace(ordinary, kind="grow", steps=79_000), 0.1)


def tight(graphs: Graphs) -> Iterator[Case]:
    """Unit weights and a small eps, where prices are not enough and pieces prove the bound."""
    mesh, triangulation = (Recipe(graph, "unit", "churn", 20_000) for graph in graphs[:2])
    yield Case(mesh, 0.05, ("is",))
    yield Case(mesh, 0.11, ("ds",))
    yield Case(triangulation, 0.05, ("is",))
    yield Case(triangulation, 0.03, ("is",))
    yield Case(triangulation, 0.07, ("ds",))


def endurance(graphs: Graphs) -> Iterator[Case]:
    """A hundred updates for each vertex: neither time nor memory should creep."""
    yield Case(Recipe(("delaunay", 10_000), "uniform", "mixed", 1_000_000), seeds=1)


SUITES: dict[str, Callable[[Graphs], Iterator[Case]]] = {
    suite.__name__: suite for suite in (peers, bare, places, scale, hostile, tight, endurance)
}


def prepared(folders: tuple[Path, ...], eps: float) -> Iterator[Case]:
    """Every contestant on the caller's own workloads."""
    for source in map(Prepared, folders):
        yield Case(source, eps)
        yield Case(source, eps, ("is",), ALL_IS)
        yield Case(source, eps, ("ds",), ALL_DS)


def shrunk(case: Case) -> Case:
    """Return a case that is small enough to show only that the benchmark runs."""
    recipe = case.source
    if isinstance(recipe, Places):
        return replace(case, source=replace(recipe, towns=30, steps=20))
    if not isinstance(recipe, Recipe) or isinstance(recipe.graph, Path):
        return case
    family, size = recipe.graph
    graph = family, max(6, round(size**0.45))
    return replace(case, source=replace(recipe, graph=graph, steps=20))
