"""What each step did to the places. Steps are read ahead, so the places alone cannot tell."""

from collections import deque
from collections.abc import Mapping
from typing import TypeAlias

from dynbaker.encodings.rules import Place

Moves: TypeAlias = Mapping[str, Place | None]  # where each changed place now is; None if it left


class Journal:
    """One entry for each step, in order. Nothing is kept until `follow` is called."""

    def __init__(self) -> None:
        self._entries: deque[Moves] | None = None

    def follow(self) -> deque[Moves]:
        """Return the queue that later steps are added to. The caller empties it."""
        self._entries = deque()
        return self._entries

    def note(self, moves: Moves) -> None:
        if self._entries is not None:
            self._entries.append(moves)
