"""Rows in order of time, grouped into steps."""

import re
from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from itertools import chain, compress, count, groupby, islice
from operator import itemgetter, le, ne
from typing import Protocol, TypeAlias, TypeVar

from dynbaker.model.errors import InputError
from dynbaker.model.updates import Batch, Update
from dynbaker.readers.streams.recipe import Recipe
from dynbaker.readers.streams.signs import sign_of
from dynbaker.readers.streams.times import Clock, Moment, TimedStep
from dynbaker.readers.tables.decimal_marks import Numbers
from dynbaker.readers.tables.rows import Row
from dynbaker.readers.tables.sample import Column
from dynbaker.readers.tables.sheet import Sheet
from dynbaker.readers.text.messages import shown
from dynbaker.support.exact import Exact

Event = TypeVar("Event")

_LIKE_A_DATE = re.compile(r"(19|20)\d\d(0[1-9]|1[0-2])(([0-2]\d|3[01])(\d\d){0,3})?")
_SPREADSHEET_DAYS = range(30_000, 55_000)  # the years 1982 to 2050
_LATEST_SECOND = 10**11  # of the year 5138: a larger count since 1970 is in a finer unit
_new = tuple.__new__  # twice as quick as a named tuple's own constructor

# Rows that follow each other and spell their time alike: that time, their events and their lines.
_Run: TypeAlias = tuple[Moment, list[Event], Sequence[int]]


class TimedGraph(Protocol[Event]):
    """The graph that the rows change."""

    def prepare(self, events: Iterable[tuple[Moment, int, Event]]) -> None:
        """See all rows of a file beforehand."""

    def take(self, events: list[Event], lines: Sequence[int], time: Exact) -> None:
        """Take some rows of the step at this time."""

    def finish_step(self, time: Exact) -> list[Update]:
        """Return the step's updates, or raise an InputError with no place."""

    def finish(self) -> None: ...


def time_names(option: str | None) -> list[str]:
    """Return the one column of --time, or its two for a date and a time of day."""
    if option is None:
        return []
    parts = [part.strip() for part in option.split(",")]
    return parts if len(parts) == 2 and all(parts) else [option.strip()]


class Timeline:
    """The columns of --time and --sign."""

    def __init__(self, sheet: Sheet, recipe: Recipe, *, live: bool) -> None:
        self._sheet, self._recipe, self._live = sheet, recipe, live
        self._times = [sheet.column("--time", name) for name in time_names(recipe.time)]
        sheet.roles["time"] = self._times
        self.sign = sheet.pick("sign", "--sign", recipe.sign)
        if len({*self._times, self.sign}) <= len(self._times):
            raise sheet.text.error("--time and --sign name one column twice")
        self._suspects: list[int] = []
        self._row_numbers = map(str, count(1))
        cells = [self._cell(row.cells) for row in sheet.sample if self._times]
        self._clock = Clock(Numbers(sheet.delimiter, cells), recipe.time_format)
        self._clock.survey(cells)
        if len(self._times) == 1:
            self._doubt_half_time(sheet[self._times[0]])

    def _doubt_half_time(self, time: Column) -> None:
        """Look for the date of a time of day, or for the time of day of a date."""
        sheet = self._sheet
        for other in map(sheet.__getitem__, sheet.free()):
            if time.holds_clocks and other.holds_days:
                advice = f"name both, as in '--time {other.option},{time.option}'"
                raise sheet.error(f"{time.title} has no date, but {other.title} has: {advice}")
            if time.holds_days and other.holds_clocks:
                advice = f"--time {time.option},{other.option} would add {other.title}"
                sheet.text.notice(f"the rows of one day are one step; {advice}")
                return
        if time.holds_clocks:
            remark = "past its midnight, write 25:10 for 1:10"
            sheet.text.notice(f"read the times as hours and minutes of one day; {remark}")
        elif self._recipe.window and not self._recipe.time_format and time.may_be_hhmm:
            advice = "if 130 means 1:30, add --time-format %H%M"
            sheet.text.notice(f"read {time.title} as numbers; {advice}")

    def watch(self, unused: Sequence[int]) -> None:
        """Look out for removals in the unused columns that start with a sign."""
        if self.sign is None and self._sheet.sample:
            self._suspects = [i for i in unused if sign_of(self._sheet.sample[0].cells[i])]

    def steps(
        self, read: Callable[[list[str]], Event], graph: TimedGraph[Event]
    ) -> Iterator[TimedStep]:
        """Return the steps. A file is read and checked whole at once, and a pipe as it arrives."""
        if self._live:
            self._sheet.say(live=True)
            return self._steps(self._as_they_come(read), graph)
        runs = self._sorted(read)
        graph.prepare(
            (moment, line, event)
            for moment, events, lines in runs()
            for line, event in zip(lines, events, strict=True)
        )
        self._sheet.say()
        return self._steps(runs(), graph)

    def _steps(self, runs: Iterator[_Run[Event]], graph: TimedGraph[Event]) -> Iterator[TimedStep]:
        with closing(self._sheet.text) as text:
            run, is_first = next(runs, None), True
            while run:
                moment, line = run[0], run[2][0]
                time = moment.value
                while run and run[0].value == time:
                    graph.take(run[1], run[2], time)
                    run = next(runs, None)
                if is_first:
                    is_first = False
                    self._note_unit(line, moment)
                try:
                    batch = _new(Batch, (graph.finish_step(time), ()))
                except InputError as error:
                    raise text.error(error.reason, line) from None
                yield _new(TimedStep, (line, batch, moment))
            graph.finish()

    def _as_they_come(self, read: Callable[[list[str]], Event]) -> Iterator[_Run[Event]]:
        latest = None
        for row in self._sheet.rows():
            moment = self._moment(self._cell(row.cells), row.line)
            if latest and moment.value < latest.value:
                raise self._sheet.text.error(
                    f"the time {moment.text} comes after {latest.text}, but a pipe must be in "
                    "order of time; sort it, or give it as a file",
                    row.line,
                )
            latest = moment
            if (event := self._event(read, *row)) is not None:
                yield moment, [event], [row.line]
        self._sheet.say()

    def _sorted(self, read: Callable[[list[str]], Event]) -> Callable[[], Iterator[_Run[Event]]]:
        """Read all rows. Return what lists them by time, and those of one time by their lines."""
        cells, lines, events = self._columns(read)
        starts = array("q", compress(count(), map(ne, cells, chain([None], cells))))
        stops = starts[1:] + array("q", [len(cells)])
        cells = list(map(cells.__getitem__, starts))
        moments = self._clock.read_wholes(cells)
        moments = moments or list(map(self._moment, cells, map(lines.__getitem__, starts)))
        order = _order_of([moment.value for moment in moments])

        if not isinstance(order, range):
            moments = [moments[i] for i in order]
            starts, stops = (array("q", map(ends.__getitem__, order)) for ends in (starts, stops))

        def runs() -> Iterator[_Run[Event]]:
            own_events = map(events.__getitem__, map(slice, starts, stops))
            own_lines = map(lines.__getitem__, map(slice, starts, stops))
            return zip(moments, own_events, own_lines, strict=True)

        return runs

    def _columns(
        self, read: Callable[[list[str]], Event]
    ) -> tuple[list[str], Sequence[int], list[Event]]:
        """Return the cell of the time, the line and the event of each row that is not skipped."""
        cell = itemgetter(*self._times) if len(self._times) == 1 else self._cell
        cells: list[str] = []
        lines, events, skipped = array("q"), [], []
        for line, row in self._sheet.rows():
            if (event := self._event(read, line, row)) is None:
                skipped.append(cell(row))
            else:
                cells.append(cell(row))
                lines.append(line)
                events.append(event)
        self._clock.survey(list(map(itemgetter(0), groupby(cells + skipped))))
        return cells, lines, events

    def _cell(self, cells: list[str]) -> str:
        if len(self._times) == 1:
            return cells[self._times[0]]
        if not self._times:
            return next(self._row_numbers)
        return " ".join(cells[i] for i in self._times).strip()

    def _moment(self, cell: str, line: int) -> Moment:
        try:
            return self._clock.read(cell, line)
        except InputError as error:
            raise self._sheet.text.error(error.reason, line) from None

    def _event(
        self, read: Callable[[list[str]], Event], line: int, cells: list[str]
    ) -> Event | None:
        for column in self._suspects:
            if sign_of(cells[column]) != "add":
                self._note_sign(column, Row(line, cells))
        try:
            return read(cells)
        except InputError as error:
            self._sheet.skip(error, line, cells)
            return None

    def _note_sign(self, column: int, row: Row) -> None:
        sheet, cell = self._sheet, row.cells[column]
        self._suspects = [i for i in self._suspects if i != column]
        if sign_of(cell):
            found = f"{sheet[column].title} holds {shown(cell)}"
            advice = f"add --sign {sheet[column].option}"
            if cell[0].isalpha():
                raise sheet.text.error(f"{found}, but every row would add; {advice}", row.line)
            sheet.text.notice(f"{found}; if such a row removes, {advice}", row.line)

    def _note_unit(self, line: int, first: Moment) -> None:
        span, notice = self._recipe.span, self._sheet.text.notice
        if first.is_date:
            if span and not span.has_unit:
                notice(f"--window {self._recipe.window} has no unit, so it is read as seconds")
            return
        if span and _LIKE_A_DATE.fullmatch(first.text):
            pattern = "%Y%m%d%H%M%S"[: len(first.text) - 2]
            advice = f"if it is a date, add --time-format {pattern}, and a unit to --window"
        elif span and not span.has_unit:
            return
        elif "." in first.text and int(first.value) in _SPREADSHEET_DAYS:
            advice = "if it is a spreadsheet's day, --window takes a bare number of days"
        elif span and first.value > _LATEST_SECOND:
            advice = "if its unit is finer than seconds, give --window as a bare number in it"
        else:
            return
        notice(f"read {first.text} as a number; {advice}", line)


def _order_of(times: list[Exact]) -> Sequence[int]:
    """Return the places of the times in a stable sort."""
    places = range(len(times))
    if {int}.issuperset(map(type, times)):
        in_order = all(map(le, times, islice(times, 1, None)))
        return places if in_order else sorted(places, key=times.__getitem__)
    # Doubles settle most comparisons, and far more quickly than fractions.
    return sorted(places, key=lambda i: (float(times[i]), times[i]))
