"""Replay a case and hold the answers against the recorded ones."""

from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction

from dynbaker.model.errors import InputError
from dynbaker.model.options import Problem
from dynbaker.support.exact import exact_text
from dynbaker_cli.failures import Regression
from dynbaker_cli.regression.case import Case, Checkpoint, Work, checksum
from dynbaker_cli.regression.trial import Trial, place
from dynbaker_cli.regression.verdicts import Demands
from dynbaker_cli.terminal.progress import Meter


def compare(case: Case, demands: Demands, meter: Meter, notify: Callable[[str], None]) -> None:
    """Raise at the first step that is wrong or differs, or if an input has changed."""
    for role, path in case.job.inputs.items():
        if checksum(path) != case.checksums[role]:
            raise InputError(
                f"the {role} file {path} has changed since the case was recorded: its checksum "
                "differs; restore it, or renew the case with `dynbaker check --update`"
            )
    recorded = {checkpoint.step: checkpoint for checkpoint in case.checkpoints}
    problems = case.job.options.problems
    trial = Trial(case.job, meter, notify)
    for step in trial:
        if step.number in recorded:
            trial.audit_checkpoint(step)
            for problem, answer in Checkpoint.of(step, problems).answers.items():
                old = recorded[step.number].answers[problem]
                if reason := difference(problem, old, answer, demands):
                    raise Regression(
                        f"{place(step)}: {problem.upper()} {reason}: "
                        f"recorded {_spelled(problem, old)}, now {_spelled(problem, answer)}"
                    )
    if step.number != (last := case.checkpoints[-1].step):
        raise Regression(f"the trace ends at step {step.number}, and the case at step {last}")
    if (budget := demands.work_budget) is not None:
        for part, before, now in zip(Work._fields, case.work, trial.work, strict=True):
            if now > budget * before:
                raise Regression(
                    f"the work of the {part} is over the budget of {exact_text(budget)} times "
                    f"the record: recorded {before:,} units, now {now:,}"
                )


def difference(
    problem: Problem, old: tuple[Decimal, Decimal], new: tuple[Decimal, Decimal], demands: Demands
) -> str | None:
    """Say how a new value and bound fall short of the old ones, if they do."""
    (old_low, old_high), (low, high) = _interval(problem, old), _interval(problem, new)
    if max(old_low, low) > min(old_high, high):
        return "intervals do not overlap"
    if demands.exact and old != new:
        return "is not exactly as recorded"
    if demands.tolerance is not None:
        loss = (Fraction(old[0]) - Fraction(new[0])) * (1 if problem == "is" else -1)
        if loss > demands.tolerance * Fraction(old[0]):
            return f"is worse by more than the tolerance {exact_text(demands.tolerance)}"
    return None


def _interval(problem: Problem, answer: tuple[Decimal, Decimal]) -> tuple[Decimal, Decimal]:
    return answer if problem == "is" else (answer[1], answer[0])


def _spelled(problem: Problem, answer: tuple[Decimal, Decimal]) -> str:
    return f"{answer[0]:f} (optimum {'<=' if problem == 'is' else '>='} {answer[1]:f})"
