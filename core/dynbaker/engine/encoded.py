"""What the engines for roads and for sites share: one update becomes several of the graph."""

from collections.abc import Hashable, Sequence

from dynbaker.engine.draft import Draft
from dynbaker.engine.engine import Engine
from dynbaker.model.updates import Update
from dynbaker.support.exact import Exact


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
