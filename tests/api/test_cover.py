"""SetCover against brute force."""

import pickle
import random
from itertools import combinations
from pathlib import Path

import pytest

from dynbaker import InputError, SetCover, UpdateError
from dynbaker.certificates.checker import Certificate

FROZEN = Path(__file__).with_name("version-2-cover.pickle")
NAMES = [0, 1, "1", "a", (2, 3), None, 2.5, "site:a"]  # each may be a site and a client


class Model:
    """The same problem in plain sets."""

    def __init__(self, rng):
        self.demands = {client: rng.randint(0, 2) for client in NAMES[:6]}
        self.costs = {site: rng.randint(0, 9) for site in NAMES[:6]}
        self.serves = {site: set(rng.sample(NAMES[:6], 3)) for site in self.costs}
        self.required, self.forbidden = {NAMES[0]}, {NAMES[1]}

    def available(self, client):
        return {site for site in self.costs if client in self.serves[site]} - self.forbidden

    def allows(self, chosen):
        return (self.required <= chosen <= self.costs.keys() - self.forbidden) and all(
            len(chosen & self.available(client)) >= min(k, len(self.available(client)))
            for client, k in self.demands.items()
        )

    def optimum(self):
        subsets = (set(c) for n in range(len(NAMES) + 1) for c in combinations(self.costs, n))
        return min(sum(map(self.costs.get, chosen)) for chosen in subsets if self.allows(chosen))

    def change(self, rng, cover):
        site, client, kind = rng.choice(NAMES), rng.choice(NAMES), rng.randrange(8)
        if site not in self.costs:
            served = [c for c in self.demands if rng.random() < 0.4]
            self.costs[site], self.serves[site] = 4, set(served)
            cover.add_site(site, clients=served, cost=4)
        elif client not in self.demands:
            serving = [s for s in self.costs if rng.random() < 0.4]
            self.demands[client] = 2
            for other in serving:
                self.serves[other].add(client)
            cover.add_client(client, sites=serving, demand=2)
        elif kind == 0:
            self.costs[site] = rng.randint(0, 9)
            cover.set_cost(site, self.costs[site])
        elif kind == 1:
            self.demands[client] = rng.randint(0, 3)
            cover.set_demand(client, self.demands[client])
        elif kind == 2:
            self.serves[site] ^= {client}
            (cover.add_edge if client in self.serves[site] else cover.remove_edge)(site, client)
        elif kind == 3:
            del self.demands[client]
            self.serves = {other: served - {client} for other, served in self.serves.items()}
            cover.remove_client(client)
        else:
            self.required = self.required - {site} | ({site} if kind == 4 else set())
            self.forbidden = self.forbidden - {site} | ({site} if kind == 5 else set())
            (cover.require, cover.forbid, cover.release, cover.remove_site)[kind - 4](site)
            if kind == 7:
                del self.costs[site], self.serves[site]


@pytest.mark.parametrize("seed", range(3))
def test_every_step_is_feasible_and_brackets_the_optimum(seed):
    rng = random.Random(seed)
    model = Model(rng)
    rules = {"required": model.required, "forbidden": model.forbidden, "demand": model.demands}
    serves = {site: sorted(served, key=repr) for site, served in model.serves.items()}
    cover = SetCover(serves, model.costs, 0.1, clients=model.demands, **rules)
    told = set()
    for step in range(80):
        entered, left = cover.changes()
        told = told - left | entered
        assert told == cover.solution() and model.allows(told)
        assert cover.bound <= model.optimum() <= cover.value == sum(map(model.costs.get, told))
        assert cover.unmet() == {c for c, k in model.demands.items() if len(model.available(c)) < k}
        with cover.batch():
            for _ in range(rng.choice([1, 1, 3])):
                model.change(rng, cover)
        if step % 20 == 0:
            cover = pickle.loads(pickle.dumps(cover))


def compass():
    return SetCover({"north": ["a", "b"], "south": ["b", "north"]}, {"north": 2.5}, eps=0.05)


def test_a_frozen_pickle_goes_on():
    cover = pickle.loads(FROZEN.read_bytes())
    assert (cover.solution(), cover.value) == ({"north", "south"}, 3.5)
    cover.add_site("east", ["a", "b", "north"])
    assert (cover.solution(), cover.value) == ({"east"}, 1)


def test_a_certificate_tells_a_site_from_a_client_of_its_name(tmp_path):
    compass().write_certificate(path := tmp_path / "proof.jsonl")
    proved = Certificate(path.read_text().splitlines(), 1 << 20)
    assert proved.chosen["ds"] == {"site:north", "site:south"}
    assert set(proved.near["client:north"]) == {"site:south"}


@pytest.mark.parametrize(
    ("update", "message"),
    [
        (lambda cover: cover.add_site("north"), "there is already a site 'north'"),
        (lambda cover: cover.add_site("east", ["a", "z"]), "there is no client 'z'"),
        (lambda cover: cover.add_client("z", sites="north"), "a collection such as a list"),
        (lambda cover: cover.add_client("z", demand=-1), "client 'z'"),
        (lambda cover: cover.forbid("a"), "there is no site 'a'"),
        (lambda cover: cover.set_cost("north", -1), "the cost of site 'north'"),
    ],
)
def test_a_refused_update_changes_nothing(update, message):
    cover = compass()
    before = pickle.dumps(cover)
    with pytest.raises(UpdateError, match=message):
        update(cover)
    assert pickle.dumps(cover) == before


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"sites": [["a"]]}, "maps each site to its clients"),
        ({"sites": {"n": "ab"}}, "the clients of site 'n' must be a collection"),
        ({"sites": {"n": ["a"]}, "costs": {"s": 1}}, "costs: there is no site 's'"),
        ({"sites": {"n": ["a"]}, "demand": {"n": 2}}, "demand: there is no client 'n'"),
        ({"sites": {"n": ["a"]}, "required": ["n"], "forbidden": ["n"]}, "site 'n' is both"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(InputError, match=message):
        SetCover(**arguments)


def test_a_cover_may_start_empty():
    cover = SetCover({})
    cover.add_client("a")
    assert (cover.value, cover.unmet()) == (0, {"a"})
    cover.add_site("a", ["a"], cost=3)
    assert (cover.value, cover.unmet()) == (3, set())
