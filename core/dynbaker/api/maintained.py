"""What every class that maintains a set has: its answers, batches, and the way to the engine."""

import os
from collections.abc import Hashable
from typing import Any, ClassVar

from dynbaker.api.batches import Batches, Block
from dynbaker.api.numbers import Number, Numbers, Weight, exact_weight, seconds_of
from dynbaker.api.pickling import plain_data, restored
from dynbaker.certificates.writer import write_certificate
from dynbaker.engine import Engine
from dynbaker.model.errors import InputError, UpdateError
from dynbaker.model.options import Problem
from dynbaker.support.exact import Exact


class Maintained:
    """A subclass calls `_start`, and then gives its updates to `_batches.take`."""

    _problem: ClassVar[Problem]

    def _start(self, engine: Engine, numbers: Numbers) -> None:
        self._engine, self._numbers = engine, numbers
        self._batches = Batches(engine, numbers)
        self._open_blocks = self._batches.open

    def __repr__(self) -> str:
        state = f"value={self.value}, bound={self.bound}, certified={self.certified}"
        return f"<{type(self).__name__} {state}>"

    def __getstate__(self) -> dict[str, Any]:
        return plain_data(self._engine, self._numbers)

    def __setstate__(self, data: dict[str, Any]) -> None:
        self._start(*restored(data, self._problem))

    @property
    def value(self) -> Number:
        """The weight of the current set, or what the paper scheme proves that a set attains."""
        return self._numbers.value(self._engine.schemes[self._problem].value)

    @property
    def bound(self) -> Number:
        """A proved bound: the optimum lies between `value` and this."""
        scheme = self._engine.schemes[self._problem]
        return self._numbers.bound(scheme.bound, scheme.value, up=self._problem == "is")

    @property
    def certified(self) -> bool:
        """Whether `value` and `bound` prove the promise of `eps`."""
        return self._engine.schemes[self._problem].certified

    def improve(self, seconds: float) -> None:
        """Better the set and the bound for at most that long. Return at once if they meet."""
        self._batches.forget_draft()
        self._engine.improve(seconds_of("the time to improve", seconds))

    def write_certificate(self, path: str | os.PathLike[str]) -> None:
        """Write the graph, the set and the proof of the bound, for `dynbaker verify` to check.

        A node is named `str(node)` there. The file is compressed if its name ends in `.gz`.
        """
        write_certificate(self._engine.snapshot(), os.fspath(path))

    def batch(self) -> Block:
        """Make the updates of a `with` block one step, which is proved once, at its end.

        Each update is checked at once, and answers read inside the block are the old ones. An
        exception that leaves the block undoes all of it. An inner block joins the outer one.
        """
        return Block(self._batches)


def checked_weight(v: Hashable, weight: Weight) -> Exact:
    """Return the weight that an update gives a node, or raise UpdateError."""
    try:
        return exact_weight(weight)
    except InputError as error:
        raise UpdateError(f"node {v!r}: {error}") from None
