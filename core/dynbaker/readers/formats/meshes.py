"""What the mesh formats share: their comments, and the edges around a face."""

import re

import numpy as np

from dynbaker.readers.text.words import pairs
from dynbaker.support.arrays import Flags, Longs

_COMMENT = re.compile("#.*")


def without_comments(lines: str) -> str:
    return _COMMENT.sub("", lines) if "#" in lines else lines


def sides(corners: Longs, sizes: Longs, closed: Flags) -> Longs:
    """Return the ends of the edges along paths with these sizes, of which some are `closed`.

    >>> sides(np.arange(5), np.array([3, 2]), np.array([True, False])).tolist()
    [0, 1, 1, 2, 2, 0, 3, 4]
    """
    last = sizes.cumsum() - 1
    following = np.arange(1, len(corners) + 1)
    following[last] = last - sizes + 1
    kept = np.ones(len(corners), np.bool_)
    kept[last] = closed & (sizes > 2)
    return pairs(corners[kept], corners[following[kept]])
