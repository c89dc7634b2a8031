import sys
from fractions import Fraction
from random import Random

import numpy as np
import pytest

from dynbaker.model.updates import Update
from dynbaker_cli.output.tally import Tally, Times
from dynbaker_cli.steps import Block, Step


def test_quantiles_agree_with_numpy_in_little_memory():
    sample = np.random.default_rng(0).lognormal(9, 2, 100_000).astype(int)
    times = Times()
    for part in np.array_split(sample, 333):
        times.add(part.tolist())
    assert (times.count, times.total, times.longest) == (len(sample), sample.sum(), sample.max())
    for share in (0.5, 0.99, 0.999):
        assert times.quantile(share) == pytest.approx(
            np.quantile(sample, share, method="inverted_cdf"), rel=0.01
        )
    assert sum(map(sys.getsizeof, vars(times).values())) < 200_000


def test_the_worst_gap_is_exact_and_only_updates_are_timed():
    tally = Tally(("is", "ds"))

    def add(step):
        tally.add(Block.of(step))

    add(Step(0, None, False, 900, [(0, 0), (0, 0)], True))
    add(Step(1, Update("add", 1, 2), True, 5, [(2, Fraction(5, 2)), (10**400, 10**400)], True))
    add(Step(2, Update("query"), False, 1, [(9, 10), (10**400 + 1, 10**400)], False))
    assert tally.worst_gaps() == {"is": Fraction(1, 5), "ds": Fraction(1, 10**400)}
    assert (tally.build_time, tally.times.count, tally.times.total) == (900, 1, 5)
    assert (tally.uncertified, tally.first_uncertified) == (1, 2)


def test_a_worse_gap_is_found_even_where_doubles_cannot_tell():
    random, tally, worst = Random(0), Tally(("is",)), 0
    for first in range(1, 600, 3):
        block = Block(first, 1)
        for _ in range(3):
            bound = 10**20 + random.randrange(first)
            block.figures += bound // 2 - random.randrange(first), bound
            block.nanoseconds.append(1)
            worst = max(worst, 1 - Fraction(block.figures[-2], bound))
        tally.add(block)
        assert tally.worst_gaps() == {"is": worst}
