"""Random moves of every kind, with every invariant tested after each step."""

import os

import pytest

from tests.certified.walks import TINY_WALKS, WALKS

SEEDS = int(os.environ.get("DYNBAKER_SEEDS", 1))


@pytest.mark.parametrize("seed", range(10 * SEEDS))
@pytest.mark.parametrize("name", TINY_WALKS)
def test_a_tiny_graph_against_brute_force(name, seed):
    TINY_WALKS[name].run(seed)


@pytest.mark.parametrize("seed", range(SEEDS))
@pytest.mark.parametrize("name", WALKS)
def test_a_graph_above_the_exact_size(name, seed):
    WALKS[name].run(seed)


@pytest.mark.parametrize("seed", range(100, 116))
def test_a_piece_derived_from_one_with_newcomers_holds_all_that_it_needs(seed):
    """About one of these walks in six makes such a piece."""
    WALKS["bursts, odd sets first"].run(seed)
