"""Names stay as typed, so a slip or a stray heading is one more vertex. Find the likely ones."""

import re
from collections.abc import Callable
from itertools import filterfalse
from unicodedata import normalize

from dynbaker.readers.text.file import Origin
from dynbaker.readers.text.messages import listing, shown

_INVISIBLE = dict.fromkeys(map(ord, "\xad\u200b\u200c\u200d\u200e\u200f\u2060"))
_ROUNDED = re.compile(r"\d([.,]\d+)?[eE]\+\d+")
_FEW = 10  # names of text among numbers; more of them are meant


def _as_printed(name: str) -> str:
    """Return one spelling for all that print alike, such as é in one code point and in two."""
    return name if name.isascii() else normalize("NFKC", name).translate(_INVISIBLE)


def as_cell(name: str) -> str:
    """Return one spelling for what typing and exporting make of a cell: Bern and BERN, 7.0."""
    return _as_printed(name).casefold().removesuffix(".0").rstrip(".")


def twins(first: str, second: str) -> str:
    """Show two names so that their difference is visible."""
    return f"{shown(first)} and {shown(second)}".encode("ascii", "backslashreplace").decode()


def note_odd_names(text: Origin, names: list[str], *, in_cells: bool) -> None:
    """Give notice of the likeliest slip. Names `in_cells` may have been through a spreadsheet."""
    words = list(filterfalse(str.isdigit, names))
    remark = None
    if (in_cells and words) or not all(map(str.isascii, names)):
        remark = _first_twins(names, as_cell if in_cells else _as_printed)
    if in_cells and (rounded := next(filter(_ROUNDED.fullmatch, words), None)):
        remark = f"the name {shown(rounded)} looks like a number that a spreadsheet has rounded"
    if not remark and 0 < len(words) <= _FEW and 2 * len(words) < len(names):
        remark = (
            f"the vertices are whole numbers except {listing(words)}; "
            "if a line is a title or a header, put '# ' before it"
        )
    if remark:
        text.notice(remark)


def _first_twins(names: list[str], spelling: Callable[[str], str]) -> str | None:
    seen: dict[str, str] = {}
    for name in names:
        if (twin := seen.setdefault(spelling(name), name)) != name:
            return f"{twins(twin, name)} look like one name, but are two vertices"
    return None
