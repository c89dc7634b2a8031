"""`dynbaker run`: replay a trace and print a record for each step."""

import sys
from typing import Any

import click

from dynbaker.errors import InputError
from dynbaker_cli.commands.way_on import offering_a_command
from dynbaker_cli.job import Job
from dynbaker_cli.output.files import Files
from dynbaker_cli.parameters import (
    FILE,
    engine_options,
    input_options,
    quiet_option,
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
    "--certificate",
    type=FILE,
    metavar="FILE",
    help="Write the last graph, its sets and their proof: to verify, or to go on from as GRAPH.",
)
@click.option(
    "--plot", type=FILE, metavar="FILE", help="Draw values, bounds and times, as .png or .svg."
)
@click.option(
    "--map",
    "map_file",
    type=FILE,
    metavar="FILE",
    help="Draw the places and the final sets, as .png or .svg.",
)
@input_options
@quiet_option
def run(
    record_format: str | None,
    every: int,
    changes: bool,
    solution: str | None,
    certificate: str | None,
    plot: str | None,
    map_file: str | None,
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
      dynbaker run towns.csv --within 30km --problem ds --map masts.png
      dynbaker run contacts.csv --time time --window 1h
      echo 'add a c' | dynbaker run graph.txt - --format jsonl | jq .is
    """
    files = Files(solution, certificate, plot, map_file)
    job = Job.of(**settings)
    if job.scheme == "paper" and (changes or certificate is not None):
        raise InputError(
            "the paper scheme keeps no sets or proof from step to step: "
            "--changes and --certificate need --scheme certified"
        )
    if files.map is not None and not job.recipe.has_places:
        raise InputError("--map draws places, so it needs --within or --labels")
    files.check(job.inputs)
    record_format = record_format or ("table" if sys.stdout.isatty() else "tsv")

    from dynbaker_cli.output.report import Report

    with offering_a_command():
        report = Report(job, files, record_format, every, changes=changes, quiet=quiet)
        report.print_records()
    report.write_files()
    report.conclude()
