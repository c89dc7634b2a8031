"""What one contestant did on one case. Every table and plot is drawn from these records."""

import json
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from statistics import median
from typing import NamedTuple

from dynbaker.options import Problem

NEAR_EPS = 0.9  # a gap of this share of eps counts as having reached it: repairs start before eps

_MEDIANS = ("build_s", "mean_us", "p999_us", "max_us", "peak_mib", "flips")


class Sample(NamedTuple):
    """The state after a step of the trace."""

    step: int
    seconds: float  # spent in updates so far
    memory_mib: float | None
    gaps: dict[Problem, float]  # as the contestant's own bounds prove them


@dataclass
class Result:
    workload: str
    vertices: int
    updates: int
    eps: float
    problems: list[Problem]
    contestant: str
    seed: int = 1
    bare: bool = False  # see `cases.Case`
    runs: int = 1  # the seeds behind the times
    note: str = ""  # why a figure is missing or does not compare
    steps: int | None = None  # the updates that `values` and `bounds` take in
    build_s: float | None = None
    mean_us: float | None = None  # over the second half of the steps
    p999_us: float | None = None  # likewise
    max_us: float | None = None
    peak_mib: float | None = None
    uncertified: int | None = None  # steps at which the promise was not proved
    epochs: int | None = None
    flips: float | None = None  # vertices that changed sides, for each step
    slack: list[Problem] = field(default_factory=list)  # where the gap did not settle at eps
    values: dict[Problem, float] = field(default_factory=dict)
    bounds: dict[Problem, float] = field(default_factory=dict)
    samples: list[Sample] = field(default_factory=list)

    @property
    def finished(self) -> bool:
        return self.steps == self.updates


def gap(problem: Problem, value: float, bound: float) -> float:
    """Return the least eps that a bound proves for a value."""
    if bound == 0:
        return 0 if value == 0 else float("inf")
    return max(0, 1 - value / bound if problem == "is" else value / bound - 1)


def settled(samples: list[Sample], problem: Problem, eps: float) -> bool:
    """Tell whether the gap reached eps in the first half of a run, and stayed for the second."""
    gaps, middle = [sample.gaps[problem] for sample in samples], (len(samples) - 1) // 2
    return min(max(gaps[: middle + 1]), median(gaps[middle:])) >= NEAR_EPS * eps


def across_seeds(results: list[Result]) -> list[Result]:
    """Merge the runs that differ only in their seed.

    Times and sizes are medians. Weights and gaps are the first seed's, so that all contestants
    answer for one graph. What went wrong with any seed is kept.
    """
    groups: dict[tuple[object, ...], list[Result]] = {}
    for r in results:
        groups.setdefault((r.workload, r.updates, r.eps, *r.problems, r.contestant), []).append(r)
    merged = []
    for runs in groups.values():
        first = runs[0]
        notes = (r.note if r is first else f"seed {r.seed}: {r.note}" for r in runs if r.note)
        counts = [r.uncertified for r in runs if r.uncertified is not None]
        result = replace(
            first,
            runs=sum(r.build_s is not None for r in runs),
            note=first.note if all(r.note == first.note for r in runs) else "; ".join(notes),
            uncertified=sum(counts) if counts else None,
            slack=[p for p in first.problems if any(p in r.slack for r in runs)],
        )
        for name in _MEDIANS:
            known = [figure for r in runs if (figure := getattr(r, name)) is not None]
            setattr(result, name, median(known) if known else None)
        merged.append(result)
    return merged


def contests(results: list[Result]) -> list[list[Result]]:
    """Group the results that solve the same single problem on the same workload, at any eps."""
    groups: dict[tuple[str, int, int, Problem], list[Result]] = {}
    for r in results:
        if len(r.problems) == 1:
            groups.setdefault((r.workload, r.updates, r.seed, r.problems[0]), []).append(r)
    return list(groups.values())


def shortfall(result: Result, contest: list[Result]) -> float | None:
    """Return a result's gap to the best bound that anyone in its contest proved."""
    problem = result.problems[0]
    bounds = [other.bounds[problem] for other in contest if other.finished and other.bounds]
    if not (result.finished and result.values and bounds):
        return None
    return gap(problem, result.values[problem], min(bounds) if problem == "is" else max(bounds))


def save(results: list[Result], path: Path) -> None:
    path.write_text("".join(json.dumps(asdict(result)) + "\n" for result in results))


def load(path: Path) -> list[Result]:
    results = [Result(**json.loads(line)) for line in path.read_text().splitlines()]
    for result in results:
        result.samples = [Sample(*sample) for sample in result.samples]
    return results
