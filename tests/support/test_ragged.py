from random import Random

import numpy as np
import pytest

from dynbaker.support.ragged import GrowingLists, Lists


def rows_of(lists):
    return [lists.row(i).tolist() for i in range(lists.length)]


@pytest.mark.parametrize("seed", range(5))
def test_lists_agree_with_python_s(seed):
    random = Random(seed)
    rows = [random.sample(range(9), random.randrange(5)) for _ in range(9)]
    lists = Lists.of_rows(rows)
    even = lists.items % 2 == 0
    assert rows_of(lists.transposed(9)) == [[i for i in range(9) if v in rows[i]] for v in range(9)]
    assert rows_of(lists.closed()) == [[i, *row] for i, row in enumerate(rows)]
    assert rows_of(lists.take(np.array([4, 0, 4]))) == [rows[4], rows[0], rows[4]]
    assert rows_of(lists.where(even)) == [[v for v in row if v % 2 == 0] for row in rows]
    assert rows_of(lists.followed_by(lists)) == rows + rows
    assert lists.counts(even).tolist() == [sum(v % 2 == 0 for v in row) for row in rows]


@pytest.mark.parametrize("count", [6, 1030])
def test_growing_lists_agree_with_sets(count):
    # With the larger count, the first lists hover around the length at which they get an index.
    random = Random(count)
    lists, model = GrowingLists(Lists.of_rows([[1], [0]])), [{1}, {0}]
    lists.extend(count - 2)
    model += [set() for _ in range(count - 2)]
    for _ in range(20_000):
        u, v = random.randrange(2), random.randrange(2, count)
        assert lists.size_of(u) == len(model[u]) and lists.linked(v, u) == (v in model[u])
        assert lists.unlink(u, v) or lists.link(u, v)
        model[u] ^= {v}
        model[v] ^= {u}
    assert [sorted(row) for row in rows_of(lists.frozen())] == [sorted(row) for row in model]
    with pytest.raises(IndexError):
        lists.row(count)
