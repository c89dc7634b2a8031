"""Tunings under which a graph of twenty vertices takes the paths meant for a million."""

from unittest.mock import patch

from dynbaker.certified import tuning
from dynbaker.certified.tuning import Effort

WIDE = {"SMALL_GRAPH": 0, "NARROW_CELLS": 0.5, "NARROW_TOTAL_CELLS": 0}
_QUICK = {"LEAST_BUILD_WORK": 10**5, "TILE_MARGIN": 2, "KEPT_SIZE": 6}
_HUBS = {"HUB_DEGREE": 3, "WALL_DEGREE": 5, "SPARSE_DEGREE": 3, "SEAT_LIMIT": 2}


def efforts(*rungs):
    return {"repairs": lambda problem, eps: rungs, "BUILDS": {"is": rungs, "ds": rungs}}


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
        "ODD_VIOLATION": 0.01,
    },
    "hubs": {
        **WIDE,
        **_QUICK,
        **_HUBS,
        **efforts(Effort(3, 20, 9, 2), Effort(9, 99, 99, 4, 9, 30)),
    },
}


def budget(name):
    return patch.multiple(tuning, **BUDGETS[name])
