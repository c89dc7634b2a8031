"""A set class's state as plain, versioned data, which later releases can read."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from dynbaker.api.numbers import Numbers
from dynbaker.encodings.roads import Roads
from dynbaker.engine import Engine
from dynbaker.engine.roads import RoadEngine
from dynbaker.model.errors import InputError
from dynbaker.model.options import Options, Problem
from dynbaker.model.snapshot import Answer, Constraints, Proof, Snapshot
from dynbaker.support.exact import Exact, exact_text, simplest
from dynbaker.support.ragged import Lists

VERSION = 2

_PLAIN_OPTIONS = ("scheme", "levels", "seed", "max_memory", "effort", "time_limit", "step_limit")
_NEW_IN_VERSION_2: dict[str, Any] = {
    "effort": Options.effort,
    "switch_cost": "0",
    "time_limit": None,
    "step_limit": None,
    "required": [],
    "forbidden": [],
    "demands": {},
    "roads": None,
}
_SAMPLES = {"int": 0, "float": 0.0, "Decimal": Decimal(0)}  # a weight of each type of answer


def plain_data(engine: Engine, numbers: Numbers) -> dict[str, Any]:
    """Only the nodes are anything but numbers, strings, lists and dicts."""
    options = engine.options
    (problem,) = options.problems
    snapshot = engine.snapshot(answers=options.scheme == "certified")
    data: dict[str, Any] = {
        "version": VERSION,
        "eps": str(options.eps),
        "switch_cost": str(options.switch_cost),
        **{name: getattr(options, name) for name in _PLAIN_OPTIONS},
        "required": sorted(snapshot.constraints.required),
        "forbidden": sorted(snapshot.constraints.forbidden),
        "demands": dict(snapshot.constraints.demands),
        "numbers": type(numbers.value(0)).__name__,
        "nodes": list(snapshot.names),
        "weights": _plain(snapshot.weights),
        "edges": snapshot.edges.ravel().tolist(),
        "reported": list(engine.reports(problem).reported),
    }
    if isinstance(engine, RoadEngine):
        network = engine.network()
        data["roads"] = {
            "reach": exact_text(engine.reach),
            "ends": network.edges.ravel().tolist(),
            "lengths": _plain(network.lengths or ()),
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


def restored(
    data: dict[str, Any], problem: Problem, kind: type[Engine] = Engine
) -> tuple[Engine, Numbers]:
    if data.get("version") not in range(1, VERSION + 1):
        raise InputError(
            f"this pickle has format {data.get('version')!r}, and this release of dynbaker reads "
            f"formats up to {VERSION}; upgrade dynbaker"
        )
    data = _NEW_IN_VERSION_2 | data
    settings = {name: data[name] for name in _PLAIN_OPTIONS}
    settings["switch_cost"] = simplest(Fraction(data["switch_cost"]))
    options = Options(Fraction(data["eps"]), (problem,), **settings)
    weights = _exact(data["weights"])
    edges = np.array(data["edges"], np.int32).reshape(-1, 2)
    answers = {}
    if "proof" in data:
        chosen = np.zeros(len(weights), bool)
        chosen[data["chosen"]] = True
        answers[problem] = Answer(chosen, 0, 0, _proof_of(data["proof"]))
    constraints = Constraints(set(data["required"]), set(data["forbidden"]), data["demands"])
    snapshot = Snapshot(data["nodes"], edges, weights, answers, constraints)
    engine: Engine
    if roads := data["roads"]:
        ends = np.array(roads["ends"], np.int32).reshape(-1, 2)
        network = Snapshot(data["nodes"], ends, weights, lengths=_exact(roads["lengths"]))
        reach = simplest(Fraction(roads["reach"]))
        engine = RoadEngine(Roads(network, reach), snapshot, options, improve=False)
    else:
        engine = kind(snapshot, options, improve=False)
    engine.reports(problem).reported.update(data["reported"])
    numbers = Numbers()
    numbers.see(_SAMPLES[data["numbers"]])
    return engine, numbers


def _plain(numbers: Iterable[Exact]) -> list[int | str]:
    return [number if type(number) is int else exact_text(number) for number in numbers]


def _exact(numbers: Iterable[int | str]) -> list[Exact]:
    return [number if type(number) is int else simplest(Fraction(number)) for number in numbers]


def _proof_of(data: dict[str, Any]) -> Proof:
    def lists(name: str) -> Lists:
        start, items = data[name]
        return Lists(np.array(start, np.int64), np.array(items, np.int32))

    prices, shares = (np.array(data[name], np.int64) for name in ("prices", "shares"))
    needs = np.array(data["needs"], bool)
    return Proof(data["exponent"], lists("priced"), prices, lists("pieces"), shares, needs)
