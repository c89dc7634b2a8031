"""What one contestant did on one case. Every table and plot is drawn from these records."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import NamedTuple, TypeAlias

from dynbaker.model.options import Problem


class Sample(NamedTuple):
    """The state after a step of the trace."""

    step: int
    seconds: float  # spent in updates so far
    memory_mib: float | None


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
    memory: bool = False  # likewise
    note: str = ""  # why a figure is missing or does not compare
    steps: int | None = None  # the updates that `values` and `bounds` take in
    build_s: float | None = None
    mean_us: float | None = None  # over the second half of the steps
    p999_us: float | None = None  # likewise
    max_us: float | None = None
    peak_mib: float | None = None
    uncertified: int | None = None  # steps at which the promise was not proved
    changes: float | None = None  # vertices that entered or left a set, for each step
    values: dict[Problem, float] = field(default_factory=dict)
    bounds: dict[Problem, float] = field(default_factory=dict)
    samples: list[Sample] = field(default_factory=list)

    @property
    def finished(self) -> bool:
        return self.steps == self.updates

    @property
    def value(self) -> float | None:
        """The final weight for the first problem, if the contestant got so far."""
        return self.values.get(self.problems[0]) if self.finished else None

    @property
    def proved(self) -> float | None:
        """The least eps that its own bounds prove, for all of its problems."""
        return max(
            (gap(p, self.values[p], bound) for p, bound in self.bounds.items()), default=None
        )


Contest: TypeAlias = dict[str, Result]  # the results of one case, by contestant


def gap(problem: Problem, value: float, bound: float) -> float:
    """Return the least eps that a bound proves for a value."""
    if bound == 0:
        return 0 if value == 0 else float("inf")
    return max(0, 1 - value / bound if problem == "is" else value / bound - 1)


def lead(problem: Problem, value: float | None, base: float | None) -> float | None:
    """Return by what share of `base` a value is better: heavier for IS, and lighter for DS."""
    if value is None or not base:
        return None
    return value / base - 1 if problem == "is" else 1 - value / base


def best_bound(contest: Contest) -> float | None:
    """Return the tightest bound that anyone proved for the final graph of a single problem."""
    (problem,) = next(iter(contest.values())).problems
    bounds = [r.bounds[problem] for r in contest.values() if r.finished and r.bounds]
    return (min if problem == "is" else max)(bounds, default=None)


def save(results: list[Result], path: Path) -> None:
    path.write_text("".join(json.dumps(asdict(result)) + "\n" for result in results))
