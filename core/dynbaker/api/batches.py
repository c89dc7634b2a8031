"""The `with` blocks that gather updates into one step, safe from an interrupt at any moment."""

import weakref
from collections.abc import Callable, Sequence
from contextlib import ContextDecorator
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from dynbaker.api.numbers import Numbers
from dynbaker.engine import Engine
from dynbaker.engine.draft import Draft
from dynbaker.model.errors import UpdateError
from dynbaker.model.updates import Update

# The updates of one method call, and the weight that it gave, whose type the answers take.
_Call: TypeAlias = tuple[Sequence[Update], object]


class _Opened(NamedTuple):
    block: "Block"
    start: int  # the calls before it
    holder: Callable[[], object]  # returns None once its `with` statement is over


class Batches:
    """Invariant: `_calls` all apply, in order, and `_draft` is None or has taken exactly those.

    Each change to that state is one operation, or can be repeated. `open` lists the blocks from
    the outside in. While it is empty, updates may go straight to the engine.
    """

    def __init__(self, engine: Engine, numbers: Numbers) -> None:
        self.open: list[_Opened] = []
        self._engine, self._numbers = engine, numbers
        self._calls: list[_Call] = []
        self._draft: Draft | None = None

    def take(self, *updates: Update, weight: object = 0) -> None:
        """Add all these updates or none to the open batch, or else make one step of them."""
        if self.open and self.open[-1].holder() is None:
            self._drop_abandoned()
        if not self.open:
            if type(weight) is not int and self._numbers.is_widened_by(weight):
                self._commit([(updates, weight)], None)
            else:
                self._engine.apply_batch(updates)
            return
        draft, self._draft = self._draft or self._drafted(self._calls), None
        try:
            for update in updates:
                draft.take(update)
        except UpdateError:
            self._draft = draft if update is updates[0] else None  # it has taken none, or some
            raise
        self._calls.append((updates, weight))
        self._draft = draft

    def forget_draft(self) -> None:
        """Call this before any other use of the engine that an interrupt could leave unfinished."""
        self._draft = None

    def enter(self, block: "Block", holder: Callable[[], object]) -> None:
        self._drop_abandoned()
        self.open.append(_Opened(block, len(self._calls), holder))

    def leave(self, block: "Block", *, failed: bool) -> None:
        self._drop_abandoned()
        depth = max(depth for depth, opened in enumerate(self.open) if opened.block is block)
        self._drop(depth if failed else depth + 1)
        if depth:
            del self.open[depth:]
        elif not failed:
            calls, draft = self._calls.copy(), self._draft
            self._drop(0)
            self._commit(calls, draft)

    def _drop(self, depth: int) -> None:
        """Close the blocks from this depth inwards, and forget their updates."""
        if depth < len(self.open):
            self._draft = None
            del self._calls[self.open[depth].start :]
            del self.open[depth:]

    def _drop_abandoned(self) -> None:
        while self.open and self.open[-1].holder() is None:
            self._drop(len(self.open) - 1)

    def _drafted(self, calls: Sequence[_Call]) -> Draft:
        draft = self._engine.draft()
        for updates, _ in calls:
            for update in updates:
                draft.take(update)
        return draft

    def _commit(self, calls: Sequence[_Call], draft: Draft | None) -> None:
        draft = draft or self._drafted(calls)  # a refusal must not change the type of the answers
        for _, weight in calls:  # first, so that no interrupt leaves a bound rounded to an int
            if type(weight) is not int:
                self._numbers.see(weight)
        self._engine.commit(draft)


class _WatchedExit:
    """An `__exit__` method that tells, by its own lifetime, whether a `with` statement is over.

    An interrupt can strike before the first line of any `__exit__`, and its traceback then keeps
    the block alive. But only the statement holds the method that it looked up.
    """

    def __get__(self, block: "Block | None", owner: type["Block"]) -> Any:
        if block is None:
            return owner.leave
        method = partial(block.leave)
        block.exit_method = weakref.ref(method)
        return method


class Block(ContextDecorator):
    """What `batch()` returns."""

    def __init__(self, batches: Batches) -> None:
        self._batches = batches
        self.exit_method: Callable[[], object] = lambda: None

    def __enter__(self) -> None:
        in_statement = self.exit_method() is not None  # and not called by hand, or by an ExitStack
        self._batches.enter(self, self.exit_method if in_statement else lambda: self)

    def leave(self, kind: type[BaseException] | None, *details: object) -> None:
        self._batches.leave(self, failed=kind is not None)

    if TYPE_CHECKING:
        __exit__ = leave
    else:
        __exit__ = _WatchedExit()
