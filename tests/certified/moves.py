"""The state machine's moves. Uniform updates miss the kernel's rare states, so most are local.

A move may leave its last updates drafted. It may assume that the graph has two vertices.
"""

from dataclasses import replace
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

from dynbaker._kernel import COST_LIMIT
from dynbaker.model.errors import UpdateError
from dynbaker.model.updates import MOST_DEMAND, Update
from dynbaker.support.exact import simplest
from dynbaker.support.ragged import Lists
from tests.certified.invariants import SIGN
from tests.certified.machine import EXTREMES, ROUNDING, Machine


def toggle_edge(machine):
    machine.toggle(*machine.vertices(2))


def remove_edge(machine):
    (v,) = machine.vertices(1)
    machine.toggle(v, machine.random.choice([*machine.model[v]] or [v]))


def set_weight(machine):
    machine.draft("weight", *machine.vertices(1), None, machine.weight())


def remove_vertex(machine):
    machine.draft("remove-vertex", *machine.vertices(1))


def add_vertex(machine):
    """Its neighbours lie anywhere, so a whole piece gets members that it has not settled."""
    if len(machine.model) < machine.most_vertices:
        machine.arrive(machine.vertices(machine.random.randint(0, 4)))


def arrive_and_reload(machine):
    """The new engine adopts a whole piece with a member that is not settled."""
    if len(machine.model) < machine.most_vertices:
        machine.arrive(machine.vertices(machine.random.randint(2, 3)))
        machine.step()
    machine.reload()


def replace_vertex(machine):
    """The newcomer takes the number that the other left, and some of its place in the proof."""
    v = machine.random.choice(machine.near(2))
    kept = [u for u in machine.model[v] if machine.random.random() < 0.8]
    machine.draft("remove-vertex", v)
    if machine.random.random() < 0.5:
        machine.step()
    machine.arrive(kept, machine.random.choice([v, None]))


def refused_update(machine):
    """It must change nothing, and neither must the updates before it in its batch."""
    u, v = machine.vertices(2)
    linked = machine.model.has_edge(u, v)
    choices = [[Update("add" if linked else "remove", u, v)], [Update("remove-vertex", u)] * 2]
    if machine.keeps_apart():
        clash = [Update("require", u), Update("require", v), Update("add", u, v)]
        choices.append(clash[: 3 - linked])
    with pytest.raises(UpdateError):
        machine.apply(machine.random.choice(choices))
    machine.audit()


def chord(machine):
    (v,) = machine.vertices(1)
    near = nx.single_source_shortest_path_length(machine.model, v, 2)
    machine.toggle(v, machine.random.choice(list(near)))


def burst(machine):
    """Toggle several edges within two or three steps of one vertex."""
    random = machine.random
    near = machine.near(random.randint(2, 3))
    _toggle_all(machine, [random.choices(near, k=2) for _ in range(random.randint(2, 10))])


def burst_in_a_piece(machine):
    """New edges within a piece use up its optimum, so that the next newcomers get no share."""
    random, snapshot = machine.random, machine.engine.snapshot()
    pieces = random.choice(list(snapshot.answers.values())).proof.pieces
    if not pieces.length:
        return burst(machine)
    members = [snapshot.names[i] for i in pieces.row(random.randrange(pieces.length))]
    border = sorted(nx.node_boundary(machine.model, members)) or members
    edges = [random.choices(members, k=2) for _ in range(random.randint(2, 12))]
    edges += [(random.choice(members), random.choice(border)) for _ in range(4)]
    return _toggle_all(machine, [edge for edge in edges if not machine.model.has_edge(*edge)])


def clique(machine):
    near = machine.near(3)
    chosen = machine.random.sample(near, min(len(near), machine.random.randint(4, 18)))
    _toggle_all(machine, nx.non_edges(machine.model.subgraph(chosen)))


def cut_out(machine):
    """Make a component of a ball. When its edges return, two pieces merge."""
    ball = machine.near(machine.random.randint(0, 6))
    _toggle_all(machine, nx.edge_boundary(machine.model, ball))


def hub(machine):
    random = machine.random
    (centre,) = machine.near(0)
    spokes = [(centre, v) for v in machine.vertices(random.choice([14, 70, 600]))]
    for spoke in spokes[:6]:
        machine.toggle(*spoke)
        machine.step()
    _toggle_all(machine, spokes[6:])


def toggle_back(machine):
    """Undo the edges of an earlier move, in one step or in a few."""
    if machine.toggled:
        any_one = machine.random.randrange(len(machine.toggled))
        edges = machine.toggled.pop(machine.random.choice([-1, -1, any_one]))
        singly = machine.random.choice([0, 0, 3])
        for place, edge in enumerate(edges):
            machine.toggle(*edge)
            if place < singly:
                machine.step()


def reweigh_near(machine):
    """Weights of 0 make a piece's worth matter, and many at once make its solve overdue."""
    random = machine.random
    zero = random.random() < 0.3
    for v in machine.near(random.choice([1, 2, 60])):
        machine.draft("weight", v, None, 0 if zero else machine.weight())


def extreme_weight(machine):
    """Change the scale, and most often change it back."""
    v = machine.random.choice(machine.near(2))
    machine.draft("weight", v, None, machine.random.choice(EXTREMES))
    machine.step()
    if machine.random.random() < 0.8:
        machine.draft("weight", v, None, machine.weight())


def near_the_limit(machine):
    """Raise weights until their sum is just within the kernel's range, and go on from there."""
    random = machine.random
    chosen = machine.near(random.choice([0, 1, 2, 60]))
    exponent = random.choice(list(machine.engine.schemes.values())).answer().proof.exponent
    each = COST_LIMIT * Fraction(10) ** min(exponent, 100) * random.randint(4, 40) / 10
    for v in chosen:
        weight = int(each * random.randint(90, 100) / 100 / len(chosen))
        machine.draft("weight", v, None, weight)
    for _ in range(3):
        machine.step()
        random.choice([cut_out, toggle_back, burst])(machine)


def scale_all(machine):
    factor = Fraction(10) ** machine.random.choice([-12, -3, 3, 12])
    for v, weight in list(machine.model.nodes(data="weight")):
        if Fraction(1, 10**40) < weight < 10**40:
            machine.draft("weight", v, None, simplest(weight * factor))


def grow_tail(machine):
    """Add more vertices than a whole piece takes in at once."""
    (end,) = machine.vertices(1)
    for _ in range(min(machine.most_vertices - len(machine.model), 300)):
        end = machine.arrive([end])


def shrink(machine):
    for v in machine.near(12)[: len(machine.model) // 3]:
        machine.draft("remove-vertex", v)


def constrain(machine):
    """Near the focus, where the pieces are that other local moves have made stale."""
    random = machine.random
    near = machine.near(2)
    for v in random.choices(near, k=random.choice([1, 1, 4])):
        machine.constrain(random.choice(["require", "forbid", "forbid", "release"]), v)


def set_demand(machine):
    """Tables know no demand above 1, so it soon returns to what they do know."""
    random = machine.random
    v = random.choice(machine.near(2))
    machine.constrain("demand", v, random.choice([0, 0, 1, 2, 2, 3, MOST_DEMAND]))
    if random.random() < 0.5:
        machine.step()
        machine.constrain("demand", v, random.randint(0, 1))


def forbid_a_ball(machine):
    """Its inner demands are capped at 0, until an edge or a release reaches them."""
    for v in machine.near(machine.random.randint(1, 2)):
        machine.constrain("forbid", v)


def release_a_ball(machine):
    for v in machine.near(machine.random.randint(1, 4)):
        machine.constrain("release", v)
        machine.constrain("demand", v, 1)


def split_into_sites_and_clients(machine):
    for v in machine.near(machine.random.choice([3, 60])):
        site = machine.random.random() < 0.5
        machine.constrain("release" if site else "forbid", v)
        machine.constrain("demand", v, 0 if site else 1)


def mixed_batch(machine):
    """Several moves in one step, so that constraints change along with edges and vertices."""
    kinds = [constrain, set_demand, forbid_a_ball, burst, toggle_back, replace_vertex, reweigh_near]
    for move in machine.random.choices(kinds, k=3):
        move(machine)


def improve(machine):
    """The clock ends it, so only what holds at any moment is tested."""
    before = {problem: scheme.value for problem, scheme in machine.engine.schemes.items()}
    machine.engine.improve(machine.random.choice([1e-5, 1e-3, 5e-3]))
    for problem, scheme in machine.engine.schemes.items():
        assert SIGN[problem] * (before[problem] - scheme.value) <= ROUNDING * scheme.value
    machine.examine()


def resume_from_a_damaged_proof(machine):
    """Pieces overlap, lack members or have other shares, and the next updates meet them."""
    rng = np.random.default_rng(machine.random.getrandbits(32))
    snapshot = machine.engine.snapshot()

    def misplaced(lists):
        others = rng.integers(0, len(snapshot.names), len(lists.items), np.int32)
        return Lists(lists.start, np.where(rng.random(len(others)) < 0.02, others, lists.items))

    def damaged(answer):
        proof = answer.proof
        pieces = proof.pieces.take(rng.permutation(2 * proof.pieces.length) // 2)
        pieces = pieces.where(rng.random(len(pieces.items)) < rng.choice([0.9, 1]))
        prices = rng.integers(0, rng.choice([2**24, COST_LIMIT]), len(proof.prices))
        proof = proof._replace(priced=misplaced(proof.priced), prices=prices)
        size = len(pieces.items)
        shares = rng.integers(0, rng.choice([4, 2**24, 2**56]), size)
        needs = rng.random(size) < rng.choice([0, 0.2, 1])
        proof = proof._replace(pieces=misplaced(pieces), shares=shares, needs=needs)
        return answer._replace(chosen=rng.random(len(answer.chosen)) < 0.4, proof=proof)

    answers = {problem: damaged(answer) for problem, answer in snapshot.answers.items()}
    machine.resume(replace(snapshot, answers=answers), improve=True)


def _toggle_all(machine, edges):
    machine.toggled.append(list(edges))
    for edge in machine.toggled[-1]:
        machine.toggle(*edge)


def make(move, machine):
    while len(machine.model) < 2:
        machine.arrive([])
        machine.step()
    move(machine)
    machine.step()


reload, follow_changes = Machine.reload, Machine.follow_changes

UNIFORM = [
    refused_update,
    toggle_edge,
    remove_edge,
    set_weight,
    add_vertex,
    remove_vertex,
    follow_changes,
]
LOCAL = [chord, burst, burst_in_a_piece, toggle_back, replace_vertex, reweigh_near, cut_out, clique]
SCALES = [extreme_weight, near_the_limit, scale_all]
CONSTRAINTS = [
    *[constrain] * 3,
    set_demand,
    forbid_a_ball,
    release_a_ball,
    split_into_sites_and_clients,
    mixed_batch,
]
ALL = [*UNIFORM, *LOCAL, *SCALES, hub, grow_tail, shrink, reload, resume_from_a_damaged_proof]
