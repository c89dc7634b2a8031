import math
import random
import sys
from decimal import Decimal
from fractions import Fraction

import pytest

from dynbaker.api.numbers import Numbers, exact_weight
from dynbaker.model.errors import InputError


def numbers_like(weight):
    numbers = Numbers()
    numbers.see(weight)
    return numbers


@pytest.mark.parametrize(("weight", "slack"), [(1, 1), (1.0, 1e-12), (Decimal(1), 1e-11)])
def test_bounds_are_rounded_outward_and_stay_close(weight, slack):
    numbers, rng = numbers_like(weight), random.Random(0)
    for _ in range(300):
        bound = Fraction(rng.randrange(10**20), 3 * 10**17 + 1)
        low, high = (Fraction(str(numbers.bound(bound, 0, up=up))) for up in (False, True))
        if type(weight) is int:  # no whole optimum on the right side of the bound is excluded
            assert (low, high) == (math.ceil(bound), math.floor(bound))
        else:
            assert low <= bound <= high
        assert abs(high - low) <= slack


def test_a_total_beyond_doubles_keeps_true_bounds():
    numbers, total = numbers_like(1e308), 3 * 10**308
    assert numbers.value(total) == numbers.bound(total, total, up=True) == math.inf
    assert numbers.bound(total, total, up=False) == sys.float_info.max


def test_extreme_weights():
    assert exact_weight(5e-324) == Fraction(5, 10**324)
    assert exact_weight(-0.0) == 0
    with pytest.raises(InputError):
        exact_weight(10**5000)
