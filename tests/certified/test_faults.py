"""States that are hard to reach by chance, and in which a promise is easily broken."""

import pickle
import subprocess
import sys
from random import Random

import networkx as nx
import pytest

from dynbaker import DominatingSet, IndependentSet
from dynbaker.certified import tuning
from tests.cli.command import dynbaker

KINDS = [IndependentSet, DominatingSet]


def scheme_of(kept):
    return kept._engine.schemes[kept._problem]


def strip_with_a_newcomer(seed):
    """Return a narrow graph, a vertex's neighbours far apart in it, and some short chords."""
    random, rows = Random(seed), 1 + seed % 2
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(240 // rows, rows))
    chords = [(v, v + 3 * rows) for v in random.sample(range(230), 12)]
    return graph, random.sample(range(240), 3), chords


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("reload", ["pickle", "scale"])
def test_a_reloaded_piece_settles_its_newcomer(reload, seed):
    graph, neighbours, chords = strip_with_a_newcomer(seed)
    kept = DominatingSet(graph, eps=0.1)
    kept.add_vertex("new", 1, neighbors=neighbours)
    graph.add_edges_from(("new", v) for v in neighbours)
    if reload == "pickle":
        kept = pickle.loads(pickle.dumps(kept))
    else:
        kept.add_vertex("heavy", 10**11)
        graph.add_node("heavy")
    for chord in chords:
        kept.add_edge(*chord)
        graph.add_edge(*chord)
        assert nx.is_dominating_set(graph, kept.solution())


def test_a_run_that_resumes_with_a_newcomer_is_verified(tmp_path, monkeypatch):
    graph, neighbours, chords = strip_with_a_newcomer(0)
    monkeypatch.chdir(tmp_path)
    nx.write_edgelist(graph, "graph.txt", data=False)
    arrival = ["begin", "add-vertex new", *(f"add new {v}" for v in neighbours), "commit"]
    (tmp_path / "arrival.txt").write_text("\n".join(arrival))
    (tmp_path / "chords.txt").write_text("\n".join(f"add {u} {v}" for u, v in chords))
    options = "--problem", "ds", "--eps", "0.1", "--quiet", "--certificate"
    dynbaker("run", "graph.txt", "arrival.txt", *options, "first.jsonl")
    dynbaker("run", "first.jsonl", "chords.txt", *options, "second.jsonl")
    dynbaker("verify", "second.jsonl")


@pytest.mark.parametrize("heavy", [10**8, 10**10])
def test_a_pickle_keeps_the_bound_of_joined_pieces_with_shares_far_apart(heavy):
    graph = nx.disjoint_union_all([nx.cycle_graph(size) for size in (61, 70, 85)])
    nx.set_node_attributes(graph, dict.fromkeys([5, 100, 200], heavy + 1), "weight")
    kept = DominatingSet(graph, eps=0.2)
    kept.add_edge(30, 160)
    copy = pickle.loads(pickle.dumps(kept))
    assert copy.certified and copy.bound >= kept.bound


def test_a_pickle_keeps_odd_sets_however_little_memory_tables_have():
    graph = nx.disjoint_union_all([nx.cycle_graph(7)] * 40)
    kept = DominatingSet(graph, eps=0.05, max_memory=2000)
    copy = pickle.loads(pickle.dumps(kept))
    assert copy.certified and copy.bound >= kept.bound


@pytest.mark.parametrize("kind", KINDS)
def test_a_graph_that_has_shrunk_is_kept_exact(kind):
    kept, random = kind(nx.ladder_graph(150), eps=0.3), Random(7)
    gone = [v for v in range(300) if v % 150 >= 100]
    for v in gone:
        kept.remove_vertex(v)
    for v in random.choices(sorted(set(range(300)) - set(gone)), k=60):
        kept.set_weight(v, random.randint(1, 9))
        assert kept.value == kept.bound


def test_the_wait_after_a_failed_build_does_not_grow_from_one_episode_to_the_next(monkeypatch):
    monkeypatch.setattr(tuning, "BUILD_WORK_LIMIT", 1)
    monkeypatch.setattr(tuning, "LEAST_BUILD_WORK", 1)
    monkeypatch.setattr(tuning, "RETRY_WORK", 10**18)
    kept = IndependentSet(nx.empty_graph(210), eps=0.01, max_memory=4000)
    scheme, dense = scheme_of(kept), nx.gnp_random_graph(100, 0.15, seed=1).edges

    def idle():
        kept.set_weight(209, 1)

    def change_all(change):
        with kept.batch():
            for edge in dense:
                change(*edge)

    def episode():
        """Put ε out of reach, count the steps to the next build, and then rest for long."""
        change_all(kept.add_edge)
        epochs, steps = scheme.epochs, 0
        while scheme.epochs == epochs:
            assert not kept.certified
            idle()
            steps += 1
        change_all(kept.remove_edge)
        for _ in range(300):
            idle()
        assert kept.certified
        return steps

    assert [episode() for _ in range(3)] == [2, 2, 2]


def test_no_step_on_a_small_grid_fills_huge_tables():
    graph = nx.grid_2d_graph(14, 14)
    kept = DominatingSet(graph, eps=0.02)
    for edge in Random(0).sample(list(graph.edges), 8):
        before = scheme_of(kept).work
        kept.remove_edge(*edge)
        assert scheme_of(kept).work - before < 3 * 10**8  # a unit is a nanosecond or two


DAEMON = """
import sys, threading, time, networkx as nx
from dynbaker import DominatingSet

def work(graph):
    started.set()
    while True:
        DominatingSet(graph, eps=0.01)

class SlowExit:  # gives the thread time to ask for an interpreter that is ending
    def __del__(self, sleep=time.sleep):
        sleep(0.3)

started, sys.slow_exit = threading.Event(), SlowExit()
DominatingSet(nx.path_graph(3))  # loads all modules
threading.Thread(target=work, args=[nx.triangular_lattice_graph(30, 60)], daemon=True).start()
started.wait()
time.sleep(0.3)
"""


def test_a_program_ends_well_while_a_daemon_thread_is_in_the_kernel():
    ended = subprocess.run([sys.executable, "-c", DAEMON], capture_output=True, timeout=60)
    assert (ended.returncode, ended.stderr) == (0, b"")
