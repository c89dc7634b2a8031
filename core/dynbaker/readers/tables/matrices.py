"""Tell an adjacency matrix from a list of edges."""

from collections.abc import Callable
from itertools import combinations

from dynbaker.readers.text.numbers import is_numeral, is_zero

MATRIX_ADVICE = "save it as Matrix Market, or as a list of edges"


def is_matrix(rows: list[list[str]], *, whole: bool) -> bool:
    """Tell whether rows make a square, with or without a row above and labels to the left.

    Unless they are the `whole` file, the lower rows may be missing.
    """
    if _has_labels(rows, whole):
        return True
    if _is_square(rows, whole):
        binary = all(is_zero(x) or x.partition(".")[0] == "1" for cells in rows for x in cells)
        return binary or _is_mirrored(rows, str)
    squares = rows[1:], [cells[1:] for cells in rows[1:]]
    return any(_is_square(x, whole) and _is_mirrored(x, is_zero) for x in squares)


def _has_labels(rows: list[list[str]], whole: bool) -> bool:
    """Tell whether the first row and the first column have the same labels, around numbers."""
    if len(rows) < 3 or not all(len(cells) == len(rows[1]) > 2 for cells in rows[1:]):
        return False
    labels = rows[0][1 - len(rows[1]) :]
    if [cells[0] for cells in rows[1:]] != labels[: None if whole else len(rows) - 1]:
        return False
    if not all(is_numeral(cell) for cells in rows[1:] for cell in cells[1:]):
        return False
    diagonal = [cells[i] for i, cells in enumerate(rows[1:], 1)]
    return len(labels) > 2 or (not rows[0][0] and all(map(is_zero, diagonal)))


def _is_square(rows: list[list[str]], whole: bool) -> bool:
    size = len(rows[0]) if rows else 0
    if size < 3 or len(rows) > size or (whole and len(rows) < size):
        return False
    return all(len(cells) == size and all(map(is_numeral, cells)) for cells in rows)


def _is_mirrored(rows: list[list[str]], key: Callable[[str], object]) -> bool:
    """Tell whether the diagonal is zero, and each entry has the `key` of its mirror image."""
    pairs = combinations(range(len(rows)), 2)
    mirrored = all(key(rows[i][j]) == key(rows[j][i]) for i, j in pairs)
    return mirrored and all(is_zero(cells[i]) for i, cells in enumerate(rows))
