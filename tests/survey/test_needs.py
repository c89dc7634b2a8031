import networkx as nx
import pytest

from dynbaker.model.options import Options
from dynbaker.paper import tuning
from dynbaker.survey import needs
from tests.oracle import snapshot_of

LADDER, MESH = nx.ladder_graph(500), nx.triangular_lattice_graph(30, 60)


@pytest.mark.parametrize(
    ("graph", "fits", "by_a_part"),
    [(LADDER, True, False), (MESH, False, True), (nx.disjoint_union(LADDER, MESH), False, False)],
)
def test_counting_parts_first_gives_the_verdict_of_the_whole(monkeypatch, graph, fits, by_a_part):
    snapshot, options = snapshot_of(graph), Options(problems=("ds",))
    whole = needs.needs_of(snapshot, options)["paper"]["ds"]
    monkeypatch.setattr(tuning, "FIRST_PART", 400)
    quick = needs.needs_of(snapshot, options)["paper"]["ds"]
    assert quick.fits == whole.fits == fits
    if by_a_part:
        assert not quick.complete
    else:
        assert quick == whole
