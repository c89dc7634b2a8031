"""The columns or attributes of --require, --forbid and --demand, and what their cells say.

Whoever reads a table of vertices or their attributes offers them here. This module loads no
numeric library.
"""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from contextlib import suppress

from dynbaker.encodings.marks import Marks
from dynbaker.model.errors import InputError
from dynbaker.readers.text.messages import Notify, listing, shown
from dynbaker.readers.text.numbers import NO_VALUE, is_numeral, parse_demand, parse_weight

_YES = frozenset(("yes", "y", "true", "t", "on", "x", "1", "1.0", "1,0"))
_NO = frozenset(("no", "n", "false", "f", "off", "0", "0.0", "0,0"))
_VALUES_LISTED = 12


class _Wanted:
    """One option's COLUMN[=VALUE], and each name's number: 0 or 1, or its demand."""

    def __init__(self, option: str, given: str) -> None:
        self.option, self.given = option, given
        self.column, equals, value = (
            given.partition("=") if option != "--demand" else (given, "", "")
        )
        self.value = value.strip() if equals else None
        if not self.column.strip():
            raise InputError(f"{option} needs the name of a column, not {shown(given)}")
        self.found = self.matched = False
        self.numbers: dict[Hashable, int] = {}
        self.values: dict[str, None] = {}  # a few that the column has

    def locate(self, find: Callable[[str], int | None]) -> int | None:
        """Return the column's place. A heading may itself hold an equals sign."""
        if self.value is not None and (place := find(self.given.strip())) is not None:
            self.column, self.value = self.given, None
        else:
            place = find(self.column.strip())
        self.found |= place is not None
        return place

    def read(self, cell: str) -> int:
        cell, word = cell.strip(), cell.strip().casefold()
        if self.option == "--demand":
            return 1 if word in NO_VALUE else parse_demand(cell)
        if self.value is not None:
            if len(self.values) < _VALUES_LISTED:
                self.values[cell] = None
            self.matched |= (same := word == self.value.casefold() or _equal(cell, self.value))
            return same
        if word in _YES or word in _NO or word in NO_VALUE:
            return word in _YES
        raise InputError(
            f"{shown(cell)} is neither yes nor no; to pick the rows with that value, "
            f"give {self.option} {shown(f'{self.column}={cell}')}"
        )


def _equal(first: str, second: str) -> bool:
    with suppress(InputError):
        return is_numeral(first) and parse_weight(first) == parse_weight(second)
    return False


class ConstraintColumns:
    """Gathers the cells of every source, by name. It is true if any option is given.

    A later source overrides an earlier one. `demand` is one number for all, or a column.
    """

    def __init__(
        self, require: str | None = None, forbid: str | None = None, demand: str | None = None
    ) -> None:
        is_number = demand is not None and is_numeral(demand.strip())
        self._demand = parse_demand(str(demand).strip()) if is_number else None
        given = {
            "--require": require,
            "--forbid": forbid,
            "--demand": None if is_number else demand,
        }
        self._wanted = {o: _Wanted(o, text) for o, text in given.items() if text is not None}
        self._offered: dict[str, None] = {}
        self.renewed: dict[Hashable, None] = {}  # names that a later row gave other marks

    def __bool__(self) -> bool:
        return bool(self._wanted) or self._demand is not None

    def offer(self, headings: Sequence[str], find: Callable[[str], int | None]) -> "Source":
        """Open a table of vertices. `find` returns the place of a column by its name."""
        self._offered |= dict.fromkeys(filter(None, headings))
        places = {wanted: wanted.locate(find) for wanted in self._wanted.values()}
        return Source({w: place for w, place in places.items() if place is not None}, self.renewed)

    def take_attributes(self, name: Hashable, attributes: Mapping[str, object]) -> None:
        """Take one vertex. An error has no place."""
        keys = list(attributes)
        source = self.offer(keys, lambda key: keys.index(key) if key in attributes else None)
        cells = ["" if value is None else str(value) for value in attributes.values()]
        source.take(name, source.read(cells))

    def rename(self, names: Mapping[Hashable, Hashable]) -> None:
        for wanted in self._wanted.values():
            wanted.numbers = {names[name]: number for name, number in wanted.numbers.items()}

    def check_found(self, file: str) -> None:
        """Refuse a column that no source has."""
        for wanted in self._wanted.values():
            if wanted.found:
                continue
            named = f"{wanted.option} names {shown(wanted.column)}"
            if self._offered:
                raise InputError(f"{named}, but the vertices have {listing(self._offered)}", file)
            advice = "put that column in a table of vertices, and add --weights TABLE"
            raise InputError(f"{named}, but the vertices have no columns; {advice}", file)

    def note_unmatched(self, notify: Notify) -> None:
        for wanted in self._wanted.values():
            if wanted.value is not None and wanted.values and not wanted.matched:
                notify(
                    f"{wanted.option} picks nothing: no vertex has {shown(wanted.value)} in "
                    f"{shown(wanted.column)}, whose values include {listing(wanted.values)}"
                )

    def of(self, name: Hashable) -> Marks:
        numbers = {option: wanted.numbers.get(name) for option, wanted in self._wanted.items()}
        required, forbidden = (numbers.get(option) for option in ("--require", "--forbid"))
        return Marks(
            None if required is None else bool(required),
            None if forbidden is None else bool(forbidden),
            numbers.get("--demand", self._demand),
        )


class Source:
    """The wanted columns that one table has. `roles` are for the line that says how it is read."""

    def __init__(self, places: Mapping[_Wanted, int], renewed: dict[Hashable, None]) -> None:
        self._places, self._renewed = places, renewed
        self._taken: dict[Hashable, Sequence[int]] = {}
        roles = {"--require": "required", "--forbid": "forbidden", "--demand": "demand"}
        self.roles = {roles[wanted.option]: [place] for wanted, place in places.items()}

    def __bool__(self) -> bool:
        return bool(self._places)

    def read(self, cells: Sequence[str]) -> Sequence[int]:
        """Return a row's numbers, one for each of `roles`. An error has no place."""
        if not self._places:
            return ()
        numbers = [wanted.read(cells[place]) for wanted, place in self._places.items()]
        by_role = dict(zip(self.roles, numbers, strict=True))
        if by_role.get("required") and by_role.get("forbidden"):
            raise InputError("--require and --forbid both pick this vertex")
        return numbers

    def take(self, name: Hashable, numbers: Sequence[int]) -> None:
        """Take a row. If it repeats a name, it must say the same. An error has no place."""
        if self._taken.setdefault(name, numbers) != numbers:
            options = " or ".join(wanted.option for wanted in self._places)
            raise InputError(f"{shown(str(name))} has another value for {options} further up")
        self._store(name, numbers)

    def renew(self, name: Hashable, numbers: Iterable[int]) -> None:
        """Take a row of a timed table, which replaces the earlier rows of its name."""
        self._store(name, numbers)
        self._renewed[name] = None

    def _store(self, name: Hashable, numbers: Iterable[int]) -> None:
        for wanted, number in zip(self._places, numbers, strict=True):
            wanted.numbers[name] = number
