"""Build the engine for a job, and apply and time its steps."""

import gc
from collections.abc import Callable, Iterator
from dataclasses import replace
from importlib import import_module
from itertools import islice
from time import perf_counter_ns
from typing import TypeAlias

from dynbaker.certified import CertifiedScheme
from dynbaker.engine import Engine
from dynbaker.errors import UpdateError
from dynbaker.options import Options
from dynbaker.scheme import Scheme
from dynbaker.snapshot import Snapshot
from dynbaker.updates import Batch, Update
from dynbaker_cli.inputs import Inputs, Pending, open_inputs
from dynbaker_cli.job import PAPER_SETTINGS, Job
from dynbaker_cli.skips import Skips
from dynbaker_cli.steps import QUERY, Block, Step
from dynbaker_cli.terminal.progress import TICK, Meter

# Called with its number after each step but the build. It returns whether to end the block there.
Watch: TypeAlias = Callable[[int, Update | Batch], bool]

_TICK = round(TICK * 1e9)


class Replay:
    """An engine at step 0. `blocks`, once, gives that step and then applies the others.

    `on_load` sees the inputs before the build. Nothing here keeps the graph afterwards.
    """

    def __init__(
        self,
        job: Job,
        meter: Meter,
        notify: Callable[[str], None],
        on_load: Callable[[Inputs], None] = lambda inputs: None,
        options: Options | None = None,
    ) -> None:
        self._path, self._meter = job.steps_path, meter
        self.name = "<stdin>" if self._path == "-" else self._path
        self.skips = Skips(self.name, notify, lenient=job.lenient)
        self._number = 0  # of the latest step
        self._all_proved = True
        # A --max-memory that would prove all the steps so far: 0 if they are, None if none would.
        self.memory_wanted: int | None = 0
        if job.scheme != "paper" and any(
            getattr(job, s) != getattr(Job, s) for s in PAPER_SETTINGS
        ):
            notify("--levels, --epoch and --no-shortcuts have no effect without --scheme paper")

        meter.show("reading the graph")
        inputs = open_inputs(job, notify)
        self.has_steps = inputs.steps is not None
        self._pending = inputs.steps or iter(())
        self.size = len(inputs.snapshot.names), len(inputs.snapshot.edges)
        on_load(inputs)

        options = options or job.options
        if options.problems:
            import_module(f"dynbaker.{options.scheme}")  # loading code is no part of the build
        meter.show("building")
        started = perf_counter_ns()
        self.engine = Engine(inputs.snapshot, options, meter.show)
        self._build_time = perf_counter_ns() - started
        self._schemes = list(self.engine.schemes.values())

    def steps(self) -> Iterator[Step]:
        """Yield each step while the engine stands at it."""
        return (block.step(0) for block in self.blocks(watch=lambda number, update: True))

    def blocks(self, watch: Watch | None = None) -> Iterator[Block]:
        """Yield the steps, many at a time, each block while the engine stands at its last step.

        A block ends before more input is awaited, after a TICK, at the first step that is not
        proved, and where `watch` asks. An error comes after the steps before it.
        """
        answers = [(scheme.value, scheme.bound) for scheme in self._schemes]
        for scheme in self._schemes:
            if not scheme.certified:
                self._fall_short(scheme)
        yield Block.of(Step(0, None, False, self._build_time, answers, self._all_proved))
        gc.freeze()  # or a collection would walk every loaded name in the midst of some update
        try:
            for pending in self._pending:
                done = 0
                while done < len(pending.updates):
                    block = Block(self._number + 1, len(self._schemes))
                    try:
                        self._fill(block, pending, done, watch)
                    except Exception:
                        if block.nanoseconds:
                            yield _labelled(block, pending, done)
                        raise
                    yield _labelled(block, pending, done)
                    done += len(block.nanoseconds)
                    self._number += len(block.nanoseconds)
                    self.skips.report()
                    self._meter.show_step(self._number, self._path, pending.lines[done - 1])
        finally:
            gc.unfreeze()

    def _fill(
        self,
        block: Block,
        pending: Pending,
        start: int,
        watch: Watch | None,
    ) -> None:
        """Apply the pending steps from `start` until the block ends. Every update passes here."""
        apply, schemes, clock = self.engine.apply, self._schemes, perf_counter_ns
        nanoseconds, figures = block.nanoseconds, block.figures
        deadline = clock() + _TICK
        for place, update in enumerate(islice(pending.updates, start, None)):
            started = clock()
            if isinstance(update, Update):
                try:
                    apply(update)
                    ended = clock()
                except UpdateError as error:
                    ended = clock()
                    self.skips.refuse(update, pending.lines[start + place], error)
                    block.idle.add(place)
            else:
                if not self._apply_batch(update, pending.lines[start + place]):
                    block.idle.add(place)
                ended = clock()
            for scheme in schemes:
                value, bound, certified = scheme.reading()
                figures += value, bound
                if not certified:
                    block.unproved.add(place)
                    if self._all_proved:
                        deadline = 0
                    self._fall_short(scheme)
            nanoseconds.append(ended - started)
            if (watch and watch(block.first + place, update)) or ended > deadline:
                break

    def _fall_short(self, scheme: Scheme) -> None:
        self._all_proved = False
        if self.memory_wanted is not None:
            wanted = scheme.memory_wanted if isinstance(scheme, CertifiedScheme) else None
            self.memory_wanted = wanted and max(wanted, self.memory_wanted)

    def _apply_batch(self, batch: Batch, line: int) -> bool:
        """Apply a batch, and tell whether any of it applied."""

        def refuse(place: int, error: UpdateError) -> None:
            own_line = batch.lines[place] if batch.lines else line
            self.skips.refuse(batch.updates[place], own_line, error)

        skipped = self.skips.count
        self.engine.apply_batch(batch.updates, refuse)
        return self.skips.count - skipped < len(batch.updates)


def _labelled(block: Block, pending: Pending, start: int) -> Block:
    """Tell a block which of the pending steps it holds."""
    taken = slice(start, start + len(block.nanoseconds))
    block.updates, block.times = pending.updates[taken], pending.times[taken]
    block.spellings = pending.spellings[taken]
    if not block.spellings and QUERY in block.updates:
        block.idle.update(place for place, update in enumerate(block.updates) if update == QUERY)
    return block


def final_graph(job: Job, meter: Meter, notify: Callable[[str], None]) -> Snapshot:
    """Return the graph after a job's last step. No scheme is built."""
    replay = Replay(job, meter, notify, options=replace(job.options, problems=()))
    for _ in replay.blocks():
        pass
    replay.skips.conclude()
    return replay.engine.snapshot(answers=False)
