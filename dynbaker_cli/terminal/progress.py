"""The progress bar. It is drawn between steps, and has no thread that could delay an update."""

import os
import stat
import sys
from contextlib import closing, suppress
from time import monotonic

from dynbaker.model.errors import InputError
from dynbaker.readers.text.file import Text as TextFile
from dynbaker_cli.terminal.console import show_status, styled_console

TICK = 0.1  # seconds between redraws

_BAR_WIDTH = 30


class Meter:
    """Draws on standard error, if that is a terminal and no other program prints there for us."""

    def __init__(self, *, quiet: bool) -> None:
        output = os.fstat(sys.stdout.fileno()).st_mode
        piped = stat.S_ISFIFO(output) or stat.S_ISSOCK(output)
        self.quiet, self._console = quiet, None
        if not quiet and not piped and sys.stderr.isatty():
            console = styled_console(sys.stderr)
            self._console = None if console.is_dumb_terminal else console
        self._started = self._next = monotonic()
        self._stage = ""
        self._lines: dict[str, int] = {}

    @property
    def draws(self) -> bool:
        return self._console is not None

    def show(self, stage: str, share: float | None = None) -> None:
        """Say what is going on, and how much of it is done if that is known."""
        if self._console is None or (stage == self._stage and monotonic() < self._next):
            return
        from rich.progress_bar import ProgressBar
        from rich.text import Text

        self._stage, self._next = stage, monotonic() + TICK
        line = Text(f"{monotonic() - self._started:.0f} s  ")
        if share is not None:
            drawn = self._console.render(ProgressBar(1, share, _BAR_WIDTH))
            bar = Text.assemble(*((piece.text, piece.style or "") for piece in drawn))
            bar.align("left", _BAR_WIDTH)
            line = Text.assemble(bar, f" {min(share, 1):4.0%}  ", line)
        line.append(stage)
        line.truncate(self._console.width - 1)
        with self._console.capture() as captured:
            self._console.print(line, end="")
        show_status(captured.get())

    def show_step(self, step: int, path: str, line: int) -> None:
        """Say that a replay has reached this line of its trace."""
        self.show_line(f"step {step:,}", path, line)

    def show_line(self, stage: str, path: str, line: int) -> None:
        if self._console is not None and monotonic() >= self._next:
            if path == "-" and sys.stdin.isatty():
                return  # someone is typing the trace where the bar would be
            if path not in self._lines:
                self._lines[path] = _count_lines(path)
            total = self._lines[path]
            self.show(stage, line / total if total else None)


def _count_lines(path: str) -> int:
    """Return the length of a trace, or 0 if it cannot be read ahead of the replay."""
    if path != "-" and not path.startswith("/dev/") and os.path.isfile(path):
        # The replay itself reports what is odd or wrong in the file.
        with suppress(InputError), closing(TextFile(path, lambda remark: None)) as text:
            return sum(piece.count("\n") for piece in text.pieces())
    return 0
