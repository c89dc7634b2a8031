"""The keywords of the set classes, checked, as the engine's options."""

from typing import Any

from dynbaker.api.numbers import exact_amount, exact_eps, seconds_of, whole
from dynbaker.model.options import Options, Problem

_CHECKS: dict[str, Any] = {
    "eps": lambda _, eps: exact_eps(eps),
    "scheme": lambda _, scheme: scheme,
    "levels": whole,
    "seed": whole,
    "max_memory": whole,
    "effort": lambda name, effort: float(min(exact_amount(name, effort), 10**300)),
    "switch_cost": exact_amount,
    "time_limit": lambda name, limit: None if limit is None else seconds_of(name, limit),
    "step_limit": lambda name, limit: None if limit is None else seconds_of(name, limit),
}


def options_of(problem: Problem, **keywords: object) -> Options:
    checked = {name: _CHECKS[name](name, given) for name, given in keywords.items()}
    return Options(problems=(problem,), **checked)
