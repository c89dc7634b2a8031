import random
import struct
from decimal import Decimal
from fractions import Fraction

import pytest

from dynbaker.model.errors import InputError
from dynbaker.readers.text.numbers import parse_weight


def test_every_way_to_print_a_double_is_read_exactly():
    rng = random.Random(1)
    doubles = [
        struct.unpack("d", struct.pack("Q", rng.randrange(0x7FF << 52)))[0] for _ in range(99)
    ]
    for x in [*doubles, 5e-324, 2.225073858507201e-308, 1.7976931348623157e308, 0.0]:
        for text in (repr(x), f"{x:.17g}", f"{x:E}", f"{x:f}", format(Decimal(x), "f")):
            assert parse_weight(text) == Fraction(text)


@pytest.mark.parametrize(
    ("text", "value"),
    [("2e9", 2 * 10**9), ("3.0", 3), ("+5.", 5), ("-0.0", 0), ("0e99999999", 0), ("007", 7)],
)
def test_a_whole_weight_is_an_int(text, value):
    assert parse_weight(text) == value and type(parse_weight(text)) is int


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("-1e-9", "negative"),
        ("NaN", "not a finite"),
        ("-Infinity", "not a finite"),
        ("0,5", "comma"),
        *((text, "not a decimal") for text in ("", ".", "1e", "1_000", "0x10", "1/2", "²", "٣")),
        ("1e401", "exponent"),
        ("1e-401", "exponent"),
        pytest.param("1e" + "9" * 5000, "exponent", id="long exponent"),
        pytest.param("0." + "1" * 801, "800 digits", id="long mantissa"),
    ],
)
def test_a_bad_weight_is_refused(text, reason):
    with pytest.raises(InputError, match=reason):
        parse_weight(text)
