"""Times: exact numbers, or dates as ISO 8601 and spreadsheets write them."""

import re
from collections.abc import Sequence
from datetime import date, datetime, timedelta
from fractions import Fraction
from itertools import repeat
from typing import NamedTuple

from dynbaker.model.errors import InputError
from dynbaker.model.updates import Batch
from dynbaker.readers.tables.decimal_marks import Numbers
from dynbaker.readers.text.messages import printable, shown
from dynbaker.readers.text.numbers import LONGEST_WHOLE, is_whole
from dynbaker.support.exact import Exact, exact_text, simplest


class Moment(NamedTuple):
    """A date's `value` is in seconds since 1970: in UTC, or by its own clock if it has no zone."""

    text: str  # a plain decimal, or ISO 8601
    value: Exact
    is_date: bool


class TimedStep(NamedTuple):
    line: int  # of the first row of this time
    batch: Batch
    time: Moment


_MONTH_NAMES = "january february march april may june july august september october november"
_MONTHS = {
    spelling: number
    for number, name in enumerate([*_MONTH_NAMES.split(), "december"], 1)
    for spelling in (name, name[:3], name[:4])
}
_YEAR_FIRST = r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)"
_YEAR_LAST = r"(?P<a>\d\d?)(?P<mark>[-/.])(?P<b>\d\d?)(?P=mark)(?P<year>\d{4}|\d\d)(?!\d)"
_CLOCK = (
    r"(?:(?:T|,?\s+)(?P<hour>\d\d?)(?::?(?P<minute>\d\d)(?::?(?P<second>\d\d)"
    r"(?:[.,](?P<part>\d{1,30}))?)?)?[ \u202f]?(?P<half>[AP]M)?"
    r" ?(?P<zone>Z|[A-Z]{3,5}|[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?)?)?"
)
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
_DAYS = (
    _YEAR_FIRST,
    _YEAR_LAST,
    r"(?P<day>\d\d?)\.?[- ](?P<month>[a-z]{3,9})\.?[- ](?P<year>\d{4}|\d\d)(?!\d)",
    r"(?P<month>[a-z]{3,9})\.? (?P<day>\d\d?),? (?P<year>\d{4})",
    r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)(?=[T ])",
    r"(?P<year>\d{4})-(?P<month>\d\d)(?P<day>)$",
    r"(?P<week>\d{4}-?W\d\d(?:-?\d)?)",
)
_CTIME = rf"(?P<month>[a-z]{{3}}) +(?P<day>\d\d?){_CLOCK} (?P<year>\d{{4}})"  # Apr 3 18:00:09 2012
_DATES = [
    re.compile(_WEEKDAY + form, re.ASCII | re.IGNORECASE)
    for form in (*(day + _CLOCK for day in _DAYS), _CTIME)
]
_PLAIN_WHOLE = re.compile(rf"0|[1-9][0-9]{{0,{LONGEST_WHOLE - 1}}}")
_PLAIN_DATE = re.compile(r"(\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d)(Z?)", re.ASCII)
_STARTS_YEAR_LAST = re.compile(_YEAR_LAST, re.ASCII)
_NUMBER = re.compile(r"[-+−]?[\d.,'’ \xa0\u202f]+([eE][-+]?\d+)?", re.ASCII)
_CLOCK_ALONE = re.compile(r"(\d{1,3}):([0-5]\d)(?::([0-5]\d(?:\.\d{1,30})?))?", re.ASCII)
_BARE_CLOCK = re.compile(r"[^:]{0,20}[-/.\d]{4}[^:]{0,10} (\d{1,6})", re.ASCII)
# Hours east of UTC. Other names, such as CST and IST, stand for several zones.
_ZONES = {"WET": 0, "WEST": 1, "CET": 1, "CEST": 2, "EET": 2, "EEST": 3, "JST": 9, "KST": 9}
_ZONES |= {"EST": -5, "EDT": -4, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7}
_EPOCH, _SECOND = datetime(1970, 1, 1), timedelta(seconds=1)
_LATEST = 10**300
_ISO = "write it year first, as in 2024-03-01T08:00:00, or give its pattern with --time-format"
_NUMERIC, _LOCAL, _ZONED = "is a number", "is a date without a time zone", "has a time zone"


class Clock:
    """Reads the times of one table, which must all be of one kind.

    `03/04/2024` is read by the order of day and month that other dates show, and is an error if
    they show none. With dots, the day comes first. After a date, `15` is an hour, unless other
    rows have clocks such as `130` or `0130`. A `pattern` for strptime settles all that.
    """

    def __init__(self, numbers: Numbers, pattern: str | None = None) -> None:
        self._numbers, self._pattern = numbers, pattern
        packed = re.search(r"(?:^| )(%H%M(?:%S)?)$", pattern or "")
        self._digits = len(packed[1]) if packed else 0  # of a clock without colons
        self._day_first: bool | None = None
        self._first: tuple[str, int, str] | None = None  # the kind, line and cell of the first
        self._latest: tuple[str, Moment] | None = None

    def survey(self, cells: Sequence[str]) -> None:
        """Learn from these cells the order of day and month, and the digits of a bare clock."""
        if cells and not self._pattern and _BARE_CLOCK.fullmatch(cells[0]):
            digits = max(len(x[1]) for x in map(_BARE_CLOCK.fullmatch, cells) if x)
            self._digits = digits + digits % 2
        self._learn_order(cells)

    def _learn_order(self, cells: Sequence[str]) -> None:
        for match in filter(None, map(_STARTS_YEAR_LAST.match, cells)):
            a, b = int(match["a"]), int(match["b"])
            if self._day_first is None and min(a, b) <= 12 < max(a, b):
                self._day_first = a > 12
                return

    def read(self, cell: str, line: int) -> Moment:
        """Return a cell's time, or raise an InputError with no place."""
        if self._latest and self._latest[0] == cell:
            return self._latest[1]
        kind, moment = self._parse(self._respelled(cell) if self._pattern or self._digits else cell)
        first_kind, first_line, first = self._first = self._first or (kind, line, cell)
        if kind != first_kind:
            advice = "write all times alike"
            if {kind, first_kind} == {_LOCAL, _ZONED}:
                advice = "give every time a zone, or none"
            raise InputError(
                f"the time {shown(cell)} {kind}, but {shown(first)} in line {first_line} "
                f"{first_kind}; {advice}"
            )
        self._latest = cell, moment
        return moment

    def read_wholes(self, cells: Sequence[str]) -> list[Moment]:
        """Return what `read` would for all of a table's cells if they are whole numbers, or []."""
        if self._pattern or self._digits or not all(map(_PLAIN_WHOLE.fullmatch, cells)):
            return []
        return list(map(tuple.__new__, repeat(Moment), zip(cells, map(int, cells), repeat(False))))

    def _respelled(self, cell: str) -> str:
        """Put back the zeros that a bare clock has lost, and apply the pattern."""
        day, space, clock = cell.rpartition(" ")
        if self._digits and is_whole(clock) and (self._pattern or _BARE_CLOCK.fullmatch(cell)):
            if len(clock) > self._digits and not self._pattern:
                advice = "if it is hours and minutes, end --time-format with %H%M"
                raise InputError(f"the clock in {shown(cell)} is longer than the first; {advice}")
            cell = day + space + clock.zfill(self._digits)
        if not (self._pattern and cell):
            return cell
        try:
            moment = datetime.strptime(cell, self._pattern)
        except (ValueError, re.error) as error:
            cause = "" if "does not match" in str(error) else f": {printable(str(error)[:80])}"
            reason = f"does not fit --time-format {shown(self._pattern)}{cause}"
            raise InputError(f"the time {shown(cell)} {reason}") from None
        if not re.search("%[HIcX]", self._pattern):
            return moment.date().isoformat()
        return (moment if re.search("%[^HIMSfpX]", self._pattern) else moment.time()).isoformat()

    def _parse(self, cell: str) -> tuple[str, Moment]:
        if is_whole(cell):
            return _NUMERIC, Moment(cell.lstrip("0") or "0", int(cell), False)
        if plain := _PLAIN_DATE.fullmatch(cell):  # the commonest spelling, read in less time
            try:
                value: Exact = (datetime.fromisoformat(plain[1]) - _EPOCH) // _SECOND
                return _ZONED if plain[2] else _LOCAL, Moment(cell.replace(" ", "T"), value, True)
            except ValueError:
                pass  # the general way may still read it, or else says what is wrong
        for pattern in _DATES:
            if match := pattern.fullmatch(cell):
                try:
                    return _ZONED if match["zone"] else _LOCAL, _moment(self._day(match), match)
                except InputError:
                    raise
                except ValueError as error:
                    raise InputError(f"the time {shown(cell)} does not exist: {error}") from None
        if clock := _CLOCK_ALONE.fullmatch(cell):
            hours, minutes, seconds = clock.groups("00")
            since = simplest(3600 * int(hours) + 60 * int(minutes) + Fraction(seconds))
            return "has no date", Moment(f"{hours:0>2}:{minutes}:{seconds}", since, True)
        if cell and not _NUMBER.fullmatch(cell):
            raise InputError(f"the time {shown(cell)} is neither a number nor a date; {_ISO}")
        value = self._numbers.exact(cell, "time")
        if not -_LATEST <= value <= _LATEST:
            raise InputError(f"the time {shown(cell)} is too large")
        return _NUMERIC, Moment(exact_text(value), value, False)

    def _day(self, match: re.Match[str]) -> date:
        names = match.re.groupindex
        if "week" in names:
            return date.fromisoformat(match["week"].upper())
        if len(match["year"]) == 2:
            raise InputError(f"the date {shown(match[0])} has an ambiguous year; {_ISO}")
        if "a" in names:
            day, month = self._day_and_month(match)
        elif match["month"].isdigit() or match["month"].lower() in _MONTHS:
            day = int(match["day"] or 1)
            month = _MONTHS.get(match["month"].lower()) or int(match["month"])
        else:
            raise InputError(f"the date {shown(match[0])} has no English month; {_ISO}")
        return date(int(match["year"]), month, day)

    def _day_and_month(self, match: re.Match[str]) -> tuple[int, int]:
        a, b = int(match["a"]), int(match["b"])
        self._learn_order([match[0]])
        if self._day_first is None and match["mark"] == ".":
            self._day_first = True
        if self._day_first is None and a != b and max(a, b) <= 12:
            raise InputError(
                f"the date {shown(match[0])} is ambiguous: either number may be the month; {_ISO}"
            )
        day, month = (b, a) if self._day_first is False else (a, b)
        if month > 12 >= day:
            first = "day" if self._day_first else "month"
            raise InputError(f"other dates have the {first} first, but not {shown(match[0])}")
        return day, month


def _moment(day: date, match: re.Match[str]) -> Moment:
    text, midnight = day.isoformat(), 86400 * (day.toordinal() - _EPOCH.toordinal())
    if match["hour"] is None:
        return Moment(text, midnight, True)
    hour, minute, second = int(match["hour"]), int(match["minute"] or 0), int(match["second"] or 0)
    part, zone = (match["part"] or "").rstrip("0"), match["zone"]
    if match["half"]:
        if not 1 <= hour <= 12:
            raise ValueError("the hour of AM and PM is from 1 to 12")
        hour = hour % 12 + 12 * (match["half"].upper() == "PM")
    if minute > 59 or second > 60 or (hour, minute, second, part) > (24, 0, 0, ""):
        raise ValueError("no clock shows it")
    text += f"T{hour:02}:{minute:02}:{second:02}"
    value: Exact = midnight + 3600 * hour + 60 * minute + second
    if part:
        text += f".{part}"
        value = simplest(value + Fraction(int(part), 10 ** len(part)))
    if zone and zone.isalpha() and zone.upper() not in ("Z", "UTC", "GMT"):
        if zone.upper() not in _ZONES:
            raise InputError(
                f"{shown(zone)} names no single time zone; write the offset, as in +05:30, or if "
                "all times have that name, spell it out in --time-format"
            )
        zone = f"{_ZONES[zone.upper()]:+03}"
    if zone and zone[0] in "+-":
        hours, minutes = int(zone[1:3]), int(zone[3:].lstrip(":") or 0)
        text += f"{zone[0]}{hours:02}:{minutes:02}"
        value -= (3600 * hours + 60 * minutes) * (1 if zone[0] == "+" else -1)
    elif zone:
        text += "Z"
    return Moment(text, value, True)
