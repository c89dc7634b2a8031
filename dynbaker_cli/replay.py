"""Build the engine for a job, and apply and time its steps."""

from collections.abc import Callable, Iterator
from functools import partial
from importlib import import_module
from itertools import islice
from time import perf_counter_ns
from typing import TypeAlias

from dynbaker.engine import Engine
from dynbaker.engine.changes import Change
from dynbaker.engine.roads import RoadEngine
from dynbaker.engine.sites import SiteEngine
from dynbaker.engine.zooms import ZoomEngine
from dynbaker.model.errors import InputError, UpdateError
from dynbaker.model.scheme import Scheme
from dynbaker.model.snapshot import Snapshot
from dynbaker.model.updates import Batch, Update
from dynbaker_cli import collector
from dynbaker_cli.inputs import Inputs, Pending, open_inputs, without_readings
from dynbaker_cli.job import PAPER_SETTINGS, Job
from dynbaker_cli.skips import Skips
from dynbaker_cli.steps import QUERY, Block, Step, is_due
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
        *,
        solve: bool = True,
    ) -> None:
        self._path, self._meter = job.steps_path, meter
        self.name = "<stdin>" if self._path == "-" else self._path
        self.skips = Skips(self.name, notify, lenient=job.lenient)
        self._number = 0  # of the latest step
        self._changes_every = 0
        self._all_proved = self.build_proved = True
        # A --max-memory that would prove all the steps so far: 0 if they are, None if none would.
        # Larger tables would not be filled within a time limit.
        self.memory_wanted: int | None = None if job.time_limit or job.step_limit else 0
        if job.scheme != "paper" and any(
            getattr(job, s) != getattr(Job, s) for s in PAPER_SETTINGS
        ):
            notify("--levels, --epoch and --no-shortcuts have no effect without --scheme paper")

        meter.show("reading the graph")
        with collector.while_reading():
            inputs = open_inputs(job, without_readings(notify) if meter.quiet else notify)
        self.has_steps = inputs.steps is not None
        self._pending = inputs.steps or iter(())
        self.size = len(inputs.snapshot.names), len(inputs.snapshot.edges)
        on_load(inputs)

        self.job = job.for_sites() if inputs.two_sided else job
        options = self.job.options
        if solve:
            import_module(f"dynbaker.{options.scheme}")  # loading code is no part of the build
        meter.show("building")
        started = perf_counter_ns()
        self.engine = _engine_for(inputs)(inputs.snapshot, options, meter.show, solve=solve)
        self._build_time = perf_counter_ns() - started + inputs.search_time
        self._schemes = list(self.engine.schemes.values())

    def steps(self) -> Iterator[Step]:
        """Yield each step while the engine stands at it."""
        return (block.step(0) for block in self.blocks(watch=lambda number, update: True))

    def blocks(self, watch: Watch | None = None, changes_every: int = 0) -> Iterator[Block]:
        """Yield the steps, many at a time, each block while the engine stands at its last step.

        A block ends before more input is awaited, after a TICK, at the first step that is not
        proved, and where `watch` asks. An error comes after the steps before it. The steps
        that are due at `changes_every`, unless that is 0, come with the changes of their sets.
        """
        self._changes_every = changes_every
        answers = [(scheme.value, scheme.bound) for scheme in self._schemes]
        for scheme in self._schemes:
            if not scheme.certified:
                self._fall_short(scheme)
        self.build_proved, unmet = self._all_proved, self._unmet_count()
        block = Block.of(
            Step(0, None, False, self._build_time, answers, self._all_proved, None, unmet)
        )
        self.note_changes(block)
        yield block
        with collector.while_replaying():
            for pending in self._pending:
                done = 0
                while done < len(pending.updates):
                    block = Block(self._number + 1, len(self._schemes))
                    try:
                        self._fill(block, pending, done, watch)
                    except Exception as error:
                        if block.nanoseconds:
                            yield _labelled(block, pending, done)
                        if isinstance(error, InputError) and error.file is None:
                            line = pending.lines[done + len(block)]  # of a verb that is refused
                            raise InputError(error.reason, self.name, line) from None
                        raise
                    yield _labelled(block, pending, done)
                    done += len(block.nanoseconds)
                    self._number += len(block.nanoseconds)
                    self.skips.report()
                    self._meter.show_step(self._number, self._path, pending.lines[done - 1])

    def note_changes(self, block: Block) -> None:
        """Give the latest step, which ends this block, its changes, if those are followed."""
        for take, found in self._followers(block):
            if change := take():
                found[len(block) - 1] = change

    def _followers(
        self, block: Block
    ) -> list[tuple[Callable[[], Change | None], dict[int, Change]]]:
        """For each set that is followed: what tells its changes, and where the block keeps them."""
        problems = list(self.engine.schemes) if self._changes_every else []
        return [(self.engine.reports(p).take, block.changes[i]) for i, p in enumerate(problems)]

    def _fill(
        self,
        block: Block,
        pending: Pending,
        start: int,
        watch: Watch | None,
    ) -> None:
        """Apply the pending steps from `start` until the block ends. Every update passes here."""
        forbidden, demands = self.engine.graph.forbidden, self.engine.graph.demands
        apply, apply_batch, clock = self.engine.apply, self.engine.apply_batch, perf_counter_ns
        nanoseconds, figures, first = block.nanoseconds, block.figures, block.first
        schemes, followers, every = self._schemes, self._followers(block), self._changes_every
        deadline = clock() + _TICK
        for place, update in enumerate(islice(pending.updates, start, None)):
            started = clock()
            try:
                if isinstance(update, Update):
                    apply(update)
                else:
                    apply_batch(update.updates)
                    if not update.updates:
                        block.idle.add(place)
            except UpdateError as error:
                if not self._apply_part(update, pending.lines[start + place], error):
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
            if (forbidden or demands) and (unmet := self._unmet_count()):
                block.unmet[place] = unmet
            nanoseconds.append(ended - started)
            if every == 1 or (every and is_due(every, first + place, update)):
                for take, found in followers:
                    if change := take():
                        found[place] = change
            if (watch and watch(first + place, update)) or ended > deadline:
                break

    def _unmet_count(self) -> int:
        return sum(scheme.unmet_count for scheme in self._schemes)

    def _fall_short(self, scheme: Scheme) -> None:
        self._all_proved = False
        if self.memory_wanted is not None:
            wanted = scheme.memory_wanted
            self.memory_wanted = wanted and max(wanted, self.memory_wanted)

    def _apply_part(self, step: Update | Batch, line: int, error: UpdateError) -> bool:
        """Raise a refused step's error at its line, or apply what --lenient leaves of the step.

        Tell whether anything was left.
        """
        if isinstance(step, Update):
            self.skips.refuse(step, line, error)
            return False

        def refuse(place: int, error: UpdateError) -> None:
            own_line = step.lines[place] if step.lines else line
            self.skips.refuse(step.updates[place], own_line, error)

        skipped = self.skips.count
        self.engine.apply_batch(step.updates, refuse)
        return self.skips.count - skipped < len(step.updates)


def _engine_for(inputs: Inputs) -> Callable[..., Engine]:
    if inputs.labelling is not None:
        return partial(ZoomEngine, inputs.labelling)
    if inputs.roads is not None:
        return partial(RoadEngine, inputs.roads)
    return SiteEngine if inputs.two_sided else Engine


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
    replay = Replay(job, meter, notify, solve=False)
    for _ in replay.blocks():
        pass
    replay.skips.conclude()
    return replay.engine.snapshot(answers=False)
