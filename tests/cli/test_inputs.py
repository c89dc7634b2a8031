"""Timed tables and places, through each command."""

import json
import threading
from xml.etree import ElementTree

import pytest

from tests.cli.command import PATIENCE, dynbaker, on_terminal, records, screen, start

CONTACTS = "time,u,v\n2024-03-01 08:00,a,b\n2024-03-01 08:00,b,c\n2024-03-01 09:30,c,d\n"
TIMED = ("contacts.csv", "--time", "time", "--window", "1h")


@pytest.fixture(autouse=True)
def _tables(folder):
    (folder / "contacts.csv").write_text(CONTACTS)
    (folder / "towns.csv").write_text("name,x,y,pop\nA,0,0,5\nB,3,4,9\nC,6,8,5\n")


def test_records_and_the_plot_carry_the_time(folder):
    rows = records(*TIMED, "--plot", "run.svg")
    assert [(row["time"], row["is"], row["ds"]) for row in rows] == [
        (None, 0, 0),
        ("2024-03-01T08:00:00", 2, 1),
        ("2024-03-01T09:30:00", 3, 3),
    ]
    assert "09:00" in "".join(ElementTree.parse(folder / "run.svg").getroot().itertext())


def test_a_certificate_verifies_against_the_table(folder):
    dynbaker("run", *TIMED, "--certificate", "proof.gz")
    assert (folder / "proof.gz").read_bytes().startswith(b"\x1f\x8b")
    assert "4 vertices and 1 edge" in dynbaker("verify", "proof.gz", *TIMED)[0]


def test_the_table_has_room_for_a_date():
    lines = screen(on_terminal("run", *TIMED))
    assert "time from" in lines[0]
    assert "2024-03-01T08:00:00 batch 5" in lines[3]
    assert max(map(len, lines)) <= 80


def test_a_pipe_gets_each_step_once_a_later_time_arrives():
    with start("run", "-", "--time", "t", "--problem=is", "-q") as engine:
        watchdog = threading.Timer(PATIENCE, engine.kill)
        watchdog.start()
        print("t,u,v\n1.5,a,b\n2,c,d", file=engine.stdin, flush=True)
        rows = [engine.stdout.readline().rstrip("\n").split("\t") for _ in range(3)]
        watchdog.cancel()
        engine.communicate(timeout=PATIENCE)
    assert [(row[0], row[-1]) for row in rows] == [("step", "time"), ("0", ""), ("1", "1.5")]


def test_still_places_take_a_trace_and_draw_a_map(folder):
    options = ("--within", 5, "--weight-attr", "pop", "--map", "map.png")
    rows = records("towns.csv", "-", *options, feed="weight B 11\n")
    assert [(row["is"], row["ds"]) for row in rows] == [(10, 9), (11, 10)]
    assert (folder / "map.png").read_bytes().startswith(b"\x89PNG")


def test_inspect_describes_the_step_with_the_most_edges():
    found = json.loads(dynbaker("inspect", *TIMED, "--json")[0])
    assert (found["steps"], found["step"], found["time"]) == (2, 1, "2024-03-01T08:00:00")
    assert (found["vertices"], found["edges"]) == (3, 2)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["contacts.csv", "trace.txt", "--time", "time"], "give no TRACE"),
        (["contacts.csv", "--window", "1h"], "--window needs --time"),
        (["graph.txt", "--map", "map.png"], "needs --within or --labels"),
        (["towns.csv", "--within", "5", "--map", "map.pdf"], "a map must end in .png, .svg"),
    ],
)
def test_bad_usage_is_refused_before_any_record(arguments, message):
    out, err = dynbaker("run", *arguments, code=2)
    assert out == ""
    assert message in err
