"""Run the cases of a suite, one contestant after another."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import groupby
from pathlib import Path

from benchmarks import results
from benchmarks.cases import Case, Places, Prepared, Recipe
from benchmarks.contestants import compete
from benchmarks.results import Contest, Result
from benchmarks.settings import Settings
from benchmarks.tables import figure, remarks


def hold(suite: str, cases: Iterable[Case], settings: Settings) -> list[Contest]:
    """Return a contest for each case. The raw records are saved as they come."""
    contests: list[Contest] = []
    for source, group in groupby(cases, lambda case: case.source):
        source = shrunk(source) if settings.quick else source
        task = source.load(settings.seed)
        work = str(source), len(task.graph.names), len(task.updates)
        for case in group:
            contests.append({})
            for name in case.contestants:
                blank = Result(*work, case.eps, list(case.problems), name, settings.seed)
                blank.bare, blank.memory = case.bare, case.memory
                result = contests[-1][name] = compete(task, blank, settings.limit)
                done = [each for contest in contests for each in contest.values()]
                results.save(done, settings.out / f"{suite}.jsonl")
                time = f"{figure(result.mean_us)} µs" if result.mean_us else ""
                who = f"{source}: {'+'.join(case.problems)}, {name}"
                settings.say("  ".join(filter(None, (who, time, remarks(result)))))
    return contests


def shrunk(source: Recipe | Places | Prepared) -> Recipe | Places | Prepared:
    """Return a workload that is small enough to show only that the benchmark runs."""
    if isinstance(source, Places):
        return replace(source, towns=30, steps=20)
    if isinstance(source, Prepared) or isinstance(source.graph, Path):
        return source
    family, size = source.graph
    graph = family, max(5, round(size**0.35))
    return replace(source, graph=graph, steps=min(source.steps, 20))
