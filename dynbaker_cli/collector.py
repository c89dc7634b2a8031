"""Keep Python's garbage collector from walking the input, which holds no cycles, over and over."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

# The first is above the objects of one block of steps, which are then freed before any collection.
# The others keep full collections about as frequent as Python's own thresholds do.
_THRESHOLDS = 10_000, 2, 2


@contextmanager
def while_reading() -> Iterator[None]:
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()  # with the next line, this makes all objects old without a look at any
        gc.unfreeze()
        if was_enabled:
            gc.enable()


@contextmanager
def while_replaying() -> Iterator[None]:
    thresholds = gc.get_threshold()
    gc.freeze()  # or a collection would walk every loaded name in the midst of some update
    gc.set_threshold(*_THRESHOLDS)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)
        gc.unfreeze()
