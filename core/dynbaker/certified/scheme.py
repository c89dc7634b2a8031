"""The certified scheme for one problem, as the engine sees it."""

from collections.abc import Callable
from math import inf

from dynbaker._kernel import OUT_OF_RANGE, Solver
from dynbaker.certified import tuning
from dynbaker.certified.building import memory_to_solve
from dynbaker.certified.promise import Promise
from dynbaker.certified.scaling import Scaling
from dynbaker.model.graph import Graph
from dynbaker.model.options import Options, Problem
from dynbaker.model.scheme import Activity, LevelFigures, Progress
from dynbaker.model.snapshot import Answer
from dynbaker.support.arrays import Flags
from dynbaker.support.exact import Exact


class CertifiedScheme:
    """Invariant: the optimum lies between `value` and `bound`, on any graph, certified or not.

    The kernel patches the answer at each step. `settle` is needed only where its verdict is not
    COMFORTABLE. `attach` hands each new kernel answer to whoever makes the steps.
    """

    edge_listener = None  # the kernel follows the edges

    def __init__(
        self,
        problem: Problem,
        graph: Graph,
        options: Options,
        attach: Callable[[Solver], None],
        start: Answer | None = None,
    ) -> None:
        self._scaling = Scaling(problem, graph, options, attach, start)
        self._targets = self._scaling.targets
        self._promise = Promise(self._scaling)
        self._wanted: tuple[int, int | None] = (0, None)  # with the epoch that it was counted in

    def start(
        self, progress: Progress, *, resumed: bool, improve: bool, seconds: float = inf
    ) -> None:
        """Make step 0. A resumed answer stays if it proves ε, or if it is not to be improved."""
        scaling = self._scaling
        scaling.answer.kernel.set_deadline(seconds)
        if not resumed or scaling.answer.kernel.verdict() == OUT_OF_RANGE:
            scaling.rescale()
        if not resumed or (improve and not self.certified):
            self._promise.build_first(progress)
            scaling.answer.kernel.tidy()
        scaling.answer.kernel.set_deadline(inf)
        self._targets.change(started=True)
        scaling.forget_activity()
        if resumed and improve:
            scaling.answer.kernel.tidy()
            scaling.forget_activity()

    @property
    def epochs(self) -> int:
        return self._promise.epochs

    @property
    def value(self) -> Exact:
        return self._scaling.answer.value()

    @property
    def bound(self) -> Exact:
        return self._scaling.answer.bound()

    @property
    def certified(self) -> bool:
        return self._scaling.certified()

    def reading(self) -> tuple[Exact, Exact, bool]:
        answer = self._scaling.answer
        proved, cost, bound = answer.kernel.reading()
        factor = answer.whole_factor
        if proved and factor:
            return cost // factor, bound // factor, True
        return self.value, self.bound, self.certified

    @property
    def work(self) -> int:
        return self._scaling.work()

    @property
    def activity(self) -> Activity:
        return self._scaling.activity()

    @property
    def memory_wanted(self) -> int | None:
        """A `max_memory` at which tables would solve the graph, if more would do that."""
        when = self.epochs + bool(self._scaling.steps())
        if self._wanted[0] != when:
            self._wanted = when, memory_to_solve(self._scaling)
        return self._wanted[1]

    @property
    def unmet_count(self) -> int:
        return self._scaling.answer.kernel.unmet_count()

    def unmet(self) -> list[int]:
        vertices: list[int] = self._scaling.answer.kernel.unmet().tolist()
        return vertices

    def constraint_changed(self, v: int) -> None:
        self._scaling.answer.constrain(v)

    def improve(self, seconds: float) -> None:
        scaling = self._scaling
        scaling.activity()  # which ends the last step, so that switches count from here
        scaling.answer.kernel.set_deadline(seconds)
        try:
            self._promise.improve()
        finally:
            scaling.answer.kernel.set_deadline(inf)
            self._targets.change()

    def levels(self) -> list[LevelFigures]:
        return []

    def check(self) -> None:
        """Test the kernel's invariants, in a pass over the graph."""
        self._scaling.answer.kernel.check()

    def members(self) -> Flags:
        return self._scaling.answer.kernel.members()

    def is_member(self, v: int) -> bool:
        return self._scaling.answer.kernel.is_member(v)

    def news(self) -> list[int] | None:
        return self._scaling.news()

    def answer(self) -> Answer:
        proof = self._scaling.answer.proof(ordered=True)
        return Answer(self.members(), self.value, self.bound, proof)

    def weight_changed(self, v: int, old: Exact) -> None:
        answer = self._scaling.answer
        exact = answer.scale.exact
        if answer.weight_changed(v, old):
            self._scaling.scale_changed(was_exact=exact)

    def vertex_added(self, v: int) -> None:
        # A large graph's limits move slowly, but what rounding can hide grows with each vertex.
        if v <= tuning.SMALL_GRAPH or v.bit_count() == 1 or not self._scaling.answer.scale.exact:
            self._targets.change()

    def recover(self) -> None:
        """Start again from whatever is still true of an answer whose step was cut short."""
        scaling = self._scaling
        self._promise.forget_builds()
        scaling.reload(scaling.total_weight(), scaling.answer.scale.exponent)
        self._targets.change(unbounded_tables=False)
        scaling.answer.kernel.set_deadline(self._targets.step_seconds)
        scaling.rescale()
        scaling.answer.kernel.tidy()
        if not self.certified:
            self.settle()

    def settle(self) -> None:
        self._promise.settle()
