"""Figures and rows as Markdown."""

from typing import TypeAlias

from benchmarks.results import Result

MISSING = "–"

Row: TypeAlias = dict[str, str]


def remarks(result: Result) -> str:
    """Say why a result does not compare, or missed its promise."""
    missed = f"{result.uncertified} {'samples' if result.bare else 'steps'} not certified"
    return "; ".join(filter(None, (missed if result.uncertified else "", result.note)))


def figure(number: float | None) -> str:
    """Spell a number to about three digits."""
    if number is None:
        return MISSING
    return f"{number:,.0f}" if number >= 100 else f"{number:.3g}"


def ratio(number: float | None, base: float | None) -> str:
    return figure(number / base if number and base else None)


def percent(share: float | None, *, signed: bool = False) -> str:
    """Spell a share to a tenth of a percent, or to a hundredth if it is under one."""
    if share is None or abs(share) == float("inf"):
        return MISSING
    digits = 2 if abs(share) < 0.01 else 1
    return f"{share:{'+' * signed}z.{digits}%}".replace("-", "−")


def table(rows: list[Row]) -> str:
    """Leave out each column in which every figure is missing or empty."""
    heads = [head for head in rows[0] if any(row[head] not in (MISSING, "") for row in rows)]
    lines = [heads, ["---"] * len(heads), *([row[head] for head in heads] for row in rows)]
    cells = ([" ".join(cell.split()).replace("|", r"\|") for cell in line] for line in lines)
    return "\n".join(f"| {' | '.join(line)} |" for line in cells)
