"""The `dynbaker` command. Importing this module loads no numeric library."""

import io
import os
import sys
from importlib import import_module
from typing import Any

import click

from dynbaker_cli.failures import exit_codes, stop_on_signals

_COMMANDS = "run", "verify", "record", "check", "generate", "inspect", "completion"


class _Commands(click.Group):
    """Failures are caught inside click, which would end Ctrl-C and a closed pipe with code 1."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with exit_codes():
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        with exit_codes():
            return super().invoke(ctx)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, name: str) -> click.Command | None:
        """Load only the command that is asked for, or all if click is to suggest one."""
        for known in [name] if name in _COMMANDS else _COMMANDS:
            self.add_command(getattr(import_module(f"dynbaker_cli.commands.{known}"), known))
        return self.commands.get(name)


@click.group(
    cls=_Commands,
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
