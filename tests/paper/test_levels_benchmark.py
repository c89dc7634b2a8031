import pytest
from click.testing import CliRunner

from benchmarks.levels import exponent, main, measure
from dynbaker.model.options import Options


def test_the_exponent_of_a_power_law_is_found():
    assert exponent([100, 400, 10_000], [30, 60, 300]) == pytest.approx(0.5)


def test_a_run_holds_whole_epochs():
    run = measure(4, Options(problems=("is",), scheme="paper", epoch=7), updates=10)
    assert run.rebuilt[-1] and run.rebuilt.sum() == 2 and len(run.ms) >= 14


def test_the_quick_run_prints_its_four_tables():
    result = CliRunner().invoke(main, ["--quick"])
    assert result.exit_code == 0
    assert result.output.count("\n| --- |") == 4
