"""Rows in order of time, grouped into steps, and the window that makes them expire."""

import re
from collections import OrderedDict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import closing
from itertools import count, groupby
from typing import Generic, Protocol, TypeVar

from dynbaker.errors import InputError
from dynbaker.readers.streams.cells import Numbers, sign_of
from dynbaker.readers.streams.recipe import Amount, Recipe
from dynbaker.readers.streams.sheet import Sheet
from dynbaker.readers.streams.times import Clock, Moment, TimedStep
from dynbaker.readers.tables.rows import Row
from dynbaker.readers.text.messages import shown
from dynbaker.support.exact import Exact
from dynbaker.updates import Batch, Update

Key = TypeVar("Key", bound=Hashable)
Event = TypeVar("Event")
Taken = TypeVar("Taken", contravariant=True)

_LIKE_A_DATE = re.compile(r"(19|20)\d\d(0[1-9]|1[0-2])([0-2]\d|3[01])(\d{4}|\d{6})?")
_SPREADSHEET_DAYS = range(30_000, 55_000)  # the years 1982 to 2050
_LATEST_SECOND = 10**11  # of the year 5138: a larger count since 1970 is in a finer unit


class Window(Generic[Key]):
    """When each edge or place had its last row, oldest first. Without a span it keeps nothing."""

    def __init__(self, span: Amount | None) -> None:
        self._span = None if span is None else span.value
        self._seen: OrderedDict[Key, Exact] = OrderedDict()

    def renew(self, key: Key, time: Exact) -> None:
        if self._span is not None:
            self._seen[key] = time
            self._seen.move_to_end(key)

    def forget(self, key: Key) -> None:
        self._seen.pop(key, None)

    def expired(self, time: Exact) -> Iterator[Key]:
        """Forget and yield each key that has no row in (time − span, time]."""
        edge, seen = time - (self._span or 0), self._seen
        while seen and next(iter(seen.values())) <= edge:
            yield seen.popitem(last=False)[0]


class TimedGraph(Protocol[Taken]):
    """The graph that the rows change. Each fault is an InputError with no place."""

    def prepare(self, events: Iterable[tuple[Moment, int, Taken]]) -> None:
        """See all rows of a file beforehand."""

    def take(self, event: Taken, time: Exact, line: int) -> None: ...

    def finish_step(self, time: Exact) -> list[Update]: ...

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
        self.sign = None if recipe.sign is None else sheet.column("--sign", recipe.sign.strip())
        self.columns = self._times + ([] if self.sign is None else [self.sign])
        if len(set(self.columns)) < len(self.columns):
            raise sheet.text.error("--time and --sign name one column twice")
        self._suspects: list[int] = []
        self._row_numbers = map(str, count(1))
        cells = [self._cell(row.cells) for row in sheet.sample if self._times]
        self._clock = Clock(Numbers(sheet.delimiter, cells))
        self._clock.survey(cells)

    def watch(self, unused: Sequence[int]) -> None:
        """Look out for removals in the unused columns that start with a sign."""
        if self.sign is None and self._sheet.sample:
            self._suspects = [i for i in unused if sign_of(self._sheet.sample[0].cells[i])]

    def steps(
        self, read: Callable[[list[str]], Event], graph: TimedGraph[Event]
    ) -> Iterator[TimedStep]:
        """Return the steps. A file is read and checked whole at once, and a pipe as it arrives."""
        if self._live:
            return self._steps(self._as_they_come(read), graph)
        events = self._sorted(read)
        graph.prepare(reversed(events))
        return self._steps((events.pop() for _ in range(len(events))), graph)

    def _steps(
        self, events: Iterator[tuple[Moment, int, Event]], graph: TimedGraph[Event]
    ) -> Iterator[TimedStep]:
        with closing(self._sheet.text) as text:
            for number, (time, group) in enumerate(groupby(events, lambda row: row[0].value)):
                first = None
                for moment, line, event in group:
                    first = first or (line, moment)
                    try:
                        graph.take(event, time, line)
                    except InputError as error:
                        raise text.error(error.reason, line) from None
                assert first is not None  # a group is never empty
                if number == 0:
                    self._note_unit(*first)
                try:
                    batch = Batch(graph.finish_step(time))
                except InputError as error:
                    raise text.error(error.reason, first[0]) from None
                yield TimedStep(first[0], batch, first[1])
            graph.finish()

    def _as_they_come(
        self, read: Callable[[list[str]], Event]
    ) -> Iterator[tuple[Moment, int, Event]]:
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
            yield moment, row.line, self._event(read, row)

    def _sorted(self, read: Callable[[list[str]], Event]) -> list[tuple[Moment, int, Event]]:
        """Return the events, the last one first. Rows of one time keep the order of their lines."""
        rows = [(self._cell(r.cells), r.line, self._event(read, r)) for r in self._sheet.rows()]
        self._clock.survey(cell for cell, _, _ in rows)
        rows.reverse()
        events = []
        while rows:
            cell, line, event = rows.pop()
            events.append((self._moment(cell, line), line, event))
        if all(type(event[0].value) is int for event in events):
            events.sort(key=lambda event: event[0].value)
        else:  # doubles settle most comparisons, and far more quickly than fractions
            events.sort(key=lambda event: (float(event[0].value), event[0].value))
        events.reverse()
        return events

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

    def _event(self, read: Callable[[list[str]], Event], row: Row) -> Event:
        for column in self._suspects:
            if sign_of(row.cells[column]) != "add":
                self._note_sign(column, row)
        try:
            return read(row.cells)
        except InputError as error:
            raise self._sheet.text.error(error.reason, row.line) from None

    def _note_sign(self, column: int, row: Row) -> None:
        sheet, cell = self._sheet, row.cells[column]
        self._suspects = [i for i in self._suspects if i != column]
        if sign_of(cell):
            found = f"{sheet.title(column)} holds {shown(cell)}"
            advice = f"add --sign {sheet.option_word(column)}"
            if cell[0].isalpha():
                raise sheet.text.error(f"{found}, but every row would add; {advice}", row.line)
            sheet.text.notice(f"{found}; if such a row removes, {advice}", row.line)

    def _note_unit(self, line: int, first: Moment) -> None:
        span, notice = self._recipe.span, self._sheet.text.notice
        if span is None or span.has_unit == first.is_date:
            return
        if first.is_date:
            notice(f"--window {self._recipe.window} has no unit, so it is read as seconds")
        elif _LIKE_A_DATE.fullmatch(first.text):
            notice(f"read {first.text} as seconds; if it is a date, write it with hyphens", line)
        elif "." in first.text and int(first.value) in _SPREADSHEET_DAYS:
            remark = "if it is a spreadsheet's day, give --window as a bare number of days"
            notice(f"read {first.text} as seconds; {remark}", line)
        elif first.value > _LATEST_SECOND:
            remark = "if its unit is finer, give --window as a bare number in that unit"
            notice(f"read {first.text} as seconds; {remark}", line)
