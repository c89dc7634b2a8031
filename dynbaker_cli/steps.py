"""The result of one step, from which every output is made."""

from decimal import ROUND_CEILING, ROUND_FLOOR
from fractions import Fraction
from typing import NamedTuple

from dynbaker.options import Problem
from dynbaker.support.exact import Exact, round_outward
from dynbaker.updates import Batch, Update
from dynbaker_cli.terminal.units import shortened

BOUND_FIELD: dict[Problem, str] = {"is": "is_upper", "ds": "ds_lower"}
QUERY = Update("query")


class Step(NamedTuple):
    number: int
    update: Update | Batch | None  # None at step 0
    changed: bool  # False for the build, a query, and a step of which nothing applied
    nanoseconds: int
    answers: list[tuple[Exact, Exact]]  # the value and the bound of each problem, in order
    certified: bool

    def is_due(self, every: int) -> bool:
        """Tell whether `--every` picks this step. It also picks the last, which is known later."""
        return self.number % every == 0 or self.update == QUERY


def bound_text(problem: Problem, value: Exact, bound: Exact) -> str:
    if type(bound) is int:
        return str(bound)
    return f"{round_outward(bound, value, up=problem == 'is'):f}"


def short_bound_text(problem: Problem, value: Exact, bound: Exact, width: int) -> str:
    """Spell a bound in `width` characters, rounded so that it stays true."""
    rounding = ROUND_CEILING if problem == "is" else ROUND_FLOOR
    return shortened(bound_text(problem, value, bound), width, rounding)


def proved_eps(problem: Problem, value: Exact, bound: Exact) -> Fraction | None:
    """Return the least eps that a value and its bound prove, or None if they prove none.

    >>> proved_eps("is", 9, 10), proved_eps("ds", 10, 8), proved_eps("ds", 1, 0)
    (Fraction(1, 10), Fraction(1, 4), None)
    """
    if value == bound:
        return Fraction(0)
    if bound <= 0:
        return None
    return Fraction(bound - value if problem == "is" else value - bound, bound)
