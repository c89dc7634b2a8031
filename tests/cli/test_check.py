import hashlib
import shutil
from pathlib import Path
from xml.etree import ElementTree

import pytest
import yaml

from tests.cli.command import TRACES, dynbaker

FROZEN = Path(__file__).with_name("version-1")
SECOND = Path(__file__).with_name("version-2")


@pytest.fixture
def cases(folder):
    """A folder that holds the frozen case, as case.yaml."""
    return shutil.copytree(FROZEN, folder / "cases")


def edited(cases, name, change):
    document = yaml.safe_load((cases / "case.yaml").read_text("utf-8"))
    change(document)
    (cases / name).write_text(yaml.safe_dump(document))


def test_the_shipped_corpus_and_each_frozen_format_pass():
    out, _ = dynbaker("check", TRACES, FROZEN, SECOND, SECOND.with_name("version-3"))
    assert out.count("passed ") == len(list(TRACES.glob("*.yaml"))) + 4 > 5


def test_a_fresh_case_is_readable_and_passes_after_a_move(folder):
    (folder / "sub").mkdir()
    dynbaker("record", "graph.txt", "trace.txt", "-o", "sub/a.yaml", "--every=4", "--eps=0.05")
    case = yaml.safe_load((folder / "sub/a.yaml").read_text())
    assert (case["version"], case["options"]["eps"]) == (3, 0.05)
    digest = hashlib.sha256((folder / "graph.txt").read_bytes()).hexdigest()
    assert case["inputs"]["graph"] == {"path": "../graph.txt", "sha256": digest}
    rows = [(row["step"], row["is"], row["ds"]) for row in case["checkpoints"]]
    assert rows == [(0, 3.5, 1.25), (3, 2.6, 0.25), (4, 9.6, 7.25), (6, 3.6, 0.25)]
    (folder / "moved").mkdir()
    for name in ("graph.txt", "trace.txt", "sub"):
        (folder / name).rename(folder / "moved" / name)
    out, _ = dynbaker("check", "moved", "--exact", "--tolerance=0", "--work-budget=1")
    assert out.startswith("passed   moved/sub/a.yaml")


@pytest.mark.parametrize("name", ["tracks.yaml", "growth.yaml"])
def test_a_case_with_a_newer_option_is_written_as_it_was_frozen(folder, name):
    shutil.copytree(SECOND, folder / "cases")
    dynbaker("check", "--update", f"cases/{name}")
    old, new = (yaml.safe_load((place / name).read_bytes()) for place in (SECOND, folder / "cases"))
    assert old["version"] == 2
    assert new | {"work": None} == old | {"work": None}


def test_an_interval_moved_off_the_optimum_is_a_regression(cases):
    def move(document):
        for row in document["checkpoints"][2:]:
            row.update({"is": 100, "is_upper": 101})

    edited(cases, "moved.yaml", move)
    arguments = ("check", "cases", "--jobs=2", "--junit=report.xml")
    out, err = dynbaker(*arguments, code=1, env={"PYTHONHASHSEED": "3"})
    reason = (
        "cases/moved.yaml: step 2 (weight no 0.1): IS intervals do not overlap: "
        "recorded 100 (optimum <= 101), now 2.6 (optimum <= 2.6)"
    )
    assert out.startswith("passed   cases/case.yaml")
    assert out.splitlines()[1] == f"failed   {reason}"
    assert err == "1 failed, 1 passed\n"
    suite = ElementTree.parse("report.xml").find("testsuite")
    assert (suite.get("tests"), suite.get("failures"), suite.get("errors")) == ("2", "1", "0")
    assert suite.find("testcase[@name='cases/moved.yaml']/failure").get("message") == reason


def test_a_changed_input_is_named_and_update_accepts_it(cases):
    with (cases / "trace.txt").open("a") as trace:
        trace.write("weight 007 50\n")
    out, _ = dynbaker("check", "cases", code=2)
    assert "the trace file cases/trace.txt has changed" in out
    assert dynbaker("check", "--update", "cases")[0].startswith("updated")
    assert dynbaker("check", "cases", "--quiet") == ("", "")
    renewed = yaml.safe_load((cases / "case.yaml").read_text("utf-8"))
    assert renewed["checkpoints"][-1]["update"] == "weight 007 50"
    assert renewed["options"] == yaml.safe_load((FROZEN / "case.yaml").read_bytes())["options"]


def test_each_demand_fails_a_case_that_overlaps(cases):
    edited(cases, "wider.yaml", lambda case: case["checkpoints"][0].update(is_upper=4))
    edited(cases, "idle.yaml", lambda case: case["work"].update(build=0))
    out, _ = dynbaker("check", "cases/wider.yaml", "--exact", code=1)
    assert "step 0 (the build): IS is not exactly as recorded" in out
    out, _ = dynbaker("check", "cases/idle.yaml", "cases/wider.yaml", "--work-budget=1e9", code=1)
    assert out.startswith("failed   cases/idle.yaml: the work of the build is over the budget")
    assert "passed   cases/wider.yaml" in out


def test_shards_take_every_case_once(cases):
    for name in "ab":
        shutil.copy(cases / "case.yaml", cases / f"{name}.yml")
    shards = [dynbaker("check", "cases", "cases/a.yml", f"--shard={i}/2")[0] for i in (1, 2)]
    names = [[line.split()[1] for line in out.splitlines()] for out in shards]
    assert names == [["cases/a.yml", "cases/case.yaml"], ["cases/b.yml"]]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["check", "."], "holds no cases"),
        (["check", ".", "--shard", "0/2"], "from 1 to N"),
        (["record", "graph.txt", "-", "-o", "a.yaml"], "ordinary files"),
        (["record", "graph.txt", "trace.txt", "-o", "trace.txt"], "also an input"),
    ],
)
def test_bad_usage(folder, arguments, message):
    assert message in dynbaker(*arguments, code=2)[1]
