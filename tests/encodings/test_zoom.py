"""The conflicts and the admission of labels, against a comparison of every pair."""

import random
from itertools import combinations

import numpy as np
import pytest

from dynbaker.encodings.rules import Place
from dynbaker.encodings.zoom import boxes, candidates
from dynbaker.encodings.zoom.candidates import Candidates
from dynbaker.encodings.zoom.labelling import Labelling
from dynbaker.model.errors import InputError
from dynbaker.model.updates import Update
from dynbaker.support import memory


def scatter(rng, count, rows=60):
    """Whole pixels of zoom 1 near the date line, so that many labels touch, coincide or wrap."""
    return {
        f"p{i}": Place(
            2 * rng.randrange(-40, 40) % 1024,
            2 * rng.randrange(rows),
            rng.choice([6, 10, 10, 24, 70]),
            8,
            rng.randrange(50),
            "",
        )
        for i in range(count)
    }


def conflict(places, positions, zoom, i, j):
    def box(candidate):
        place, corner = places[f"p{candidate // positions}"], candidate % positions
        x, y = place.x * 2**zoom / 2, place.y * 2**zoom / 2
        return x - place.width * (corner in (1, 3)), y - 8 * (corner in (2, 3)), place.width

    (x, y, w), (s, t, v) = box(i), box(j)
    across = any(x < s + turn + v and s + turn < x + w for turn in (0, 512 << zoom, -512 << zoom))
    return i // positions == j // positions or (across and abs(y - t) < 8)


@pytest.mark.parametrize("positions", [1, 4])
@pytest.mark.parametrize("seed", range(6))
def test_conflicts_are_those_of_all_pairs(seed, positions, monkeypatch):
    monkeypatch.setattr(boxes, "_PAIRS_AT_ONCE", 7)
    rng, zoom = random.Random(seed), seed % 2
    places = scatter(rng, 120 // positions)
    found = Candidates(places, positions, 1)
    ids = np.array(rng.sample(range(120), 100))
    new, old = ids[:85], ids[85:]
    expected = [
        [i, j]
        for i, j in combinations(sorted(ids), 2)
        if (i in new or j in new) and conflict(places, positions, zoom, i, j)
    ]
    assert found.conflicts(new, old, zoom).tolist() == expected != []
    clear = [i for i in ids if not any(conflict(places, positions, zoom, i, j) for j in old)]
    assert found.clear_of(ids, old, zoom).tolist() == clear


def test_a_crowded_map_admits_the_heaviest_few_of_each_cell(monkeypatch):
    places = {f"p{i}": Place(100 + 200 * (i % 2), 100, 20, 8, i, "") for i in range(100)}
    found, ids = Candidates(places, 1, 0), np.arange(100)
    assert found.thinned(ids, 0).tolist() == list(range(100))
    monkeypatch.setattr(candidates, "ROOMY", 1000)
    assert found.thinned(ids, 0).tolist() == list(range(100 - 2 * candidates.PER_CELL[0], 100))
    monkeypatch.setattr(candidates, "MOST_CONFLICTS", 0)
    assert found.thinned(ids, 0).tolist() == [98, 99]


def test_a_label_that_fits_but_was_left_out_arrives_again():
    places = {"a": Place(100, 100, 20, 8, 1, ""), "b": Place(300, 100, 20, 8, 2, "")}
    labelling = Labelling(places, 1, range(1))
    assert labelling.first_graph().names == ["a", "b"]
    assert labelling.fill(["a"]) == [
        Update("remove-vertex", "b"),
        Update("add-vertex", "b", None, 2),
    ]
    assert not all(labelling.fill(["a"]) for _ in range(20))
    assert labelling.first_zooms == {"a": 0}


def test_more_conflicts_than_fit_in_memory_are_refused(monkeypatch):
    monkeypatch.setattr(memory, "available_memory", lambda: 15_000)
    labelling = Labelling(scatter(random.Random(0), 200), 4, range(1, 2))
    with pytest.raises(InputError, match=r"^the labels make about [\d,]+ edges, but only 100 fit"):
        labelling.whole_graph()
