"""What --require, --forbid and --demand say of a vertex. It loads no numeric library."""

from collections.abc import Hashable
from typing import NamedTuple, Protocol


class Marks(NamedTuple):
    """What the options say of one vertex or place. None leaves it as it is."""

    required: bool | None = None
    forbidden: bool | None = None
    demand: int | None = None


class Marking(Protocol):
    renewed: dict[Hashable, None]  # names that a later row gave other marks

    def of(self, name: Hashable) -> Marks: ...
