"""One step of a trace."""

from collections.abc import Hashable, Sequence
from typing import Literal, NamedTuple, TypeAlias

from dynbaker.support.exact import Exact

Verb: TypeAlias = Literal[
    "add",
    "remove",
    "length",
    "weight",
    "add-vertex",
    "remove-vertex",
    "require",
    "forbid",
    "release",
    "demand",
    "query",
]

CONSTRAINT_VERBS: frozenset[Verb] = frozenset(("require", "forbid", "release", "demand"))
MOST_DEMAND = 2**31 - 1  # no neighbourhood is larger


class Update(NamedTuple):
    """A verb with its arguments: edge verbs use `u` and `v`, vertex verbs `u` and `weight`.

    For "demand", `weight` holds the demand. For "add" and "length" among roads, it is the length.
    """

    verb: Verb
    u: Hashable = None
    v: Hashable = None
    weight: Exact = 1


class Batch(NamedTuple):
    """Updates that make one step, all or nothing. None of them is a query."""

    updates: Sequence[Update]
    lines: Sequence[int] = ()  # where each stands in its file, if it has one
