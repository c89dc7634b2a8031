"""Constraints and limits through the commands."""

import json
import shutil
from pathlib import Path

import networkx as nx
import pytest
import yaml

from tests.cli.command import dynbaker

THIRD = Path(__file__).with_name("version-3")
OPTIONS = ("--within=5", "--require=status=built", "--forbid=status=closed", "--demand=need")


@pytest.fixture
def towns(folder):
    """The frozen towns.csv, a path Ask-Bro-Cal and Dal on its own, and its plans.txt."""
    shutil.copytree(THIRD, folder, dirs_exist_ok=True)
    return "towns.csv", "plans.txt"


def test_records_the_summary_and_the_map_tell_what_is_unmet(folder, towns):
    out, err = dynbaker("run", *towns, *OPTIONS, "--map=map.svg")
    header, *rows = (line.split("\t") for line in out.splitlines())
    assert header[-1] == "unmet"
    assert [(row[2], row[4], row[-1]) for row in rows] == [
        ("1", "2", "1"),
        ("2", "3", "0"),
        ("2", "2", "2"),
        ("3", "3", "1"),
    ]
    assert "1 vertex with too few to choose from nearby: 'Dal'" in err
    drawn = (folder / "map.svg").read_text()
    assert (drawn.count("2 required"), drawn.count("1 forbidden"), drawn.count("1 unmet")) == (
        2,
        2,
        1,
    )
    out, _ = dynbaker("run", *towns, *OPTIONS, "--format=jsonl")
    assert [json.loads(line).get("unmet") for line in out.splitlines()] == [1, None, 2, 1]


def test_a_run_that_starts_without_constraints_keeps_its_columns(folder):
    out, _ = dynbaker("run", "graph.txt", "-", feed="demand a 3\n")
    assert {len(line.split("\t")) for line in out.splitlines()} == {8}


def test_a_certificate_is_verified_against_its_constraints_and_resumed(folder, towns):
    dynbaker("run", *towns, *OPTIONS, "--certificate=proof.jsonl", "--solution=before.json")
    out, _ = dynbaker("verify", "proof.jsonl", *towns, *OPTIONS)
    assert "2 required, 1 forbidden, 2 with a demand other than 1, 1 unmet" in out
    _, err = dynbaker("verify", "proof.jsonl", *towns, *OPTIONS[:-1], code=1)
    assert "the demand of 'Bro' is 2 in the certificate, not 1" in err
    dynbaker("run", "proof.jsonl", "--certificate=again.jsonl", "--solution=after.json")
    assert (folder / "after.json").read_text() == (folder / "before.json").read_text()
    dynbaker("verify", "again.jsonl", *towns, *OPTIONS)


def test_required_neighbours_clash_only_where_an_independent_set_is_kept(folder):
    (folder / "both.txt").write_text("require a\nrequire b\n")
    _, err = dynbaker("run", "graph.txt", "both.txt", code=2)
    assert "both.txt:2: 'b' and 'a' cannot be both adjacent and required" in err
    dynbaker("run", "graph.txt", "both.txt", "--problem=ds", "--certificate=proof.jsonl")
    dynbaker("verify", "proof.jsonl", "graph.txt", "both.txt")
    dynbaker("record", "graph.txt", "both.txt", "--lenient", "-o", "case.yaml")


def test_the_frozen_case_of_version_3_is_written_as_it_was(folder, towns):
    dynbaker("check", "--update", "towns.yaml")
    old, new = (yaml.safe_load((place / "towns.yaml").read_bytes()) for place in (THIRD, folder))
    assert old["version"] == 3
    assert new | {"work": None} == old | {"work": None}


def test_the_paper_scheme_refuses_a_verb_at_its_line_even_if_lenient(folder):
    arguments = ("run", "graph.txt", "-", "--scheme=paper", "--lenient")
    out, err = dynbaker(*arguments, feed="add a c\nforbid a\n", code=2)
    assert len(out.splitlines()) == 3
    assert err.startswith("<stdin>:2: the paper scheme cannot honour 'forbid'")


def test_a_generated_trace_of_constraints_passes_the_audit(folder):
    dynbaker("generate", "delaunay", 300, "--trace=constraints", "-n", 400, "-o", ".")
    dynbaker("record", "graph.txt", "trace.txt", "--eps=0.1", "--effort=0", "-o", "case.yaml")
    assert "effort" not in yaml.safe_load((folder / "case.yaml").read_text())["options"]


def test_a_limit_that_cuts_the_build_short_is_named_with_advice_that_works(folder):
    nx.write_edgelist(nx.random_regular_graph(7, 400, seed=1), folder / "knot.txt", data=False)
    arguments = ("run", "knot.txt", "--eps=0", "--time-limit=50ms", "--problem=is", "-q")
    out, err = dynbaker(*arguments, code=3)
    assert out.splitlines()[1].split("\t")[4] == "false"
    assert "A longer --time-limit" in err
    eps = err.rpartition("Try --eps ")[2].rstrip(".\n")
    dynbaker(*arguments, f"--eps={eps}", "--time-limit=1min")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["run", "--time-limit=0s"], "not a positive span"),
        (["run", "--step-limit=-5ms"], "not a positive span"),
        (["run", "--time-limit=10m"], "not a positive span"),
        (["run", "--switch-cost=-1"], "not a weight of at least 0"),
        (["run", "--effort=nan"], "not a number from 0"),
        (["run", "--scheme=paper", "--switch-cost=1"], "cannot honour --switch-cost"),
        (["run", "--scheme=paper", "--eps=0"], "cannot honour --eps 0"),
        (["record", "-o", "case.yaml", "--step-limit=1s"], "cannot have a --step-limit"),
    ],
)
def test_a_bad_option_is_refused_before_any_record(folder, arguments, message):
    out, err = dynbaker(*arguments, "graph.txt", code=2)
    assert not out and message in err
