"""The manual's snippets run, and print what it shows."""

import doctest
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from dynbaker_cli.main import dynbaker as commands
from dynbaker_cli.regression.loading import load_case
from tests.cli.command import PATIENCE, environment
from tests.examples.pages import blocks, text_of


def shell(script, folder):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(
        ["sh", "-ec", script],
        cwd=folder,
        env=environment(PATH=path),
        capture_output=True,
        encoding="utf-8",
        timeout=PATIENCE,
    )
    assert done.returncode == 0, done.stderr
    assert "Traceback" not in done.stderr
    return done.stdout


@pytest.mark.parametrize("page", ["python.md", "paper.md", "../README.md"])
def test_the_python_of_a_page(page):
    session = "\n".join(blocks(page, "pycon"))
    test = doctest.DocTestParser().get_doctest(session, {}, page, None, 0)
    assert doctest.DocTestRunner().run(test).failed == 0


def test_the_commands_of_the_readme(tmp_path):
    scripts = blocks("../README.md", "sh")[1:]
    _, by_hand, stored, paper = (shell(script, tmp_path).splitlines() for script in scripts)
    assert b"<svg" in (tmp_path / "labels.svg").read_bytes()
    assert (tmp_path / "masts.png").read_bytes().startswith(b"\x89PNG")
    assert [line.split("\t")[2] for line in by_hand[-4:]] == ["is", "5", "6", "8.5"]
    assert json.loads((tmp_path / "sets.json").read_text())["is"] == ["Oslo", "Kiel"]
    assert stored[-1].split()[:2] == ["passed", "work/roads.yaml"]
    assert paper[-1].split("\t")[6] == "true"


def test_the_graphs_page(tmp_path):
    replays, from_a_file, survey = (shell(block, tmp_path) for block in blocks("graphs.md", "sh"))
    steps = [line.split("\t")[0] for line in (replays + from_a_file).splitlines()]
    assert " ".join(steps) == "step 0 1 2 3 4 5 6 7 8 step 0 10 20 30 40 50 100"
    shown, printed = blocks("graphs.md", "text")[0].splitlines(), survey.splitlines()
    assert (shown[:7], shown[-1]) == (printed[:7], printed[-1])  # the tables depend on tuning


@pytest.mark.skipif(not shutil.which("jq"), reason="needs jq")
def test_the_pipelines_of_the_commands_page(tmp_path):
    (tmp_path / "drive.py").write_text(blocks("commands.md", "python")[0])
    script = blocks("commands.md", "sh")[1] + f"'{sys.executable}' drive.py"
    header, *lines = shell(script, tmp_path).splitlines()
    assert header.startswith("step\t")
    *ratios, mean_time, value = map(float, lines[9:])
    assert [0.8 <= ratio <= 1 for ratio in ratios] == [True] * 3
    assert mean_time > 0 < value


def test_the_regression_page(tmp_path):
    printed = shell("\n".join(blocks("regression.md", "sh")), tmp_path)
    assert [line.split()[:2] for line in printed.splitlines()] == [
        ["passed", "cases/roads.yaml"]
    ] * 2
    assert 'failures="0"' in (tmp_path / "report.xml").read_text()
    (tmp_path / "shown.yaml").write_text(blocks("regression.md", "yaml")[0])
    assert len(load_case(str(tmp_path / "shown.yaml")).checkpoints) == 2


@pytest.mark.parametrize(("command", "page"), [("run", "commands.md"), ("check", "regression.md")])
def test_a_page_lists_every_option_of_its_command(command, page):
    names = (name for option in commands.commands[command].params for name in option.opts)
    assert [name for name in names if name[0] == "-" and f"`{name}" not in text_of(page)] == []
