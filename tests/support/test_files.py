import os
import stat

import pytest

from dynbaker.model.errors import InputError
from dynbaker.support.files import check_outputs, replacing, write_lines
from tests.cli.command import dynbaker


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The working folder, with a path a-b-c-d whose best independent set is {b, d}."""
    (tmp_path / "graph.txt").write_text("a b\nb c\nc d\nweight b 2.5\n")
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_an_interrupted_write_leaves_no_trace(folder):
    before = {path: path.read_text() for path in folder.iterdir()}
    with pytest.raises(KeyboardInterrupt), replacing("graph.txt") as file:
        file.write(b"half")
        raise KeyboardInterrupt
    assert {path: path.read_text() for path in folder.iterdir()} == before


def test_a_link_and_its_mode_survive(folder):
    (folder / "link").symlink_to("graph.txt")
    (folder / "graph.txt").chmod(0o600)
    write_lines("link", ["new"])
    assert (folder / "link").is_symlink()
    assert (folder / "graph.txt").read_text() == "new\n"
    assert stat.S_IMODE(os.stat("graph.txt").st_mode) == 0o600


@pytest.mark.parametrize(
    ("outputs", "message"),
    [
        (["."], "names a folder"),
        (["new/"], "names a folder"),
        (["graph.txt/x"], "Not a directory"),
        (["x" * 300], "too long"),
        (["a.png", "./a.png"], "another output"),
    ],
)
def test_outputs_that_cannot_be_written(folder, outputs, message):
    with pytest.raises(InputError, match=message):
        check_outputs(outputs)
    assert os.listdir() == ["graph.txt"]


def test_a_file_that_is_also_standard_output_keeps_its_records(folder):
    with open("all.txt", "w") as out:
        dynbaker("run", "graph.txt", "--problem=is", "--solution=/dev/stdout", stdout=out)
    header, _, sets = (folder / "all.txt").read_text().splitlines()
    assert header.startswith("step")
    assert sets == '{"is": ["b", "d"]}'
