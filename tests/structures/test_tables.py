import numpy as np
import pytest

from dynbaker.structures.instance import CHOSEN, COVERED, OUT
from tests.structures.reference import (
    Factor,
    as_floats,
    descendants,
    least,
    random_instance,
    tables_of,
)


@pytest.mark.parametrize("seed", range(20))
def test_a_table_counts_exactly_the_factors_that_touch_a_descendant(seed):
    instance, factors = random_instance(np.random.default_rng(seed), 14)
    tables = tables_of(instance)
    for u, below in descendants(tables.forest).items():
        table = Factor(tuple(tables.forest.reach.row(u).tolist()), tables.table(u))
        touching = [factor for factor in factors if below.intersection(factor.scope)]
        expected = least(touching, instance.domain, instance.covering, table.scope)
        assert np.array_equal(as_floats(table, instance.domain), expected)


@pytest.mark.parametrize("seed", range(20))
def test_decoding_gives_a_consistent_assignment_of_least_cost(seed):
    instance, factors = random_instance(np.random.default_rng(seed), 14)
    state = np.zeros(14, np.int32)
    tables = tables_of(instance)
    roots = tables.forest.roots()
    cell = tables.decode(roots, np.zeros(len(roots), np.int64), state)
    readings, cost = {v: [] for v in range(14)}, 0
    for (scope, cells), place in zip(factors, cell, strict=False):
        cost += cells[place]
        for v, s in zip(scope, np.unravel_index(place, instance.domain[list(scope)]), strict=True):
            readings[v].append(s)
    assert cost == least(factors, instance.domain, instance.covering)
    for v, states in readings.items():
        if instance.covering[v] and state[v] != CHOSEN:
            assert sorted(states) == [OUT] * (len(states) - 1) + [COVERED]
        else:
            assert set(states) == {state[v]}
