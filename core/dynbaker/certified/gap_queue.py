"""Find the largest gap terms without looking at every vertex."""

import numpy as np

from dynbaker.certified import tuning
from dynbaker.support.arrays import Floats, Indices, Longs

_BLOCK = 64


def _largest(values: Floats, count: int, least: float) -> Longs:
    """Return the places of the `count` largest values that reach `least`, largest first."""
    places = (values >= least).nonzero()[0]
    if len(places) > count:
        places = places[values[places] >= np.partition(values[places], -count)[-count]]
    return places[(-values[places]).argsort(kind="stable")[:count]]


class GapQueue:
    """A vertex's priority is its gap term, discounted for each rung that failed to remove it.

    Invariant: each block of vertices knows its highest priority.
    """

    def __init__(self) -> None:
        self._factor = np.append(tuning.DISCOUNT ** np.arange(len(tuning.EFFORTS)), 0)
        self._priority = np.zeros((0, _BLOCK))
        self._highest = np.zeros(0)
        self.rung = np.zeros(0, np.int8)  # the effort that each vertex's next repair takes

    def make_room(self, count: int) -> None:
        if count > len(self.rung):
            more = (count - len(self.rung) + len(self.rung) // 2) // _BLOCK + 1
            self._priority = np.pad(self._priority, ((0, more), (0, 0)))
            self._highest = np.pad(self._highest, (0, more))
            self.rung = np.pad(self.rung, (0, more * _BLOCK))

    def rank(self, vertices: Indices, terms: Floats) -> None:
        self._priority.ravel()[vertices] = terms * self._factor[self.rung[vertices]]
        if len(vertices) > len(self._highest):
            self._highest = self._priority.max(axis=1)
        else:
            blocks = vertices // _BLOCK
            self._highest[blocks] = self._priority[blocks].max(axis=1)

    def next_batch(self) -> tuple[Indices, int] | None:
        """Return seeds with large terms and their common rung, or None if nothing can be tried."""
        top = self._highest.max(initial=0)
        if top <= 0:
            return None
        block = int(self._highest.argmax())
        rung = int(self.rung[block * _BLOCK + self._priority[block].argmax()])
        count = max(1, tuning.BATCH_VERTICES // tuning.EFFORTS[rung].ball)
        least = max(top * tuning.BATCH_SHARE, np.finfo(float).smallest_subnormal)
        blocks = _largest(self._highest, count, least)
        places = _largest(self._priority[blocks].ravel(), count, least)
        seeds = (blocks[places // _BLOCK] * _BLOCK + places % _BLOCK).astype(np.int32)
        return seeds[self.rung[seeds] <= rung], rung
