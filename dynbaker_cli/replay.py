"""Read a job's files, build the engine, and time it step by step."""

import gc
from collections.abc import Callable, Iterator
from importlib import import_module
from time import perf_counter_ns

from dynbaker.engine import Engine
from dynbaker.errors import InputError, UpdateError
from dynbaker.readers import read_graph, read_trace
from dynbaker.snapshot import Snapshot
from dynbaker.updates import Batch, Update
from dynbaker_cli.job import PAPER_SETTINGS, Job
from dynbaker_cli.skips import Skips
from dynbaker_cli.steps import Step
from dynbaker_cli.terminal.progress import Meter


class Replay:
    """An engine at step 0. Iterating, once, gives that step and then applies the trace.

    `on_load` sees the graph before the build. Nothing keeps the graph's snapshot afterwards.
    """

    def __init__(
        self,
        job: Job,
        meter: Meter,
        notify: Callable[[str], None],
        on_load: Callable[[Snapshot], None] = lambda snapshot: None,
    ) -> None:
        self.line = 0  # of the trace, where the latest step stands
        self.trace_path = job.graph if job.trace is None else job.trace
        self.trace_name = "<stdin>" if self.trace_path == "-" else self.trace_path
        self.skips = Skips(self.trace_name, notify, lenient=job.lenient)
        if job.scheme != "paper" and any(
            getattr(job, s) != getattr(Job, s) for s in PAPER_SETTINGS
        ):
            notify("--levels, --epoch and --no-shortcuts have no effect without --scheme paper")

        trace = None if job.trace is None else read_trace(job.trace, notify=notify)
        meter.show("reading the graph")
        loaded = read_graph(
            job.graph,
            format=job.graph_format,
            weight_attr=job.weight_attr,
            weights=job.weights,
            columns=job.columns,
            notify=notify,
        )
        if trace is not None and loaded.trace is not None:
            raise InputError("this file holds its own updates, so give no TRACE with it", job.graph)
        self._trace = trace or loaded.trace or iter(())
        self.size = len(loaded.snapshot.names), len(loaded.snapshot.edges)
        on_load(loaded.snapshot)

        options = job.options
        import_module(f"dynbaker.{options.scheme}")  # loading code is no part of the build
        meter.show("building")
        started = perf_counter_ns()
        self.engine = Engine(loaded.snapshot, options, meter.show)
        self._build_time = perf_counter_ns() - started

    def __iter__(self) -> Iterator[Step]:
        gc.freeze()  # or a collection would walk every loaded name in the midst of some update
        try:
            yield from self._steps()
        finally:
            gc.unfreeze()

    def _steps(self) -> Iterator[Step]:
        apply, schemes = self.engine.apply, list(self.engine.schemes.values())

        def result(number: int, update: Update | Batch | None, changed: bool, time: int) -> Step:
            answers, certified = [], True
            for scheme in schemes:
                answers.append((scheme.value, scheme.bound))
                certified = certified and scheme.certified
            return Step(number, update, changed, time, answers, certified)

        yield result(0, None, False, self._build_time)
        for number, (line, update) in enumerate(self._trace, 1):
            self.line = line
            started = perf_counter_ns()
            if isinstance(update, Batch):
                changed = self._apply_batch(update, line)
                time = perf_counter_ns() - started
            else:
                try:
                    apply(update)
                    time = perf_counter_ns() - started
                    changed = update.verb != "query"
                except UpdateError as error:
                    time = perf_counter_ns() - started
                    changed = False
                    self.skips.refuse(update, line, error)
            yield result(number, update, changed, time)

    def _apply_batch(self, batch: Batch, line: int) -> bool:
        """Apply a batch, and tell whether any of it applied."""

        def refuse(place: int, error: UpdateError) -> None:
            self.skips.refuse(
                batch.updates[place], batch.lines[place] if batch.lines else line, error
            )

        skipped = self.skips.count
        self.engine.apply_batch(batch.updates, refuse)
        return self.skips.count - skipped < len(batch.updates)
