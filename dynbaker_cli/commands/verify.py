"""`dynbaker verify`: check a certificate, and that it is about the graph that the user means."""

import sys
from collections.abc import Iterator
from contextlib import closing, suppress
from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING, Any, cast

import click

from dynbaker.certificates.checker import Certificate, Unproved, Unreadable
from dynbaker.model.errors import InputError
from dynbaker.model.options import Problem
from dynbaker.readers.text.messages import counted, printable
from dynbaker.support.exact import exact_text
from dynbaker_cli.failures import Regression
from dynbaker_cli.job import Job
from dynbaker_cli.parameters import (
    FILE,
    SectionedCommand,
    input_options,
    max_memory_option,
    quiet_option,
)
from dynbaker_cli.terminal.console import clear_status, fitted, notice
from dynbaker_cli.terminal.units import percent, size_option

if TYPE_CHECKING:
    from dynbaker.readers.text.file import Text
    from dynbaker_cli.terminal.progress import Meter

_MOST_ADVISED = 1 << 40  # bytes; a piece that needs more would take days


@click.command(cls=SectionedCommand)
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
    job = None if graph is None else Job.of(graph=graph, **settings)
    if job is None and (given := [name for name, value in settings.items() if value]):
        raise InputError(f"--{given[0].replace('_', '-')} needs a GRAPH after the certificate")
    if job is not None and file == "-" and "-" in job.inputs.values():
        raise InputError("only one file can be standard input")

    from dynbaker.certificates.matching import difference
    from dynbaker.readers.text.file import Text
    from dynbaker_cli.inputs import open_inputs, without_readings
    from dynbaker_cli.replay import final_graph
    from dynbaker_cli.terminal.progress import Meter

    meter = Meter(quiet=quiet)
    with closing(Text(file, notice)) as text:
        meant = labelling = None
        if job is not None and job.admits_labels:
            labelling = open_inputs(job, without_readings(notice) if quiet else notice).labelling
        elif job is not None:
            meant = final_graph(_as_certified(job, text), meter, notice)
        proved = _checked(_Lines(text, file, meter), max_memory)
    if labelling is not None:
        meant = labelling.last_graph(proved.near, proved.required)
    if meant is not None:
        meter.show("comparing the graphs")
        if found := difference(proved, meant):
            raise Regression(f"{text.name}: the proof holds, but for another graph: {found}")
    clear_status()
    if not quiet:
        print(*(fitted(line, sys.stdout) for line in _findings(proved, job)), sep="\n")


def _as_certified(job: Job, text: "Text") -> Job:
    """Keep the problems that the certificate has. Without an IS, required vertices never clash."""
    from dynbaker.certificates.fields import claims, parsed

    with suppress(InputError):  # the checker says what is wrong with the first line
        first = next((line.strip() for line in text.head() if line.strip()), "")
        if not job.recipe.zoom and "is" not in claims(*parsed([first])):
            return replace(job, problem="ds")
    return job


class _Lines:
    """The lines of a certificate, which move the bar. It remembers what explains a refusal."""

    def __init__(self, text: "Text", path: str, meter: "Meter") -> None:
        self.text, self._path, self._meter = text, path, meter
        self.latest = ""
        self.count = 0  # of those that are not blank
        self.fault: InputError | None = None

    def __iter__(self) -> Iterator[str]:
        from dynbaker.certificates.fields import line_blocks

        try:
            for first, block in line_blocks(self.text):
                for number, line in enumerate(block[:-1].split("\n"), first):
                    if self._meter.draws:
                        self._meter.show_line("checking", self._path, number)
                    if line.strip():
                        self.latest, self.count = line, self.count + 1
                    yield line
        except InputError as fault:
            self.fault = fault
            raise


def _checked(lines: _Lines, max_memory: int) -> Certificate:
    from dynbaker.certificates.fields import damage

    try:
        return Certificate(lines, max_memory)
    except Unreadable as fault:
        reason = damage(lines.latest, first=lines.count <= 1)
        raise lines.fault or lines.text.error(reason, fault.line) from None
    except Unproved as fault:
        size = size_option(1 << (fault.memory - 1).bit_length())
        advice = f"; --max-memory {size} would do" * (0 < fault.memory <= _MOST_ADVISED)
        raise Regression(f"{lines.text.name}:{fault.line}: not proved: {fault}{advice}") from None


def _findings(proved: Certificate, job: Job | None) -> Iterator[str]:
    from dynbaker_cli.steps import proved_eps

    edges = counted(sum(map(len, proved.near.values())) // 2, "edge")
    yield f"Proved, for a graph of {counted(len(proved.near), 'vertex')} and {edges}:"
    if constraints := _constraints(proved):
        yield f"  Sets and bounds are for constrained vertices: {constraints}."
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
    if job is not None and job.admits_labels:
        yield f"It is the graph of some labels of {_named(job.graph)} at the last zoom."
    elif job is not None:
        same = "weights and constraints" if constraints else "weights"
        after = "" if job.trace is None else f" after {_named(job.trace)}"
        yield f"It is the graph of {_named(job.graph)}{after}, with the same {same}."


def _constraints(proved: Certificate) -> str:
    counts = {
        "required": len(proved.required),
        "forbidden": len(proved.forbidden),
        "with a demand other than 1": sum(demand != 1 for demand in proved.demands.values()),
    }
    if "ds" in proved.claims and any(counts.values()):
        counts["unmet"] = sum(proved.demand(v) < proved.demands.get(v, 1) for v in proved.near)
    return ", ".join(f"{count:,} {kind}" for kind, count in counts.items() if count)


def _named(path: str) -> str:
    return "standard input" if path == "-" else printable(path)
