"""The pages of the manual, and ways to run what they show. A page is named from docs/."""

import os
import re
import runpy
import subprocess
import sys
from contextlib import chdir
from pathlib import Path
from unittest.mock import patch

from tests.cli.command import PATIENCE, environment

ROOT = Path(__file__).parents[2]
README = "../README.md"
PAGES = [README, *sorted(path.name for path in (ROOT / "docs").glob("*.md"))]

# The commands that `run_page` leaves out: those that install or build, and the example scripts.
SET_UP = re.compile(r"^(?:make|pip) .*", re.MULTILINE)
EXAMPLE = re.compile(r"^python (?:examples/|-m examples\.)(\w+).*", re.MULTILINE)


def text_of(page):
    return (ROOT / "docs" / page).read_text(encoding="utf-8")


def blocks(page, language):
    found = re.findall(rf"^```{language}\n(.*?)^```", text_of(page), re.DOTALL | re.MULTILINE)
    assert found
    return found


def pages_with(language):
    return [page for page in PAGES if f"\n```{language}\n" in text_of(page)]


def table(page, first_heading):
    """Return the rows of the table that starts with this heading, as lists of cells."""
    text = re.search(rf"^\| {first_heading} \|.*\n.*\n((?:\|.*\n)+)", text_of(page), re.MULTILINE)
    return [[cell.strip() for cell in row.split("|")[1:-1]] for row in text[1].splitlines()]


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


def run_page(page, folder):
    """Run a page's shell blocks in their order, and return what each printed."""
    return [shell(EXAMPLE.sub("", SET_UP.sub("", block)), folder) for block in blocks(page, "sh")]


def run_example(page, script, folder, instead=None):
    """Run an example with the arguments that the page gives it, and return its variables."""
    words = re.search(rf"^python examples/{script} (.*)", text_of(page), re.MULTILINE)[1].split()
    arguments = [(instead or {}).get(word, word) for word in words]
    with chdir(folder), patch.object(sys, "argv", [script, *arguments]):
        return runpy.run_path(str(ROOT / "examples" / script), run_name="__main__")
