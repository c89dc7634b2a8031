"""How every command ends badly: one message, one exit code, no traceback."""

import errno
import io
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import click

from dynbaker.model.errors import DynbakerError, InputError, LimitError
from dynbaker_cli.terminal.console import clear_status, notice

REGRESSION = 1
BAD_INPUT = 2
OVER_LIMIT = 3
INTERRUPTED = 130
CLOSED_PIPE = 141

_SIGNALLED = 128  # plus the signal's number, as shells have it
_STDOUT, _STDERR = 1, 2
_OUT_OF_MEMORY = (
    "out of memory; try a lower --max-memory, a larger --eps, one --problem or fewer --threads"
)
# What the loader and the thread library say when the address space is full.
_SIGNS_OF_NO_MEMORY = ("failed to map segment", "cannot allocate memory", "can't start new thread")


class Regression(DynbakerError):
    """An answer is wrong, or falls short of a recorded one."""


class Stopped(KeyboardInterrupt):
    """A signal asks the command to end. Its argument is the signal's number."""


def stop_on_signals() -> None:
    """Let SIGTERM and SIGHUP unwind as Ctrl-C does, unless the caller has them ignored."""

    def stop(number: int, frame: object) -> None:
        signal.signal(number, signal.SIG_IGN)  # a second one must not cut the tidying short
        raise Stopped(number)

    for number in signal.Signals:
        if number.name in ("SIGTERM", "SIGHUP") and signal.getsignal(number) == signal.SIG_DFL:
            signal.signal(number, stop)


class Refusal(LimitError):
    """Each of its arguments is a line."""


def is_out_of_memory(error: BaseException) -> bool:
    if isinstance(error, ImportError | RuntimeError):
        return any(sign in str(error).lower() for sign in _SIGNS_OF_NO_MEMORY)
    if isinstance(error, OSError):
        return error.errno == errno.ENOMEM
    return isinstance(error, MemoryError)


@contextmanager
def exit_codes() -> Iterator[None]:
    """Turn what the block raises into a message and SystemExit. A bug keeps its traceback."""
    try:
        if sys.stdout is None:
            raise InputError("cannot be written: it is closed", "standard output")
        try:
            yield
        except KeyboardInterrupt:
            _flush_briefly()
            raise
        finally:
            clear_status()
            sys.stdout.flush()
        return
    except (Exception, KeyboardInterrupt) as error:
        ending = _ending(error)
        if ending is None:
            raise
    code, lines = ending  # past the handler, whatever filled the memory has been freed
    _discard(_STDOUT)  # what it still holds cannot be written
    with suppress(OSError):
        for line in lines:
            notice(line)
    _discard(_STDERR)  # Python's last flush would change the exit code if it failed
    sys.exit(code)


def _ending(error: BaseException) -> tuple[int, list[str]] | None:
    if isinstance(error, Stopped):
        return _SIGNALLED + error.args[0], [f"stopped by {signal.Signals(error.args[0]).name}"]
    if isinstance(error, KeyboardInterrupt):
        return INTERRUPTED, ["interrupted"]
    if isinstance(error, BrokenPipeError):
        return CLOSED_PIPE, []
    if is_out_of_memory(error):
        return OVER_LIMIT, [_OUT_OF_MEMORY]
    if isinstance(error, click.ClickException):
        usage = io.StringIO()  # it may quote an argument, so it too goes through `notice`
        error.show(usage)
        return BAD_INPUT, usage.getvalue().splitlines()
    if isinstance(error, Regression):
        return REGRESSION, [str(error)]
    if isinstance(error, Refusal):
        return OVER_LIMIT, list(error.args)
    if isinstance(error, DynbakerError):
        return OVER_LIMIT if isinstance(error, LimitError) else BAD_INPUT, [str(error)]
    if isinstance(error, OSError):
        place = error.filename or "standard output: cannot be written"
        return BAD_INPUT, [f"{place}: {error.strerror or error}"]
    return None


def _flush_briefly() -> None:
    """Finish the last line of output, unless its reader has stalled and would hold up Ctrl-C."""
    if sys.platform != "win32":
        signal.signal(signal.SIGALRM, lambda number, frame: _discard(_STDOUT))
        signal.alarm(1)
    with suppress(OSError):
        sys.stdout.flush()
    _discard(_STDOUT)


def _discard(descriptor: int) -> None:
    os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)
