"""A replay as `run` shows it: records while it lasts, then the files and the summary."""

import os
import sys
from collections.abc import Collection, Hashable, Mapping, Sequence
from time import monotonic
from typing import TYPE_CHECKING

from dynbaker.model.errors import InputError, LimitError
from dynbaker.model.options import Problem
from dynbaker.model.updates import Batch, Update
from dynbaker.readers.text.messages import counted
from dynbaker.readers.text.source import is_pipe
from dynbaker.support.files import replacing, write_lines
from dynbaker_cli.final_check import check_sets
from dynbaker_cli.inputs import Inputs
from dynbaker_cli.job import Job
from dynbaker_cli.output.files import NOTHING_TO_DRAW, Files, image_format
from dynbaker_cli.output.records import Printer, RecordPrinter, to_json
from dynbaker_cli.output.series import Series
from dynbaker_cli.output.summary import print_summary
from dynbaker_cli.output.table import TablePrinter
from dynbaker_cli.output.tally import Tally
from dynbaker_cli.replay import Replay
from dynbaker_cli.shortfall import closing_words, first_words
from dynbaker_cli.steps import Block
from dynbaker_cli.terminal.console import clear_status, notice
from dynbaker_cli.terminal.progress import TICK, Meter

if TYPE_CHECKING:
    from dynbaker_cli.output.page.recorder import Recorder


class Report:
    """Call `print_records` first, then `write_files` and `conclude`."""

    _last: Block
    _page: "Recorder | None" = None

    def __init__(
        self, job: Job, files: Files, record_format: str, every: int, *, changes: bool, quiet: bool
    ) -> None:
        self._job, self._files, self._every, self._quiet = job, files, every, quiet
        self._meter = Meter(quiet=quiet)
        self._replay = Replay(job, self._meter, notice, self._keep_places)
        self._engine = self._replay.engine
        problems = self._engine.options.problems
        self._changes_every = every if changes else 0
        self._tally = Tally(problems)
        self._series = Series(list(self._engine.schemes.values())) if files.plot else None
        self._printer: Printer
        timed = job.recipe.has_steps
        if record_format == "table":
            self._printer = TablePrinter(problems, timed=timed)
        else:
            jsonl = record_format == "jsonl"
            self._printer = RecordPrinter(
                problems, jsonl=jsonl, changes=changes, timed=timed, unmet=job.counts_unmet
            )

    def print_records(self) -> None:
        # Whoever feeds a pipe may wait for an answer before writing the next line.
        driven = is_pipe(self._job.steps_path)
        watch = self._watch if self._series or self._page else None
        next_flush = 0.0
        try:
            for block in self._replay.blocks(watch, self._changes_every):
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
        self._meter.show("checking the sets")
        check_sets(engine, self._last.last_step.answers)
        sets = {}
        if (files.solution, files.map, files.export) != (None, None, None):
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
        if files.export is not None:
            self._meter.show("writing the export")
            self._export(files.export, sets)
        if files.plot is not None and self._series is not None:
            self._meter.show("drawing the plot")
            from dynbaker_cli.output.plot import draw

            name = os.path.basename(self._replay.name)
            with replacing(files.plot) as file:
                draw(self._series, engine.options, name, file, image_format(files.plot))
        if files.map is not None and self._page is not None:
            self._meter.show("writing the page")
            with replacing(files.map) as file:
                file.write(self._page.html(os.path.basename(self._job.graph), engine, self._last))
        elif files.map is not None and self._places is not None:
            self._meter.show("drawing the map")
            from dynbaker.readers.streams.reading import Places
            from dynbaker_cli.output.map import draw_map
            from dynbaker_cli.output.marks import marks_of

            name, places = os.path.basename(self._job.graph), self._places
            if isinstance(places, Places) and places.two_sided:
                kept = {v: place for v, place in places.by_name.items() if v in engine}
                places = places._replace(by_name=kept)
            with replacing(files.map) as file:
                draw_map(
                    places,
                    sets,
                    name,
                    file,
                    image_format(files.map),
                    notice,
                    marks_of(engine),
                )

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
        if self._files.map and inputs.places is None:
            raise InputError(NOTHING_TO_DRAW)
        self._places = inputs.places if self._files.map or self._files.export else None
        self._rows = inputs.rows if self._files.export else None
        if inputs.places is not None and image_format(self._files.map or "") == "html":
            from dynbaker_cli.output.page.recorder import Recorder

            self._page = Recorder(inputs, self._job)

    def _export(self, path: str, sets: Mapping[Problem, Collection[Hashable]]) -> None:
        from dynbaker_cli.output.export import answers, labels
        from dynbaker_cli.output.export.rows import features_of
        from dynbaker_cli.output.export.writing import write_export

        if self._rows is None or self._places is None:
            rows, added = answers.of_graph(self._engine, sets)
        else:
            rows = features_of(self._rows)
            added = answers.of_places(rows, self._places, sets, notice)
            if self._job.sites is not None:
                added |= answers.clients_served(rows, self._engine)
            if self._job.recipe.zoom:
                added |= labels.of_labels(rows.names, self._places, sets["is"], self._engine)
        write_export(path, rows, added, notice)

    def _watch(self, number: int, update: Update | Batch) -> bool:
        """Note what can be read only while the engine stands at a step."""
        if self._series is not None:
            self._series.note_epochs(number)
        return self._page is not None and self._page.wants(number)

    def _take(self, block: Block) -> None:
        self._last = block
        was_proved = not self._tally.uncertified
        self._tally.add(block)
        if self._page is not None:
            self._page.take(block, self._engine)
        if self._series is not None:
            for step in block:
                self._series.add(step)
        self._print(block, block.due(self._every))
        if was_proved and block.unproved and self._replay.has_steps:
            notice(first_words(self._replay, block.last_step))

    def _print_last(self) -> None:
        if not self._last.last_step.is_due(self._every):
            self._replay.note_changes(self._last)
            self._print(self._last, [len(self._last) - 1])

    def _print(self, block: Block, places: Sequence[int]) -> None:
        if places:
            self._printer.print(block, places)
