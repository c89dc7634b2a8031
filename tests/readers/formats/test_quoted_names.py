"""Quoted names, which are read in bulk where the quotes are needless."""

import pytest

from dynbaker import InputError
from dynbaker.readers import read_graph


@pytest.mark.parametrize("name", ["a:ne", "weight", "WEIGHT", "#a", "(a,", "{}", "add", "NA", "é"])
def test_quotes_around_every_name_change_nothing(tmp_path, name):
    path = tmp_path / "graph.txt"
    path.write_text(f'"b" "c"\n"{name}" "b"\n"c" "{name}"\nweight "{name}" 5\n', "utf-8")
    graph = read_graph(str(path), notify=lambda _: None).snapshot
    assert (graph.names, graph.weights, len(graph.edges)) == (["b", "c", name], [1, 1, 5], 3)


def test_a_number_in_quotes_is_not_taken_for_edge_data(tmp_path):
    path = tmp_path / "graph.txt"
    path.write_text('"b" "a"\n"2" - "1"\n')
    with pytest.raises(InputError, match="has three words, but other rows have two"):
        read_graph(str(path), notify=lambda _: None)
