"""A table in which each row brings, moves or removes a place at its time."""

from collections.abc import Iterable, Mapping
from typing import TypeAlias

from dynbaker.errors import InputError
from dynbaker.readers.streams.cells import read_sign
from dynbaker.readers.streams.places.moving import MovingPlaces
from dynbaker.readers.streams.places.rules import Place
from dynbaker.readers.streams.places.table import PlaceRows
from dynbaker.readers.streams.recipe import Amount
from dynbaker.readers.streams.timeline import Window
from dynbaker.readers.streams.times import Moment
from dynbaker.readers.text.messages import shown
from dynbaker.support.exact import Exact
from dynbaker.updates import Update

_Event: TypeAlias = tuple[int, str, Place | None]  # the row's number, its key, and None to remove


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
        self._window = Window[str](span)
        self._changes: dict[str, Place | None] = {}
        self._count = 0
        self._numbered = rows.key is None
        self._unsaid = not rows.has_id  # that a name stands for an id
        self._unweighted = bool(weights)  # likewise: that --weights lacks a place
        if self._numbered and sign is not None:
            raise rows.sheet.text.error("--sign needs a column 'id' that says which place goes")
        if self._numbered:
            rows.note_numbering()

    def read(self, cells: list[str]) -> _Event:
        self._count += 1
        verb = "add" if self._sign is None else read_sign(cells[self._sign])
        place = None if verb.startswith("remove") else self._rows.place(cells)
        return self._count, self._rows.name(cells), place

    def prepare(self, events: Iterable[tuple[Moment, int, _Event]]) -> None:
        if self._numbered or self._rows.has_id or self._sign is not None:
            return
        latest: dict[str, tuple[Exact, Place | None]] = {}
        for moment, line, (_, name, place) in events:
            time, before = latest.get(name, (None, None))
            if not name or (time == moment.value and _apart(before, place)):
                self._numbered = True
                self._rows.note_numbering(name, line)
                return
            latest[name] = moment.value, place

    def take(self, event: _Event, time: Exact, line: int) -> None:
        number, name, place = event
        if self._numbered:
            name = str(number)
        elif not self._rows.has_id:
            self._check_name(name, place, line)
        if place is None:
            self._window.forget(name)
        else:
            self._window.renew(name, time)
            if name in self._weights:
                place = place._replace(weight=self._weights[name])
            elif self._unweighted:
                self._unweighted = False
                remark = f"--weights has no row for {shown(name)}; such places keep their weights"
                self._rows.sheet.text.notice(remark, line)
        self._changes[name] = place

    def _check_name(self, name: str, place: Place | None, line: int) -> None:
        if not name or _apart(self._changes.get(name), place):
            reason = f"two places are called {shown(name)}" if name else "the name is missing"
            raise InputError(f"{reason}; give each place a name of its own in a column 'id'")
        if self._unsaid and _apart(self._moving.places.get(name), place):
            self._unsaid = False
            self._rows.sheet.text.notice(
                f"read this row as a move of {shown(name)}; if it is another place of that name, "
                "add a column 'id'",
                line,
            )

    def finish_step(self, time: Exact) -> list[Update]:
        changes, self._changes = self._changes, {}
        changes.update(dict.fromkeys(self._window.expired(time)))
        return self._moving.change(changes)

    def finish(self) -> None:
        pass


def _apart(a: Place | None, b: Place | None) -> bool:
    return a is not None and b is not None and a[:2] != b[:2]
