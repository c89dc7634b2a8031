"""A replay in which every step must prove the promise and pass the audit."""

from collections.abc import Callable, Iterator
from math import inf

from dynbaker.certificates.checker import Certificate, Unproved
from dynbaker.certificates.writer import certificate_lines
from dynbaker.engine.encoded import EncodedEngine
from dynbaker.model.errors import LimitError
from dynbaker.model.options import Problem
from dynbaker.model.updates import Batch
from dynbaker.readers.streams.native import spell
from dynbaker.support.exact import exact_text
from dynbaker_cli.failures import Regression
from dynbaker_cli.inputs import Inputs
from dynbaker_cli.job import Job
from dynbaker_cli.plain_graph import PlainGraph
from dynbaker_cli.regression.audit import Audit
from dynbaker_cli.regression.case import Work
from dynbaker_cli.replay import Replay
from dynbaker_cli.shortfall import advice, gaps_at
from dynbaker_cli.steps import Step, bound_text, proved_eps
from dynbaker_cli.terminal.progress import Meter


def place(step: Step) -> str:
    return f"step {step.number} ({'the build' if step.update is None else spell(step.update)})"


def _failed(step: Step, problem: Problem, fault: str) -> Regression:
    return Regression(f"{place(step)}: {problem.upper()} fails the audit: {fault}")


class Trial:
    """Iterating raises LimitError at a step that is not certified, Regression at a wrong one."""

    _audit: Audit

    def __init__(self, job: Job, meter: Meter, notify: Callable[[str], None]) -> None:
        self._meter, self.job = meter, job
        self._keeps_sets = job.scheme == "certified"
        self._replay = Replay(job, meter, notify, self._start_audit)
        self._engine = self._replay.engine
        self._options = self._engine.options
        self._build_work = self._work_so_far()
        self.work = Work(self._build_work, 0)  # complete once the steps have ended

    def __iter__(self) -> Iterator[Step]:
        for step in self._replay.steps():
            if isinstance(self._engine, EncodedEngine):
                self._audit.apply(Batch(self._engine.latest))
            elif step.update is not None:
                self._audit.apply(step.update)
            if self._keeps_sets:
                self._check_sets(step)
            self._check_promise(step)
            yield step
        self._replay.skips.conclude()
        self.work = Work(self._build_work, self._work_so_far() - self._build_work)
        if self._keeps_sets:
            for problem, chosen in self._audit.sets.items():
                if chosen != set(self._engine.solution(problem)):
                    raise _failed(step, problem, "the final set is not the sum of its changes")
            self._check_proof(step)

    def audit_checkpoint(self, step: Step) -> None:
        """At the latest step, audit the sets of a scheme that finds them only when asked."""
        if not self._keeps_sets:
            for problem, answer in zip(self._options.problems, step.answers, strict=True):
                names = self._engine.solution(problem)
                if fault := self._audit.decoded_fault(problem, names, *answer):
                    raise _failed(step, problem, fault)

    def _start_audit(self, inputs: Inputs) -> None:
        self.job = self.job.for_sites() if inputs.two_sided else self.job
        problems, brings = self.job.options.problems, self.job.add_vertices
        graph = PlainGraph(inputs.snapshot, add_vertices=brings, independent="is" in problems)
        self._audit = Audit(graph, problems)

    def _work_so_far(self) -> int:
        return sum(int(scheme.work) for scheme in self._engine.schemes.values())

    def _check_sets(self, step: Step) -> None:
        for problem, (value, _) in zip(self._options.problems, step.answers, strict=True):
            if fault := self._audit.fault(problem, *self._engine.changes(problem), value):
                raise _failed(step, problem, fault)

    def _check_proof(self, step: Step) -> None:
        self._meter.show("verifying the bounds")
        answers = dict(zip(self._options.problems, step.answers, strict=True))
        try:
            proved = Certificate(certificate_lines(self._engine.snapshot()), memory=inf)
            fault = self._audit.proof_fault(proved, answers)
        except Unproved as error:
            fault = f"line {error.line}: {error}"
        if fault:
            raise Regression(f"{place(step)}: the certificate does not prove the bounds: {fault}")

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
