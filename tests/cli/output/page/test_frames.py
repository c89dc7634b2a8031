import random

import pytest

from dynbaker.encodings.rules import Place
from dynbaker_cli.output.page.frames import Film, Frame
from dynbaker_cli.steps import Step


@pytest.mark.parametrize(("frames", "changes"), [(7, 10**6), (8, 10**6), (1000, 150), (1000, 0)])
@pytest.mark.parametrize("steps", [0, 1, 64, 301])
def test_a_thinned_film_keeps_its_limits_and_shows_true_states(frames, changes, steps):
    rng, film = random.Random(steps), Film(frames, changes)
    states, places, chosen, framed = [], {}, set(), ({}, set())
    for number in range(steps + 1):
        for name in rng.sample("abcdefghijkl", 2):
            places[name] = rng.choice([None, Place(rng.randrange(3), 0, 0, 0, 1, name)])
            chosen ^= {name}
        states.append(({name: place for name, place in places.items() if place}, set(chosen)))
        if number % film.stride == 0 or number == steps:
            moves = {name: (framed[0].get(name), place) for name, place in places.items()}
            moves = {name: move for name, move in moves.items() if move[0] != move[1]}
            film.add(Frame(Step(number, None, True, 0, [], True), "", moves, [framed[1] ^ chosen]))
            framed = states[-1]

    assert [frame.step.number for frame in film.frames] == [*range(0, steps, film.stride), steps]
    assert len(film.frames) <= frames + 1
    assert sum(map(len, film.frames[1:])) <= changes or len(film.frames) <= 2
    places, chosen = {}, set()
    for frame in film.frames:
        for name, (before, after) in frame.moves.items():
            assert places.pop(name, None) == before != after
            places |= {name: after} if after else {}
        chosen ^= frame.flips[0]
        assert (places, chosen) == states[frame.step.number]
