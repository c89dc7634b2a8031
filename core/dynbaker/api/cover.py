"""SetCover: sites that serve clients."""

from collections.abc import Hashable, Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any, Generic, TypeVar, cast

import numpy as np

from dynbaker.api.maintained import Maintained
from dynbaker.api.numbers import Numbers, Weight, demand_of, exact_amount
from dynbaker.api.options import options_of
from dynbaker.api.pickling import restored
from dynbaker.encodings.sites import CLIENT, SITE, Member, constrained, two_sided
from dynbaker.engine.sites import SiteEngine
from dynbaker.model.errors import DynbakerError, InputError, UpdateError
from dynbaker.model.options import Options
from dynbaker.model.updates import Update
from dynbaker.support.exact import Exact

Site = TypeVar("Site", bound=Hashable)
Client = TypeVar("Client", bound=Hashable)


class SetCover(Maintained, Generic[Site, Client]):
    """A cheap set of sites that serves every client, while sites and clients come and go.

    While `certified`, bound <= optimum <= value <= (1 + eps) * bound. A client that too few sites
    can serve gets all of those, and is `unmet`. A site and a client may share a name. A refused
    update raises UpdateError and changes nothing.

    >>> cover = SetCover({"north": ["a", "b"], "south": ["b", "c"]}, costs={"north": 3}, eps=0.05)
    >>> cover.add_client("d", sites=["south"])
    >>> cover.add_site("east", clients=["c", "d"], cost=2)
    >>> cover.forbid("south")
    >>> sorted(cover.solution()), cover.value
    (['east', 'north'], 5)
    >>> cover.remove_site("north")
    >>> sorted(cover.unmet())
    ['a', 'b']
    """

    __module__ = "dynbaker"  # the name that a pickle stores
    _problem = "ds"

    def __init__(
        self,
        sites: Mapping[Site, Iterable[Client]],
        costs: Mapping[Site, Weight] | None = None,
        eps: float | Decimal | Fraction = 0.2,
        *,
        clients: Iterable[Client] = (),
        seed: int = Options.seed,
        max_memory: int = Options.max_memory,
        effort: float = Options.effort,
        switch_cost: Weight = 0,
        time_limit: float | None = None,
        step_limit: float | None = None,
        required: Iterable[Site] = (),
        forbidden: Iterable[Site] = (),
        demand: int | Mapping[Client, int] = 1,
    ) -> None:
        """Cover the clients that `sites` lists for each site, and any further `clients`.

        A site that `costs` lacks costs 1. `demand` is one number for all these clients, or a
        mapping from some. The other keywords are those of DominatingSet.
        """
        options = options_of(
            self._problem,
            eps=eps,
            seed=seed,
            max_memory=max_memory,
            effort=effort,
            switch_cost=switch_cost,
            time_limit=time_limit,
            step_limit=step_limit,
        )
        if not hasattr(sites, "items"):
            raise InputError(
                f"sites maps each site to its clients, unlike a {type(sites).__name__}"
            )
        site_numbers: dict[Hashable, int] = {}
        client_numbers: dict[Hashable, int] = {}
        ends: list[int] = []
        for site, served in sites.items():
            i = site_numbers.setdefault(site, len(site_numbers))
            for client in _names(f"the clients of site {site!r}", served, InputError):
                ends += i, client_numbers.setdefault(client, len(client_numbers))
        for client in _names("clients", clients, InputError):
            client_numbers.setdefault(client, len(client_numbers))

        numbers = Numbers()
        weights: list[Exact] = [1] * len(site_numbers)
        for name, cost in _items("costs", {} if costs is None else costs):
            weights[_number("costs", SITE, name, site_numbers)] = _cost(name, cost, InputError)
            numbers.see(cost)
        pairs = np.array(ends, np.int64)
        snapshot = two_sided(
            [Member(SITE, site) for site in site_numbers],
            [Member(CLIENT, client) for client in client_numbers],
            (pairs[::2], pairs[1::2]),
            weights,
        )
        chosen, barred = (
            {_number(key, SITE, site, site_numbers) for site in _names(key, given, InputError)}
            for key, given in (("required", required), ("forbidden", forbidden))
        )
        each: object = dict.fromkeys(client_numbers, demand)
        demands = {
            _number("demand", CLIENT, client, client_numbers): demand_of(
                "client", client, k, InputError
            )
            for client, k in _items("demand", demand if hasattr(demand, "items") else each)
        }
        snapshot = constrained(snapshot, len(site_numbers), chosen, barred, demands)
        self._start(SiteEngine(snapshot, options), numbers)

    def __getstate__(self) -> dict[str, Any]:
        data = super().__getstate__()
        return data | {key: [list(member) for member in data[key]] for key in _NAMED}

    def __setstate__(self, data: dict[str, Any]) -> None:
        members = {key: [Member(*member) for member in data.get(key, ())] for key in _NAMED}
        self._start(*restored(data | members, self._problem, SiteEngine))

    def solution(self) -> set[Site]:
        """Return the chosen sites, in time linear in the sites and clients."""
        return _bare(self._engine.solution(self._problem))

    def changes(self) -> tuple[set[Site], set[Site]]:
        """Return the sites that entered and that left the set since the last call.

        The first call gives the whole set. Later ones take time in proportion to the changes.
        """
        entered, left = self._engine.changes(self._problem)
        return _bare(entered), _bare(left)

    def unmet(self) -> set[Client]:
        """Return the clients that fewer sites can serve than they demand."""
        return _bare(self._engine.unmet())

    def add_site(self, site: Site, clients: Iterable[Client] = (), cost: Weight = 1) -> None:
        """Add a new site that can serve these clients, which exist."""
        new = Member(SITE, site)
        arrival = Update("add-vertex", new, None, _cost(site, cost, UpdateError))
        served = dict.fromkeys(_names("clients", clients, UpdateError))
        edges = (Update("add", new, Member(CLIENT, client)) for client in served)
        self._batches.take(arrival, *edges, weight=cost)

    def add_client(self, client: Client, sites: Iterable[Site] = (), demand: int = 1) -> None:
        """Add a new client that needs `demand` of these sites, which exist."""
        new = Member(CLIENT, client)
        need = Update("demand", new, None, demand_of("client", client, demand, UpdateError))
        serving = dict.fromkeys(_names("sites", sites, UpdateError))
        edges = (Update("add", Member(SITE, site), new) for site in serving)
        self._batches.take(Update("add-vertex", new), need, *edges)

    def remove_site(self, site: Site) -> None:
        """Remove a site for good. `forbid` closes it for a while."""
        self._batches.take(Update("remove-vertex", Member(SITE, site)))

    def remove_client(self, client: Client) -> None:
        """Remove a client."""
        self._batches.take(Update("remove-vertex", Member(CLIENT, client)))

    def add_edge(self, site: Site, client: Client) -> None:
        """Let a site serve a client that it could not."""
        self._batches.take(Update("add", Member(SITE, site), Member(CLIENT, client)))

    def remove_edge(self, site: Site, client: Client) -> None:
        """Take a client out of a site's range."""
        self._batches.take(Update("remove", Member(SITE, site), Member(CLIENT, client)))

    def set_cost(self, site: Site, cost: Weight) -> None:
        """Give a site a new cost, finite and not negative."""
        exact = _cost(site, cost, UpdateError)
        self._batches.take(Update("weight", Member(SITE, site), None, exact), weight=cost)

    def set_demand(self, client: Client, k: int) -> None:
        """Ask for `k` chosen sites that can serve a client."""
        demand = demand_of("client", client, k, UpdateError)
        self._batches.take(Update("demand", Member(CLIENT, client), None, demand))

    def require(self, site: Site) -> None:
        """Keep a site in the set."""
        self._batches.take(Update("require", Member(SITE, site)))

    def forbid(self, site: Site) -> None:
        """Keep a site out of the set."""
        self._batches.take(Update("forbid", Member(SITE, site)))

    def release(self, site: Site) -> None:
        """Undo `require` or `forbid`, if either holds."""
        self._batches.take(Update("release", Member(SITE, site)))


_NAMED = ("nodes", "reported")  # the lists of a pickle that hold sites and clients


def _bare(members: Iterable[Hashable]) -> set[Any]:
    return {cast(Member, member).name for member in members}


def _names(noun: str, given: Iterable[Hashable], kind: type[DynbakerError]) -> Iterable[Hashable]:
    """A string is refused, since its letters are seldom what is meant."""
    if isinstance(given, str | bytes) or not isinstance(given, Iterable):
        raise kind(f"{noun} must be a collection such as a list, not {given!r}")
    return given


def _items(keyword: str, given: Any) -> Iterable[tuple[Hashable, Any]]:
    if not hasattr(given, "items"):
        raise InputError(f"{keyword} must be a mapping, not a {type(given).__name__}")
    return cast("Iterable[tuple[Hashable, Any]]", given.items())


def _number(keyword: str, side: str, name: Hashable, numbers: Mapping[Hashable, int]) -> int:
    if name not in numbers:
        raise InputError(f"{keyword}: there is no {Member(side, name)!r}")
    return numbers[name]


def _cost(site: Hashable, cost: Weight, kind: type[DynbakerError]) -> Exact:
    return exact_amount(f"the cost of site {site!r}", cost, kind)
