"""`dynbaker record`: store a run as a regression case."""

from typing import Any

import click

from dynbaker.model.errors import InputError
from dynbaker.readers.text.messages import counted
from dynbaker.support.files import check_outputs
from dynbaker_cli.commands.suggesting import offering_a_command
from dynbaker_cli.job import Job
from dynbaker_cli.parameters import (
    FILE,
    SectionedCommand,
    engine_options,
    input_options,
    quiet_option,
    whole,
)
from dynbaker_cli.terminal.console import notice
from dynbaker_cli.terminal.progress import Meter


@click.command(cls=SectionedCommand)
@click.argument("graph", type=FILE)
@click.argument("trace", type=FILE, required=False)
@click.option(
    "-o", "--output", type=FILE, required=True, metavar="CASE.yaml", help="The case to write."
)
@click.option(
    "--every",
    type=whole(1),
    metavar="N",
    help="Keep step 0, every Nth step, each query, and the last step.  "
    "[default: a round N that keeps up to 100]",
)
@engine_options
@input_options
@quiet_option
def record(output: str, every: int | None, quiet: bool, **settings: Any) -> None:
    """Store a run as a regression case.

    The case names its input files relative to itself, with their checksums, so keep them together.
    Every step must be certified and pass an audit of the sets.

    \b
    Example:
      dynbaker record graph.txt trace.txt --eps 0.1 -o cases/roads.yaml
    """
    job = Job.of(**settings)
    for flag, limit in (("--time-limit", job.time_limit), ("--step-limit", job.step_limit)):
        if limit is not None:
            raise InputError(
                f"a case must replay alike on any machine, so it cannot have a {flag}; leave it out"
            )
    check_outputs([output], job.inputs.values())

    from dynbaker_cli.regression.recording import record_case
    from dynbaker_cli.regression.saving import save_case

    with offering_a_command():
        case = record_case(job, every, Meter(quiet=quiet), notice)
    save_case(case, output)
    if not quiet:
        kept = counted(len(case.checkpoints), "checkpoint")
        notice(f"{output}: recorded {kept}, up to step {case.checkpoints[-1].step}")
