from fractions import Fraction
from types import SimpleNamespace

import pytest

from dynbaker.model.options import Options
from dynbaker_cli.shortfall import advice


@pytest.mark.parametrize(
    ("gaps", "words"),
    [
        ({"is": "0.42", "ds": "0.7"}, "Try --eps 0.7."),
        ({"is": "0.1", "ds": "0.7"}, "Try --eps 0.7, or --problem is."),
        ({"is": "0.42", "ds": "1"}, "Try --problem is --eps 0.42."),
        ({"is": "0.42", "ds": None}, "Try --problem is --eps 0.42."),
        ({"ds": "1.5"}, "No option is sure to help on this graph."),
    ],
)
def test_a_problem_that_is_out_of_reach_does_not_hide_the_other(gaps, words):
    replay = SimpleNamespace(memory_wanted=None, engine=SimpleNamespace(options=Options()))
    assert advice(replay, {p: gap and Fraction(gap) for p, gap in gaps.items()}) == words


def test_a_looser_eps_is_advised_only_without_the_step_limit():
    options = Options(step_limit=0.001)
    replay = SimpleNamespace(memory_wanted=None, engine=SimpleNamespace(options=options))
    assert advice(replay, {"ds": Fraction("0.3")}) == "Try --eps 0.3 without --step-limit."
