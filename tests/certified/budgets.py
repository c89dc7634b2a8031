"""Tunings under which a graph of twenty vertices takes the paths meant for a million."""

from unittest.mock import patch

from dynbaker.certified import tuning
from dynbaker.certified.tuning import Effort

WIDE = {"SMALL_GRAPH": 0, "NARROW_CELLS": 0.5, "NARROW_TOTAL_CELLS": 0}
_QUICK = {"LEAST_BUILD_WORK": 10**5, "TILE_MARGIN": 2, "KEPT_SIZE": 6}
_HUBS = {"HIGH_DEGREE": 3, "HUB_DEGREE": 5, "SPARSE_DEGREE": 3, "MEMBERSHIP_LIMIT": 2}


def efforts(*levels):
    return {"repairs": lambda problem, eps: levels, "BUILDS": {"is": levels, "ds": levels}}


BUDGETS = {
    "as shipped": {"SMALL_GRAPH": tuning.SMALL_GRAPH},
    "small, by prices": {"SMALL_WORK": 0},
    "stash": {
        "SMALL_GRAPH": 0,
        "KEPT_SIZE": 2,
        "NEWCOMERS": 3,
        "STASH_LIMIT": 6,
        "MISFIT_LIMIT": 5,
    },
    "odd sets": {
        **WIDE,
        **_QUICK,
        **efforts(Effort(6, 99, 60, 3, 16, thinning=0.3), Effort(20, 999, 200, 4, 32, 5, 2)),
        "ODD_SETS": tuning.OddSetLimits(violation=0.01),
    },
    "cores and upheavals": {
        **WIDE,
        **_QUICK,
        **efforts(Effort(8, 99, 20, 2, 8, 3, 2, 1, 0.5), Effort(20, 999, 60, 3, 16, 5, 3, 2, 0.9)),
        "SPARSE_DEGREE": 3,
        "UPHEAVAL_LEAST": 3,
    },
    "hubs": {
        **WIDE,
        **_QUICK,
        **_HUBS,
        **efforts(Effort(3, 20, 9, 2), Effort(9, 99, 99, 4, 9, 30)),
    },
}


# For graphs of a few hundred vertices: a build that cannot prove ε gives up soon, and uses threads.
_LARGE = {"BUILD_WORK_LIMIT": 10**7, "LEAST_BUILD_WORK": 10**6, "THREAD_TERMS": 3000}


def budget(name):
    return patch.multiple(tuning, **(_LARGE if name == "quick" else BUDGETS[name]))
