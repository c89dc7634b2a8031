"""Tell an adjacency matrix from a list of edges."""

from dynbaker.readers.text.numbers import is_numeral, is_zero

MATRIX_ADVICE = "save it as Matrix Market, or as a list of edges"


def is_matrix(rows: list[list[str]], *, whole: bool) -> bool:
    """Tell whether rows make a square: with the same labels on two sides, of 0 and 1, or symmetric.

    Unless they are the `whole` file, the lower rows may be missing.
    """
    if len(rows) > 2 and all(len(cells) == len(rows[1]) > 2 for cells in rows[1:]):
        labels = rows[0][1 - len(rows[1]) :]
        numeric = all(is_numeral(cell) for cells in rows[1:] for cell in cells[1:])
        if (
            numeric
            and [cells[0] for cells in rows[1:]] == labels[: None if whole else len(rows) - 1]
        ):
            diagonal = [cells[i] for i, cells in enumerate(rows[1:], 1)]
            if len(labels) > 2 or (not rows[0][0] and all(map(is_zero, diagonal))):
                return True
    size = len(rows[0]) if rows else 0
    if size < 3 or any(len(cells) != size or not all(map(is_numeral, cells)) for cells in rows):
        return False
    if len(rows) != size and (whole or len(rows) > size):
        return False
    binary = all(is_zero(x) or x.partition(".")[0] == "1" for cells in rows for x in cells)
    mirrored = all(rows[i][j] == rows[j][i] for i in range(len(rows)) for j in range(i))
    return binary or (mirrored and all(is_zero(cells[i]) for i, cells in enumerate(rows)))
