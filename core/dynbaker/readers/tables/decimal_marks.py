"""Numbers as spreadsheets write them: with a decimal comma, or with digits in groups."""

import math
import re
from collections.abc import Iterable

from dynbaker.model.errors import InputError
from dynbaker.readers.text.messages import shown
from dynbaker.readers.text.numbers import parse_weight
from dynbaker.support.exact import Exact

_AMBIGUOUS = re.compile(r"\+?[1-9]\d{0,2}([.,])\d{3}", re.ASCII)
_PLAIN = re.compile(r"[+-]?\d*+([.,])\d*+([eE][+-]?\d+)?", re.ASCII)
_GROUPED = re.compile(
    r"[+-]?[1-9]\d{0,2}([.,'’ \xa0\u202f])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d+)?", re.ASCII
)
_MINUS = ("-", "\N{MINUS SIGN}")
_OTHER = {".": ",", ",": "."}


class Numbers:
    """Reads the numbers of one table. Each fault is an InputError with no place.

    `1,234` and `1.234` are read by the decimal `mark` that the sample `cells` show. If they show
    none, the mark that goes with the delimiter is trusted, and the other one is an error.
    """

    def __init__(self, delimiter: str, cells: Iterable[str]) -> None:
        self._usual = "," if delimiter == ";" else "."
        self._seen: set[str] = set()
        for cell in map(_unsigned, cells):
            if not cell.isdigit() and not _AMBIGUOUS.fullmatch(cell):
                self._with_point(cell)
        self.mark = "" if len(self._seen) > 1 else min(self._seen, default=self._usual)

    def weight(self, cell: str) -> Exact:
        if not cell:
            raise InputError("the weight is missing")
        if cell.isdigit():
            return parse_weight(cell)
        ambiguous = _AMBIGUOUS.fullmatch(cell)
        if not ambiguous:
            return parse_weight(self._with_point(cell))
        mark = ambiguous[1]
        if (self._seen or {self._usual}) == {mark}:
            return parse_weight(cell.replace(mark, "."))
        if self._seen == {_OTHER[mark]}:
            return parse_weight(cell.replace(mark, ""))
        raise InputError(
            f"the weight {shown(cell)} is ambiguous: write {cell.replace(mark, '')} for the "
            f"whole number, or {cell}0 for the decimal"
        )

    def exact(self, cell: str, noun: str) -> Exact:
        if not cell:
            raise InputError(f"the {noun} is missing")
        size = _unsigned(cell)
        try:
            if size != cell and size[:1] in (*_MINUS, "+", ""):
                raise InputError(f"the {noun} {shown(cell)} is not a decimal number")
            return self.weight(size) * (1 if size == cell else -1)
        except InputError as error:
            reason = error.reason.replace(f"the weight {shown(size)}", f"the {noun} {shown(cell)}")
            raise InputError(reason) from None

    def real(self, cell: str, noun: str) -> float:
        if self.mark == "." or (self.mark and "." not in cell):
            try:
                number = float(cell if self.mark == "." else cell.replace(",", "."))
            except ValueError:
                pass
            else:
                if math.isfinite(number) and "_" not in cell:
                    return number
        try:
            return float(self.exact(cell, noun))
        except OverflowError:
            raise InputError(f"the {noun} {shown(cell)} is too large") from None

    def _with_point(self, cell: str) -> str:
        """Respell a number that can be read in only one way, and remember its decimal mark."""
        if plain := _PLAIN.fullmatch(cell):
            self._seen.add(plain[1])
            return cell.replace(",", ".")
        if grouped := _GROUPED.fullmatch(cell):
            if mark := grouped[2] or _OTHER.get(grouped[1]):
                self._seen.add(mark)
            return cell.replace(grouped[1], "").replace(",", ".")
        return cell


def _unsigned(cell: str) -> str:
    return cell[1:] if cell.startswith(_MINUS) else cell
