"""What an engine is asked to do. This module loads no numeric library."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, TypeAlias

from dynbaker.model.errors import InputError

Problem: TypeAlias = Literal["is", "ds"]
SchemeName: TypeAlias = Literal["certified", "paper"]

TITLE: dict[Problem, str] = {"is": "independent set", "ds": "dominating set"}


@dataclass(frozen=True)
class Options:
    """The settings of a run. Only `threads` has no effect on the answers."""

    eps: Fraction = Fraction(1, 5)
    problems: tuple[Problem, ...] = ("is", "ds")
    scheme: SchemeName = "certified"
    levels: int = 2
    epoch: int | None = None  # the paper scheme's top epoch length; None asks its cost model
    shortcuts: bool = True
    max_memory: int = 2 << 30  # bytes of tables, for all problems together
    seed: int = 0
    threads: int | None = None  # None means every core
    add_vertices: bool = False  # whether an added edge or a weight brings a vertex that is new
    effort: float = 1  # the work that a step spends beyond what eps demands
    switch_cost: int | Fraction = 0  # what an optional move must gain for each vertex that it moves
    time_limit: float | None = None  # seconds for the build
    step_limit: float | None = None  # seconds for each later step

    def __post_init__(self) -> None:
        if not 0 <= self.eps < 1:
            raise InputError("eps must be at least 0 and less than 1")
        if self.scheme not in ("certified", "paper"):
            raise InputError(f"the scheme is 'certified' or 'paper', not {self.scheme!r}")
        for name in ("levels", "epoch", "max_memory", "threads"):
            number = getattr(self, name)
            if number is not None and number < 1:
                raise InputError(f"{name} must be at least 1")
        if self.seed < 0:
            raise InputError("seed must not be negative")
        for name in ("effort", "switch_cost"):
            if not 0 <= getattr(self, name) < math.inf:
                raise InputError(f"{name} must be finite and not negative")
        for name in ("time_limit", "step_limit"):
            seconds = getattr(self, name)
            if seconds is not None and not 0 < seconds < math.inf:
                raise InputError(f"{name} must be a positive number of seconds")
        for name, asked in self._beyond_the_paper().items():
            if asked:
                self.need_certified(name)

    def need_certified(self, feature: str) -> None:
        """Refuse by name a feature that only the certified scheme has."""
        if self.scheme == "paper":
            raise InputError(f"the paper scheme cannot honour {feature}; use the certified scheme")

    def _beyond_the_paper(self) -> dict[str, bool]:
        return {
            "eps 0": self.eps == 0,
            f"effort {self.effort:g}": self.effort not in (0, Options.effort),
            "a switch cost": self.switch_cost > 0,
            "a time limit": self.time_limit is not None,
            "a step limit": self.step_limit is not None,
        }

    @property
    def memory_share(self) -> int:
        """The bytes of tables that one problem may hold."""
        return self.max_memory // len(self.problems)
