"""A run whose sets are wrong ends with an internal error, and writes no file."""

import networkx as nx
import numpy as np
import pytest

from dynbaker.certified import CertifiedScheme
from dynbaker.engine import Engine
from dynbaker.model.options import Options
from dynbaker_cli.failures import Regression
from dynbaker_cli.final_check import check_sets
from dynbaker_cli.main import dynbaker
from tests.oracle import snapshot_of


@pytest.mark.parametrize(
    ("problem", "members", "rules", "printed", "fault"),
    [
        ("is", [0, 1], {}, (2, 2), "holds both ends of 1 edge"),
        ("is", [0, 2], {}, (3, 3), "weighs 2, against the value 3"),
        ("is", [0, 2], {}, (2, 1), "weighs 2, against the value 2 and the bound 1"),
        ("is", [0, 2], {"required": {3}}, (2, 2), "lacks 1 required vertex"),
        ("ds", [0], {}, (1, 1), "leaves 2 vertices short"),
        ("ds", [1, 2], {"forbidden": {1}}, (2, 2), "holds 1 forbidden vertex"),
        ("ds", [1, 2], {"demands": {0: 2}}, (2, 2), "leaves 1 vertex short"),
        ("ds", [0, 1, 2], {"demands": {0: 3}}, (3, 2), "has 1 unmet demands, not 0"),
    ],
)
def test_each_fault_is_found(monkeypatch, problem, members, rules, printed, fault):
    engine = Engine(snapshot_of(nx.path_graph(4)), Options(problems=(problem,)))
    check_sets(engine, [(2, 2)])
    for name, vertices in rules.items():
        getattr(engine.graph, name).update(vertices)  # behind the scheme's back
    monkeypatch.setattr(CertifiedScheme, "members", lambda _: np.isin(range(4), members))
    monkeypatch.setattr(CertifiedScheme, "unmet_count", 0)
    with pytest.raises(Regression, match=f"internal error: the final .* set {fault}"):
        check_sets(engine, [printed])


def test_run_writes_no_wrong_solution(folder, monkeypatch):
    monkeypatch.setattr(CertifiedScheme, "members", lambda _: np.ones(4, bool))
    run = dynbaker.get_command(None, "run")
    with pytest.raises(Regression, match="internal error"):
        run.main(["graph.txt", "-q", "--solution=sets.json"], standalone_mode=False)
    assert not (folder / "sets.json").exists()
