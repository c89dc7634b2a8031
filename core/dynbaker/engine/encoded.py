"""What the engines for roads and for sites share: one update becomes several of the graph."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Mapping, Sequence

from dynbaker.engine.draft import Draft
from dynbaker.engine.engine import Engine
from dynbaker.model.errors import UpdateError
from dynbaker.model.graph import Graph
from dynbaker.model.options import Options
from dynbaker.model.updates import Update
from dynbaker.support.exact import Exact


class EncodedDraft(Draft, ABC):
    """`updates` holds what the updates that were taken do to the graph."""

    def __init__(
        self,
        graph: Graph,
        names: Sequence[Hashable],
        numbers: Mapping[Hashable, int],
        options: Options,
    ) -> None:
        super().__init__(graph, names, numbers, options)
        self._taken: list[Update] = []

    def take(self, update: Update) -> None:
        taken, length = len(self._taken), len(self.updates)
        try:
            self._encode(update)
        except UpdateError:
            if len(self.updates) > length:  # part of it was taken, so start again without it
                kept, self._taken = self._taken[:taken], []
                self._clear()
                for earlier in kept:
                    self.take(earlier)
            raise
        self._taken.append(update)

    @abstractmethod
    def _encode(self, update: Update) -> None:
        """Pass the graph's updates to `Draft.take`. Change nothing else before the first."""


class EncodedEngine(Engine):
    """An engine in which every update goes through a draft.

    `latest` holds the updates of the graph that made up the latest step.
    """

    latest: Sequence[Update] = ()
    _plain = False

    def apply(self, update: Update) -> None:
        self.latest = ()
        if update.verb != "query":
            self.apply_batch([update])

    def add_edge(self, u: Hashable, v: Hashable) -> None:
        self.apply(Update("add", u, v))

    def remove_edge(self, u: Hashable, v: Hashable) -> None:
        self.apply(Update("remove", u, v))

    def set_weight(self, v: Hashable, weight: Exact) -> None:
        self.apply(Update("weight", v, None, weight))

    def commit(self, draft: Draft) -> None:
        self.latest = draft.updates
        super().commit(draft)
