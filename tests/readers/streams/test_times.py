from datetime import UTC, datetime, timedelta, timezone
from fractions import Fraction
from random import Random

import pytest

from dynbaker.model.errors import InputError
from dynbaker.readers.streams.times import Clock
from dynbaker.readers.tables.decimal_marks import Numbers


def times(*cells, delimiter=","):
    clock = Clock(Numbers(delimiter, cells))
    clock.survey(cells)
    return [clock.read(cell, line) for line, cell in enumerate(cells, 1)]


@pytest.mark.parametrize(
    "spelling",
    [
        "%Y-%m-%dT%H:%M:%S",
        "%Y/%m/%d %H:%M:%S.000",
        "%Y%m%dT%H%M%S",
        "%d.%m.%Y %H:%M:%S",
        "%d/%m/%Y %H:%M:%S",
        "%m/%d/%Y %I:%M:%S %p",
        "%d-%b-%Y %H:%M:%S",
        "%B %d, %Y, %I:%M:%S %p",
        "%G-W%V-%uT%H:%M:%S",
        "%a %b %d %H:%M:%S %z %Y",
        "%a, %d %b %Y %H:%M:%S %z",
        "%Y-%m-%d %H:%M:%S%z",
    ],
)
def test_dates_agree_with_datetime(spelling):
    random, zoned = Random(0), "%z" in spelling
    dates = [datetime(1960, 1, 1) + timedelta(seconds=random.randrange(2**31)) for _ in range(100)]
    zones = [timezone(timedelta(minutes=30 * random.randint(-24, 24))) for _ in dates]
    if zoned:
        dates = [date.replace(tzinfo=zone) for date, zone in zip(dates, zones, strict=True)]
    assert times(*(date.strftime(spelling) for date in dates)) == [
        (date.isoformat(), date.replace(tzinfo=date.tzinfo or UTC).timestamp(), True)
        for date in dates
    ]


def test_no_digit_is_lost():
    assert times("1970-01-01T00:00:01.000000001Z")[0].value == Fraction(10**9 + 1, 10**9)
    assert times("1970-01-01T24:00")[0].value == times("1970-01-02")[0].value == 86400
    numbers = times("007", "-0,50", "1,5e3", "1.234.567", "12345678901234567891", delimiter=";")
    assert [time.text for time in numbers] == ["7", "-0.5", "1500", "1234567", numbers[4].text]
    assert numbers[4].value == 12345678901234567891


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        (["03/04/2024", "04/04/2024"], "'03/04/2024' is ambiguous"),
        (["13/04/24"], "ambiguous year"),
        (["13/04/2024", "04/13/2024"], "have the day first, but not '04/13/2024'"),
        (["2024-03-01T08:00Z", "2024-03-01T09:00"], "without a time zone, but .* in line 1 has"),
        (["5", "2024-03-01"], "is a number; write all times alike"),
        (["2023-02-29"], "does not exist"),
        (["2024-03-01 24:01"], "does not exist"),
        (["08:00:00", "2024-03-01"], "has no date; write all times alike"),
        (["2024-03-01 08:00 IST"], "no single time zone"),
        (["1 Mai 2024"], "no English month"),
        (["NA"], "neither a number nor a date"),
        (["1,234"], "the time '1,234' is ambiguous"),
        (["1e350"], "too large"),
        ([""], "the time is missing"),
    ],
)
def test_bad_times(cells, cause):
    with pytest.raises(InputError, match=cause):
        times(*cells)


@pytest.mark.parametrize("cells", [["0", "7", "9" * 18], ["7", "07"], ["7", "9" * 19], ["7", "٣"]])
def test_whole_times_are_read_together_only_where_that_changes_nothing(cells):
    together = Clock(Numbers(",", cells)).read_wholes(cells)
    assert together == (times(*cells) if cells[0] == "0" else [])


@pytest.mark.parametrize("clock", ["00:00:00", "23:59:59", "23:59:60", "24:00:00"])
@pytest.mark.parametrize("day", ["0001-01-01T", "1969-12-31 ", "2024-02-29T"])
@pytest.mark.parametrize("zone", ["", "Z"])
def test_the_shortcut_for_iso_dates_reads_what_the_general_way_does(day, clock, zone):
    assert times(day + clock + zone) == times(day.replace("-", "/") + clock + zone)
