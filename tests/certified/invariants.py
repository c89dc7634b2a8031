"""Prove an engine's answers again from its snapshot, in fractions, sharing no code with it."""

from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import combinations
from math import gcd, lcm

from dynbaker.certificates.checker import Certificate
from dynbaker.certificates.writer import certificate_lines
from tests.certified import constrained
from tests.certified.constrained import having, is_feasible, optimum
from tests.oracle import weight_of
from tests.replaying import network_of

SIGN = {"is": 1, "ds": -1}
LARGEST_PIECE = 48  # for the search below; the certificate's checker takes larger ones


def piece_worth(problem, graph, share, needs, barred):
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
        return min(share[u] + best(open_ & ~closed[u]) for u in {v, *graph[v]} - barred)

    return best(sum(bit[v] for v in (share if problem == "is" else needs)))


def proved_bound(problem, graph, names, proof):
    sign, unit = SIGN[problem], Fraction(10) ** proof.exponent
    total, charge = 0, Counter()
    barred, demands = constrained.excluded(problem, graph), constrained.capped_demands(graph)
    for row, price in enumerate(proof.prices.tolist()):
        on = [names[i] for i in proof.priced.row(row)]
        if problem == "is":
            assert all(graph.has_edge(u, v) for u, v in combinations(on, 2))
            total += price
        else:
            (v,) = on
            on += graph[v]
            total += price * demands[v]
        assert price >= 0
        charge.update(dict.fromkeys(on, price))
    for row in range(proof.pieces.length):
        span = slice(*proof.pieces.start[row : row + 2])
        members = [names[i] for i in proof.pieces.row(row)]
        share = dict(zip(members, proof.shares[span].tolist(), strict=True))
        assert len(share) == len(members) and min(share.values()) >= 0
        needs = [v for v, needed in zip(members, proof.needs[span], strict=True) if needed]
        assert all(demands[v] for v in needs)
        total += piece_worth(problem, graph, share, needs, barred)
        charge.update(share)
    weights = {v: Fraction(weight_of(graph, [v])) for v in graph}
    gain = sign * total * unit
    forced = having(graph, "required") if problem == "ds" else set()
    for v in weights.keys() - barred:
        reduced = sign * (weights[v] - charge[v] * unit)
        gain += reduced if v in forced else max(0, reduced)
    units = lcm(*(weight.denominator for weight in weights.values()))
    unit = Fraction(gcd(*(int(weight * units) for weight in weights.values())), units)
    return max(0, sign * (gain // unit) * unit) if unit else 0


def model_of(snapshot):
    graph, names, constraints = network_of(snapshot), snapshot.names, snapshot.constraints
    graph.add_nodes_from((names[v] for v in constraints.required), required=True)
    graph.add_nodes_from((names[v] for v in constraints.forbidden), forbidden=True)
    graph.add_nodes_from((names[v], {"demand": k}) for v, k in constraints.demands.items())
    return graph


def shape_of(graph):
    vertices = {
        v: (weight_of(graph, [v]), demand, set(graph[v]))
        for v, demand in graph.nodes(data="demand", default=1)
    }
    return vertices, having(graph, "required"), having(graph, "forbidden")


def check_sets(engine, model):
    """Test all but the proofs, which take much longer."""
    for problem, scheme in engine.schemes.items():
        scheme.check()
        sign, value, bound = SIGN[problem], scheme.value, scheme.bound
        members = engine.solution(problem)
        assert is_feasible(problem, model, members) and weight_of(model, members) == value
        assert sign * value <= sign * bound
        assert scheme.certified == (sign * (bound - value) <= engine.options.eps * bound)
        assert scheme.reading() == (value, bound, scheme.certified)
    if "ds" in engine.schemes:
        unmet = constrained.unmet(model)
        assert set(engine.unmet()) == unmet and engine.schemes["ds"].unmet_count == len(unmet)


def check_no_waste(engine, model):
    """No vertex gains more than the switching cost by changing sides alone.

    The kernel cannot see a gain that is less than the unit to which it rounds the weights.
    """
    for problem, scheme in engine.schemes.items():
        loose = constrained.loose_vertices(problem, model, engine.solution(problem))
        gain = max((weight_of(model, [v]) for v in loose), default=0) - engine.options.switch_cost
        assert gain <= 0 or gain < Fraction(10) ** scheme.answer().proof.exponent


def check(engine, model, against_optimum=True):
    snapshot = engine.snapshot()
    assert shape_of(model_of(snapshot)) == shape_of(model)
    check_sets(engine, model)
    for problem, scheme in engine.schemes.items():
        sign, value, bound = SIGN[problem], scheme.value, scheme.bound
        proof = snapshot.answers[problem].proof
        if proof.pieces.sizes().max(initial=0) <= LARGEST_PIECE:
            assert sign * proved_bound(problem, model, snapshot.names, proof) <= sign * bound
        else:
            assert Certificate(certificate_lines(snapshot)).claims[problem] == (value, bound)
        if against_optimum:
            assert sign * value <= sign * optimum(problem, model) <= sign * bound
