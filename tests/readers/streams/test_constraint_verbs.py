import pytest

from dynbaker.model.errors import InputError
from dynbaker.model.updates import Update
from dynbaker.readers.graphs import read_graph
from dynbaker.readers.streams.native import trace_lines
from dynbaker.readers.streams.traces import read_trace

UPDATES = [
    Update("require", "type"),
    Update("forbid", "New York"),
    Update("release", "c"),
    Update("demand", "d", None, 2),
    Update("demand", "d", None, 1),
]


def read(folder, name, text):
    (folder / name).write_text(text, "utf-8")
    return [step for _, step in read_trace(str(folder / name), notify=lambda notice: None)]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("t.txt", "\n".join(trace_lines(UPDATES))),
        ("t.csv", "require,type\nFORBID,New York\nrelease,c\ndemand,d,2\ndemand,d,,1.0\n"),
        (
            "t.csv",
            "op,u,v,weight\nrequire,type\nforbid,New York\nrelease,c\ndemand,d,,2\ndemand,d,,1\n",
        ),
        (
            "t.csv",
            "Demand in March\ndemand,op,u,v,weight\n,require,type\n,forbid,New York\n,release,c\n"
            "2,demand,d,,7\n,demand,d,,1\n",
        ),
    ],
)
def test_each_kind_of_trace_has_the_verbs(tmp_path, name, text):
    assert read(tmp_path, name, text) == UPDATES


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        *((f"demand a {k}", "not a whole number") for k in ("1.5", "-1", "x", "2147483648")),
        ("demand a", "demand VERTEX COUNT"),
        ("require New York", "quotes"),
        ("forbit a", "did you mean 'forbid'"),
    ],
)
def test_a_bad_line_names_its_fault(tmp_path, line, cause):
    with pytest.raises(InputError, match=f":2: .*{cause}"):
        read(tmp_path, "t.txt", f"add a b\n{line}\n")


def test_in_a_graph_file_a_constraint_verb_is_a_vertex(tmp_path):
    (tmp_path / "g.txt").write_text("require a\nforbid a\nrelease demand\n", "utf-8")
    graph = read_graph(str(tmp_path / "g.txt")).snapshot
    assert (len(graph.names), len(graph.edges), bool(graph.constraints)) == (5, 3, False)
