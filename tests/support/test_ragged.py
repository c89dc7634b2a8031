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
    assert lists.sums(lists.items * 0.5).tolist() == [sum(row) / 2 for row in rows]


@pytest.mark.parametrize("span", [6, 900])
def test_growing_lists_agree_with_sets(span):
    random = Random(span)
    lists, model = GrowingLists(Lists.of_rows([[1], []])), [{1}, set()]
    for step in range(6000):
        i, item = random.randrange(len(model)), random.randrange(span)
        assert lists.size_of(i) == len(model[i]) and set(lists.row(i)) == model[i]
        if step % 2000 == 0:
            lists.extend(1)
            model.append(set())
        elif step % 3 == 0:
            lists.put(np.array([i], np.int32), Lists.of_rows([sorted(model[i])]))
        else:
            if not lists.discard(i, item):
                lists.append(i, item)
            model[i] ^= {item}
    assert [sorted(row) for row in rows_of(lists.frozen())] == [sorted(row) for row in model]
    with pytest.raises(IndexError):
        lists.row(len(model))
