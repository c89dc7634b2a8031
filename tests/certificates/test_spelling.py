import json
import random
from fractions import Fraction

import numpy as np
import pytest

from dynbaker.certificates.spelling import Field, decimals, spelt_lines
from dynbaker.support.exact import exact_text


@pytest.mark.parametrize("exponent", [-400, -19, -17, -3, -1, 0, 1, 300])
def test_decimals_are_spelt_as_exact_text_spells_them(exponent):
    rng = random.Random(exponent)
    amounts = [rng.randrange(10 ** rng.randint(0, 9)) * 10 ** rng.randint(0, 9) for _ in range(99)]
    amounts += [2**63 - 1]
    field = Field("[", np.array([0, 0, 1, 100]), lambda s: decimals(np.array(amounts)[s], exponent))
    lines = b"".join(spelt_lines([field], "]")).splitlines()
    texts = [exact_text(amount * Fraction(10) ** exponent) for amount in amounts]
    assert list(map(json.loads, lines)) == [[], texts[:1], texts[1:]]
