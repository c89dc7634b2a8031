"""Names stay text in every output."""

import csv
import json

import pytest

from tests.cli.command import dynbaker, on_terminal, screen

NAMES = ["=1+1", "007", "[red]x", "a\tb", "\x1b[2J", "\x9b31m", "\u202eup", "Zürich", ":dog:", "%s"]
ODD = ("\x1b[2J", "\x9b", "\u202e")


@pytest.fixture(autouse=True)
def _odd_names(folder):
    (folder / "graph.txt").write_text("".join(f"{json.dumps(name)}\n" for name in NAMES))
    (folder / "trace.txt").write_text("".join(f"weight {json.dumps(name)} 2\n" for name in NAMES))


def test_in_json_whatever_the_locale(folder):
    arguments = ("graph.txt", "trace.txt", "--changes", "--format=jsonl", "--solution=sets.json")
    out, _ = dynbaker("run", *arguments, env={"PYTHONIOENCODING": "ascii"})
    assert "Zürich" in out
    assert out.replace("\n", "").isprintable()
    assert json.loads(out.splitlines()[0])["ds_in"] == NAMES
    assert json.loads((folder / "sets.json").read_text("utf-8"))["ds"] == NAMES


def test_in_tsv_where_no_cell_is_a_formula_and_updates_can_be_replayed():
    out, _ = dynbaker("run", "graph.txt", "trace.txt", "--changes")
    rows = list(csv.DictReader(out.splitlines(), delimiter="\t"))
    assert json.loads(rows[0]["ds_in"]) == NAMES
    for cell in (cell for row in rows for cell in row.values()):
        assert cell.isprintable()
        assert not cell.startswith(("=", "+", "-", "@", '"'))
    feed = "\n".join(row["update"] for row in rows)
    again, _ = dynbaker("run", "graph.txt", "-", feed=feed)
    assert again.splitlines()[-1].split("\t")[2] == str(2 * len(NAMES))


def test_on_a_terminal(folder):
    with (folder / "trace.txt").open("a") as trace:
        trace.write('remove "\\u001b[2J" [red]x\n')
    shown = on_terminal("run", "graph.txt", "trace.txt", "--changes", code=2)
    assert not any(odd in shown for odd in ODD)
    text = "\n".join(screen(shown))
    assert "weight [red]x 2" in text
    assert "weight :dog: 2" in text
    assert "'[red]x'" in text


@pytest.mark.parametrize("arguments", [["\x1b[2J.txt"], ["a", "b", "\x9b\u202e"]])
def test_in_messages_about_arguments(arguments):
    shown = on_terminal("run", *arguments, code=2)
    assert not any(odd in shown for odd in ODD)
