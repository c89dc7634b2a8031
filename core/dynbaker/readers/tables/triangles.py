"""Tell a list of a mesh's triangles from a list of edges with a third column."""

from collections import Counter
from itertools import combinations, pairwise

from dynbaker.readers.tables.headings import bare, paired_columns
from dynbaker.readers.tables.sample import ALIKE, Sample

_FEWEST_FACES = 8


def headed_like_corners(sample: Sample) -> bool:
    """Tell whether the headings are like v1,v2,v3, or are i,j,k above three columns of names."""
    cells = sample.header.cells if sample.header else []
    if cells in (["i", "j", "k"], ["a", "b", "c"]) and not _has_loops(sample):
        return all(a.likeness(b) >= ALIKE for a, b in pairwise(sample.columns))
    paired = paired_columns(cells)
    return paired is not None and bare(cells[paired[0]])[:-1] + "3" in map(bare, cells)


def tile_a_surface(sample: Sample) -> bool:
    """Tell whether the rows are triangles of which many meet, but no three, at a side."""
    if len(sample.columns) != 3 or sample.size < _FEWEST_FACES:
        return False
    faces = list(zip(*(column.numbers for column in sample.columns), strict=False))
    if not faces or sample.columns[0].is_time or _has_loops(sample):
        return False
    if sample.columns[2].likeness(sample.columns[1]) < ALIKE:
        return False
    sides = Counter(side for face in faces for side in combinations(sorted(face), 2))
    return max(sides.values()) == 2 and 3 * len(faces) - len(sides) >= 0.8 * len(faces)


def _has_loops(sample: Sample) -> bool:
    return any(a.loops(b) for a, b in combinations(sample.columns, 2))
