"""End the paper scheme's refusal with the user's own command, changed so that it works."""

import shlex
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from fractions import Fraction
from typing import Any

import click
from click.core import ParameterSource

from dynbaker.model.errors import TooWideError
from dynbaker.support.exact import exact_text
from dynbaker_cli.failures import Refusal
from dynbaker_cli.job import PAPER_SETTINGS, PROBLEMS


@contextmanager
def offering_a_command() -> Iterator[None]:
    try:
        yield
    except TooWideError as error:
        command = _command(click.get_current_context(), error.suggestions)
        raise Refusal(*error.lines, f"  {command}") from None


def _command(context: click.Context, suggestions: Mapping[str, Any]) -> str:
    """Spell the running command again, with new values for these fields of Options."""
    values = {
        name: value
        for name, value in context.params.items()
        if context.get_parameter_source(name) is ParameterSource.COMMANDLINE
    } | dict(suggestions)
    if problems := values.pop("problems", None):
        values["problem"] = next(name for name in PROBLEMS if PROBLEMS[name] == problems)
    if values.get("scheme") == "certified":
        values = {n: v for n, v in values.items() if n not in ("scheme", *PAPER_SETTINGS)}
    words = context.command_path.split()
    for parameter in context.command.params:
        if (value := values.get(str(parameter.name))) is None:
            continue
        text = exact_text(value) if isinstance(value, Fraction) else str(value)
        if isinstance(parameter, click.Argument):
            words.append(f"./{text}" if text.startswith("-") and text != "-" else text)
        else:
            words += [parameter.opts[-1]] if value is True else [parameter.opts[-1], text]
    return shlex.join(words)
