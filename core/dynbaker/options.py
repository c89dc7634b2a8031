"""What an engine is asked to do. This module loads no numeric library."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, TypeAlias

from dynbaker.errors import InputError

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

    def __post_init__(self) -> None:
        if not 0 < self.eps < 1:
            raise InputError("eps must lie strictly between 0 and 1")
        if self.scheme not in ("certified", "paper"):
            raise InputError(f"the scheme is 'certified' or 'paper', not {self.scheme!r}")
        for name in ("levels", "epoch", "max_memory", "threads"):
            number = getattr(self, name)
            if number is not None and number < 1:
                raise InputError(f"{name} must be at least 1")
        if self.seed < 0:
            raise InputError("seed must not be negative")

    @property
    def memory_share(self) -> int:
        """The bytes of tables that one problem may hold."""
        return self.max_memory // len(self.problems)
