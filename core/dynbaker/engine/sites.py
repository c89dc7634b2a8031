"""An engine that keeps its vertices on two sides, as sites and clients."""

from dynbaker.encodings.sites import CLIENT, SITE, side_of
from dynbaker.engine.draft import Draft
from dynbaker.engine.encoded import EncodedEngine
from dynbaker.model.errors import UpdateError
from dynbaker.model.updates import Update


class SiteDraft(Draft):
    """Invariant: sites have demand 0, clients are forbidden, and each edge joins one of each."""

    def take(self, update: Update) -> None:
        verb, u, v, amount = update
        side = side_of(u)
        for name in (u, v) if verb in ("add", "remove") else (u,):
            if verb != "query" and side_of(name) is None:
                raise UpdateError(f"{name!r} must start with '{SITE}' or '{CLIENT}'")
        if verb == "add" and side == side_of(v):
            raise UpdateError(f"an edge joins a site and a client, but not {u!r} and {v!r}")
        if side == CLIENT and verb in ("require", "release"):
            raise UpdateError(f"only sites can be chosen, so {verb!r} does not apply to {u!r}")
        if side == SITE and verb == "demand" and amount:
            raise UpdateError(f"only clients have a demand, but not {u!r}")
        super().take(update)
        if verb == "add-vertex":
            super().take(Update("demand", u, None, 0) if side == SITE else Update("forbid", u))


class SiteEngine(EncodedEngine):
    """Its snapshot must be `two_sided`."""

    def draft(self) -> Draft:
        if self._unfinished is not None:
            self._recover()
        return SiteDraft(self.graph, self._names, self._numbers, self.options)
