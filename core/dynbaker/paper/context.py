"""What all the data structures of one hierarchy share."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import TypeVar

from dynbaker.model.scheme import Progress, silent
from dynbaker.paper import tuning
from dynbaker.paper.figures import Tally
from dynbaker.paper.rules import Rule
from dynbaker.paper.terms import Domains, Frozen, Term
from dynbaker.support.parallel import run_all

_Job = TypeVar("_Job")
_Result = TypeVar("_Result")


@dataclass
class Context:
    """The settings of a hierarchy, and its running totals."""

    rule: Rule
    domains: Domains
    k: int
    shortcuts: bool
    memory: int  # bytes that may still be taken
    threads: int = 1
    epoch_lengths: Mapping[int, int] = field(default_factory=dict)  # by level, where they are set
    progress: Progress = silent
    work: int = 0
    tallies: defaultdict[int, Tally] = field(default_factory=lambda: defaultdict(Tally))  # by level
    # Keys for compressed vertices. The main instance's own keys are not negative.
    keys: Iterator[int] = field(default_factory=lambda: count(-1, -1))

    def freeze(self, terms: Mapping[int, Term]) -> Frozen:
        self.work += tuning.RELAY_WORK * len(terms)
        return Frozen.of_terms(terms, self.domains)

    def each(
        self, stage: str, function: Callable[[_Job], _Result], jobs: Sequence[_Job], size: int
    ) -> Iterator[_Result]:
        """Do one job for each universe of `size` variables, a few at a time if that pays."""
        if size < tuning.PARALLEL_VARIABLES:
            yield from map(function, jobs)
            return
        for done in range(0, len(jobs), self.threads):
            self.progress(stage, done / len(jobs))
            yield from run_all(function, jobs[done : done + self.threads], self.threads)
