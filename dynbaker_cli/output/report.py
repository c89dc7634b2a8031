"""A replay as `run` shows it: records while it lasts, then the files and the summary."""

import os
import sys
from time import monotonic

from dynbaker.errors import InputError, LimitError
from dynbaker_cli.files import replacing, write_lines
from dynbaker_cli.job import Job
from dynbaker_cli.output.records import Printer, RecordPrinter, to_json
from dynbaker_cli.output.series import Series
from dynbaker_cli.output.summary import print_summary, shortfall
from dynbaker_cli.output.table import TablePrinter
from dynbaker_cli.output.tally import Tally
from dynbaker_cli.replay import Replay
from dynbaker_cli.steps import Step
from dynbaker_cli.terminal.console import notice
from dynbaker_cli.terminal.progress import TICK, Meter


class Report:
    """Call `print_records` first and `conclude` last."""

    _last: Step

    def __init__(
        self, job: Job, record_format: str, *, changes: bool, plotted: bool, quiet: bool
    ) -> None:
        self._quiet = quiet
        self._meter = Meter(quiet=quiet)
        self._replay = Replay(job, self._meter, notice)
        self._engine = self._replay.engine
        problems = self._engine.options.problems
        self._followed = problems if changes else ()
        self._tally = Tally(problems)
        self._series = Series(list(self._engine.schemes.values())) if plotted else None
        self._printer: Printer
        if record_format == "table":
            self._printer = TablePrinter(problems)
        else:
            self._printer = RecordPrinter(problems, jsonl=record_format == "jsonl", changes=changes)

    def print_records(self, every: int) -> None:
        replay, series = self._replay, self._series
        # Whoever feeds a pipe may wait for an answer before writing the next line.
        driven = replay.trace_path == "-" or not os.path.isfile(replay.trace_path)
        typed = replay.trace_path == "-" and sys.stdin.isatty()
        printed, next_tick = True, 0.0
        try:
            for step in replay:
                self._last = step
                self._tally.add(step)
                if series is not None:
                    series.add(step)
                if printed := step.is_due(every):
                    self._print(step)
                    if driven:
                        sys.stdout.flush()
                if monotonic() >= next_tick:
                    sys.stdout.flush()
                    if step.number and not typed:
                        self._meter.show_step(step.number, replay.trace_path, replay.line)
                    next_tick = monotonic() + TICK
        except InputError:
            if not printed:  # a bad line changes nothing, so the step before it is the last
                self._print(self._last)
            raise
        if not printed:
            self._print(self._last)
        sys.stdout.flush()

    def write_solution(self, path: str) -> None:
        sets = {problem: self._engine.solution(problem) for problem in self._engine.schemes}
        write_lines(path, [to_json(sets)])

    def write_plot(self, path: str, image_format: str) -> None:
        assert self._series is not None
        self._meter.show("drawing")
        from dynbaker_cli.output.plot import draw

        name = os.path.basename(self._replay.trace_name)
        with replacing(path) as file:
            draw(self._series, self._engine.options, name, file, image_format)

    def conclude(self) -> None:
        """Print the summary, and raise LimitError if some step was not certified."""
        if not self._quiet:
            print_summary(self._replay, self._tally, self._last)
        self._replay.skips.conclude()
        if self._tally.uncertified:
            raise LimitError(shortfall(self._replay, self._tally, self._last))

    def _print(self, step: Step) -> None:
        changes = [self._engine.changes(p) for p in self._followed] if self._followed else ()
        self._printer.print(step, changes)
