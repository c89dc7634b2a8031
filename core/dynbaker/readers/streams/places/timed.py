"""A table in which each row brings, moves or removes a place at its time."""

from collections import OrderedDict
from collections.abc import Iterable, Mapping, Sequence
from typing import TypeAlias

from dynbaker.encodings.journal import Journal
from dynbaker.encodings.moving import MovingPlaces
from dynbaker.encodings.rules import Place
from dynbaker.model.updates import Update
from dynbaker.readers.streams.places.table import PlaceRows
from dynbaker.readers.streams.recipe import Amount
from dynbaker.readers.streams.signs import read_sign
from dynbaker.readers.streams.times import Moment
from dynbaker.readers.text.messages import shown
from dynbaker.support.exact import Exact

# The row's number, its key, its place or None to remove that, and its constraints.
_Event: TypeAlias = tuple[int, str, Place | None, Sequence[int]]


class TimedPlaces:
    """Without ids, rows of one name are one place, unless they put it in two spots at one time."""

    def __init__(
        self,
        rows: PlaceRows,
        moving: MovingPlaces,
        sign: int | None,
        span: Amount | None,
        weights: Mapping[str, Exact],
    ) -> None:
        self._rows, self._moving, self._sign, self._weights = rows, moving, sign, weights
        self._span = span
        self._seen: OrderedDict[str, Exact] = OrderedDict()  # each place's last time, oldest first
        self._changes: dict[str, Place | None] = {}
        self.journal = Journal()
        self._count, self._marked = 0, bool(rows.marks)
        self._numbered = rows.names.key is None
        self._unsaid = not rows.names.has_id  # that a name stands for an id
        self._unweighted = bool(weights)  # likewise: that --weights lacks a place
        if self._numbered and sign is not None:
            raise rows.sheet.text.error("--sign needs --id COLUMN, which says which place goes")
        if self._numbered:
            rows.names.number_rows(weights)

    def read(self, cells: list[str]) -> _Event:
        self._count += 1
        verb = "add" if self._sign is None else read_sign(cells[self._sign])
        place = None if verb.startswith("remove") else self._rows.place(cells)
        marks = self._rows.marks.read(cells) if self._marked and place else ()
        return self._count, self._rows.names.name(cells), place, marks

    def prepare(self, events: Iterable[tuple[Moment, int, _Event]]) -> None:
        if self._numbered or self._rows.names.has_id or self._sign is not None:
            return
        latest: dict[str, tuple[Exact, Place | None]] = {}
        for moment, line, (_, name, place, _) in events:
            time, before = latest.get(name, (None, None))
            if not name or (time == moment.value and _apart(before, place)):
                self._numbered = True
                self._rows.names.number_rows(self._weights, name, line)
                return
            latest[name] = moment.value, place

    def take(self, events: Sequence[_Event], lines: Sequence[int], time: Exact) -> None:
        for place, event in enumerate(events):
            self._take(event, lines[place], time)

    def _take(self, event: _Event, line: int, time: Exact) -> None:
        number, name, place, marks = event
        if self._numbered:
            name = str(number)
        elif not self._rows.names.has_id:
            self._check_name(name, place, line)
        self._seen.pop(name, None)
        if place is not None:
            if self._span:
                self._seen[name] = time
            if name in self._weights:
                place = place._replace(weight=self._weights[name])
            elif self._unweighted:
                self._unweighted = False
                remark = f"--weights has no row for {shown(name)}; such places keep their weights"
                self._rows.sheet.text.notice(remark, line)
        if marks:
            self._rows.marks.renew(name, marks)
        self._changes[name] = place

    def _check_name(self, name: str, place: Place | None, line: int) -> None:
        if not name or _apart(self._changes.get(name), place):
            reason = f"two places are called {shown(name)}" if name else "the name is missing"
            advice = "pick a column that tells them apart with --id"
            raise self._rows.sheet.text.error(f"{reason}; {advice}", line)
        if self._unsaid and _apart(self._moving.places.get(name), place):
            self._unsaid = False
            self._rows.sheet.text.notice(
                f"read this row as a move of {shown(name)}; if it is another place of that name, "
                "pick a column that tells them apart with --id",
                line,
            )

    def finish_step(self, time: Exact) -> list[Update]:
        changes, self._changes = self._changes, {}
        while self._span and next(iter(self._seen.values()), time) <= time - self._span.value:
            changes[self._seen.popitem(last=False)[0]] = None
        self.journal.note(changes)
        return self._moving.change(changes)

    def finish(self) -> None:
        pass


def _apart(a: Place | None, b: Place | None) -> bool:
    return a is not None and b is not None and a[:2] != b[:2]
