"""`dynbaker run`: replay a trace and print a record for each step."""

import sys
from typing import Any

import click

from dynbaker.model.errors import InputError
from dynbaker_cli.commands.suggesting import offering_a_command
from dynbaker_cli.job import Job
from dynbaker_cli.output.files import NOTHING_TO_DRAW, Files
from dynbaker_cli.parameters import (
    FILE,
    SectionedCommand,
    engine_options,
    input_options,
    output_options,
    quiet_option,
)


@click.command(cls=SectionedCommand)
@click.argument("graph", type=FILE)
@click.argument("trace", type=FILE, required=False)
@engine_options
@output_options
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
    export: str | None,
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
    files = Files(solution, certificate, plot, map_file, export)
    job = Job.of(**settings, export=export is not None)
    if job.scheme == "paper" and (changes or certificate is not None):
        raise InputError(
            "the paper scheme keeps no sets or proof from step to step: "
            "--changes and --certificate need --scheme certified"
        )
    if files.map is not None and job.recipe.has_steps and not job.recipe.has_places:
        raise InputError(NOTHING_TO_DRAW)
    if files.map is not None and job.pairs is not None:
        raise InputError("--map draws places, and --pairs has no coordinates; use --sites")
    files.check(job.inputs)
    record_format = record_format or ("table" if sys.stdout.isatty() else "tsv")

    from dynbaker_cli.output.report import Report

    with offering_a_command():
        report = Report(job, files, record_format, every, changes=changes, quiet=quiet)
        report.print_records()
    report.write_files()
    report.conclude()
