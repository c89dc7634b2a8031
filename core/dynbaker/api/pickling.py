"""A set class's state as plain, versioned data, which later releases can read."""

from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from dynbaker.api.numbers import Numbers
from dynbaker.engine import Engine
from dynbaker.errors import InputError
from dynbaker.options import Options, Problem
from dynbaker.snapshot import Answer, Proof, Snapshot
from dynbaker.support.exact import exact_text, simplest
from dynbaker.support.ragged import Lists

VERSION = 1

_SAMPLES = {"int": 0, "float": 0.0, "Decimal": Decimal(0)}  # a weight of each type of answer


def plain_data(engine: Engine, numbers: Numbers) -> dict[str, Any]:
    """Only the nodes are anything but numbers, strings, lists and dicts."""
    options = engine.options
    (problem,) = options.problems
    snapshot = engine.snapshot(answers=options.scheme == "certified")
    data: dict[str, Any] = {
        "version": VERSION,
        "eps": str(options.eps),
        "scheme": options.scheme,
        "levels": options.levels,
        "seed": options.seed,
        "max_memory": options.max_memory,
        "numbers": type(numbers.value(0)).__name__,
        "nodes": list(snapshot.names),
        "weights": [w if type(w) is int else exact_text(w) for w in snapshot.weights],
        "edges": snapshot.edges.ravel().tolist(),
        "reported": list(engine.reports(problem).reported),
    }
    for chosen, _, _, proof in snapshot.answers.values():
        data["chosen"] = chosen.nonzero()[0].tolist()
        data["proof"] = {
            "exponent": proof.exponent,
            "priced": [part.tolist() for part in proof.priced],
            "prices": proof.prices.tolist(),
            "pieces": [part.tolist() for part in proof.pieces],
            "shares": proof.shares.tolist(),
            "needs": proof.needs.tolist(),
        }
    return data


def restored(data: dict[str, Any], problem: Problem) -> tuple[Engine, Numbers]:
    if data.get("version") != VERSION:
        raise InputError(
            f"this pickle has format {data.get('version')!r}, and this release of dynbaker reads "
            f"format {VERSION}; upgrade dynbaker"
        )
    settings = {name: data[name] for name in ("scheme", "levels", "seed", "max_memory")}
    options = Options(Fraction(data["eps"]), (problem,), **settings)
    weights = [w if type(w) is int else simplest(Fraction(w)) for w in data["weights"]]
    edges = np.array(data["edges"], np.int32).reshape(-1, 2)
    answers = {}
    if "proof" in data:
        chosen = np.zeros(len(weights), bool)
        chosen[data["chosen"]] = True
        answers[problem] = Answer(chosen, 0, 0, _proof_of(data["proof"]))
    engine = Engine(Snapshot(data["nodes"], edges, weights, answers), options, improve=False)
    engine.reports(problem).reported.update(data["reported"])
    numbers = Numbers()
    numbers.see(_SAMPLES[data["numbers"]])
    return engine, numbers


def _proof_of(data: dict[str, Any]) -> Proof:
    def lists(name: str) -> Lists:
        start, items = data[name]
        return Lists(np.array(start, np.int64), np.array(items, np.int32))

    prices, shares = (np.array(data[name], np.int64) for name in ("prices", "shares"))
    needs = np.array(data["needs"], bool)
    return Proof(data["exponent"], lists("priced"), prices, lists("pieces"), shares, needs)
