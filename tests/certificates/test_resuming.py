"""The engine's own certificates, and what it makes of any that it is given."""

import random
from copy import deepcopy
from fractions import Fraction
from itertools import islice

import pytest

from dynbaker.certificates.checker import Certificate
from dynbaker.certificates.matching import difference
from dynbaker.certificates.writer import certificate_lines
from dynbaker.engine import Engine
from dynbaker.generators.workload import Workload
from dynbaker.model.errors import InputError
from dynbaker.model.options import Options
from tests.certificates.made import best_set, graph_of, lines_of, mutate, random_certificate, read


def answers(engine):
    return {p: (scheme.value, scheme.bound) for p, scheme in engine.schemes.items()}


def verified(engine):
    snapshot = engine.snapshot()
    lines = list(certificate_lines(snapshot))
    proved = Certificate(lines)
    assert proved.claims == answers(engine)
    assert difference(proved, snapshot) is None
    return lines


@pytest.mark.parametrize(
    ("family", "size", "weighting", "kind", "eps"),
    [
        ("delaunay", 500, "heavy", "spike", "0.02"),
        ("delaunay", 400, "unit", "flip", "0.08"),
        ("ladder", 150, "uniform", "mixed", "0.01"),
    ],
)
def test_a_run_goes_on_with_the_same_sets(tmp_path, family, size, weighting, kind, eps):
    workload, options = Workload.generate(family, size, weighting, 1), Options(Fraction(eps))
    engine, trace = Engine(workload.graph, options), workload.trace(kind)
    for _ in range(2):
        for update in islice(trace, 60):
            engine.apply(update)
        resumed = Engine(read(tmp_path / "c", verified(engine)), options)
        assert resumed.certified
        assert all(resumed.solution(p) == engine.solution(p) for p in options.problems)
        engine = resumed
    verified(engine)


def test_no_changed_certificate_leads_to_a_false_answer(tmp_path):
    resumed = 0
    for seed in range(40):
        rng = random.Random(seed)
        valid = random_certificate(rng, most=7)
        for _ in range(8):
            mutate(entries := deepcopy(valid), rng)
            try:
                snapshot = read(tmp_path / "c", lines_of(entries))
            except InputError:
                continue
            # So loose an eps is proved at once, and the engine has no cause to solve afresh.
            engine, (near, weight) = Engine(snapshot, Options(Fraction(99, 100))), graph_of(entries)
            verified(engine)
            for p, claim in answers(engine).items():
                best = sum(weight[v] for v in best_set(p, near, weight, near))
                assert min(claim) <= best <= max(claim)
            resumed += 1
    assert resumed > 150
