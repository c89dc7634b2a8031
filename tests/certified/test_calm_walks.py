"""With a huge switching cost and an ε that does not bind, a step changes only what it must."""

from fractions import Fraction
from random import Random

import pytest

from dynbaker.model.options import Options
from tests.certified import moves, walks
from tests.certified.machine import Machine


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("graph", [walks.triangulation, walks.strip])
def test_only_a_broken_constraint_moves_a_vertex(graph, seed):
    random = Random(seed)
    options = Options(Fraction(9, 10), effort=30, switch_cost=10**6, threads=1)
    machine = Machine(graph(random), options, "uniform", random, 700, False)

    def sets():
        return [set(machine.engine.solution(problem)) for problem in ("is", "ds")]

    for _ in range(40):
        independent, dominating = sets()
        move = random.choice([moves.chord, moves.remove_edge, moves.set_weight, moves.reload])
        moves.make(move, machine)
        model = machine.model
        clashes = model.subgraph(independent).number_of_edges()
        bare = sum(dominating.isdisjoint({v, *model[v]}) for v in model)
        new_independent, new_dominating = sets()
        assert new_independent <= independent and len(independent - new_independent) == clashes
        assert new_dominating >= dominating and len(new_dominating - dominating) == bare
