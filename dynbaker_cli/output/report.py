"""A replay as `run` shows it: records while it lasts, then the files and the summary."""

import os
import sys
from collections.abc import Sequence
from time import monotonic

from dynbaker.errors import InputError, LimitError
from dynbaker.readers.text.messages import counted
from dynbaker.readers.text.source import is_pipe
from dynbaker.support.files import replacing, write_lines
from dynbaker.updates import Batch, Update
from dynbaker_cli.inputs import Inputs
from dynbaker_cli.job import Job
from dynbaker_cli.output.files import Files, image_format
from dynbaker_cli.output.records import Changes, Printer, RecordPrinter, to_json
from dynbaker_cli.output.series import Series
from dynbaker_cli.output.summary import print_summary
from dynbaker_cli.output.table import TablePrinter
from dynbaker_cli.output.tally import Tally
from dynbaker_cli.replay import Replay
from dynbaker_cli.shortfall import closing_words, first_words
from dynbaker_cli.steps import Block, is_due
from dynbaker_cli.terminal.console import clear_status, notice
from dynbaker_cli.terminal.progress import TICK, Meter


class Report:
    """Call `print_records` first, then `write_files` and `conclude`."""

    _last: Block

    def __init__(
        self, job: Job, files: Files, record_format: str, every: int, *, changes: bool, quiet: bool
    ) -> None:
        self._job, self._files, self._every, self._quiet = job, files, every, quiet
        self._meter = Meter(quiet=quiet)
        self._replay = Replay(job, self._meter, notice, self._keep_places)
        self._engine = self._replay.engine
        problems = self._engine.options.problems
        self._followed = problems if changes else ()
        self._changes: list[Changes] = []  # of the steps that are due and not yet printed
        self._tally = Tally(problems)
        self._series = Series(list(self._engine.schemes.values())) if files.plot else None
        self._printer: Printer
        timed = job.recipe.has_steps
        if record_format == "table":
            self._printer = TablePrinter(problems, timed=timed)
        else:
            jsonl = record_format == "jsonl"
            self._printer = RecordPrinter(problems, jsonl=jsonl, changes=changes, timed=timed)

    def print_records(self) -> None:
        # Whoever feeds a pipe may wait for an answer before writing the next line.
        driven = is_pipe(self._job.steps_path)
        watched = self._followed or self._series
        self._note_changes()
        next_flush = 0.0
        try:
            for block in self._replay.blocks(self._watch if watched else None):
                self._take(block)
                if driven or monotonic() >= next_flush:
                    sys.stdout.flush()
                    next_flush = monotonic() + TICK
        except InputError:  # a bad line changes nothing, so the step before it is the last
            self._print_last()
            raise
        self._print_last()
        sys.stdout.flush()

    def write_files(self) -> None:
        files, engine = self._files, self._engine
        sets = {}
        if files.solution is not None or files.map is not None:
            sets = {problem: engine.solution(problem) for problem in engine.schemes}
        if files.solution is not None:
            clear_status()
            write_lines(files.solution, [to_json(sets)])
        if files.certificate is not None:
            from dynbaker.certificates.writer import write_certificate

            self._meter.show("writing the certificate")
            if files.certificate == "-":
                clear_status()
            write_certificate(engine.snapshot(), files.certificate)
        if files.plot is not None and self._series is not None:
            self._meter.show("drawing the plot")
            from dynbaker_cli.output.plot import draw

            name = os.path.basename(self._replay.name)
            with replacing(files.plot) as file:
                draw(self._series, engine.options, name, file, image_format(files.plot))
        if files.map is not None and self._places is not None:
            self._meter.show("drawing the map")
            from dynbaker_cli.output.map import draw_map

            name = os.path.basename(self._job.graph)
            with replacing(files.map) as file:
                draw_map(self._places, sets, name, file, image_format(files.map))

    def conclude(self) -> None:
        """Print the summary, and raise LimitError if some step was not certified."""
        replay, tally, last = self._replay, self._tally, self._last.last_step
        if not self._quiet:
            print_summary(replay, tally, last)
        replay.skips.conclude()
        if tally.uncertified:
            where = f"{tally.uncertified:,} of {counted(last.number + 1, 'step')}"
            where += f", first at step {tally.first_uncertified}"
            raise LimitError(closing_words(replay, tally.worst_gaps(), where))

    def _keep_places(self, inputs: Inputs) -> None:
        self._places = inputs.places if self._files.map else None

    def _watch(self, number: int, update: Update | Batch) -> bool:
        """Note what can be read only while the engine stands at a step."""
        if self._series is not None:
            self._series.note_epochs(number)
        if is_due(self._every, number, update):
            self._note_changes()
        return False

    def _note_changes(self) -> None:
        if self._followed:
            self._changes.append([self._engine.changes(problem) for problem in self._followed])

    def _take(self, block: Block) -> None:
        self._last = block
        was_proved = not self._tally.uncertified
        self._tally.add(block)
        if self._series is not None:
            for step in block:
                self._series.add(step)
        self._print(block, block.due(self._every))
        if was_proved and block.unproved and self._replay.has_steps:
            notice(first_words(self._replay, block.last_step))

    def _print_last(self) -> None:
        if not self._last.last_step.is_due(self._every):
            self._note_changes()
            self._print(self._last, [len(self._last) - 1])

    def _print(self, block: Block, places: Sequence[int]) -> None:
        if places:
            self._printer.print(block, places, self._changes)
            self._changes = []
