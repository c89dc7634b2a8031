"""The page on sites and roads, and its example."""

import re

import networkx as nx
import numpy as np

from tests.examples.pages import ROOT, blocks, run_example, run_page

SCRIPT = ROOT / "examples" / "stations.py"


def test_the_commands_give_the_costs_that_the_page_tells(tmp_path):
    printed = map(str.splitlines, run_page("siting.md", tmp_path)[:3])
    costs = [[line.split("\t")[2] for line in lines[1:]] for lines in printed]
    assert costs == [["3", "4", "4", "7"], ["2"], ["1", "2", "1", "1"]]


def test_the_page_quotes_the_script():
    script = re.sub(r"(?m)^ +", "", SCRIPT.read_text())
    assert all(re.sub(r"(?m)^ +", "", block) in script for block in blocks("siting.md", "python"))


def test_every_junction_stays_near_a_station(tmp_path, capsys):
    example = run_example("siting.md", "stations.py", tmp_path)
    assert (tmp_path / "stations.png").read_bytes().startswith(b"\x89PNG")

    roads, closed, stations = example["outcome"]
    assert len(closed) == example["CLOSED_FOR"]
    chosen = stations.solution()
    served = nx.multi_source_dijkstra_path_length(roads, chosen, example["REACH"], "length")
    assert served.keys() == set(roads)
    assert stations.value == sum(roads.nodes[v]["cost"] for v in chosen) <= 1.1 * stations.bound

    tables = capsys.readouterr().out, blocks("siting.md", "text")[0]
    printed, shown = (np.loadtxt(t.splitlines(), skiprows=1, usecols=(2, 3)).T for t in tables)
    assert all(np.maximum(printed[1], shown[1]) <= np.minimum(printed[0], shown[0]))
