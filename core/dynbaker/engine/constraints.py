"""Check the constraints that an engine starts with, and say what an update makes of one."""

from collections.abc import Hashable, Sequence

from dynbaker.engine.draft import clash_error
from dynbaker.model.errors import InputError
from dynbaker.model.graph import Constraint, Graph
from dynbaker.model.options import Options
from dynbaker.model.updates import Verb
from dynbaker.support.exact import Exact


def check_constraints(graph: Graph, names: Sequence[Hashable], options: Options) -> None:
    """Refuse constraints that no set can obey, or that the scheme cannot honour."""
    features = {
        "required vertices": graph.required,
        "forbidden vertices": graph.forbidden,
        "demands": graph.demands,
    }
    for feature, vertices in features.items():
        if vertices:
            options.need_certified(feature)
    if both := graph.required & graph.forbidden:
        raise InputError(f"{names[min(both)]!r} is both required and forbidden")
    if "is" in options.problems:
        for v in sorted(graph.required):
            if clashing := graph.required.intersection(graph.adjacent.row(v)):
                raise InputError(str(clash_error(names[v], names[min(clashing)])))


def changed_constraint(old: Constraint, verb: Verb, demand: Exact) -> Constraint:
    """A role and a demand are set apart: `release` frees the one and keeps the other."""
    if verb == "demand":
        return old._replace(demand=int(demand))
    return Constraint(verb == "require", verb == "forbid", old.demand)
