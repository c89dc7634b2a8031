"""The array types that pass between the package and its kernel."""

from typing import TypeAlias, cast

import numpy as np
from numpy.typing import NDArray

Indices: TypeAlias = NDArray[np.int32]
Longs: TypeAlias = NDArray[np.int64]
Floats: TypeAlias = NDArray[np.float64]
Flags: TypeAlias = NDArray[np.bool_]


def float_view(array: Floats) -> "memoryview[float]":
    """Return a view that reads and writes single items several times faster than the array."""
    return cast("memoryview[float]", array.data)
