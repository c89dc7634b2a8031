import re
import subprocess
import sys
from importlib.metadata import version

import pytest
from click.testing import CliRunner

from dynbaker_cli.main import dynbaker as commands
from tests.cli.command import DYNBAKER, dynbaker, environment


@pytest.mark.parametrize("option", ["--help", "--version"])
def test_help_and_version_load_no_numeric_library(option):
    _, imports = dynbaker(option, env={"PYTHONPROFILEIMPORTTIME": "1"})
    loaded = {line.rpartition("|")[2].strip().partition(".")[0] for line in imports.splitlines()}
    assert "click" in loaded
    assert not loaded & {"numpy", "scipy", "networkx", "matplotlib"}


def test_the_package_runs_as_a_module():
    out = subprocess.check_output([sys.executable, "-m", "dynbaker_cli", "--version"], text=True)
    assert out == f"dynbaker {version('dynbaker')}\n"


@pytest.mark.parametrize("name", commands.list_commands(None))
def test_each_help_has_an_example_and_fits_80_columns(name):
    text = CliRunner().invoke(commands, [name, "--help"], terminal_width=78).output
    assert f"dynbaker {name} " in text.partition("Example")[2]
    assert max(map(len, text.splitlines())) <= 80


def test_the_list_of_commands_is_not_cut_short():
    text = CliRunner().invoke(commands, ["--help"], terminal_width=78).output
    assert "..." not in text.partition("Commands:")[2]


def test_bash_completes_an_option():
    script = """
        eval "$("$0" completion bash)"
        COMP_WORDS=(dynbaker run --sch) COMP_CWORD=2
        _dynbaker_completion "$0"
        echo "${COMPREPLY[@]}"
    """
    out = subprocess.check_output(["bash", "-c", script, DYNBAKER], text=True, env=environment())
    assert out == "--scheme\n"


def test_the_help_of_run_lists_each_option_once_and_the_common_ones_first():
    text = CliRunner().invoke(commands, ["run", "--help"], terminal_width=78).output
    listed = re.findall(r"^  (?:-\w, )?(--[\w-]+)", text, re.MULTILINE)
    options = [
        p.opts[-1] for p in commands.get_command(None, "run").params if p.opts[-1].startswith("--")
    ]
    assert sorted(listed) == sorted([*options, "--help"])
    assert "Options:\n  --eps" in text
    assert "--epoch" in text.partition("\nThe paper scheme:\n")[2]
