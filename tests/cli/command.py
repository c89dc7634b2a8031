"""Run the installed `dynbaker` command, as a user would."""

import json
import os
import pty
import re
import signal
import subprocess
import sys
import termios
from contextlib import suppress
from fractions import Fraction
from pathlib import Path

from tests.cli.forking import run_forked

DYNBAKER = str(Path(sys.executable).with_name("dynbaker"))
TRACES = Path(__file__).parents[2] / "traces"
PATIENCE = 120  # seconds; only a hang takes this long

# What a CI machine may have set, and would change the output or the memory that a command takes.
_SETTINGS = (
    *("NO_COLOR", "FORCE_COLOR", "TTY_COMPATIBLE", "TTY_INTERACTIVE", "COLUMNS", "LINES"),
    *("PYTHONDONTWRITEBYTECODE", "PYTHONIOENCODING", "PYTHONWARNINGS", "OPENBLAS_NUM_THREADS"),
)


def environment(**extra):
    return {k: v for k, v in os.environ.items() if k not in _SETTINGS} | {"TERM": "xterm"} | extra


def heed_signals():
    """Run before a command, which would else ignore what a test run in the background ignores."""
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_DFL)


def start(*arguments, env=None, **how):
    streams = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    command = [DYNBAKER, *map(str, arguments)]
    return subprocess.Popen(
        command, env=environment(**env or {}), encoding="utf-8", **streams | how
    )


def dynbaker(*arguments, code=0, feed=None, **how):
    """Return the standard output and error of a command that must end with this exit code.

    A command that needs a stream, a limit or an environment of its own starts from nothing.
    """
    if how:
        process = start(*arguments, **how)
        out, err = process.communicate(feed, PATIENCE)
        ended = process.returncode
    else:
        command = [DYNBAKER, *map(str, arguments)]
        ended, out, err = run_forked(command, environment(), feed, PATIENCE)
    assert "Traceback" not in (err or "")
    assert ended == code, (out, err)
    return out, err


def records(*arguments, **how):
    out, _ = dynbaker("run", *arguments, "--format", "jsonl", **how)
    return [json.loads(line, parse_float=Fraction) for line in out.splitlines()]


def on_terminal(*arguments, code=0, **how):
    """Return everything that a command sends to a terminal 80 columns wide."""
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, 80))
    process = start(*arguments, stdin=theirs, stdout=theirs, stderr=theirs, **how)
    os.close(theirs)
    shown = b""
    with suppress(OSError):  # how Linux tells that the other end is closed
        while chunk := os.read(ours, 1 << 16):
            shown += chunk
    os.close(ours)
    assert process.wait(PATIENCE) == code, shown
    return shown.decode().replace("\r\n", "\n")


def screen(shown):
    """Return the lines that stay on the terminal, without their colours."""
    lines = re.sub(r"\x1b\[[0-9;]*m", "", shown).split("\n")
    return [line.rpartition("\r\x1b[K")[2].rstrip() for line in lines]
