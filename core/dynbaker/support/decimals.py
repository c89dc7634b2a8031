"""Weights and counts from text. No weight passes through a float."""

import re
from fractions import Fraction
from functools import lru_cache

from dynbaker.model.errors import InputError
from dynbaker.support.exact import Exact
from dynbaker.support.excerpts import shown

LONGEST_WHOLE = 18  # digits that always fit 64 bits
WEIGHT_DIGITS = 800  # significant ones: the longest exact expansion of a double has 767
WEIGHT_EXPONENT = 400  # doubles lie between 1e-324 and 1e309

_DECIMAL = re.compile(r"([+-]?)(?=\.?\d)(\d*+)\.?(\d*+)(?:[eE]([+-]?)(\d++))?", re.ASCII)
_NOT_FINITE = re.compile(r"[+-]?(\.?(inf|infinity|[qs]?nan)|∞)", re.IGNORECASE)
_NUMERAL = re.compile(r"[+-]?[.,]?\d[\d.,]*+([eE][+-]?\d+)?", re.ASCII)


def is_whole(word: str) -> bool:
    """Tell whether a word is a count: plain digits, and few enough for 64 bits."""
    return word.isdigit() and word.isascii() and len(word) <= LONGEST_WHOLE


def is_numeral(word: str) -> bool:
    """Tell whether a word looks like a number, with either decimal mark."""
    return _NUMERAL.fullmatch(word) is not None


def parse_weight(text: str) -> Exact:
    """Return the exact value of a non-negative decimal: an int if it is whole.

    >>> parse_weight("2e9"), parse_weight("0.25")
    (2000000000, Fraction(1, 4))
    """
    return int(text) if is_whole(text) else _parse_decimal(text)


@lru_cache(maxsize=1 << 12)
def _parse_decimal(text: str) -> Exact:
    match = _DECIMAL.fullmatch(text)
    if match is None:
        raise InputError(f"the weight {shown(text)} {_why_not_decimal(text)}")
    sign, whole, part, power_sign, power = match.groups("")
    padded = (whole + part).lstrip("0")
    digits = padded.rstrip("0")
    if not digits:
        return 0
    if sign == "-":
        raise InputError(f"the weight {shown(text)} is negative")
    if len(digits) > WEIGHT_DIGITS:
        raise InputError(f"the weight {shown(text)} is past the limit of {WEIGHT_DIGITS} digits")
    # An exponent too long to convert is out of range even when it is cut short.
    exponent = int(power_sign + (power.lstrip("0")[:LONGEST_WHOLE] or "0"))
    exponent += len(padded) - len(digits) - len(part)
    if abs(exponent + len(digits) - 1) > WEIGHT_EXPONENT:
        raise InputError(
            f"the weight {shown(text)} is past the limit of ±{WEIGHT_EXPONENT} on the exponent"
        )
    scale: int = 10 ** abs(exponent)
    return int(digits) * scale if exponent >= 0 else Fraction(int(digits), scale)


def _why_not_decimal(text: str) -> str:
    if _NOT_FINITE.fullmatch(text):
        return "is not a finite number"
    if text.startswith("\N{MINUS SIGN}"):
        return "is negative"
    if "," in text and is_numeral(text):
        return "has a comma; write a decimal point, and no thousands separator"
    return "is not a decimal number"
