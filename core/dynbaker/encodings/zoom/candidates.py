"""The labels that places may get: where they lie at a zoom, and which of them conflict."""

from collections.abc import Mapping

import numpy as np

from dynbaker.encodings.capacity import Capacity
from dynbaker.encodings.rules import CORNERS, Place
from dynbaker.encodings.zoom.boxes import Boxes
from dynbaker.encodings.zoom.mercator import world_width
from dynbaker.support.arcs import arcs_of, edge_keys
from dynbaker.support.arrays import Floats, Indices, Longs
from dynbaker.support.exact import Exact

# Admission on a crowded map. With fewer conflicts than this, every candidate is admitted.
ROOMY = 200_000
# Else each label-sized cell admits the first of these counts that makes at most MOST_CONFLICTS.
# More candidates in a cell add little weight, and their conflicts grow as the square.
PER_CELL = (8, 6, 4, 3, 2, 1)
MOST_CONFLICTS = 1_500_000  # under 1 GB as updates

_ADVICE = "choose a higher zoom, or leave out the TRACE and --require"


class Candidates:
    """Corner c of place p is the candidate `positions`·p + c.

    The places are in pixels of the zoom `deepest`. Their labels are equally high.
    """

    def __init__(self, places: Mapping[str, Place], positions: int, deepest: int) -> None:
        self.positions, self._deepest = positions, deepest
        self.names = list(places)
        self._weights = [place.weight for place in places.values()]
        table = np.array([place[:4] for place in places.values()], np.float64).reshape(-1, 4)
        self._x, self._y, self._width, heights = table.T.copy()
        self._height = float(heights.max(initial=1))
        self._cell_width = float(np.median(self._width)) if places else 1.0
        # Of two places that weigh the same, the one with the shorter label is in fewer ways.
        by_width = np.argsort(self._width, kind="stable").tolist()
        order = sorted(by_width, key=self._weights.__getitem__, reverse=True)
        self._rank = np.argsort(np.array(order, np.int64))

    def __len__(self) -> int:
        return self.positions * len(self.names)

    def vertex(self, candidate: int) -> str:
        if self.positions == 1:
            return self.names[candidate]
        return f"{self.names[candidate >> 2]}:{CORNERS[candidate & 3]}"

    def weight(self, candidate: int) -> Exact:
        return self._weights[candidate // self.positions]

    def clear_of(self, ids: Longs, labels: Longs, zoom: int) -> Longs:
        """Return those of `ids` that conflict with none of the `labels`, and are none of them."""
        blocked = np.zeros(len(self), bool)
        blocked.reshape(-1, self.positions)[labels // self.positions] = True
        ids = ids[~blocked[ids]]
        for hit, _ in self._boxes(ids, zoom).overlaps(self._boxes(labels, zoom)):
            blocked[hit] = True
        return ids[~blocked[ids]]

    def conflicts(self, ids: Longs, others: Longs, zoom: int) -> Indices:
        """Return each edge among `ids`, or from them to `others`, once. The shape is (m, 2)."""
        boxes = self._boxes(ids, zoom)
        Capacity("the labels make", _ADVICE).check(boxes.estimate_overlaps(), "about")
        pairs = [*boxes.overlaps(boxes), *boxes.overlaps(self._boxes(others, zoom))]
        present = np.zeros(len(self), bool)
        present[ids] = present[others] = True
        for turn in range(1, self.positions):  # the corners of one place exclude each other
            paired = ids[present[ids ^ turn]]
            pairs.append((paired, paired ^ turn))
        keys = [edge_keys(u, v)[u != v] for u, v in pairs]
        ordered = np.sort(np.concatenate(keys))
        return arcs_of(ordered[np.diff(ordered, prepend=-1) > 0])

    def thinned(self, ids: Longs, zoom: int) -> Longs:
        """Return all of `ids`, or on a crowded map the heaviest few of each label-sized cell."""
        if self._boxes(ids, zoom).estimate_overlaps() <= ROOMY:
            return ids
        left, right, bottom, _ = self._sides(ids, zoom)
        cells = np.floor(bottom / self._height) + 1j * np.floor(
            (left + right) / 2 / self._cell_width
        )
        order = np.lexsort((self._rank[ids // self.positions], cells))
        ahead = np.empty(len(ids), np.int64)  # the heavier candidates in the same cell
        ahead[order] = np.arange(len(ids)) - cells[order].searchsorted(cells[order])
        for count in PER_CELL:
            kept = ids[ahead < count]
            if self._boxes(kept, zoom).estimate_overlaps() <= MOST_CONFLICTS:
                break
        return kept

    def _boxes(self, ids: Longs, zoom: int) -> Boxes:
        return Boxes(ids, self._sides(ids, zoom), self._height, world_width(zoom))

    def _sides(self, ids: Longs, zoom: int) -> tuple[Floats, Floats, Floats, Floats]:
        place, corner = np.divmod(ids, self.positions)
        scale = 2.0 ** (zoom - self._deepest)
        x, y, width = self._x[place] * scale, self._y[place] * scale, self._width[place]
        west, south = corner & 1, corner >> 1
        height = self._height
        return (
            x - west * width,
            x + (1 - west) * width,
            y - south * height,
            y + (1 - south) * height,
        )
