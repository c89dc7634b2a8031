"""The types of the options' values."""

import re
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction

import click

from dynbaker.model.errors import InputError
from dynbaker.readers.text.numbers import parse_weight

# Readers and writers report a path that cannot be used; this type only tells shells to complete it.
FILE = click.Path(readable=False, allow_dash=True)

_SECONDS: dict[str, Fraction | int] = {"": 1, "s": 1, "min": 60, "h": 3600, "ms": Fraction(1, 1000)}
_SECONDS |= dict.fromkeys(("us", "µs"), Fraction(1, 10**6))


def number(
    wanted: str, allowed: Callable[[Fraction], bool] = lambda _: True
) -> Callable[[str], Fraction]:
    """Return the type of an exact decimal that is not negative."""

    def parse(text: str) -> Fraction:
        with suppress(InputError):
            if allowed(parsed := Fraction(parse_weight(text))):
                return parsed
        raise click.BadParameter(f"{text!r} is not {wanted}.")

    return parse


def whole(least: int) -> Callable[[str], int]:
    """Return the type of a whole number. Unlike click.IntRange, it adds no formula to the help."""

    def parse(text: str) -> int:
        with suppress(ValueError):
            if least <= (parsed := int(text)) < 2**63:
                return parsed
        raise click.BadParameter(f"{text!r} is not a whole number from {least} to 2^63 - 1.")

    return parse


def seconds(text: str) -> float:
    """Read a positive span of time. A bare number is in seconds.

    >>> seconds("16ms"), seconds("2 min"), seconds("1.5")
    (0.016, 120.0, 1.5)
    """
    match = re.fullmatch(r"(\d{0,12}\.?\d{1,12}) ?([a-zµ]*)", text.lower())
    if match and (span := Fraction(match[1]) * _SECONDS.get(match[2], 0)):
        return float(span)
    raise click.BadParameter(f"{text!r} is not a positive span such as 16ms, 10s or 2min.")


def size_in_bytes(text: str) -> int:
    """Read a count of bytes.

    >>> size_in_bytes("1.5K"), size_in_bytes("2 GiB"), size_in_bytes("3MB"), size_in_bytes("100")
    (1536, 2147483648, 3000000, 100)
    """
    if match := re.fullmatch(r"(\d{1,20}(?:\.\d{1,20})?) ?(?:([kmgt])(i?b?)|b?)", text.lower()):
        digits, prefix, suffix = match.groups()
        unit: int = (1000 if suffix == "b" else 1024) ** " kmgt".index(prefix or " ")
        if size := int(Fraction(digits) * unit):
            return size
    raise click.BadParameter(f"{text!r} is not a size such as 512MiB or 2G.")
