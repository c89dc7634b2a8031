"""Keep a spreadsheet from running a CSV cell as a formula, by an apostrophe that can be undone."""

import re

_FORMULA = re.compile(r"'*(?![-+](\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?\Z)(\s*[-+=@]|[\t\r])")


def escaped(cell: str) -> str:
    """Return the cell as it is written. A number stays as it is.

    >>> [escaped(cell) for cell in ("=A1", "-2.5", "-2+3", "'=A1", "'s-Hertogenbosch")]
    ["'=A1", '-2.5', "'-2+3", "''=A1", "'s-Hertogenbosch"]
    """
    return "'" + cell if _FORMULA.match(cell) else cell


def unescaped(cell: str) -> str:
    return cell[1:] if cell[:1] == "'" and _FORMULA.match(cell) else cell
