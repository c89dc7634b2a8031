import gzip
import math
import random
import shutil
import subprocess
import sys
from collections import Counter
from copy import deepcopy
from fractions import Fraction

import networkx as nx
import pytest

from dynbaker.certificates import checker
from dynbaker.certificates.checker import Certificate, Unproved, Unreadable
from dynbaker.certificates.fields import damage
from dynbaker.support.exact import exact_text
from tests.certificates.made import (
    BOUND,
    SAMPLE,
    best_set,
    changed,
    graph_of,
    lines_of,
    mutate,
    random_certificate,
    sample,
)
from tests.oracle import optimum

CYCLE = list("defgh")


def refusal(lines):
    with pytest.raises(Unproved) as caught:
        Certificate(lines)
    assert caught.type is Unproved
    return f"{caught.value.line}: {caught.value}"


def test_the_frozen_sample_of_version_1_is_proved():
    proved = Certificate(SAMPLE.read_bytes().splitlines())
    assert proved.claims == {"is": (5, 5.5), "ds": (2.5, 2.5)}
    assert proved.chosen == {"is": set("adf"), "ds": set("ceg")}


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        (changed(1, is_upper="5.49"), '1: "is_upper" is 5.49, but the proof reaches only 5.5'),
        (changed(1, ds_lower="2.51"), '1: "ds_lower" is 2.51, but the proof reaches only 2.5'),
        (changed(1, is_upper="5.4" + "9" * 99), '1: "is_upper" is 5.4999'),
        (changed(1, is_="5.5"), '1: "is" is 5.5, but its set weighs 5'),
        (changed(1, ds="2"), '1: "ds" is 2, but its set weighs 2.5'),
        (changed(1, ds=None, ds_lower=None), "4: the first line claims nothing for 'ds'"),
        (changed(3, weight="4"), '1: "is_upper" is 5.5, but the proof reaches only 6.5'),
        (changed(3, weight="1.25"), '1: "is_upper" is 5.5, but the proof reaches only 5.75'),
        (changed(3, weight="-1"), "3: the number -1 is negative"),
        (changed(3, vertex="a"), "3: the vertex 'a' is listed twice"),
        (changed(3, near=["c"]), "2: 'a' lists the neighbour 'b', which does not list it back"),
        (changed(3, near=["a", "c", "z"]), "3: 'b' lists the neighbour 'z', which has no vertex"),
        (changed(3, near=["a", "b", "c"]), "3: 'b' lists itself"),
        (changed(3, near=["a", "c", "a"]), "3: 'b' lists itself, or one neighbour twice"),
        (changed(3, in_=["is"]), "2: the independent set holds the neighbours 'a' and 'b'"),
        (changed(8, in_=[]), "8: the dominating set holds neither 'g' nor a neighbour"),
        (changed(10, on=["a", "c", "d"]), "10: the price is on no clique: 'a', 'd' have no edge"),
        (changed(10, on=["a", "a", "b"]), "10: a list names a vertex twice"),
        (changed(10, on=["a", "z"]), "10: 'z' has no vertex line"),
        (changed(10, price="-0.5"), "10: the number -0.5 is negative"),
        (changed(11, on=[]), "11: a price cannot sit on 0 vertices"),
        (changed(11, on=["a", "b"]), "11: a price cannot sit on 2 vertices"),
        (changed(12, piece=list("defgd")), "12: a list names a vertex twice"),
        (changed(12, shares=["1"] * 4), "12: the piece must have one share for each vertex"),
        (changed(13, shares=["1"] * 4 + ["-1"]), "13: the number -1 is negative"),
        (changed(13, needs=CYCLE), "13: the piece needs 'd', but lacks it or a neighbour"),
        (changed(13, needs=["a"]), "13: the piece needs 'a'"),
        (changed(13, needs=["e"]), '1: "ds_lower" is 2.5, but the proof reaches only 1.5'),
        (sample()[:11], '1: "is_upper" is 5.5, but the proof reaches only 8.5'),
        (sample()[:6], "5: 'd' lists the neighbour 'h', which has no vertex line"),
    ],
)
def test_a_forgery_is_refused_at_its_line(entries, message):
    assert refusal(lines_of(entries)).startswith(message)


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ([], "1: this is no certificate"),
        (["a b"], "1: this is no certificate; `dynbaker run --certificate FILE` writes one"),
        (['{"a": ' * 10**5], "1: the line is not one whole JSON object"),
        (["null"], "1: this is no certificate"),
        ([*lines_of(sample()), "[]"], "14: the line is not one whole JSON object"),
        ([*lines_of(sample()), "null"], "14: the line is not one whole JSON object"),
        (["", '{"certificate": 1}'], '2: the first line claims neither "is" nor "ds"'),
        (SAMPLE.read_text()[:-20].splitlines(), "13: the line is not one whole JSON object"),
        (lines_of(changed(1, certificate=3)), "1: this is a certificate of version 3"),
        (lines_of(changed(1, is_upper=None)), '1: "is_upper" must be a decimal in quotes'),
        (lines_of(changed(2, vertex=7)), '2: "vertex" must be a string'),
        (lines_of(changed(2, near="bc")), '2: "near" must be a list of strings'),
        (lines_of(changed(10, on=[["a"]])), '10: "on" must be a list of strings'),
        (lines_of([*sample(), sample()[1]]), "14: the vertices must come before all prices"),
        (lines_of(changed(2, in_={"is": 1})), '2: "in" must be a list of strings'),
        (lines_of(changed(11, on="a")), '11: "on" must be a list of strings'),
        (lines_of(changed(12, shares="11111")), '12: "shares" must be a list of strings'),
        (lines_of(changed(13, needs="efgh")), '13: "needs" must be a list of strings'),
        (lines_of(changed(10, price=3.25)), '10: "price" must be a decimal in quotes'),
        *(
            (lines_of(changed(10, price=price)), f"10: {repr(price)[:9]}")
            for price in ("nan", "inf", "1/3", "1e999999999", "9" * 5000, "٣", "", "{0}")
        ),
    ],
)
def test_a_damaged_file_is_unreadable_and_can_be_explained(lines, message):
    with pytest.raises(Unreadable) as caught:
        Certificate(lines)
    *before, last = list(filter(None, lines[: caught.value.line])) or [""]
    assert f"{caught.value.line}: {damage(last, first=not before)}".startswith(message)


def tightened(entries, problem):
    step = Fraction(-1 if problem == "is" else 1, 10**30)
    bound = exact_text(Fraction(entries[0][BOUND[problem]]) + step)
    return lines_of([entries[0] | {BOUND[problem]: bound}, *entries[1:]])


def assert_tight(entries):
    for problem in Certificate(lines_of(entries)).claims:
        assert refusal(tightened(entries, problem)).startswith("1: ")


def test_it_proves_exactly_the_bound_that_brute_force_gives_the_same_lines():
    for seed in range(250):
        assert_tight(random_certificate(random.Random(seed)))


def whole(graph, problem, order, bound, weight=lambda v: 1):
    """Return a certificate with a trivial set, and the graph as one piece."""
    value = sum(map(weight, graph)) * (problem == "ds")
    head = {"certificate": 1, problem: str(value), BOUND[problem]: str(bound)}
    inside, names = ["ds"] * (problem == "ds"), list(map(str, order))
    vertices = (
        {"vertex": str(v), "weight": str(weight(v)), "near": list(map(str, near)), "in": inside}
        for v, near in graph.adjacency()
    )
    shares = [str(weight(v)) for v in order]
    return [head, *vertices, {"for": problem, "piece": names, "shares": shares, "needs": names}]


@pytest.mark.parametrize(("problem", "order"), [("is", 36), ("ds", 22)])
def test_a_wide_piece_is_worth_what_highs_finds(problem, order):
    for seed in range(4):
        rng, graph = random.Random(seed), nx.gnm_random_graph(order, 2 * order, seed)
        weights = {v: rng.randint(0, 30) for v in graph}
        nx.set_node_attributes(graph, weights, "weight")
        best = optimum(problem, graph)
        assert_tight(whole(graph, problem, sorted(graph, key=graph.degree), best, weights.get))


def test_hubs_and_long_pieces_are_solved():
    hubs = nx.complete_bipartite_graph(2, 1500)
    assert_tight(whole(hubs, "is", sorted(hubs, reverse=True), 1500))
    assert_tight(whole(hubs, "ds", sorted(hubs, reverse=True), 2))
    assert_tight(whole(nx.cycle_graph(1501), "is", range(1501), 750))
    assert_tight(whole(nx.cycle_graph(1501), "ds", range(1501), 501))


@pytest.mark.parametrize("problem", ["is", "ds"])
def test_a_piece_that_is_too_wide_is_refused_before_any_table(problem, monkeypatch):
    monkeypatch.setattr(checker, "heaviest", None)
    monkeypatch.setattr(checker, "lightest", None)
    grid = nx.grid_2d_graph(52, 52)
    for graph in (grid, nx.star_graph(30), nx.star_graph(600)):
        entries = whole(graph, problem, list(graph), 1)
        assert refusal(lines_of(entries)).startswith(f"{len(entries)}: the piece is too wide")


@pytest.mark.parametrize(("problem", "best", "states"), [("is", 100, 2), ("ds", 100, 3)])
def test_a_refusal_tells_the_least_memory_that_would_do(problem, best, states):
    path = nx.path_graph(199 if problem == "is" else 300)  # each table fits, but they are many
    lines = lines_of(whole(path, problem, list(path), best))
    least = 8 * (states * (len(path) - 1) + 1)
    with pytest.raises(Unproved, match="too wide") as caught:
        Certificate(lines, least - 1)
    assert caught.value.memory == least
    assert Certificate(lines, least).claims[problem][1] == best


def test_no_memory_admits_a_piece_whose_reaches_were_not_all_worked_out():
    with pytest.raises(Unproved, match="too wide"):
        Certificate(lines_of(whole(nx.complete_graph(42), "is", range(42), 1)), math.inf)


def test_whatever_passes_after_random_changes_is_true():
    outcomes = Counter()
    for seed in range(110):
        rng = random.Random(seed)
        valid = random_certificate(rng, most=6)
        for _ in range(25):
            entries = deepcopy(valid)
            for _ in range(rng.randint(1, 2)):
                mutate(entries, rng)
            near, weight = graph_of(entries)
            problems = [p for p in BOUND if p in entries[0]]
            try:
                Certificate(lines_of(entries))
            except Unproved:
                outcomes["refused"] += 1
                continue
            outcomes["passed"] += entries != valid
            assert all(v in near[u] for v in near for u in near[v])
            for p in problems:
                chosen = {entry["vertex"] for entry in entries if p in entry.get("in", ())}
                assert all(
                    not (v in chosen and near[v] & chosen)
                    if p == "is"
                    else v in chosen or near[v] & chosen
                    for v in near
                )
                assert Fraction(entries[0][p]) == sum(weight[v] for v in chosen)
                best = sum(weight[v] for v in best_set(p, near, weight, near))
                bound = Fraction(entries[0][BOUND[p]])
                assert best <= bound if p == "is" else bound <= best
                # Nor does the changed proof reach past the optimum.
                entries[0][BOUND[p]] = exact_text(best)
                assert refusal(tightened(entries, p)).startswith("1: ")
                entries[0][BOUND[p]] = exact_text(bound)
    assert min(outcomes["passed"], outcomes["refused"]) > 300


def test_a_copy_runs_as_a_script_without_any_package(tmp_path):
    def run(content):
        (tmp_path / "c").write_bytes(content)
        command = [sys.executable, "-I", "-S", shutil.copy(checker.__file__, tmp_path), "c"]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
        assert "Traceback" not in done.stderr
        return done.returncode, done.stdout + done.stderr

    packed = gzip.compress(SAMPLE.read_bytes())
    assert run(packed) == (
        0,
        'proved: the set "is" weighs 5, and no independent set weighs more than 5.5\n'
        'proved: the set "ds" weighs 2.5, and no dominating set weighs less than 2.5\n',
    )
    forged = "\n".join(lines_of(changed(10, price="-1"))).encode()
    assert run(forged) == (1, "c:10: the number -1 is negative\n")
    assert run(packed[:-30])[0] == run(b"a b\n")[0] == run(b"\xff\xfe\xfd")[0] == 2
