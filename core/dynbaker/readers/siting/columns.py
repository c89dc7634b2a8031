"""The columns that constrain sites and clients."""

from collections.abc import Hashable

from dynbaker.encodings.marks import Marks
from dynbaker.encodings.sites import SITE, side_of
from dynbaker.readers.text.constraints import ConstraintColumns
from dynbaker.readers.text.messages import Notify


class SideColumns(ConstraintColumns):
    """--require and --forbid read the `sites`, and --demand the `clients`, by their bare names."""

    def __init__(self, sites: ConstraintColumns, clients: ConstraintColumns) -> None:
        super().__init__()
        self.sites, self.clients = sites, clients

    def __bool__(self) -> bool:
        return bool(self.sites or self.clients)

    def check_sides(self, site_file: str, client_file: str, notify: Notify) -> None:
        self.sites.check_found(site_file)
        self.sites.note_unmatched(notify)
        self.clients.check_found(client_file)

    def of(self, name: Hashable) -> Marks:
        bare = str(name).partition(":")[2]
        if side_of(name) == SITE:
            own, prefixed = (self.sites.of(key)._replace(demand=None) for key in (bare, name))
            return prefixed if own == Marks() else own  # --weights may spell it either way
        return self.clients.of(bare)
