import copy
import pickle
import pickletools
from decimal import Decimal
from pathlib import Path

import networkx as nx
import pytest

from dynbaker import DominatingSet, IndependentSet, InputError, LimitError, UpdateError
from dynbaker.certificates.checker import Certificate
from tests.oracle import is_feasible

FROZEN = Path(__file__).with_name("version-1.pickle")


def changed(kind, graph, **options):
    kept = kind(graph, **options)
    kept.changes()
    first, second, *_ = graph
    kept.remove_vertex(first)
    kept.set_weight(second, Decimal("2.5"))
    return kept


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda kept: pickle.loads(pickle.dumps(kept))])
@pytest.mark.parametrize("kind", [IndependentSet, DominatingSet])
@pytest.mark.parametrize(
    "graph",
    [nx.cycle_graph(7), nx.triangular_lattice_graph(30, 40), nx.gnp_random_graph(210, 0.1, seed=1)],
)
def test_a_clone_has_the_same_set_and_goes_its_own_way(graph, kind, clone):
    kept = changed(kind, graph)
    twin = clone(kept)
    assert (twin.solution(), twin.value) == (kept.solution(), kept.value)
    assert twin.certified == kept.certified and type(twin.bound) is Decimal
    assert abs(twin.bound - twin.value) <= abs(kept.bound - kept.value)
    assert twin.changes() == kept.changes()
    twin.add_vertex("new", 3)
    assert "new" in twin.solution() - kept.solution()


def test_the_paper_scheme_is_cloned_too():
    twin = copy.deepcopy(IndependentSet(nx.path_graph(5), scheme="paper"))
    assert twin.solution() == {0, 2, 4}
    with pytest.raises(InputError, match="paper scheme"):
        twin.changes()


def test_a_pickle_names_no_class_but_the_public_one():
    data = pickle.dumps(changed(IndependentSet, nx.cycle_graph(7)), protocol=0)
    names = [argument for op, argument, _ in pickletools.genops(data) if op.name == "GLOBAL"]
    assert [name for name in names if "dynbaker" in name or "numpy" in name] == [
        "dynbaker IndependentSet"
    ]


def test_a_pickle_of_version_1_opens():
    kept = pickle.loads(FROZEN.read_bytes())
    graph = nx.cycle_graph(7)
    graph.remove_node(0)
    assert (kept.value, kept.bound) == (Decimal("4.5"),) * 2
    assert 1 in kept.solution() and is_feasible("is", graph, kept.solution())


def test_a_general_problem_of_the_first_releases_opens_and_goes_on():
    labels = pickle.loads(FROZEN.with_name("version-1-two-csp.pickle").read_bytes())
    assert (labels.value, labels.solution()) == (9, {"Ayr": "left", "Troon": "left"})
    labels.remove_edge("Ayr", "Troon")
    assert labels.value == 11


def test_errors_of_the_first_releases_open():
    errors = pickle.loads(FROZEN.with_name("version-1-errors.pickle").read_bytes())
    for error, kind, words in zip(
        errors,
        (UpdateError, InputError, LimitError),
        ("no vertex 5", "not list", "scheme="),
        strict=True,
    ):
        assert isinstance(error, kind) and words in str(error)
    assert errors[2].suggestions == {"scheme": "certified"}


def test_a_newer_pickle_is_refused_by_its_version():
    with pytest.raises(InputError, match="format 3"):
        IndependentSet.__new__(IndependentSet).__setstate__({"version": 3})


def test_a_set_writes_a_certificate_that_the_checker_accepts(tmp_path):
    kept = changed(DominatingSet, nx.grid_2d_graph(20, 20))
    kept.write_certificate(tmp_path / "proof.jsonl")
    lines = (tmp_path / "proof.jsonl").read_text("utf-8").splitlines()
    assert Certificate(lines).claims == {"ds": (kept.value, kept.bound)}


def test_the_paper_scheme_has_no_certificate_to_write(tmp_path):
    with pytest.raises(InputError, match="certified scheme"):
        IndependentSet(nx.path_graph(3), scheme="paper").write_certificate(tmp_path / "proof.jsonl")
    assert not list(tmp_path.iterdir())
