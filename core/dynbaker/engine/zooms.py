"""An engine for labels at a zoom. A step ends only when no further label fits."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from dynbaker.engine.encoded import EncodedEngine
from dynbaker.engine.engine import Engine
from dynbaker.model.errors import UpdateError
from dynbaker.model.updates import Update

if TYPE_CHECKING:
    from dynbaker.encodings.zoom.labelling import Labelling


class ZoomEngine(EncodedEngine):
    """It starts from the labelling's `first_graph`, and each batch is the labelling's `zoom_in`."""

    _plain = True

    def __init__(self, labelling: "Labelling", *arguments: Any, **keywords: Any) -> None:
        super().__init__(*arguments, **keywords)
        self.labelling = labelling
        self._fill_gaps([])

    def apply_batch(
        self, updates: Sequence[Update], refused: Callable[[int, UpdateError], None] | None = None
    ) -> None:
        Engine.apply_batch(self, updates)
        self._fill_gaps([*updates])

    def _fill_gaps(self, applied: list[Update]) -> None:
        while updates := self.labelling.fill(self.solution("is")):
            Engine.apply_batch(self, updates)
            applied += updates
        self.latest = applied
