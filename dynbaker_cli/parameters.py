"""The options that several commands share, and their types."""

import re
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from typing import Any, TypeVar

import click

from dynbaker.errors import InputError
from dynbaker.options import Options
from dynbaker.readers.formats.catalog import GRAPH_FORMATS
from dynbaker.readers.text.numbers import parse_weight
from dynbaker_cli.job import PROBLEMS

_Command = TypeVar("_Command", bound=Callable[..., Any])

# Readers and writers report a path that cannot be used; this type only tells shells to complete it.
FILE = click.Path(readable=False, allow_dash=True)


def number(
    wanted: str, allowed: Callable[[Fraction], bool] = lambda _: True
) -> Callable[[str], Fraction]:
    """Return the type of an exact decimal that is not negative."""

    def parse(text: str) -> Fraction:
        with suppress(InputError):
            if allowed(parsed := Fraction(parse_weight(text))):
                return parsed
        raise click.BadParameter(f"{text!r} is not {wanted}.")

    return parse


def whole(least: int) -> Callable[[str], int]:
    """Return the type of a whole number. Unlike click.IntRange, it adds no formula to the help."""

    def parse(text: str) -> int:
        with suppress(ValueError):
            if least <= (parsed := int(text)) < 2**63:
                return parsed
        raise click.BadParameter(f"{text!r} is not a whole number from {least} to 2^63 - 1.")

    return parse


def _size(text: str) -> int:
    """Read a count of bytes.

    >>> _size("1.5K"), _size("2 GiB"), _size("3MB"), _size("100")
    (1536, 2147483648, 3000000, 100)
    """
    if match := re.fullmatch(r"(\d{1,20}(?:\.\d{1,20})?) ?(?:([kmgt])(i?b?)|b?)", text.lower()):
        digits, prefix, suffix = match.groups()
        unit: int = (1000 if suffix == "b" else 1024) ** " kmgt".index(prefix or " ")
        if size := int(Fraction(digits) * unit):
            return size
    raise click.BadParameter(f"{text!r} is not a size such as 512MiB or 2G.")


def _together(*decorators: Callable[[Any], Any]) -> Callable[[_Command], _Command]:
    def decorate(command: _Command) -> _Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


graph_options = _together(
    click.option(
        "--graph-format",
        type=click.Choice(GRAPH_FORMATS, case_sensitive=False),
        metavar="F",
        help=f"Read GRAPH as one of: {', '.join(GRAPH_FORMATS)}.  [default: detected]",
    ),
    click.option(
        "--weight-attr",
        metavar="NAME",
        help="The vertex attribute that holds weights.  [default: weight]",
    ),
    click.option("--weights", type=FILE, metavar="FILE", help="A table of vertex,weight rows."),
    click.option(
        "--columns",
        metavar="A,B",
        help="The columns of an edge's ends, or a place's X,Y or X,Y,ID, by heading or number.",
    ),
)
stream_options = _together(
    click.option(
        "--time",
        metavar="COLUMN",
        help="Replay GRAPH as a table of events, in the order of this column.",
    ),
    click.option(
        "--window",
        metavar="SPAN",
        help="Keep an edge or place only this long after its last row: 20, 90s, 10min, 1h, 7d.",
    ),
    click.option(
        "--sign", metavar="COLUMN", help="The column that says whether a row adds or removes."
    ),
    click.option(
        "--within",
        metavar="R",
        help="Join places at most R apart: 2.5, or 30km or 500m for lon,lat.",
    ),
    click.option(
        "--labels",
        type=click.Choice([1, 4]),
        metavar="1|4",
        help="Join labels that overlap, with 1 or 4 positions for each place.",
    ),
    click.option("--letter", metavar="WxH", help="The size of a label's letters, as in 0.1x0.2."),
)
eps_option = click.option(
    "--eps",
    type=number("a decimal strictly between 0 and 1, such as 0.05", lambda eps: 0 < eps < 1),
    default="0.2",
    show_default=True,
    metavar="E",
    help="The promise: IS >= (1-E) OPT and DS <= (1+E) OPT after every update.",
)
problem_option = click.option(
    "--problem",
    type=click.Choice(list(PROBLEMS), case_sensitive=False),
    default="both",
    show_default=True,
    help="The independent set, the dominating set, or both.",
)
levels_option = click.option(
    "--levels",
    type=whole(1),
    default=Options.levels,
    show_default=True,
    metavar="L",
    help="Paper scheme: the depth of the hierarchy.",
)
max_memory_option = click.option(
    "--max-memory",
    type=_size,
    metavar="SIZE",
    default="2GiB",
    show_default=True,
    help="The cap on table memory.",
)
seed_option = click.option(
    "--seed",
    type=whole(0),
    default=Options.seed,
    show_default=True,
    metavar="N",
    help="The seed of every random choice.",
)
engine_options = _together(
    eps_option,
    problem_option,
    click.option(
        "--scheme",
        type=click.Choice(["certified", "paper"], case_sensitive=False),
        default=Options.scheme,
        show_default=True,
        help="Real sets with a proof for this graph, or the paper's hierarchy as published.",
    ),
    levels_option,
    click.option(
        "--epoch",
        type=whole(1),
        metavar="N",
        help="Paper scheme: updates in a top epoch.  [default: tuned]",
    ),
    click.option(
        "--no-shortcuts",
        is_flag=True,
        help="Paper scheme: cut at every level, even where the instance is narrow.",
    ),
    max_memory_option,
    seed_option,
    click.option(
        "--threads",
        type=whole(1),
        metavar="N",
        help="Threads for builds; the answers do not depend on it.  [default: every core]",
    ),
)
trace_options = _together(
    click.option(
        "--lenient",
        is_flag=True,
        help="Skip and count updates that do not apply, instead of stopping.",
    ),
    click.option(
        "--add-vertices",
        is_flag=True,
        help="Let an added edge or a weight bring any vertex that is new.",
    ),
)
input_options = _together(graph_options, stream_options, trace_options)
quiet_option = click.option("-q", "--quiet", is_flag=True, help="Show no progress and no summary.")
