"""Reach the verdict on one case file."""

import traceback
from dataclasses import replace
from time import perf_counter

from dynbaker.model.errors import InputError, LimitError, TooWideError
from dynbaker_cli.failures import Regression, is_out_of_memory
from dynbaker_cli.regression.comparing import compare
from dynbaker_cli.regression.loading import load_case
from dynbaker_cli.regression.recording import record_case
from dynbaker_cli.regression.verdicts import Demands, Status, Verdict
from dynbaker_cli.terminal.progress import Meter


def judge(path: str, demands: Demands | None, *, alone: bool, quiet: bool) -> Verdict:
    """Check a case, or record it anew if there are no demands. `alone`: no others are running."""
    started = perf_counter()
    status: Status
    reason, renewed = "", None
    try:
        case = load_case(path)
        if not alone:
            case = replace(case, job=replace(case.job, threads=1))
        meter = Meter(quiet=quiet or not alone)
        if demands is None:
            renewed = record_case(case.job, case.every, meter, _ignore)
            status = "updated"
        else:
            compare(case, demands, meter, _ignore)
            status = "passed"
    except InputError as error:
        status, reason = "unusable", str(error) if error.file == path else f"{path}: {error}"
    except TooWideError as error:
        status, reason = "failed", f"{path}: {' '.join(str(error).split())}"
    except (Regression, LimitError) as error:
        status, reason = "failed", f"{path}: {error}"
    except Exception as error:  # a crash is a regression too, and the other cases still count
        status = "failed"
        if not is_out_of_memory(error):
            where = traceback.extract_tb(error.__traceback__)[-1]
            reason = f"{path}: crashed at {where.filename}:{where.lineno}: {error!r}"
    if status == "failed" and not reason:  # only past the handler has the memory been freed
        reason = f"{path}: out of memory" + ("" if alone else "; try fewer --jobs")
    return Verdict(path, status, reason, perf_counter() - started, renewed)


def _ignore(message: str) -> None:
    """Drop a notice about the inputs: `record` has shown it."""
