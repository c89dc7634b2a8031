"""After every step, the graph is the one that all rows so far and all pairs of places give."""

from fractions import Fraction
from random import Random

import pytest

from dynbaker.support.exact import exact_text
from tests.readers.streams.model import all_pairs, read

RULES = [{"within": r} for r in ("0.5", "0", "1.3", "200km", "15000km")]
RULES += [{"labels": 1}, {"labels": 4}]


def tenths(random, low, high):
    return Fraction(random.randint(low, high), 10)


def some_place(random, rule, origin):
    """Tenths make exact ties that doubles miss. On the globe, seek the poles and the date line."""
    if rule.get("within", "").endswith("km"):
        x = random.choice([-180, 180, 0, 358]) + tenths(random, -20, 20)
        y = random.choice([-90, 90, 0]) + tenths(random, -20, 20)
        x, y = max(x, -180), max(-90, min(y, 90))
    else:
        x, y = origin + tenths(random, -9, 9), tenths(random, -9, 9) - origin
    sizes = (tenths(random, 1, 6) * random.choice([1, 1, 1, 1, 8, 1000]) for _ in "wh")
    return x, y, *sizes, random.randint(0, 2)


def table(rule, headings, rows):
    axes = "lon,lat" if rule.get("within", "").endswith("km") else "x,y"
    lines = (",".join(c if type(c) is str else exact_text(c) for c in row) for row in rows)
    return "\n".join([headings.replace("x,y", axes), *lines])


def last_rows(rows, now, span, key):
    """Return each key's last row, if it adds and lies in the window. A row is (time, sign, ...)."""
    last = {key(row): row for row in sorted(rows, key=lambda row: row[0]) if row[0] <= now}
    recent = {k: row for k, row in last.items() if span is None or now - Fraction(span) < row[0]}
    return {k: row for k, row in recent.items() if row[1] == "+1"}


@pytest.mark.parametrize("span", [None, "0.1", "0.3", "2"])
@pytest.mark.parametrize("signed", [False, True])
def test_timed_edges(folder, span, signed):
    for seed in range(6):
        random = Random(seed)
        signs = ["+1", "+1", "-1"] if signed else ["+1"]
        rows = [
            (tenths(random, -10, 20), random.choice(signs), *random.choices("abcdefg", k=2))
            for _ in range(80)
        ]
        content = table({}, "t,s,u,v", rows)
        steps = read(folder, content, time="t", window=span, sign="s" if signed else None)
        assert [Fraction(time) for time, _ in steps] == sorted({row[0] for row in rows})
        for time, (weights, edges) in steps:
            now = Fraction(time)
            present = last_rows(rows, now, span, lambda row: tuple(sorted(row[2:])))
            assert edges == {(u, v) for u, v in present if u != v}
            assert weights == {v: 1 for row in rows if row[0] <= now for v in row[2:]}


@pytest.mark.parametrize("rule", RULES, ids=str)
def test_still_places(folder, rule):
    for seed, origin in enumerate([0, 7, 5_400_000]):
        random = Random(seed)
        count = 60 // rule.get("labels", 1) + 10
        places = {f"p{i}": some_place(random, rule, origin) for i in range(count)}
        rows = [(name, *place) for name, place in places.items()]
        found = read(folder, table(rule, "id,x,y,width,height,weight", rows), **rule)
        assert found == all_pairs(places, **rule)
        assert found[1]


@pytest.mark.parametrize("rule", RULES, ids=str)
def test_moving_places(folder, rule):
    for seed, (origin, span) in enumerate([(0, None), (7, "3"), (5_400_000, "8")]):
        random = Random(seed)
        spots = [some_place(random, rule, origin) for _ in range(25)]
        rows = [
            (
                random.randrange(20),
                random.choice(["+1"] * 5 + ["-1"]),
                f"p{random.randrange(12)}",
                *random.choice(spots)[:4],
                random.randint(0, 2),
            )
            for _ in range(120)
        ]
        content = table(rule, "t,s,id,x,y,width,height,weight", rows)
        steps = read(folder, content, time="t", sign="s", window=span, **rule)
        assert [int(time) for time, _ in steps] == sorted({row[0] for row in rows})
        for time, found in steps:
            present = last_rows(rows, int(time), span, lambda row: row[2])
            assert found == all_pairs({name: row[3:] for name, row in present.items()}, **rule)
