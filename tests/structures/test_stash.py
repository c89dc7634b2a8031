import numpy as np
import pytest

from dynbaker.structures.stash import Stash
from tests.structures.reference import (
    Factor,
    descendants,
    instance_of,
    least,
    random_instance,
    tables_of,
)


@pytest.mark.parametrize("merge", [True, False])
@pytest.mark.parametrize("seed", range(12))
def test_the_stash_is_the_ancestor_closure_and_keeps_the_optimum(seed, merge):
    random = np.random.default_rng(seed)
    instance, factors = random_instance(random, 14)
    tables = tables_of(instance)
    stash, below = Stash(tables, merge=merge), descendants(tables.forest)
    optimum = least(factors, instance.domain, instance.covering)
    touched, opened = set(), []
    for node in random.permutation(14).tolist():
        touched.add(node)
        opened += [number for opening in stash.add(node) for number in opening.factors]
        members = set(stash.members)
        assert members == {u for u in below if below[u] & touched}
        assert sorted(opened) == [i for i, f in enumerate(factors) if members.issuperset(f.scope)]
        parts = [*(factors[i] for i in opened), *stash.compressed]
        assert stash.constant + least(parts, instance.domain, instance.covering) == optimum


@pytest.mark.parametrize(("merge", "count"), [(True, 1), (False, 49)])
def test_the_leaves_of_a_hub_share_a_compressed_vertex_if_merged(merge, count):
    factors = [Factor((0, leaf), np.arange(4)) for leaf in range(1, 50)]
    factors += [Factor((0, 50, 51), np.arange(8)), Factor((0, 51, 52), np.arange(8))]
    stash = Stash(
        tables_of(instance_of(np.full(53, 2, np.int32), np.zeros(53, bool), factors)),
        merge=merge,
    )
    for node in (0, 50, 51, 52):
        stash.add(node)
    assert len(stash.compressed) == count
