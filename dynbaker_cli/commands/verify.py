"""`dynbaker verify`: check a certificate, and that it is about the graph that the user means."""

from collections.abc import Iterator
from contextlib import closing
from fractions import Fraction
from typing import TYPE_CHECKING, Any, cast

import click

from dynbaker.certificates.checker import Certificate, TooWide, Unproved, Unreadable
from dynbaker.errors import InputError
from dynbaker.options import Problem
from dynbaker.readers.text.messages import counted, printable
from dynbaker.support.exact import exact_text
from dynbaker_cli.failures import Regression
from dynbaker_cli.job import Job
from dynbaker_cli.parameters import FILE, input_options, max_memory_option, quiet_option
from dynbaker_cli.terminal.console import clear_status, notice
from dynbaker_cli.terminal.units import percent

if TYPE_CHECKING:
    from dynbaker.readers.text.file import Text
    from dynbaker_cli.terminal.progress import Meter

_CELL_BYTES = 128  # one entry of a table in Python, with its key and its total


@click.command()
@click.argument("file", type=FILE)
@click.argument("graph", type=FILE, required=False)
@click.argument("trace", type=FILE, required=False)
@max_memory_option
@input_options
@quiet_option
def verify(file: str, graph: str | None, max_memory: int, quiet: bool, **settings: Any) -> None:
    """Check the certificate FILE, and say what it proves.

    With GRAPH, and TRACE if there is one, also confirm that they lead to the certificate's graph.
    Exits with 0 if all is proved, with 1 if not or if the graph is another, and with 2 if a file
    cannot be read.

    \b
    Examples:
      dynbaker run graph.txt trace.txt --certificate proof.jsonl.gz
      dynbaker verify proof.jsonl.gz graph.txt trace.txt
    """
    job = None if graph is None else Job(graph, **settings)
    if job is None and (given := [name for name, value in settings.items() if value]):
        raise InputError(f"--{given[0].replace('_', '-')} needs a GRAPH after the certificate")
    if job is not None and file == "-" and "-" in job.inputs.values():
        raise InputError("only one file can be standard input")

    from dynbaker.certificates.matching import difference
    from dynbaker.readers.text.file import Text
    from dynbaker_cli.replay import final_graph
    from dynbaker_cli.terminal.progress import Meter

    meter = Meter(quiet=quiet)
    with closing(Text(file, notice)) as text:
        meant = None if job is None else final_graph(job, meter, notice)
        proved = _checked(text, _lines(text, file, meter), max_memory)
    if meant is not None:
        meter.show("comparing the graphs")
        if found := difference(proved, meant):
            raise Regression(f"{text.name}: the proof holds, but for another graph: {found}")
    clear_status()
    if not quiet:
        print(*_findings(proved, job), sep="\n")


def _lines(text: "Text", path: str, meter: "Meter") -> Iterator[str]:
    from dynbaker.certificates.reading import long_lines

    for number, line in enumerate(long_lines(text)):
        meter.show_line("checking", path, number)
        yield line


def _checked(text: "Text", lines: Iterator[str], max_memory: int) -> Certificate:
    try:
        return Certificate(lines, max_memory // _CELL_BYTES)
    except Unreadable as fault:
        raise text.error(str(fault), fault.line) from None
    except Unproved as fault:
        limit = ", within --max-memory" * isinstance(fault, TooWide)
        raise Regression(f"{text.name}:{fault.line}: not proved: {fault}{limit}") from None


def _findings(proved: Certificate, job: Job | None) -> Iterator[str]:
    from dynbaker_cli.steps import proved_eps

    edges = counted(sum(map(len, proved.near.values())) // 2, "edge")
    yield f"Proved, for a graph of {counted(len(proved.near), 'vertex')} and {edges}:"
    for problem, claim in proved.claims.items():
        value, bound = map(Fraction, claim)
        kind, better = ("independent", "more") if problem == "is" else ("dominating", "less")
        size = counted(len(proved.chosen[problem]), "vertex")
        gap = proved_eps(cast(Problem, problem), value, bound)
        yield f"  The {problem.upper()} is {kind}, has {size} and weighs {exact_text(value)}."
        if gap == 0:
            yield f"  It is optimal: no {kind} set weighs {better}."
        else:
            within = "" if gap is None else f", so the gap is at most {percent(gap)}"
            yield f"  No {kind} set weighs {better} than {exact_text(bound)}{within}."
    if job is not None:
        after = "" if job.trace is None else f" after {_named(job.trace)}"
        yield f"It is the graph of {_named(job.graph)}{after}, with the same weights."


def _named(path: str) -> str:
    return "standard input" if path == "-" else printable(path)
