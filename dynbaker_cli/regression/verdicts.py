"""What is asked of a case, and what comes of it. This module loads no numeric library."""

from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

if TYPE_CHECKING:
    from dynbaker_cli.regression.case import Case

# A case that "failed" found a regression. One that is "unusable" could not be tried.
Status: TypeAlias = Literal["passed", "updated", "failed", "unusable"]


@dataclass(frozen=True)
class Demands:
    """What is asked beyond overlapping intervals."""

    exact: bool = False
    tolerance: Fraction | None = None  # the share of a recorded value that may be lost
    work_budget: Fraction | None = None  # as a multiple of the recorded work


class Verdict(NamedTuple):
    path: str
    status: Status
    reason: str  # empty if all is well; else it starts with `path`
    seconds: float
    renewed: "Case | None" = None  # if it is "updated", what to store at `path`
