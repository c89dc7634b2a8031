"""Web Mercator, in pixels from the world's south-west corner. It loads no numeric library."""

import math

TILE = 512  # pixels across the world at zoom 0
MOST_ZOOM = 24
MOST_LATITUDE = math.degrees(math.atan(math.sinh(math.pi)))  # where the square world ends


def world_width(zoom: int) -> int:
    return TILE << zoom


def pixel_of(longitude: float, latitude: float, zoom: int) -> tuple[float, float]:
    """Return where a point lies. Beyond `MOST_LATITUDE`, that is above or below the world.

    >>> pixel_of(0, 0, 1), pixel_of(270, 0, 0), round(pixel_of(0, MOST_LATITUDE, 0)[1], 9)
    ((512.0, 512.0), (128.0, 256.0), 512.0)
    """
    north = math.asinh(math.tan(math.radians(latitude))) / math.pi
    return (longitude + 180) % 360 / 360 * world_width(zoom), (1 + north) / 2 * world_width(zoom)
