"""Independent and dominating sets of a changing planar graph, within a proved factor."""

import sys
from importlib import import_module
from typing import TYPE_CHECKING

from dynbaker.model import errors, options
from dynbaker.model.errors import DynbakerError, InputError, LimitError, UpdateError

__all__ = [
    "DominatingSet",
    "DynbakerError",
    "GeneralizedDomination",
    "IndependentSet",
    "InputError",
    "LimitError",
    "SetCover",
    "TwoCSP",
    "UpdateError",
]

# Stored pickles of errors and of the general problems name these two modules by their former paths.
sys.modules.update({"dynbaker.errors": errors, "dynbaker.options": options})

# The classes load on first use, so that importing the package loads no numeric library.
_HOMES = {
    "DominatingSet": "dynbaker.api.sets",
    "IndependentSet": "dynbaker.api.sets",
    "GeneralizedDomination": "dynbaker.api.domination",
    "SetCover": "dynbaker.api.cover",
    "TwoCSP": "dynbaker.api.two_csp",
}

if TYPE_CHECKING:
    from dynbaker.api.cover import SetCover
    from dynbaker.api.domination import GeneralizedDomination
    from dynbaker.api.sets import DominatingSet, IndependentSet
    from dynbaker.api.two_csp import TwoCSP
else:

    def __getattr__(name: str) -> type:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_HOMES[name]), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
