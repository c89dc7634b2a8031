from fractions import Fraction
from random import Random

import pytest

from dynbaker.support.exact import round_outward, to_decimal


def test_a_finite_decimal_loses_no_digit():
    random = Random(0)
    for _ in range(300):
        number = Fraction(random.getrandbits(200), 2 ** random.randrange(400))
        number /= 5 ** random.randrange(400)
        assert Fraction(to_decimal(number)) == number


def test_a_third_is_no_decimal():
    with pytest.raises(ValueError, match="no finite decimal"):
        to_decimal(Fraction(1, 3))


def test_a_bound_moves_outward_by_less_than_its_twelfth_digit():
    random = Random(1)
    for _ in range(300):
        bound = Fraction(random.getrandbits(90), random.getrandbits(90) + 1)
        bound *= Fraction(10) ** random.randrange(-300, 300)
        low, high = (Fraction(round_outward(bound, 0, up=up)) for up in (False, True))
        assert low <= bound <= high and high - low < bound / 10**12
