"""Make a case by running a job."""

from collections.abc import Callable
from itertools import cycle

from dynbaker_cli.job import Job
from dynbaker_cli.regression.case import Case, Checkpoint, checksum
from dynbaker_cli.regression.trial import Trial
from dynbaker_cli.steps import Step
from dynbaker_cli.terminal.progress import Meter

_MOST_CHECKPOINTS = 100  # without --every, and apart from queries: a case stays readable


def record_case(job: Job, every: int | None, meter: Meter, notify: Callable[[str], None]) -> Case:
    checksums = {role: checksum(path) for role, path in job.inputs.items()}
    trial = Trial(job, meter, notify)
    stride = every or 1
    factors = cycle((5, 2))  # strides of 1, 5, 10, 50...: round, and each divides the next
    kept: list[Step] = []
    for step in trial:
        if every is None and step.number > _MOST_CHECKPOINTS * stride:
            stride *= next(factors)
            kept = [earlier for earlier in kept if earlier.is_due(stride)]
        if step.is_due(stride):
            trial.audit_checkpoint(step)
            kept.append(step)
    if kept[-1] is not step:
        trial.audit_checkpoint(step)
        kept.append(step)
    job = trial.job
    problems = job.options.problems
    return Case(job, checksums, every, trial.work, [Checkpoint.of(s, problems) for s in kept])
