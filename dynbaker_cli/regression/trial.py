"""A replay in which every step must prove the promise and pass the audit."""

from collections.abc import Callable, Iterator

from dynbaker.errors import LimitError
from dynbaker.readers.streams.native import spell
from dynbaker.support.exact import exact_text
from dynbaker_cli.failures import Regression
from dynbaker_cli.inputs import Inputs
from dynbaker_cli.job import Job
from dynbaker_cli.regression.audit import Audit
from dynbaker_cli.regression.case import Work
from dynbaker_cli.replay import Replay
from dynbaker_cli.shortfall import advice, gaps_at
from dynbaker_cli.steps import Step, bound_text, proved_eps
from dynbaker_cli.terminal.progress import Meter


def place(step: Step) -> str:
    return f"step {step.number} ({'the build' if step.update is None else spell(step.update)})"


class Trial:
    """Iterating raises LimitError at a step that is not certified, Regression at a wrong one."""

    def __init__(self, job: Job, meter: Meter, notify: Callable[[str], None]) -> None:
        self._options = job.options
        self._audit: Audit | None = None
        self._replay = Replay(job, meter, notify, self._start_audit)
        self._engine = self._replay.engine
        self._build_work = self._work_so_far()

    @property
    def work(self) -> Work:
        return Work(self._build_work, self._work_so_far() - self._build_work)

    def __iter__(self) -> Iterator[Step]:
        for step in self._replay.steps():
            if self._audit is not None:
                self._check_sets(step, self._audit)
            self._check_promise(step)
            yield step
        self._replay.skips.conclude()
        if self._audit is not None:
            for problem, chosen in self._audit.sets.items():
                if chosen != set(self._engine.solution(problem)):
                    raise Regression(
                        f"{place(step)}: {problem.upper()} fails the audit: "
                        "the final set is not the sum of its changes"
                    )

    def _start_audit(self, inputs: Inputs) -> None:
        if self._options.scheme == "certified":  # the paper scheme keeps no sets
            self._audit = Audit(
                inputs.snapshot, self._options.problems, add_vertices=self._options.add_vertices
            )

    def _work_so_far(self) -> int:
        return sum(int(scheme.work) for scheme in self._engine.schemes.values())

    def _check_sets(self, step: Step, audit: Audit) -> None:
        if step.update is not None:
            audit.apply(step.update)
        for problem, (value, _) in zip(self._options.problems, step.answers, strict=True):
            if fault := audit.fault(problem, *self._engine.changes(problem), value):
                raise Regression(f"{place(step)}: {problem.upper()} fails the audit: {fault}")

    def _check_promise(self, step: Step) -> None:
        eps = self._options.eps
        for problem, (value, bound) in zip(self._options.problems, step.answers, strict=True):
            gap = proved_eps(problem, value, bound)
            claimed = self._engine.schemes[problem].certified
            if claimed and gap is not None and 0 <= gap <= eps:
                continue
            numbers = (
                f"{problem.upper()} {exact_text(value)} and its bound "
                f"{bound_text(problem, value, bound)} do not prove eps {exact_text(eps)}"
            )
            if claimed:
                raise Regression(f"{place(step)}: wrongly certified: {numbers}")
            raise LimitError(
                f"{place(step)}: not certified: {numbers}. "
                + advice(self._replay, gaps_at(self._replay, step))
            )
