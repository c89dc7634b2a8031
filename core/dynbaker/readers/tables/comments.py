"""What the comments above a list say about its columns."""

import re
from collections.abc import Sequence

_TWO_MODE = re.compile(r"%\s*bip\b")


def is_two_mode(lines: Sequence[str]) -> bool:
    """Tell whether KONECT's `% bip` opens the file: each column numbers vertices of its own."""
    return _TWO_MODE.match(_first(lines)) is not None


def _first(lines: Sequence[str]) -> str:
    return next(filter(str.strip, lines), "")
