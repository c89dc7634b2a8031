"""`dynbaker check`: replay stored cases and compare."""

import re
import sys
from collections import Counter
from contextlib import closing
from fractions import Fraction

import click

from dynbaker.readers.text.quoting import safe
from dynbaker.support.files import check_outputs
from dynbaker_cli.failures import BAD_INPUT, REGRESSION
from dynbaker_cli.parameters import FILE, number, whole
from dynbaker_cli.terminal.console import clear_status, fitted, notice, styled_console
from dynbaker_cli.terminal.units import duration


def _shard(context: click.Context, option: click.Parameter, text: str | None) -> slice:
    match = re.fullmatch(r"([0-9]{1,9})/([0-9]{1,9})", "1/1" if text is None else text)
    if not match or not 1 <= int(match[1]) <= int(match[2]):
        raise click.BadParameter(f"{text!r} is not I/N with I from 1 to N, such as 2/4.")
    return slice(int(match[1]) - 1, None, int(match[2]))


@click.command()
@click.argument("paths", type=FILE, nargs=-1, required=True, metavar="CASE.yaml|DIR ...")
@click.option("--exact", is_flag=True, help="Demand the very same values and bounds.")
@click.option(
    "--tolerance",
    type=number("a share of the value, such as 0.01"),
    metavar="T",
    help="Fail if a value is worse than recorded by more than this share, such as 0.01.",
)
@click.option(
    "--work-budget",
    type=number("a positive factor, such as 1.5", lambda factor: factor > 0),
    metavar="F",
    help="Fail if the build or the updates take more than F times the recorded work.",
)
@click.option("--update", is_flag=True, help="Record each case anew, instead of comparing.")
@click.option(
    "-j",
    "--jobs",
    type=whole(1),
    default=1,
    show_default=True,
    metavar="N",
    help="Replay this many cases at once.",
)
@click.option("--shard", callback=_shard, metavar="I/N", help="Take the Ith of N shares of cases.")
@click.option("--junit", type=FILE, metavar="FILE", help="Write a JUnit XML report.")
@click.option("-q", "--quiet", is_flag=True, help="Print only what fails.")
def check(
    paths: tuple[str, ...],
    exact: bool,
    tolerance: Fraction | None,
    work_budget: Fraction | None,
    update: bool,
    jobs: int,
    shard: slice,
    junit: str | None,
    quiet: bool,
) -> None:
    """Replay stored cases and compare.

    A case passes when every step is certified, the sets pass an audit, the last bounds are
    verified, and each interval overlaps the recorded one. The exit code is 1 for a regression, and
    2 for a case that cannot be used.

    \b
    Examples:
      dynbaker check traces
      dynbaker check cases --tolerance 0.01 --shard 2/4 --junit report.xml
    """
    if update and (exact or tolerance is not None or work_budget is not None):
        raise click.UsageError(
            "--update compares nothing, so it takes no --exact, --tolerance or --work-budget."
        )

    from rich.text import Text

    from dynbaker_cli.regression.junit import write_junit
    from dynbaker_cli.regression.suite import find_cases, store
    from dynbaker_cli.regression.verdicts import Demands
    from dynbaker_cli.regression.workers import judge_all

    cases = find_cases(paths)
    check_outputs([junit], cases)
    demands = None if update else Demands(exact, tolerance, work_budget)
    console = styled_console(sys.stdout)
    verdicts = []
    with closing(judge_all(cases[shard], demands, jobs, quiet=quiet)) as judged:
        for verdict in map(store, judged):
            verdicts.append(verdict)
            if verdict.reason or not quiet:
                clear_status()
                about = verdict.reason or f"{verdict.path} ({duration(verdict.seconds * 1e9)})"
                line = Text(fitted(f"{verdict.status:9}{safe(about)}", sys.stdout))
                line.stylize("bold red" if verdict.reason else "green", 0, len(verdict.status))
                console.print(line, soft_wrap=True)
    if junit is not None:
        write_junit(verdicts, junit)
    counts = Counter(verdict.status for verdict in verdicts)
    if not quiet:
        totals = ", ".join(f"{count} {status}" for status, count in sorted(counts.items()))
        notice(totals or "no case falls to this shard")
    if counts["unusable"] or counts["failed"]:
        sys.exit(BAD_INPUT if counts["unusable"] else REGRESSION)
