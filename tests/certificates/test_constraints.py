"""Certificates of version 2, against the manual's formula and brute force."""

import json
import math
import random
from collections import Counter
from fractions import Fraction

import networkx as nx
import pytest

from dynbaker.certificates.checker import Certificate, Unproved, Unreadable
from dynbaker.certificates.fields import damage
from dynbaker.certificates.matching import difference
from dynbaker.certificates.writer import certificate_lines
from dynbaker.model.errors import InputError
from dynbaker.model.snapshot import Constraints
from dynbaker.support.exact import exact_text
from tests.certificates.made import (
    BOUND,
    SAMPLE,
    best_set,
    lines_of,
    random_proof,
    read,
    subsets,
    unit_of,
)

FROZEN = SAMPLE.with_name("version-2.jsonl")  # never to be edited


def changed(line=1, **fields):
    entries = [json.loads(text) for text in FROZEN.read_text().splitlines()]
    merged = entries[line - 1] | {key.rstrip("_"): value for key, value in fields.items()}
    entries[line - 1] = {key: value for key, value in merged.items() if value is not None}
    return lines_of(entries)


class Instance:
    def __init__(self, rng):
        drawn = nx.gnp_random_graph(rng.randint(1, 8), rng.choice([0.2, 0.4, 0.7]), seed=rng)
        self.near = near = {f"v{v}": {f"v{u}" for u in drawn[v]} for v in drawn}
        self.weight = {v: Fraction(rng.choice([0, 1, 1, 2, 3, 7, 20]), 2) for v in near}
        self.forbidden = {v for v in near if rng.random() < 0.3}
        self.required = set()
        for v in sorted(near.keys() - self.forbidden):
            if rng.random() < 0.2 and not near[v] & self.required:
                self.required.add(v)
        self.stated = {v: rng.choice([0, 1, 1, 1, 2, 3]) for v in near}
        self.demand = {v: min(self.stated[v], len({v, *near[v]} - self.forbidden)) for v in near}

    def total(self, chosen):
        return sum(self.weight[v] for v in chosen)

    def best(self, problem):
        near = self.near
        sets = [s for s in subsets(near) if self.required <= s and not s & self.forbidden]
        if problem == "is":
            return max((s for s in sets if not any(near[v] & s for v in s)), key=self.total)
        sets = [s for s in sets if all(len({v, *near[v]} & s) >= self.demand[v] for v in near)]
        return min(sets, key=self.total)

    def bound(self, problem, proof):
        near, total, charge, unit = self.near, 0, Counter(), unit_of(self.weight)
        for entry in proof:
            if "price" in entry:
                on, price = entry["on"], Fraction(entry["price"])
                total += price * (self.demand[on[0]] if problem == "ds" else 1)
                charge.update(dict.fromkeys([*on, *near[on[0]]] if problem == "ds" else on, price))
                continue
            share = dict(zip(entry["piece"], map(Fraction, entry["shares"]), strict=True))
            charge.update(share)
            if problem == "ds":
                share = {v: amount for v, amount in share.items() if v not in self.forbidden}
            total += sum(share[v] for v in best_set(problem, near, share, entry.get("needs")))
        if problem == "is":
            open_ = {v for v in near if v not in self.forbidden and not near[v] & self.required}
            total += sum(max(0, self.weight[v] - charge[v]) for v in open_)
            return total // unit * unit * any(self.weight.values())
        total += sum(self.weight[v] - charge[v] for v in self.required)
        free = near.keys() - self.required - self.forbidden
        total -= sum(max(0, charge[v] - self.weight[v]) for v in free)
        return max(0, math.ceil(total / unit) * unit)

    def vertex_lines(self, problem, chosen):
        for v, weight in self.weight.items():
            entry = {"vertex": v, "weight": exact_text(weight), "near": sorted(self.near[v])}
            entry |= {"in": [problem] * (v in chosen), "demand": str(self.stated[v])}
            if v in self.required | self.forbidden:
                entry["role"] = "required" if v in self.required else "forbidden"
            yield entry


@pytest.mark.parametrize("problem", ["is", "ds"])
def test_the_checker_proves_what_the_formula_gives_and_no_more(problem):
    rng, sign, tight = random.Random(2), 1 if problem == "is" else -1, 0
    for _ in range(400):
        case = Instance(rng)
        proof = list(random_proof(problem, case.near, case.weight, rng))
        for entry in proof:
            if "needs" in entry:
                entry["needs"] = [v for v in entry["needs"] if case.demand[v]]
        best, bound = case.best(problem), case.bound(problem, proof)
        assert sign * bound >= sign * case.total(best)
        tight += bound == case.total(best) > 0
        body = [*case.vertex_lines(problem, best), *proof]
        head = {"certificate": 2, problem: exact_text(case.total(best))}
        Certificate(lines_of([head | {BOUND[problem]: exact_text(bound)}, *body]))
        if (further := bound - sign * Fraction(1, 100)) >= 0:
            with pytest.raises(Unproved, match="reaches only"):
                Certificate(lines_of([head | {BOUND[problem]: exact_text(further)}, *body]))
    assert tight > 40


def test_the_frozen_sample_of_version_2_is_proved_read_and_written_again():
    proved, graph = Certificate(FROZEN.read_bytes().splitlines()), read(FROZEN)
    assert proved.claims == {"is": (4, 4), "ds": (6, 6)}
    assert graph.constraints == Constraints({0}, {4}, {1: 2, 3: 0, 4: 3})
    assert difference(proved, graph) is None
    assert list(certificate_lines(graph)) == FROZEN.read_text().splitlines()


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (changed(2, in_=["ds"]), "2: the set \"is\" lacks the required 'a'"),
        (changed(6, in_=["ds"]), "6: the set \"ds\" holds the forbidden 'e'"),
        (changed(4, in_=[]), "3: the dominating set holds only 1 of 'b' and its neighbours"),
        (changed(2, role=None), '1: "is_upper" is 4, but the proof reaches only 13'),
        (changed(6, role=None, demand=None), '1: "is_upper" is 4, but the proof reaches only 11'),
        (changed(3, demand=None), '1: "ds_lower" is 6, but the proof reaches only 4'),
        (changed(6, demand="0"), "9: the piece needs 'e', which no set has to dominate"),
        (changed(1, certificate=1), '1: "is_upper" is 4, but the proof reaches only 20'),
    ],
)
def test_an_edited_constraint_is_refused_at_its_line(lines, message):
    with pytest.raises(Unproved) as caught:
        Certificate(lines)
    assert f"{caught.value.line}: {caught.value}".startswith(message)


@pytest.mark.parametrize(
    "fields", [{"role": "free"}, {"role": []}, {"demand": 2}, {"demand": "1.5"}, {"demand": "-1"}]
)
def test_a_damaged_constraint_is_named(tmp_path, fields):
    lines, (key,) = changed(3, **fields), fields
    with pytest.raises(Unreadable):
        Certificate(lines)
    assert key in damage(lines[2], first=False)
    with pytest.raises(InputError, match=f':3: "{key}" must be'):
        read(tmp_path / "proof.jsonl", lines)


@pytest.mark.parametrize(
    ("lines", "found"),
    [
        (changed(2, role=None), "'a' is required only in the certificate"),
        (changed(3, role="forbidden"), "'b' is not forbidden in the certificate"),
        (changed(5, demand=None), "the demand of 'd' is 0 in the certificate, not 1"),
    ],
)
def test_other_constraints_make_another_graph(tmp_path, lines, found):
    assert difference(Certificate(changed()), read(tmp_path / "meant.jsonl", lines)) == found


def test_where_every_weight_is_0_no_price_loosens_the_bound():
    vertex = {"vertex": "a", "weight": "0", "near": [], "in": []}
    price = {"for": "is", "price": "500", "on": ["a"]}
    head = {"certificate": 1, "is": "0", "is_upper": "0"}
    assert Certificate(lines_of([head, vertex, price])).claims == {"is": (0, 0)}
