"""How many edges an encoding may make before the memory runs out."""

from dynbaker.model.errors import InputError
from dynbaker.support import memory
from dynbaker.support.sizes import byte_size

EDGE_BYTES = 150  # a run's peak memory for each edge of the graph at step 0
MOVING_EDGE_BYTES = 600  # likewise for an edge that arrives as an update

_MOST_EDGES = 400_000_000


class Capacity:
    """Refuses more `edges` than fit, with some `advice`. Their `cause` ends in a verb."""

    def __init__(self, cause: str, advice: str, edge_bytes: int = EDGE_BYTES) -> None:
        self._cause, self._advice = cause, advice
        self._memory = memory.available_memory()
        self.edges = min(self._memory // edge_bytes, _MOST_EDGES)

    def check(self, edges: int, certainty: str = "at least") -> None:
        if edges > self.edges:
            raise InputError(
                f"{self._cause} {certainty} {edges:,} edges, but only {self.edges:,} fit "
                f"in {byte_size(self._memory)} of memory; {self._advice}"
            )
