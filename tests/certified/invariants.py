"""Prove an engine's answers again from its snapshot, in fractions, sharing no code with it."""

from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import combinations
from math import gcd, lcm

from dynbaker.certificates.checker import Certificate
from dynbaker.certificates.writer import certificate_lines
from tests.oracle import is_feasible, optimum, weight_of
from tests.replaying import network_of

SIGN = {"is": 1, "ds": -1}
LARGEST_PIECE = 48  # for the search below; the certificate's checker takes larger ones


def piece_worth(problem, graph, share, needs):
    """Branch on the first open vertex."""
    bit = {v: 1 << i for i, v in enumerate(share)}
    members = list(share)
    closed = {v: sum(bit.get(u, 0) for u in {v, *graph[v]}) for v in share}

    @cache
    def best(open_):
        if not open_:
            return 0
        v = members[(open_ & -open_).bit_length() - 1]
        if problem == "is":
            return max(best(open_ ^ bit[v]), share[v] + best(open_ & ~closed[v]))
        return min(share[u] + best(open_ & ~closed[u]) for u in (v, *graph[v]))

    return best(sum(bit[v] for v in (share if problem == "is" else needs)))


def proved_bound(problem, graph, names, proof):
    sign, unit = SIGN[problem], Fraction(10) ** proof.exponent
    total, charge = 0, Counter()
    for row, price in enumerate(proof.prices.tolist()):
        on = [names[i] for i in proof.priced.row(row)]
        if problem == "is":
            assert all(graph.has_edge(u, v) for u, v in combinations(on, 2))
        else:
            (v,) = on
            on += graph[v]
        assert price >= 0
        total += price
        charge.update(dict.fromkeys(on, price))
    for row in range(proof.pieces.length):
        span = slice(*proof.pieces.start[row : row + 2])
        members = [names[i] for i in proof.pieces.row(row)]
        share = dict(zip(members, proof.shares[span].tolist(), strict=True))
        assert len(share) == len(members) and min(share.values()) >= 0
        needs = [v for v, needed in zip(members, proof.needs[span], strict=True) if needed]
        total += piece_worth(problem, graph, share, needs)
        charge.update(share)
    weights = {v: Fraction(weight_of(graph, [v])) for v in graph}
    gain = sign * total * unit
    gain += sum(max(0, sign * (weight - charge[v] * unit)) for v, weight in weights.items())
    grains = lcm(*(weight.denominator for weight in weights.values()))
    grain = Fraction(gcd(*(int(weight * grains) for weight in weights.values())) or 1, grains)
    return max(0, sign * (gain // grain) * grain)


def check(engine, model, against_optimum=True):
    snapshot = engine.snapshot()
    mirror = network_of(snapshot)
    assert {v: set(mirror[v]) for v in mirror} == {v: set(model[v]) for v in model}
    assert all(weight_of(mirror, [v]) == weight_of(model, [v]) for v in model)
    for problem, scheme in engine.schemes.items():
        sign, value, bound = SIGN[problem], scheme.value, scheme.bound
        members = engine.solution(problem)
        assert is_feasible(problem, model, members) and weight_of(model, members) == value
        assert scheme.certified == (sign * (bound - value) <= engine.options.eps * bound)
        proof = snapshot.answers[problem].proof
        if proof.pieces.sizes().max(initial=0) <= LARGEST_PIECE:
            assert sign * proved_bound(problem, model, snapshot.names, proof) <= sign * bound
        else:
            assert Certificate(certificate_lines(snapshot)).claims[problem] == (value, bound)
        if against_optimum:
            assert sign * value <= sign * optimum(problem, model) <= sign * bound
