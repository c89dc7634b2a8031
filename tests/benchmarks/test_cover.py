import pytest

from benchmarks import cover
from benchmarks.settings import Settings

TRIANGLE = cover.Cover.of("triangle", [[5, 6], [6, 7], [7, 5], []], [2, 3, 4, 1])


def test_each_solver_finds_the_optimum_of_a_small_cover():
    for solve in cover._solvers().values():
        chosen, bound = solve(TRIANGLE, 60)
        assert bound <= TRIANGLE.cost_of(chosen) == 5


def test_a_set_that_misses_a_client_is_caught():
    with pytest.raises(AssertionError, match="unserved"):
        TRIANGLE.cost_of([0, 3])


def test_the_suite_has_a_row_for_each_instance_and_solver():
    tables = cover.tables(Settings(quick=True))
    assert len(tables["cover"].splitlines()) == 2 + 5
    assert len(tables["closures"].splitlines()) == 2 + 1 + len(cover._solvers())
