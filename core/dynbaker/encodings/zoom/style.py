"""The zoom levels and the size of a label. This module loads no numeric library."""

import math
import re
from typing import NamedTuple

from dynbaker.encodings.zoom.mercator import MOST_ZOOM

FONT_SIZE = 12
ANCHORS = ("bottom-left", "bottom-right", "top-left", "top-right")  # of `CORNERS`, for MapLibre

_LINE_HEIGHT = 1.2  # ems
_PADDING = 2  # pixels all round


class Style(NamedTuple):
    zooms: range
    font_size: float = FONT_SIZE

    def label_size(self, ems: float) -> tuple[float, float]:
        """Return the pixels of a label whose text is that wide, rounded up to hundredths.

        >>> Style(range(5, 6)).label_size(2.0001)
        (28.01, 18.4)
        """
        width, height = (
            math.ceil(round(100 * (side * self.font_size + 2 * _PADDING), 6)) / 100
            for side in (ems, _LINE_HEIGHT)
        )
        return width, height


def zooms_of(text: str) -> range | None:
    """Read `Z` or `A-B`.

    >>> zooms_of("7"), zooms_of("5-10"), zooms_of("10-5"), zooms_of("7.5")
    (range(7, 8), range(5, 11), None, None)
    """
    match = re.fullmatch(r" *([0-9]{1,2})(?: *[-–] *([0-9]{1,2}))? *", text)
    if match is None or not int(match[1]) <= int(match[2] or match[1]) <= MOST_ZOOM:
        return None
    return range(int(match[1]), int(match[2] or match[1]) + 1)
