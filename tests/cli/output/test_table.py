from fractions import Fraction

import pytest
from rich.cells import cell_len

from dynbaker.model.updates import Update
from dynbaker_cli.output.table import TablePrinter
from dynbaker_cli.steps import Block, Step
from tests.cli.command import dynbaker, on_terminal, screen


def test_a_terminal_gets_a_table_and_a_summary(folder):
    shown = on_terminal("run", "graph.txt", "trace.txt")
    lines = screen(shown)
    assert " ".join(lines[0].split()) == "step update IS upper gap DS lower gap time"
    assert " ".join(lines[2].split()).startswith("1 add a c 3.5 3.5 0% 0.25 0.25 0% ")
    assert "eps 0.2 is proved at every step" in lines[-2]
    assert max(map(len, lines)) <= 80
    assert "building" in shown
    assert "building" not in "".join(lines)
    assert "\x1b[1m" in shown


def test_no_color(folder):
    shown = on_terminal("run", "graph.txt", "trace.txt", env={"NO_COLOR": "1"})
    assert "add a c" in shown
    assert "\x1b" not in shown.replace("\x1b[K", "")


def rows_of(capsys, monkeypatch, *steps):
    monkeypatch.setenv("COLUMNS", "80")
    printer = TablePrinter(("is", "ds"))
    for step in steps:
        printer.print(Block.of(step), [0])
    return capsys.readouterr().out.splitlines()


@pytest.mark.parametrize("value", [0, 1234567, 10**9, 10**30, Fraction(1, 2**60)])
def test_rows_line_up_within_80_columns(capsys, monkeypatch, value):
    answers = [(value, value * Fraction(4, 3)), (value, value * Fraction(2, 3))]
    long = Update("add", "東京" * 30, "b")
    rows = rows_of(
        capsys,
        monkeypatch,
        Step(0, None, False, 75 * 10**9, [(1, 1), (1, 1)], True),
        Step(1, long, True, 5000, answers, True),
        Step(10**7, long, True, 99_900, answers, True),
    )
    assert set(map(cell_len, rows)) == {79}


def test_bounds_are_cut_outward_and_a_failure_is_marked(capsys, monkeypatch):
    answers = [(3, Fraction(10, 3)), (7, Fraction(20, 3))]
    row = rows_of(capsys, monkeypatch, Step(0, None, False, 5000, answers, False))[1]
    assert " ".join(row.split()) == "0 (build) 3 3.3334 10.0% 7 6.6666 5.00% 5.0 µs!"


def test_a_terminal_gets_a_long_message_broken_between_words(folder):
    (folder / "t").write_text("add a b\nadd far-away a\n")
    arguments = ("run", "graph.txt", "t", "--lenient", "-q")
    piped = dynbaker(*arguments)[1].splitlines()[-1]
    first, second = screen(on_terminal(*arguments))[-3:-1]
    assert len(first) <= 80 < len(piped)
    assert f"{first} {second.strip()}" == piped
