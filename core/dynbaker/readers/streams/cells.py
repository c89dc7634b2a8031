"""The cells of one table as numbers and signs. Each fault is an InputError with no place."""

import math
from collections.abc import Iterable
from contextlib import suppress

from dynbaker.errors import InputError
from dynbaker.readers.streams.verbs import VERBS
from dynbaker.readers.tables.decimal_marks import DecimalMarks
from dynbaker.readers.text.messages import shown
from dynbaker.support.exact import Exact
from dynbaker.updates import Verb

_MINUS = ("-", "\N{MINUS SIGN}")
_PLUS_ONE, _MINUS_ONE = (
    [sign + one for sign in signs for one in ("1", "1.0", "1,0", "1.00", "1,00")]
    for signs in (("", "+"), _MINUS)
)
_SIGNS: dict[str, Verb] = {
    **dict.fromkeys([*_PLUS_ONE, "insert"], "add"),
    **dict.fromkeys([*_MINUS_ONE, *_MINUS, "delete", "del"], "remove"),
}


def sign_of(cell: str) -> Verb | None:
    verb = _SIGNS.get(cell.lower()) or VERBS.get(cell.lower())
    return verb if verb in ("add", "remove", "weight", "add-vertex", "remove-vertex") else None


def read_sign(cell: str) -> Verb:
    if verb := sign_of(cell):
        return verb
    found = f"{shown(cell)} is no sign" if cell else "the sign is missing"
    raise InputError(f"{found}: write +1, -1, add, remove, add-vertex, remove-vertex or weight")


class Numbers:
    """Reads numbers by the decimal mark that the sample `cells` show, as weights are read."""

    def __init__(self, delimiter: str, cells: Iterable[str]) -> None:
        self._marks = DecimalMarks(delimiter, map(_unsigned, cells))
        self._mark = ""  # the decimal mark, if that is known
        for mark in ".,":
            with suppress(InputError):
                if self._marks.weight(f"1{mark}500") < 2:
                    self._mark = mark

    def weight(self, cell: str) -> Exact:
        if not cell:
            raise InputError("the weight is missing")
        return self._marks.weight(cell)

    def exact(self, cell: str, noun: str) -> Exact:
        if not cell:
            raise InputError(f"the {noun} is missing")
        size = _unsigned(cell)
        try:
            if size.startswith((*_MINUS, "+")) and size != cell:
                raise InputError(f"the {noun} {shown(cell)} is not a decimal number")
            return self._marks.weight(size) * (1 if size == cell else -1)
        except InputError as error:
            reason = error.reason.replace(f"the weight {shown(size)}", f"the {noun} {shown(cell)}")
            raise InputError(reason) from None

    def real(self, cell: str, noun: str) -> float:
        if self._mark == "." or (self._mark and "." not in cell):
            try:
                number = float(cell if self._mark == "." else cell.replace(",", "."))
            except ValueError:
                pass
            else:
                if math.isfinite(number) and "_" not in cell:
                    return number
        try:
            return float(self.exact(cell, noun))
        except OverflowError:
            raise InputError(f"the {noun} {shown(cell)} is too large") from None


def _unsigned(cell: str) -> str:
    return cell[1:] if cell.startswith(_MINUS) else cell
