import math

import networkx as nx
import pytest

from dynbaker.engine import Engine
from dynbaker.model.errors import InputError, UpdateError
from dynbaker.model.options import Options
from dynbaker.model.updates import Update
from tests.oracle import snapshot_of


def path(**options):
    return Engine(snapshot_of(nx.path_graph("abc")), Options(**options))


@pytest.mark.parametrize(
    ("update", "cause"),
    [
        (Update("add", "a", "a"), "self-loop"),
        (Update("add", "b", "a"), "already an edge"),
        (Update("add", "a", "z"), "no vertex 'z'"),
        (Update("remove", "a", "c"), "no edge"),
        (Update("weight", "z"), "no vertex 'z'"),
        (Update("add-vertex", "a"), "already a vertex"),
        (Update("remove-vertex", "z"), "no vertex 'z'"),
    ],
)
def test_a_refused_update_names_its_cause_and_changes_nothing(update, cause):
    engine = path()
    with pytest.raises(UpdateError, match=cause):
        engine.apply(update)
    assert [engine.graph.adjacent.row(v) for v in range(3)] == [[1], [0, 2], [1]]
    assert (engine.solution("is"), engine.solution("ds")) == (["a", "c"], ["b"])


def test_a_new_vertex_takes_a_removed_one_s_number_but_not_its_name():
    engine = path()
    assert engine.changes("ds") == (["b"], [])
    engine.remove_vertex("b")
    engine.add_vertex("d", 4)
    assert len(engine.graph) == 3
    assert engine.changes("ds") == (["a", "d", "c"], ["b"])


def test_the_paper_scheme_has_a_set_but_no_changes_and_no_proof():
    engine = path(scheme="paper")
    assert engine.solution("is") == ["a", "c"]
    for question in (lambda: engine.changes("is"), engine.snapshot):
        with pytest.raises(InputError, match="certified scheme"):
            question()


@pytest.mark.parametrize("options", [{"eps": 1}, {"levels": 0}, {"seed": -1}, {"scheme": "x"}])
def test_an_option_out_of_range_is_named(options):
    with pytest.raises(InputError, match=next(iter(options))):
        Options(**options)


@pytest.mark.parametrize(
    "options", [{"effort": -1}, {"switch_cost": -1}, {"time_limit": 0}, {"step_limit": math.nan}]
)
def test_a_negative_cost_or_an_empty_span_is_named(options):
    with pytest.raises(InputError, match=next(iter(options))):
        Options(**options)


@pytest.mark.parametrize(
    ("name", "value"),
    [("eps", 0), ("effort", 2), ("switch_cost", 1), ("time_limit", 1), ("step_limit", 1)],
)
def test_the_paper_scheme_refuses_by_name_what_it_cannot_honour(name, value):
    Options(**{name: value})
    with pytest.raises(InputError, match=f"paper scheme cannot honour.*{name.replace('_', ' ')}"):
        Options(scheme="paper", **{name: value})
