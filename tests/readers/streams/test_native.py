import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest

from dynbaker.model.snapshot import Snapshot
from dynbaker.model.updates import Update
from dynbaker.readers.streams.native import graph_lines, spell

NAMES = ["", " ", "a b", '"', "#", "\\", "\n", "\0", "\x1b[2J", "\x7f", "\x85", "\xa0", "\ufeff"]
NAMES += ["weight", "Add", "%", "{", "1,2", "a#1", 'a"b', "é", "🙂", "\U000e0001", "007"]


@pytest.mark.parametrize(
    ("update", "line"),
    [
        (Update("add", "a", 7), "add a 7"),
        (Update("remove", "New York", "#1"), 'remove "New York" "#1"'),
        (Update("weight", "c", None, Fraction(1, 10**7)), "weight c 0.0000001"),
        (Update("weight", "c"), "weight c 1"),
        (Update("add-vertex", "d", None, 7), "add-vertex d 7"),
        (Update("add-vertex", "d"), "add-vertex d"),
        (Update("remove-vertex", "\x1b"), 'remove-vertex "\\u001b"'),
        (Update("query"), "query"),
    ],
)
def test_canonical_spelling(update, line):
    assert spell(update) == line


def test_a_trace_can_name_any_vertex(folder):
    updates = [Update("add", name, name + "x") for name in NAMES]
    lines = list(map(spell, updates))
    assert all(line.isprintable() for line in lines)
    assert [update for _, update in folder.trace("t", "\n".join(lines))] == updates


@pytest.mark.parametrize("weight", [1, Fraction(1, 8)])
def test_a_graph_reads_back_in_order_whichever_name_is_first(folder, weight):
    for i in range(len(NAMES)):
        names = NAMES[i:] + NAMES[:i]
        snapshot = Snapshot(names, np.array([[0, 1]], np.int32), [weight] * len(names))
        found = folder.graph("g", "\n".join(graph_lines(snapshot)))
        assert list(found.weights.items()) == [(name, weight) for name in names]
        assert found.edges == {tuple(sorted(names[:2]))}
        assert len(folder.notices) == 1 and "look like one name" in folder.said  # the two spaces


def test_importing_loads_no_numeric_library():
    code = "import sys, dynbaker.readers.streams.native"
    code += "; print({'numpy', 'networkx'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
