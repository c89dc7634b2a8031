import json
import re
import shlex
from fractions import Fraction

import networkx as nx
import pytest

from tests.cli.command import TRACES, dynbaker, records
from tests.oracle import is_feasible, optimum, weight_of

pytestmark = pytest.mark.usefixtures("folder")

UPDATES = ["add a c", "weight d 0.1", "query", "add-vertex e 7", "remove a b", "remove-vertex e"]


def graphs():
    """The graph of the fixture at each step."""
    graph = nx.path_graph("abcd")
    nx.set_node_attributes(graph, {"b": Fraction(5, 2), "c": Fraction(1, 4)}, "weight")
    yield graph
    for change in (
        lambda: graph.add_edge("a", "c"),
        lambda: graph.add_node("d", weight=Fraction(1, 10)),
        lambda: None,
        lambda: graph.add_node("e", weight=7),
        lambda: graph.remove_edge("a", "b"),
        lambda: graph.remove_node("e"),
    ):
        change()
        yield graph


def test_records_hold_the_optima_and_their_sets(folder):
    rows = records("graph.txt", "trace.txt", "--changes", "--solution", "sets.json")
    assert [(row["step"], row["update"]) for row in rows] == list(enumerate([None, *UPDATES]))
    sets = {"is": set(), "ds": set()}
    for row, graph in zip(rows, graphs(), strict=True):
        assert row["certified"] is True
        assert row["time_us"] > 0
        for problem, bound in (("is", "is_upper"), ("ds", "ds_lower")):
            sets[problem] ^= {*row[f"{problem}_in"], *row[f"{problem}_out"]}
            assert is_feasible(problem, graph, sets[problem])
            assert weight_of(graph, sets[problem]) == row[problem]
            assert row[problem] == row[bound] == optimum(problem, graph)
    written = json.loads((folder / "sets.json").read_text())
    assert {problem: set(names) for problem, names in written.items()} == sets


def test_a_pipe_gets_plain_tsv_and_the_summary_stays_apart():
    out, err = dynbaker("run", "graph.txt", "trace.txt", "--every", 4)
    header, *rows = (line.split("\t") for line in out.splitlines())
    assert " ".join(header) == "step update is is_upper ds ds_lower certified time_us"
    assert [row[:-1] for row in rows] == [
        ["0", "", "3.5", "3.5", "1.25", "1.25", "true"],
        ["3", "query", "2.6", "2.6", "0.25", "0.25", "true"],
        ["4", "add-vertex e 7", "9.6", "9.6", "7.25", "7.25", "true"],
        ["6", "remove-vertex e", "3.6", "3.6", "0.25", "0.25", "true"],
    ]
    assert all(re.fullmatch(r"\d+\.\d{3}", row[-1]) for row in rows)
    assert re.search(r"updates +5: mean .* median .* p99 .* p99\.9 .* max ", err)
    assert re.search(r"IS +3\.6 \(optimal\); worst gap 0%", err)
    assert re.search(r"epochs +\d+ for IS, \d+ for DS", err)
    assert "\x1b" not in err


def test_the_summary_counts_the_changes_that_the_records_list():
    files = (TRACES / "mixed.graph.txt", TRACES / "mixed.trace.txt")
    out, err = dynbaker("run", *files, "--changes", "--format=jsonl", "--problem=is", "--eps=0.05")
    rows = list(map(json.loads, out.splitlines()))[1:]
    moved = [len(row["is_in"] + row["is_out"]) for row in rows]
    mean = f"{sum(moved) / len(moved):.2g}"
    assert f"IS: vertices in or out at an update: mean {mean}, max {max(moved)}" in err
    assert re.search(r"repairs +\d+ for IS \(\d+ with tables\)", err)


def test_one_problem_without_a_trace_and_quietly():
    out, err = dynbaker("run", "graph.txt", "--problem", "ds", "--format", "jsonl", "--quiet")
    assert list(json.loads(out)) == ["step", "update", "ds", "ds_lower", "certified", "time_us"]
    assert err == ""


def test_values_keep_every_digit():
    feed = "weight b 1e30\nweight d 1e-30\n"
    last = records("graph.txt", "-", "--problem", "is", feed=feed)[-1]
    assert last["is"] == 10**30 + Fraction(1, 10**30) <= last["is_upper"]


def test_a_bad_update_stops_at_its_line_after_the_records_before_it(folder):
    (folder / "bad.txt").write_text("add a c\n\nremove a d\nquery\n")
    (folder / "sets.json").write_text("earlier")
    out, err = dynbaker("run", "graph.txt", "bad.txt", "--every=9", "--solution=sets.json", code=2)
    assert [line.split("\t")[0] for line in out.splitlines()] == ["step", "0", "1"]
    assert err.startswith("bad.txt:3: there is no edge between 'a' and 'd'")
    assert (folder / "sets.json").read_text() == "earlier"


def test_lenient_counts_a_skipped_update_as_a_step():
    feed = "add a a\nadd a b\nremove a d\nweight z 1\nremove b c\n"
    out, err = dynbaker("run", "graph.txt", "-", "--lenient", "--quiet", feed=feed)
    assert [line.split("\t")[4] for line in out.splitlines()[1:]] == ["1.25"] * 6
    assert "skipped 4 updates" in err


def test_a_sequence_file_replays_its_own_trace(folder):
    (folder / "own.seq").write_text("# 3 3\n1 0 1\n1 1 2\n0 0 1\n")
    assert [row["is"] for row in records("own.seq")] == [3, 2, 2, 2]
    assert "holds its own updates" in dynbaker("run", "own.seq", "trace.txt", code=2)[1]


def test_reading_options_reach_the_readers(folder):
    (folder / "roads.dat").write_text("id,km,from,to\n1,5,a,b\n2,6,b,c\n")
    (folder / "weights.csv").write_text("vertex,weight\na,1\nb,5\nc,2\n")
    options = ("--graph-format", "csv", "--columns", "from,to", "--weights", "weights.csv")
    (row,) = records("roads.dat", *options)
    assert (row["is"], row["ds"]) == (5, 3)


def test_the_paper_scheme_keeps_its_promise():
    options = ("--scheme=paper", "--eps=0.5", "--epoch=2", "--solution=-", "--format=jsonl")
    out, err = dynbaker("run", "graph.txt", "trace.txt", *options)
    *rows, sets = (json.loads(line, parse_float=Fraction) for line in out.splitlines())
    for row, graph in zip(rows, graphs(), strict=True):
        assert row["is"] <= optimum("is", graph) <= row["is_upper"] <= 2 * row["is"]
        assert row["ds_lower"] <= optimum("ds", graph) <= row["ds"] <= row["ds_lower"] * 3 / 2
    assert all(is_feasible(problem, graph, set(sets[problem])) for problem in ("is", "ds"))
    assert weight_of(graph, sets["is"]) >= row["is"]
    assert re.search(r"DS levels +level 2: 1 universe, not cut, width \d, stash \d, \d epochs", err)


def test_an_unproved_eps_runs_to_the_end_and_says_what_was_proved(folder):
    nx.write_edgelist(nx.random_regular_graph(7, 90, seed=1), folder / "knot.txt", data=False)
    arguments = ("knot.txt", "-", "--eps=0.001", "--max-memory=64K", "--solution=sets.json")
    out, err = dynbaker("run", *arguments, "-q", "--problem=is", feed="weight 0 2\n", code=3)
    rows = [line.split("\t") for line in out.splitlines()[1:]]
    assert [row[4] for row in rows] == ["false", "false"]
    worst = max(1 - Fraction(row[2]) / Fraction(row[3]) for row in rows)
    first, closing = err.splitlines()
    assert first.startswith("step 0: eps 0.001 is not proved. The run goes on")
    proved = Fraction(re.search(r"IS within eps ([0-9.]*[0-9])", closing)[1])
    assert worst <= proved <= worst * Fraction(101, 100)
    advice = closing.rpartition("Try ")[2].removesuffix(".").split(", or ")
    assert advice[0].startswith("--eps")
    for way in advice:
        dynbaker("run", *arguments, "--problem=is", *way.split(), feed="weight 0 2\n")
    assert json.loads((folder / "sets.json").read_text())["is"]


def test_a_refusal_stops_at_once_and_ends_in_a_command_that_works(folder):
    nx.write_edgelist(
        nx.convert_node_labels_to_integers(nx.grid_graph((20, 20))), "a grid", data=False
    )
    out, err = dynbaker("run", "a grid", "--scheme=paper", "--eps=0.5", "-q", code=3)
    assert out == ""
    command = shlex.split(err.splitlines()[-1])
    assert " ".join(command) == "dynbaker run a grid --eps 0.5 --problem is --scheme paper --quiet"
    assert dynbaker(*command[1:])[0].splitlines()[1].startswith("0\t")


def test_records_depend_on_neither_hashing_nor_threads():
    files = (TRACES / "mixed.graph.txt", TRACES / "mixed.trace.txt")
    runs = [
        records(*files, "--changes", "--threads", n, env={"PYTHONHASHSEED": str(n)}) for n in (1, 2)
    ]
    first, second = ([row | {"time_us": 0} for row in rows] for rows in runs)
    assert len(first) > 100
    assert first == second


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["graph.txt", "--eps", "1"], "from 0 to less than 1"),
        (["graph.txt", "--eps", "nan"], "from 0 to less than 1"),
        (["graph.txt", "--every", "0"], "not a whole number from 1"),
        (["graph.txt", "--max-memory", "lots"], "not a size"),
        (["graph.txt", "--scheme", "paper", "--changes"], "need --scheme certified"),
        (["graph.txt", "--scheme", "paper", "--certificate", "c"], "need --scheme certified"),
        (["graph.txt", "--certificate", "absent/proof.gz"], "its folder does not exist"),
        (["graph.txt", "--plot", "plot.jpg"], ".png or .svg"),
        (["graph.txt", "--solution", "absent/sets.json"], "its folder does not exist"),
        (["graph.txt", "--solution", "./graph.txt"], "also an input"),
        (["graph.txt", "absent.txt"], "absent.txt: "),
        (["-", "-"], "only one of"),
    ],
)
def test_bad_usage_is_refused_before_any_record(arguments, message):
    out, err = dynbaker("run", *arguments, code=2)
    assert out == ""
    assert message in err
