"""Every command of the manual runs, and prints what its page shows."""

import re
import shutil
import sys
import tomllib
from pathlib import Path

import pytest

from dynbaker_cli.regression.loading import load_case
from tests.cli.command import dynbaker
from tests.examples.pages import (
    EXAMPLE,
    README,
    ROOT,
    SET_UP,
    blocks,
    pages_with,
    run_page,
    shell,
)


def column(printed, place):
    return [line.split("\t")[place] for line in printed.splitlines() if "\t" in line]


def test_no_page_and_no_example_lacks_a_test():
    tests = "".join(path.read_text("utf-8") for path in Path(__file__).parent.glob("test_*.py"))
    for page in pages_with("sh"):
        script = "".join(blocks(page, "sh"))
        name = "README" if page == README else f'"{page}"'
        if EXAMPLE.sub("", SET_UP.sub("", script)).strip():
            assert f"run_page({name}," in tests
        for example in EXAMPLE.findall(script):
            assert f'run_example({name}, "{example}.py"' in tests or f"{example}.main(" in tests


def test_the_targets_and_extras_that_the_manual_names_exist():
    lines = SET_UP.findall("".join(b for page in pages_with("sh") for b in blocks(page, "sh")))
    targets = {line.split()[1] for line in lines if line.startswith("make")}
    extras = set(re.findall(r"\.\[(\w+)\]", "\n".join(lines)))
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert "geo" in extras and extras <= set(project["optional-dependencies"])
    rules = re.findall(r"^(\w+):", (ROOT / "Makefile").read_text("utf-8"), re.MULTILINE)
    assert "demo" in targets and targets <= set(rules)


def test_the_readme(tmp_path, monkeypatch):
    _, first, labels, sites, gate = run_page(README, tmp_path)
    assert column(first, 2) == ["is", "5", "6", "8.5"]
    assert column(labels, 4) == ["certified", "true"]
    assert column(sites, -1) == ["unmet", "0", "0"]
    for page in ("labels.html", "sites.html"):
        assert (tmp_path / page).read_text("utf-8").startswith("<!doctype html>")
    rows = [row.split(",") for row in (tmp_path / "chosen.csv").read_text("utf-8").splitlines()]
    chosen = [row[0] for row in rows if row[rows[0].index("ds")] == "1"]
    assert str(len(chosen)) == column(sites, 2)[-1] and "Laum" not in chosen
    assert gate.splitlines()[-1].split()[:2] == ["passed", "work/roads.yaml"]

    monkeypatch.chdir(tmp_path)
    tables = dynbaker("run", "graph.txt", "trace.txt", "--format=table")[0], *blocks(README, "text")
    printed, shown = (re.sub(r"(?m) +[\d.]+ .?s$", "", table) for table in tables)  # less the times
    assert printed == shown


@pytest.mark.skipif(not shutil.which("jq"), reason="needs jq")
def test_the_commands_page(tmp_path):
    (tmp_path / "traces").symlink_to(ROOT / "traces")
    demo, pipelines = run_page("commands.md", tmp_path)
    assert column(demo, 0)[1:] == [str(step) for step in range(0, 3001, 250)]
    header, *lines = pipelines.splitlines()
    assert header.startswith("step\t")
    *ratios, mean_time = map(float, lines[9:])
    assert [0.8 <= ratio <= 1 for ratio in ratios] == [True] * 3
    (tmp_path / "drive.py").write_text(blocks("commands.md", "python")[0])
    assert mean_time > 0 < float(shell(f"'{sys.executable}' drive.py", tmp_path))


def test_the_certificates_page(tmp_path):
    assert run_page("certificates.md", tmp_path) == blocks("certificates.md", "text")


def test_the_constraints_page(tmp_path):
    assert run_page("constraints.md", tmp_path)[0] == blocks("constraints.md", "text")[0]


def test_the_gis_page(tmp_path):
    assert column(run_page("gis.md", tmp_path)[0], 4) == ["ds", "2", "ds", "1"]
    assert (tmp_path / "corners.csv").read_text().splitlines()[1].startswith("01,rye,")


def test_the_graphs_page(tmp_path):
    replays, from_a_file, survey = run_page("graphs.md", tmp_path)
    steps = column(replays + from_a_file, 0)
    assert " ".join(steps) == "step 0 1 2 3 4 5 6 7 8 step 0 10 20 30 40 50 100"
    shown, printed = blocks("graphs.md", "text")[0].splitlines(), survey.splitlines()
    assert (shown[:7], shown[-1]) == (printed[:7], printed[-1])  # the tables depend on tuning


def test_the_paper_page(tmp_path):
    assert column(run_page("paper.md", tmp_path)[0], 4) == ["certified", *["true"] * 11]


def test_the_regression_page(tmp_path):
    printed = "".join(run_page("regression.md", tmp_path))
    verdicts = [line.split()[:2] for line in printed.splitlines()]
    assert verdicts == [["passed", "cases/roads.yaml"]] * 2
    assert 'failures="0"' in (tmp_path / "report.xml").read_text()
    (tmp_path / "shown.yaml").write_text(blocks("regression.md", "yaml")[0])
    assert len(load_case(str(tmp_path / "shown.yaml")).checkpoints) == 2


def test_the_streams_page(tmp_path):
    """Its commands read the user's own tables."""
    tables = {
        "contacts.csv": "time,source,target\n0,Ann,Bo\n60,Bo,Cy\n7200,Ann,Cy\n",
        "towns.csv": "name,lon,lat,pop\nMilan,9.19,45.46,1370000\nMonza,9.27,45.58,122000\n",
        "tracks.csv": "time,id,lon,lat\n0,bus,9.19,45.46\n0,tram,9.191,45.46\n60,bus,9.3,45.46\n",
    }
    for name, text in tables.items():
        (tmp_path / name).write_text(text)
    values = column(run_page("streams.md", tmp_path)[0], 2)
    assert " ".join(values) == "is 0 1 2 2 ds 1 is 1492000 is 0 1 2"
    assert (tmp_path / "masts.png").read_bytes().startswith(b"\x89PNG")
    assert b"<svg" in (tmp_path / "labels.svg").read_bytes()
