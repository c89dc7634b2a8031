"""`dynbaker run`: replay a trace and print a record for each step."""

import os
import sys
from typing import Any

import click

from dynbaker.errors import InputError
from dynbaker.support.files import check_outputs
from dynbaker_cli.job import Job
from dynbaker_cli.parameters import (
    FILE,
    engine_options,
    graph_options,
    quiet_option,
    trace_options,
    whole,
)


@click.command()
@click.argument("graph", type=FILE)
@click.argument("trace", type=FILE, required=False)
@engine_options
@click.option(
    "--format",
    "record_format",
    type=click.Choice(["table", "tsv", "jsonl"], case_sensitive=False),
    help="How records are printed.  [default: table on a terminal, else tsv]",
)
@click.option(
    "--every",
    type=whole(1),
    default=1,
    show_default=True,
    metavar="N",
    help="Print step 0, every Nth step, each query, and the last step.",
)
@click.option(
    "--changes",
    is_flag=True,
    help="Add the vertices that entered and left each set since the last printed record.",
)
@click.option("--solution", type=FILE, metavar="FILE", help="Write the final sets as JSON.")
@click.option(
    "--plot", type=FILE, metavar="FILE", help="Draw values, bounds and times, as .png or .svg."
)
@graph_options
@trace_options
@quiet_option
def run(
    record_format: str | None,
    every: int,
    changes: bool,
    solution: str | None,
    plot: str | None,
    quiet: bool,
    **settings: Any,
) -> None:
    """Replay TRACE on GRAPH, or solve GRAPH once.

    Each step prints both values, the bounds that prove them, and its time. A TRACE of - is standard
    input, and each record is then sent before the next line is awaited.

    \b
    Examples:
      dynbaker run graph.txt trace.txt --eps 0.1 --every 100
      dynbaker run roads.gr.xz --problem ds --solution sets.json
      echo 'add a c' | dynbaker run graph.txt - --format jsonl | jq .is
    """
    job = Job(**settings)
    if job.scheme == "paper" and (changes or solution is not None):
        raise InputError(
            "the paper scheme keeps values, not sets: "
            "--changes and --solution need --scheme certified"
        )
    image_format = "" if plot is None else os.path.splitext(plot)[1][1:].lower()
    if plot is not None and image_format not in ("png", "svg"):
        raise InputError("the name of a plot must end in .png or .svg", plot)
    check_outputs([solution, plot], job.inputs.values())
    record_format = record_format or ("table" if sys.stdout.isatty() else "tsv")

    from dynbaker_cli.output.report import Report

    report = Report(
        job, record_format, every, changes=changes, plotted=plot is not None, quiet=quiet
    )
    report.print_records()
    if solution is not None:
        report.write_solution(solution)
    if plot is not None:
        report.write_plot(plot, image_format)
    report.conclude()
