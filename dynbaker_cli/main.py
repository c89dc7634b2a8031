"""The `dynbaker` command. Importing this module loads no numeric library."""

import io
import os
import sys
from typing import Any

import click

from dynbaker_cli.commands.check import check
from dynbaker_cli.commands.completion import completion
from dynbaker_cli.commands.generate import generate
from dynbaker_cli.commands.inspect import inspect
from dynbaker_cli.commands.record import record
from dynbaker_cli.commands.run import run
from dynbaker_cli.commands.verify import verify
from dynbaker_cli.failures import exit_codes, stop_on_signals


class _Commands(click.Group):
    """Failures are caught inside click, which would end Ctrl-C and a closed pipe with code 1."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with exit_codes():
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        with exit_codes():
            return super().invoke(ctx)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)


@click.group(
    cls=_Commands,
    commands=[run, verify, record, check, generate, inspect, completion],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(package_name="dynbaker", message="%(prog)s %(version)s")
def dynbaker() -> None:
    """Keep a heavy independent set (IS) and a light dominating set (DS) of a changing graph,
    each within a proved factor of the optimum.

    \b
    Example:
      dynbaker run graph.txt trace.txt --eps 0.1
    """


def main() -> None:
    # Nothing here multiplies dense matrices, and idle BLAS threads cost start-up time and memory.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if sys.stdout is not None:
        # Buffered even under PYTHONUNBUFFERED, where a short write would pass unnoticed and each
        # line would cost a system call. The commands flush wherever a reader may be waiting.
        buffer = io.BufferedWriter(io.FileIO(sys.stdout.fileno(), "w", closefd=False))
        sys.stdout = io.TextIOWrapper(
            buffer, sys.stdout.encoding, "backslashreplace", line_buffering=buffer.isatty()
        )
    if sys.stderr is None:  # closed by the caller; print would fall back on standard output
        sys.stderr = io.StringIO()
    stop_on_signals()
    dynbaker(prog_name="dynbaker")
