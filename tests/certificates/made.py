"""Certificates made at random for small graphs, and their meaning by brute force."""

import json
import math
from collections import Counter
from contextlib import closing
from copy import deepcopy
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest

from dynbaker.certificates.reading import read_certificate
from dynbaker.readers.text.file import Text
from dynbaker.support.exact import exact_text

BOUND = {"is": "is_upper", "ds": "ds_lower"}
SAMPLE = Path(__file__).with_name("version-1.jsonl")  # never to be edited


def subsets(items):
    return (set(some) for size in range(len(items) + 1) for some in combinations(items, size))


def best_set(problem, near, share, needs):
    """Return a heaviest independent subset, or a lightest one that dominates `needs`."""

    def total(chosen):
        return sum(share[v] for v in chosen)

    if problem == "is":
        return max((s for s in subsets(share) if not any(near[v] & s for v in s)), key=total)
    return min((s for s in subsets(share) if all(v in s or near[v] & s for v in needs)), key=total)


def graph_of(entries):
    vertices = [entry for entry in entries if "vertex" in entry]
    near = {entry["vertex"]: set(entry["near"]) for entry in vertices}
    return near, {entry["vertex"]: Fraction(entry["weight"]) for entry in vertices}


def unit_of(weight):
    grains = math.lcm(*(w.denominator for w in weight.values()))
    return Fraction(math.gcd(*(int(w * grains) for w in weight.values())) or 1, grains)


def bound_of(problem, entries):
    """Return the bound that the format's definition gives."""
    (near, weight), total, charge = graph_of(entries), 0, Counter()
    for entry in entries:
        if entry.get("for") == problem and "price" in entry:
            on = entry["on"] + (list(near[entry["on"][0]]) if problem == "ds" else [])
            total += Fraction(entry["price"])
            charge.update(dict.fromkeys(on, Fraction(entry["price"])))
        elif entry.get("for") == problem:
            share = dict(zip(entry["piece"], map(Fraction, entry["shares"]), strict=True))
            total += sum(share[v] for v in best_set(problem, near, share, entry.get("needs")))
            charge.update(share)
    unit = unit_of(weight)
    if not any(weight.values()):
        return 0
    if problem == "is":
        return (total + sum(max(0, w - charge[v]) for v, w in weight.items())) // unit * unit
    total -= sum(max(0, charge[v] - w) for v, w in weight.items())
    return max(0, math.ceil(total / unit) * unit)


def random_proof(problem, near, weight, rng):
    def amount(v):
        return exact_text(weight[v] * Fraction(rng.choice([0, 1, 2, 2, 3, 4, 4, 4]), 4))

    for v in rng.sample(list(near), rng.randint(0, len(near) // 2)):
        on = [v]
        for u in sorted(near[v]) if problem == "is" else ():
            on += [u] * (near[u] >= set(on))
        yield {"for": problem, "price": amount(v), "on": on}
    for _ in range(rng.randint(0, 2)):
        piece = rng.sample(list(near), rng.choice([len(near), rng.randint(1, len(near))]))
        entry = {"for": problem, "piece": piece, "shares": list(map(amount, piece))}
        if problem == "ds":
            entry["needs"] = [v for v in piece if near[v] <= set(piece) and rng.random() < 0.8]
        yield entry


def random_certificate(rng, most=8):
    """Return the entries of a valid certificate, with best sets and the tightest claims."""
    drawn = nx.gnp_random_graph(rng.randint(1, most), rng.choice([0.2, 0.4, 0.7]), seed=rng)
    near = {f"v{v}": {f"v{u}" for u in drawn[v]} for v in drawn}
    scale = rng.choice([1, 6, Fraction(1, 8), Fraction(3, 1000)])
    weight = {v: Fraction(scale * rng.choice([0, 1, 1, 1, 2, 3, 7, 20])) for v in near}
    problems = rng.choice([["is"], ["ds"], ["is", "ds"], ["is", "ds"]])
    sets = {p: best_set(p, near, weight, near) for p in problems}
    head = {"certificate": 1}
    entries = [head]
    for v, w in weight.items():
        inside = [p for p in problems if v in sets[p]]
        entries.append(
            {"vertex": v, "weight": exact_text(w), "near": sorted(near[v]), "in": inside}
        )
    for p in problems:
        entries += random_proof(p, near, weight, rng)
        head[p] = exact_text(sum(weight[v] for v in sets[p]))
        head[BOUND[p]] = exact_text(bound_of(p, entries))
    return entries


def lines_of(entries):
    return [json.dumps(entry) for entry in entries]


def sample():
    """Return the entries of the frozen sample: a triangle abc, joined by cd to a 5-cycle defgh."""
    return [json.loads(line) for line in SAMPLE.read_text().splitlines()]


def changed(line, **fields):
    """Return the sample with other fields on one line. None takes a field away."""
    entries = sample()
    merged = entries[line - 1] | {key.rstrip("_"): value for key, value in fields.items()}
    entries[line - 1] = {key: value for key, value in merged.items() if value is not None}
    return entries


def read(path, lines=None):
    if lines is not None:
        path.write_text("\n".join(lines))
    with closing(Text(str(path), pytest.fail)) as text:
        return read_certificate(text)


def mutate(entries, rng):
    """Change one thing, in a way that often leaves the file well formed."""
    names = [entry["vertex"] for entry in entries if "vertex" in entry]
    place = rng.randrange(len(entries))
    entry = entries[place]
    key = rng.choice([key for key in entry if key != "certificate"])

    def scaled(text):
        return exact_text(Fraction(text) * Fraction(rng.choice([-4, 0, 2, 3, 5, 8]), 4))

    if place > 1 and rng.random() < 0.1:
        entries[place : place + 1] = [deepcopy(entry)] * rng.choice([0, 2])
    elif key in ("for", "vertex"):
        entry[key] = rng.choice(["is", "ds"] if key == "for" else names)
    elif isinstance(entry[key], str):
        entry[key] = scaled(entry[key])
    elif key == "shares":
        entry[key] = [scaled(share) if rng.random() < 0.4 else share for share in entry[key]]
    else:
        item = rng.choice(["is", "ds"] if key == "in" else names)
        adding = item not in entry[key] or rng.random() < 0.3
        (list.append if adding else list.remove)(entry[key], item)
        if key == "piece":
            entry["shares"] = [*entry["shares"], "1"][: len(entry[key])]
        for other in entries if key == "near" and rng.random() < 0.7 else ():
            if other.get("vertex") == item:
                other["near"] = sorted({*other["near"]} ^ {entry["vertex"]})
