"""The verdict on one case file."""

import traceback
from dataclasses import replace
from time import perf_counter
from typing import Literal, NamedTuple, TypeAlias

from dynbaker.errors import InputError, LimitError
from dynbaker.support.files import check_outputs
from dynbaker_cli.failures import Regression, is_out_of_memory
from dynbaker_cli.regression.comparing import Demands, compare
from dynbaker_cli.regression.loading import load_case
from dynbaker_cli.regression.recording import record_case
from dynbaker_cli.regression.saving import save_case
from dynbaker_cli.terminal.progress import Meter

# A case that "failed" found a regression. One that is "unusable" could not be tried.
Status: TypeAlias = Literal["passed", "updated", "failed", "unusable"]


class Verdict(NamedTuple):
    path: str
    status: Status
    reason: str  # empty if all is well; else it starts with `path`
    seconds: float


def judge(path: str, demands: Demands | None, *, alone: bool, quiet: bool) -> Verdict:
    """Check a case, or record it anew if there are no demands. `alone`: no others are running."""
    started = perf_counter()
    status: Status
    reason = ""
    try:
        case = load_case(path)
        if not alone:
            case = replace(case, job=replace(case.job, threads=1))
        meter = Meter(quiet=quiet or not alone)
        if demands is None:
            check_outputs([path])
            save_case(record_case(case.job, case.every, meter, _ignore), path)
            status = "updated"
        else:
            compare(case, demands, meter, _ignore)
            status = "passed"
    except InputError as error:
        status, reason = "unusable", str(error) if error.file == path else f"{path}: {error}"
    except (Regression, LimitError) as error:
        status, reason = "failed", f"{path}: {error}"
    except Exception as error:  # a crash is a regression too, and the other cases still count
        if is_out_of_memory(error):
            raise
        where = traceback.extract_tb(error.__traceback__)[-1]
        status, reason = "failed", f"{path}: crashed at {where.filename}:{where.lineno}: {error!r}"
    return Verdict(path, status, reason, perf_counter() - started)


def _ignore(message: str) -> None:
    """Drop a notice about the inputs: `record` has shown it."""
