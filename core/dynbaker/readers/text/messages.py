"""Wording that the readers share. Whatever comes from a file is escaped for a terminal."""

import warnings
from collections.abc import Callable, Iterable
from typing import TypeAlias

from dynbaker.support.excerpts import shown as shown

Notify: TypeAlias = Callable[[str], None]

SECOND_GRAPH = "a second graph starts here; keep one graph in a file"

_LONGEST_LISTING = 60


class Reading(str):
    """The notice that says how a table was read. Unlike the others, it warns of nothing."""


def warn(notice: str) -> None:
    """Pass a notice on as a Python warning."""
    if not isinstance(notice, Reading):
        warnings.warn(notice, stacklevel=2)


def printable(text: str) -> str:
    """Return `text` with its control characters as backslash escapes."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def listing(names: Iterable[str]) -> str:
    items = list(names)
    rest = len(items) - _LONGEST_LISTING
    return ", ".join(map(shown, items[:_LONGEST_LISTING])) + f" and {rest:,} more" * (rest > 0)


def ignored_columns(ends: tuple[int, int]) -> str:
    return (
        f"the edges are in columns {ends[0] + 1} and {ends[1] + 1}; ignored the others as edge "
        "data. Vertex weights come from --weights"
    )


def counted(count: int, noun: str) -> str:
    """Return a count with its noun.

    >>> counted(1, "edge"), counted(2000, "unknown vertex")
    ('1 edge', '2,000 unknown vertices')
    """
    plural = noun.removesuffix("ex") + "ices" if noun.endswith("vertex") else noun + "s"
    return f"{count:,} {noun if count == 1 else plural}"
