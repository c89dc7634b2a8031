import numpy as np
import pytest

from dynbaker.structures.changing import ChangingTables
from tests.structures.reference import Factor, least, random_instance, tables_of


@pytest.mark.parametrize("seed", range(12))
def test_tables_that_are_filled_again_have_the_optimum_of_the_present_factors(seed):
    random = np.random.default_rng(seed)
    instance, factors = random_instance(random, 14)
    forest = tables_of(instance).forest
    tables, present = ChangingTables(instance, forest, spare=6), dict(enumerate(factors))
    for _ in range(10):
        number = int(random.choice(list(present)))
        node, scope = tables.holder.item(number), present.pop(number).scope
        tables.take_out(number)
        if forest.parent[node] >= 0 and random.random() < 0.5:
            scope = node, int(random.choice(forest.reach.row(node)))
        cells = random.integers(0, 9, instance.domain[list(scope)].prod())
        if (number := tables.put_in(node, scope, cells)) is not None:
            present[number] = Factor(scope, cells)
        tables.refill(stash=())
        found = min(sum(tables.optima(forest.roots()).tolist()), 2**60)
        assert found == min(least(present.values(), instance.domain, instance.covering), 2**60)


def test_a_factor_that_no_bag_holds_is_refused():
    instance, _ = random_instance(np.random.default_rng(0), 14)
    forest = tables_of(instance).forest
    node = int(forest.depth.argmax())
    stranger = min(set(range(14)).difference([node], forest.reach.row(node).tolist()))
    cells = np.zeros(instance.domain[[node, stranger]].prod(), np.int64)
    assert ChangingTables(instance, forest, 4).put_in(node, (node, stranger), cells) is None
