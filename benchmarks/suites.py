"""The suites that replay traces. Each returns its tables, by their names in the manual."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from benchmarks import layouts, plots
from benchmarks.cases import Case, Places, Prepared, Recipe
from benchmarks.contestants import EFFORTS
from benchmarks.contests import hold
from benchmarks.settings import Settings
from dynbaker.generators import Family, Weighting
from dynbaker.model.options import Problem

# Each real graph, and the generated one of about its size that stands in for it.
REAL_GRAPHS: dict[str, tuple[Family, int]] = {
    "4elt.graph": ("delaunay", 15_606),
    "delaunay_n15.graph": ("delaunay", 32_768),
}
PROBLEMS: tuple[Problem, ...] = ("is", "ds")
WEIGHTINGS: tuple[Weighting, ...] = ("uniform", "unit")
DYNWMIS = ("one_fast", "deg_greedy")


def meshes(settings: Settings) -> list[tuple[Family, int] | Path]:
    data = settings.data
    return [
        data / name if data and not settings.quick and (data / name).exists() else stand_in
        for name, stand_in in REAL_GRAPHS.items()
    ]


def quality(settings: Settings) -> dict[str, str]:
    """The sets at the end of traces that leave the first set behind."""
    recipes = (
        Recipe(meshes(settings)[0], "uniform", "exchange", 150_000),
        Recipe(("delaunay", 5000), "uniform", "flip", 60_000),
        Recipe(("delaunay", 5000), "unit", "flip", 60_000),
    )
    names = ("greedy", "first set", *EFFORTS, "HiGHS")
    cases = (Case(recipe, (p,), names, bare=True) for recipe in recipes for p in PROBLEMS)
    contests = hold("quality", cases, settings)
    plots.lead_against_time(contests, settings.out / "effort.png")
    picture = "![The lead over greedy against the update time, at each effort](images/effort.png)"
    return {
        "quality": layouts.leads(contests),
        "effort": f"{picture}\n\n{layouts.contestants(contests, EFFORTS)}",
    }


def dynwmis(settings: Settings) -> dict[str, str]:
    """The public class and the nearest peer, both called from Python in a bare loop."""
    recipes = [Recipe(mesh, "uniform", "exchange", 400_000) for mesh in meshes(settings)]
    recipes.append(Recipe(("delaunay", 20_000), "uniform", "flip", 400_000))
    names = (*DYNWMIS, "effort 0", "effort 1")
    cases = (Case(recipe, ("is",), names, bare=True) for recipe in recipes)
    return {"dynwmis": layouts.contestants(hold("dynwmis", cases, settings))}


def easy(settings: Settings) -> dict[str, str]:
    """The same on traces that ask little of a solver, where doing less is faster."""
    mesh = meshes(settings)[1]
    recipes = Recipe(mesh, "uniform", "churn", 200_000), Recipe(mesh, "uniform", "grow", 200_000)
    names = (*DYNWMIS, "first set", "effort 0", "effort 1")
    cases = (Case(recipe, ("is",), names, bare=True) for recipe in recipes)
    return {"easy": layouts.contestants(hold("easy", cases, settings))}


def places(settings: Settings) -> dict[str, str]:
    """Map labels and radio ranges, one town at a time, beside greedy."""
    names = ("dynbaker", "greedy")
    radio = Places("radio", 5000, 10, "unit", "turnover", 10_000)
    cases = [
        Case(Places("labels", 5000, 1, "people", "turnover", 10_000), ("is",), names),
        Case(Places("labels", 5000, 3, "people", "pan", 10_000), ("is",), names),
    ]
    for source in (radio, replace(radio, weighting="uniform", kind="drift")):
        cases += [Case(source, (problem,), names) for problem in PROBLEMS]
    return {"places": layouts.costs(hold("places", cases, settings))}


def scale(settings: Settings) -> dict[str, str]:
    """Time and memory against the number of vertices."""
    recipes = (Recipe(("delaunay", 10**k), "uniform", "exchange", 100_000) for k in (4, 5, 6))
    cases = (Case(recipe, memory=True) for recipe in recipes)
    return {"scale": layouts.costs(hold("scale", cases, settings))}


def endurance(settings: Settings) -> dict[str, str]:
    """A hundred updates for each vertex: neither time nor memory should creep."""
    case = Case(Recipe(("delaunay", 4000), "uniform", "mixed", 400_000), memory=True)
    (contest,) = hold("endurance", [case], settings)
    return {"endurance": layouts.fifths(contest["dynbaker"])}


def hard(settings: Settings) -> dict[str, str]:
    """Weights that span many decades, and a tight eps with and without weights."""
    mesh = Recipe(meshes(settings)[0], "uniform", "exchange", 40_000)
    unit = replace(mesh, weighting="unit", steps=6000)
    cases = (
        Case(replace(mesh, weighting="heavy", kind="mixed")),
        Case(replace(mesh, kind="spike")),
        Case(mesh, ("is",), eps=0.02),
        Case(mesh, ("ds",), eps=0.02),
        Case(unit, ("is",), eps=0.05),
        Case(unit, ("ds",), eps=0.11),
    )
    return {"hard": layouts.costs(hold("hard", cases, settings))}


def builds(settings: Settings) -> dict[str, str]:
    """A graph that does not change, and the same time for everyone."""
    cases = []
    for weighting in WEIGHTINGS:
        recipe = Recipe(meshes(settings)[0], weighting, "churn", 0)
        cases.append(Case(recipe, ("is",), ("build", "HiGHS", "CHILS"), eps=0))
        cases.append(Case(recipe, ("ds",), ("build", "HiGHS"), eps=0))
    return {"builds": layouts.builds(hold("builds", cases, settings))}


def paper(settings: Settings) -> dict[str, str]:
    """Both schemes, on graphs that are narrow enough for the paper's."""
    names = ("dynbaker", "paper", "greedy", "HiGHS")
    cases = (
        Case(Recipe(("roads", 5000), "uniform", "exchange", 500), ("is",), names),
        Case(Recipe(("ladder", 1000), "uniform", "exchange", 500), ("ds",), names),
    )
    return {"paper": layouts.contestants(hold("paper", cases, settings))}


def prepared(folders: Iterable[Path], eps: float, settings: Settings) -> dict[str, str]:
    """dynbaker and its baselines on the caller's own workloads."""
    names = ("dynbaker", "greedy", "first set", "HiGHS")
    cases = []
    for source in map(Prepared, folders):
        cases += [Case(source, ("is",), names + DYNWMIS, eps), Case(source, ("ds",), names, eps)]
    return {"prepared": layouts.contestants(hold("prepared", cases, settings))}
