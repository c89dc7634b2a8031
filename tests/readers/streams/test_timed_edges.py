import gzip
import os
import sys
import tracemalloc
from collections import deque
from fractions import Fraction
from types import SimpleNamespace

import pytest

from dynbaker.model.errors import InputError
from tests.readers.streams.model import fault, open_table, read

FIRST = ({"1": 1, "2": 1}, {("1", "2")})
SECOND = ({"1": 1, "2": 1, "3": 1}, {("2", "3")})


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("time,u,v\n20,1,2\n40,2,3\n", {"time": "time"}),
        ("time,u,v\n40,2,3\n20,1,2\n20,2,1\ntime,u,v\n", {"time": "1"}),
        ("Contacts\n\nTime (s);From;To\r\n20,0;1;2\r\n;;\r\n40,0;2;3\r\n", {"time": "time"}),
        ("t\ti\tj\tCi\tCj\n20\t1\t2\tA\tB\n40\t2\t3\tB\tB\n".encode("utf-16"), {"time": "t"}),
        (gzip.compress(b"1,2,20\n2,3,40\n"), {"time": "3"}),
        ("when,who,whom\n20,1,2\n40,2,3\n", {"time": "1"}),
        (",who,whom,when\n0,1,2,20\n1,2,3,40\n", {"time": "when"}),
        ("n,p,q,t\n7,1,2,20\n8,2,3,40\n", {"time": "t", "columns": "p,q"}),
        ('"t" "u" "v"\n"1" 20 1 2\n"2" 40 2 3\n', {"time": "t"}),
        ("# Nodes: 3, Edges: 2\n# SRC DST TS\n1 2 20\n2 3 40\n", {"time": "TS"}),
        ("#\tstop1\tstop2\tt\n7\t1\t2\t20\n8\t2\t3\t40\n", {"time": "t"}),
        ("#time,u,v\n20,1,2\n40,2,3\n", {"time": "time"}),
        ("% sym positive\n% 2 3 3\n1 2 1\t20\n2 3 5\t40\n", {"time": "4"}),
        ("1 2 20,0\n2 3 40,0\n", {"time": "3"}),
    ],
)
def test_spellings_of_one_table(folder, content, options):
    assert read(folder, content, window="20", **options) == [("20", FIRST), ("40", SECOND)]


@pytest.mark.parametrize(
    ("content", "time"),
    [
        ("1 2 2024-03-01 08:00:00\n2 3 2024-03-01 09:00:00\n", "3"),
        ("date,time,u,v\n2024-03-01,8:00,1,2\n2024-03-01,9:00,2,3\n", "date,time"),
    ],
)
def test_a_date_and_its_time_of_day_stay_together(folder, content, time):
    assert read(folder, content, time=time, window="1h") == [
        ("2024-03-01T08:00:00", FIRST),
        ("2024-03-01T09:00:00", SECOND),
    ]


def test_a_late_date_settles_the_order_of_day_and_month(folder):
    content = "t,u,v\n" + "01/02/2024,1,2\n" * 300 + "13/02/2024,2,3\n"
    assert read(folder, content, time="t", window="1d")[0] == ("2024-02-01", FIRST)


def test_one_instant_in_two_zones_is_one_step(folder):
    content = "t,u,v\n2024-03-01T08:00Z,1,2\n2024-03-01T09:00+01:00,2,3\n"
    assert [time for time, _ in read(folder, content, time="t")] == ["2024-03-01T08:00:00Z"]


def test_the_verbs_of_a_trace_and_a_table_of_weights(folder):
    content = (
        "t,op,u,v,weight\n1,add,a,b\n1,add-vertex,c,,2.5\n2,ADD,b,c\n2,weight,a,,7\n"
        "3,remove-vertex,b\n3,remove-vertex,b\n9,-,a,b\n"
    )
    weights = folder.write("w.csv", "id,weight\nb,4\n")
    states = dict(read(folder, content, time="t", sign="op", window="5", weights=weights))
    c = Fraction(5, 2)
    assert states["2"] == ({"a": 7, "b": 4, "c": c}, {("a", "b"), ("b", "c")})
    assert states["3"] == ({"a": 7, "c": c}, set())
    assert states["9"] == ({"a": 7, "b": 4, "c": c}, set())


@pytest.mark.parametrize(("add", "remove"), [("+1", "-1"), ("1.0", "−"), ("insert", "DELETE")])
def test_signs_without_times(folder, add, remove):
    steps = read(folder, f"1 2 {add}\n2 3 {add}\n1 2 {remove}\n", sign="3")
    assert (steps[0], steps[2]) == (("1", FIRST), ("3", SECOND))


def test_the_sides_of_a_bipartite_list_stay_apart(folder):
    [(_, (weights, edges))] = read(folder, "% bip unweighted\n1 1 1 5\n1 2 1 5\n", time="4")
    assert (len(weights), len(edges)) == (3, 2)


@pytest.mark.parametrize(
    ("content", "options", "notice"),
    [
        ("1 2 1 5\n1 2 -1 6\n", {"time": "4"}, ":2: column 3 holds '-1'; if such a row removes"),
        ("1 1 5\n", {"time": "3"}, ":1: dropped a self-loop at '1'"),
        ("1 2 20240301\n", {"time": "3", "window": "1d"}, "if it is a date"),
        ("1 2 1709280000000\n", {"time": "3", "window": "1h"}, "if its unit is finer"),
        ("1 2 2024-03-01\n", {"time": "3", "window": "7"}, "read as seconds"),
        ("1 2 45352.25\n", {"time": "3", "window": "1h"}, "a bare number of days"),
        ("1 2 45352.25\n", {"time": "3"}, "a spreadsheet's day"),
        ("t,u,v\n", {"time": "t"}, "no rows"),
    ],
)
def test_notices(folder, content, options, notice):
    read(folder, content, **options)
    assert notice in folder.said


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("t,u,v\n1,a,b\n,a,b\n", {}, "t.csv:3: the time is missing"),
        ("t,u,v\n1,a,b\n2,a\n", {}, "t.csv:3: the vertex in column 'v' is missing"),
        ("t,u,v\n1,a,b\n2,a,b,c\n", {}, "t.csv:3: the row has 4 cells"),
        ("NA 1 2\n5 2 3\n", {"time": "1"}, "t.csv:1: the time 'NA' is neither"),
        ("t,u,v\n1,a,b\n", {"time": "when"}, "t.csv:1: --time names 'when', but the table has 't'"),
        ("1 2 3\n", {"time": "t"}, "give the column's number, from 1 to 3"),
        ("1 2 3\n", {"time": "4"}, "t.csv:1: --time names '4'"),
        ("t,p,q,r\n1,a,b,c\n", {}, "ambiguous: pick the two ends with --columns A,B"),
        ("t,u,v\n1,a,b\n", {"columns": "t,u"}, "cannot be in the column of --time"),
        ("t,id,x,y\n1,a,0,0\n", {}, "add --within R or --labels 1"),
        ("t,op,u,v\n1,add,a,b\n2,remove,a,b\n", {}, ":3: column 'op' holds 'remove'"),
        ("t,s,u,v\n1,2,a,b\n", {"sign": "s"}, "t.csv:2: '2' is no sign"),
        ('{"nodes": []}', {}, "JSON or XML"),
        ("```csv\nt,u,v\n1,a,b\n```\n", {}, "t.csv:1: the table is in a Markdown"),
        ("", {}, "no header and no row"),
    ],
)
def test_faults(folder, content, options, message):
    assert message in fault(folder, content, **{"time": "t"} | options)


def from_pipe(monkeypatch, lines, **options):
    """Open standard input, on which each of the lines arrives only when it is awaited."""
    buffer = SimpleNamespace(read1=lambda size: next(lines, "").encode())
    monkeypatch.setattr(sys, "stdin", SimpleNamespace(buffer=buffer))
    return open_table("-", **options).steps


@pytest.mark.parametrize("header", [[], ["t u v\n"], ["Contacts\n", "t u v\n"]])
def test_a_pipe_gives_a_step_as_soon_as_a_later_time_arrives(monkeypatch, header):
    lines = iter([*header, "1 a b\n", "2 b c\n", "2 c d\n", "3 d e\n", "unread"])
    steps = from_pipe(monkeypatch, lines, time="1")
    assert next(steps).time.text == "1"
    assert lines.__length_hint__() == 3
    assert len(next(steps).batch.updates) == 4
    assert list(lines) == ["unread"]


def test_a_named_pipe_must_be_in_order():
    ours, theirs = os.pipe()
    os.write(theirs, b"2 a b\n1 b c\n")
    os.close(theirs)
    with pytest.raises(InputError, match=":2: the time 1 comes after 2, but a pipe must be"):
        list(open_table(f"/dev/fd/{ours}", time="1").steps)
    os.close(ours)


@pytest.mark.parametrize("options", [{}, {"within": "1", "columns": "2,3"}])
def test_the_memory_of_a_pipe_follows_the_window(monkeypatch, options):
    def peak(rows):
        lines = (f"{t} {t % 53} {t % 59}\n" for t in range(rows))
        steps = from_pipe(monkeypatch, lines, time="1", window="20", **options)
        tracemalloc.start()
        deque(steps, maxlen=0)
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    assert peak(700) < peak(100) + 30_000  # a row that stayed would take more than 100 bytes


@pytest.mark.parametrize(
    ("rows", "message"),
    [("1,1,2\n2,2,NA\n", "t.csv:3: the vertex in column 'v'"), ("1,1,2.0\n2,2,3.0\n", "has 2.0")],
)
def test_what_r_and_pandas_make_of_a_missing_end_is_refused(folder, rows, message):
    assert message in fault(folder, "t,u,v\n" + rows, time="t")
