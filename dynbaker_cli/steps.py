"""The results of steps, from which every output is made."""

from collections.abc import Iterator, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from dynbaker.engine.changes import Change
from dynbaker.model.options import Problem
from dynbaker.model.updates import Batch, Update
from dynbaker.readers.streams.times import Moment
from dynbaker.support.exact import BOUND_DIGITS, Exact, decimal_places, exact_text, round_outward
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
    time: Moment | None = None  # only from a timed table
    unmet: int = 0  # the vertices whose demand is capped

    def is_due(self, every: int) -> bool:
        return is_due(every, self.number, self.update)


def is_due(every: int, number: int, update: Update | Batch | None) -> bool:
    """Tell whether `--every` picks this step. It also picks the last, which is known later."""
    return number % every == 0 or update == QUERY


class Block:
    """Consecutive steps as columns, so that they are tallied and printed with no call for each.

    A step's place is its number less `first`. Step 0 is a block of its own.
    """

    def __init__(self, first: int, problem_count: int) -> None:
        self.first = first
        self.updates: Sequence[Update | Batch] = ()  # none at step 0
        self.times: Sequence[Moment] = ()  # only from a timed table
        self.spellings: Sequence[str] = ()  # of the updates, if the reader knew them
        self.nanoseconds: list[int] = []
        self.figures: list[Exact] = []  # step by step, the value and the bound of each problem
        self.idle: set[int] = set()  # the places of the steps that changed nothing
        self.unproved: set[int] = set()
        self.unmet: dict[int, int] = {}  # by place, where it is not 0
        # For each problem, by place: how its set changed since the last printed step, if it did.
        self.changes: list[dict[int, Change]] = [{} for _ in range(problem_count)]
        self._width = 2 * problem_count

    @classmethod
    def of(cls, step: Step) -> "Block":
        block = cls(step.number, len(step.answers))
        block.updates = () if step.update is None else [step.update]
        block.times = () if step.time is None else [step.time]
        block.nanoseconds = [step.nanoseconds]
        block.figures = [figure for answer in step.answers for figure in answer]
        block.idle = set() if step.changed else {0}
        block.unproved = set() if step.certified else {0}
        block.unmet = {0: step.unmet} if step.unmet else {}
        return block

    def __len__(self) -> int:
        return len(self.nanoseconds)

    def __iter__(self) -> Iterator[Step]:
        return map(self.step, range(len(self)))

    @cached_property
    def is_whole(self) -> bool:
        """Whether all the figures are ints, which need less care than fractions."""
        return {int}.issuperset(map(type, self.figures))

    @property
    def last_step(self) -> Step:
        return self.step(len(self) - 1)

    def step(self, place: int) -> Step:
        figures = self.figures[place * self._width : (place + 1) * self._width]
        return Step(
            self.first + place,
            self.updates[place] if self.updates else None,
            place not in self.idle,
            self.nanoseconds[place],
            list(zip(figures[::2], figures[1::2], strict=True)),
            place not in self.unproved,
            self.times[place] if self.times else None,
            self.unmet.get(place, 0),
        )

    def answers(self, i: int) -> tuple[list[Exact], list[Exact]]:
        """Return the values and the bounds of the problem that comes `i`th."""
        return self.figures[2 * i :: self._width], self.figures[2 * i + 1 :: self._width]

    def due(self, every: int) -> Sequence[int]:
        """Return the places of the steps that `is_due` picks."""
        places = range(-self.first % every, len(self), every)
        if every == 1 or not self.idle:
            return places
        queries = (place for place in self.idle if self.step(place).update == QUERY)
        return sorted({*places, *queries})


def bound_text(problem: Problem, value: Exact, bound: Exact) -> str:
    if type(bound) is int:
        return str(bound)
    if decimal_places(bound.denominator) and len(text := exact_text(bound)) <= BOUND_DIGITS:
        return text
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
