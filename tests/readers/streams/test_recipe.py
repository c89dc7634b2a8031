from fractions import Fraction

import pytest

from dynbaker.model.errors import InputError
from dynbaker.readers.streams.recipe import Recipe


def test_values_are_read_exactly():
    spans = [Recipe(time="t", window=w).span for w in ("0.1", "90s", "10 min", "1H", "0.5d")]
    assert [span.value for span in spans] == [Fraction(1, 10), 90, 600, 3600, 43200]
    assert [Recipe(within=r).radius for r in ("2", "0.3km", "500m")] == [
        (2, False),
        (300, True),
        (500, True),
    ]
    assert Recipe(labels=1, letter="0.1x2e1").letter_size == (0.1, 20)
    assert Recipe(within="0") and not Recipe()


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"window": "1h"}, "--window needs --time"),
        *(({"time": "t", "window": w}, "s, min, h or d") for w in ("10m", "0", "-1", "1,5h", "")),
        ({"time": "0"}, "a number from 1"),
        *(({"within": r}, "km or m") for r in ("3mi", "nan", "-1", "1e300", "1.2.3")),
        ({"within": "1", "labels": 1}, "either --within or --labels"),
        ({"labels": 2}, "1 or 4"),
        ({"letter": "1x1"}, "--letter needs --labels"),
        *(({"labels": 1, "letter": s}, "0.1x0.2") for s in ("1", "0x1", "1x2x3", "1kmx1km")),
    ],
)
def test_bad_options(options, cause):
    with pytest.raises(InputError, match=cause):
        Recipe(**options)
