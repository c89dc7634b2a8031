"""Text for people: notices on standard error, the status line, and text that is safe to show."""

import os
import re
import sys
import textwrap
from collections.abc import Sequence
from typing import TYPE_CHECKING, TextIO

from dynbaker.readers.text.quoting import safe

if TYPE_CHECKING:
    from rich.console import Console

_ERASE_LINE = "\r\x1b[K"
_LEAST_ROOM = 20
_TIED = re.compile(r"(?<!\S)(?:\S+ [0-9.]+ [µm]?s\b|--\S+ (?:[0-9]|[id]s\b))")

_status_shown = False


def styled_console(stream: TextIO) -> "Console":
    """Return a rich console that reads no markup into text, and is plain under NO_COLOR."""
    from rich.console import Console

    class PipedConsole(Console):
        def on_broken_pipe(self) -> None:
            raise BrokenPipeError  # rich would exit with 1, which means a regression

    plain = bool(os.environ.get("NO_COLOR")) or not stream.isatty()
    return PipedConsole(
        file=stream,
        color_system=None if plain else "auto",
        markup=False,
        emoji=False,
        highlight=False,
    )


def print_rows(rows: Sequence[tuple[str, str]], stream: TextIO) -> None:
    """Print titles and their texts in two columns. Only a terminal gets long texts wrapped."""
    from rich.text import Text

    console = styled_console(stream)
    indent = max(len(title) for title, _ in rows) + 2
    room = max(console.width - indent, _LEAST_ROOM) if stream.isatty() else sys.maxsize
    clear_status()
    for title, text in rows:
        lines = [line for part in text.split("\n") for line in _wrapped(part, room)]
        body = " " * (indent - len(title)) + ("\n" + " " * indent).join(lines)
        console.print(Text.assemble((title, "bold"), body.rstrip()), soft_wrap=True)


def _wrapped(text: str, room: int) -> list[str]:
    """Break lines at spaces, but not within a time and its name, or an option and its value."""
    tied = _TIED.sub(lambda words: words[0].replace(" ", "\0"), text)
    lines = textwrap.wrap(tied, room, break_long_words=False, break_on_hyphens=False)
    return [line.replace("\0", " ") for line in lines]


def fitted(line: str, stream: TextIO) -> str:
    """Wrap a line for a terminal. One that is indented is a command to copy, and stays whole."""
    width = os.get_terminal_size(stream.fileno()).columns if stream.isatty() else 0
    if width < _LEAST_ROOM or len(line) <= width or line.startswith(" "):
        return line
    return "\n  ".join(_wrapped(line, width - 2))


def notice(message: str) -> None:
    """Print one line on standard error."""
    clear_status()
    if sys.stdout is not None:
        sys.stdout.flush()  # keeps the order where both streams go to one place
    print(fitted(safe(message), sys.stderr), file=sys.stderr, flush=True)


def show_status(line: str) -> None:
    """Put a passing line at the foot of the terminal, in place of the last one."""
    global _status_shown
    _status_shown = True
    print(_ERASE_LINE + line, end="", file=sys.stderr, flush=True)


def clear_status() -> None:
    """Erase the status line. Whatever else writes to the terminal calls this first."""
    global _status_shown
    if _status_shown:
        _status_shown = False
        print(_ERASE_LINE, end="", file=sys.stderr, flush=True)
