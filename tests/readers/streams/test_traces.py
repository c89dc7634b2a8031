import sys
import tracemalloc
from fractions import Fraction
from random import Random
from types import SimpleNamespace

import pytest

from dynbaker.model.errors import InputError
from dynbaker.model.updates import Batch, Update
from dynbaker.readers import read_trace
from dynbaker.readers.streams import traces
from dynbaker.readers.streams.native import spell, trace_lines

STEPS = [
    Update("query"),
    Update("add", "a", "New York"),
    Update("weight", "a", None, Fraction(1, 4)),
    Update("add-vertex", "007"),
]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("t", 'query # a,b\n\nadd a "New York"\n# op,u,v\nweight a 0.25\nadd-vertex 007'),
        ("t.csv", 'QUERY\n+ a "New York"\nUpdateWeight a 25e-2\nAdd-Vertex 007 1\n'),
        ("t", 'query\nAddEdge\ta\t"New York"\nweight\ta\t.25\nadd-vertex\t007\n'),
        ("t", "query\nadd,a,New York\nweight,a,0.25\nadd-vertex,007\n"),
        ("t.tsv", "query\nadd\ta\tNew York\nweight\ta\t\t0,25\nadd-vertex\t007\n"),
        ("t", "Log\n\nop;u;v;w\nquery;;;\nadd;a;New York;9\n;;;\nweight;a;;0,25\nadd-vertex;007"),
        ("t.csv", 'Verb,x,y\nquery\n"add",a,"New York"\nweight,a,"0,25"\nadd-vertex,007,\n'),
        ("t", "weight,v,u,op\n,,,query\n,New York,a,add\n0.25,,a,weight\n,,007,add-vertex"),
        ("t", "t,to,from,action\n1,,,query\n2,New York,a,add\n3,0.25,a,weight\n4,,007,add-vertex"),
    ],
)
def test_each_file_is_the_same_trace(folder, name, content):
    assert [update for _, update in folder.trace(name, content)] == STEPS


def test_a_guessed_column_of_weights_gets_a_notice(folder):
    assert folder.trace("t", "op,u,v,pop\nadd-vertex,a,,7\n")[0][1].weight == 7
    assert "t:1: no column is called 'weight', so weights come from 'pop'" in folder.said


def test_removals_and_line_numbers(folder):
    steps = folder.trace("t", "# c\n- a b\n\nRemoveEdge a b\r\nremove-vertex a#1\n")
    removal = Update("remove", "a", "b")
    assert steps == [(2, removal), (4, removal), (5, Update("remove-vertex", "a#1"))]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("t", "query\nremvoe a b\n", "t:2: unknown verb 'remvoe'; did you mean 'remove'?"),
        ("t", "delete a b\n", "did you mean 'remove'?"),
        ("t", "add_vertex a\n", "did you mean 'add-vertex'?"),
        ("t", "1 2\n2 3\n", "GRAPH comes before TRACE"),
        ("t", "weight 2.5 a\n", "are the arguments swapped?"),
        ("t", "a b add\n", "the verb comes first"),
        ("t", "add a\n", "write 'add-vertex'"),
        ("t", "add New York b\n", "3 arguments"),
        ("t", "query now\n", "expected 'query'"),
        ("t", "weight a -1\n", "t:1: the weight '-1' is negative"),
        ("t", "weight a 0,5\n", "comma"),
        ("t", 'add "a b\n', "t:1: the quoted name"),
        ("t", "\x1b[2J a b\n", "'\\x1b[2J'"),
        ("t.seq", "# 2 1\n1 0 1\n", "give it as GRAPH"),
        ("t.csv", "remvoe,a,b\nadd,a,b\n", "t.csv:1: unknown verb 'remvoe'"),
        ("t.csv", "add,a,,b\n", "empty cell"),
        ("t.csv", "op,u,v,weight\nadd,a,,3\n", "t.csv:2: expected 'add U V'"),
        ("t.csv", "op,u,v,weight\nweight,a,0,5\n", "3 arguments"),
        ("t.csv", "op,u,v\nweight,a,0,5\n", "4 cells"),
        ("t.csv", "weight;a;1.234\n", "ambiguous"),
    ],
)
def test_a_fault_names_its_cause(folder, name, content, message):
    assert message in folder.fault(name, content, folder.trace)


@pytest.mark.parametrize("fault", [b"nonsense", b"\x81", b"\0"])
def test_the_updates_before_a_fault_are_delivered(folder, fault):
    trace = read_trace(folder.write("t", b"query\nquery\n" + fault), notify=print)
    assert [next(trace)[0], next(trace)[0]] == [1, 2]
    with pytest.raises(InputError, match=r"^t:3: "):
        next(trace)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("lines", [["+ é b", "query"], ["query", "- a b"], ["+,a,b", "query"]])
def test_standard_input_is_never_asked_for_a_line_ahead(monkeypatch, lines, end, encoding):
    sent = []  # an empty list makes the read fail, where a real pipe would hang
    pipe = SimpleNamespace(read1=lambda size: sent.pop())
    monkeypatch.setattr(sys, "stdin", SimpleNamespace(buffer=pipe))
    trace = read_trace("-", notify=print)
    for number, line in enumerate(lines, 1):
        sent.append((line + end).encode(encoding))
        assert next(trace)[0] == number


def test_memory_does_not_grow_with_the_trace(folder, set_chunk):
    set_chunk(1 << 10)
    name = folder.write("t", "".join(f"add {i} x\n" for i in range(30_000)))
    tracemalloc.start()
    count = sum(1 for _ in read_trace(name))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert count == 30_000 and peak < 150_000


BATCHES = [Batch([Update("add-vertex", "x y", None, 7), Update("add", "x y", "a")]), Batch([])]


@pytest.mark.parametrize(
    ("name", "content", "lines"),
    [
        ("t", 'begin\nadd-vertex "x y" 7\n# note\nadd "x y" a\nCOMMIT\nbegin\ncommit', [1, 2, 4]),
        ("t", "begin\nadd-vertex,x y,7\nadd,x y,a\ncommit\nbegin\ncommit\n", [1, 2, 3]),
        ("t", "Begin;;\nadd-vertex;x y;7\nadd;x y;a\ncommit;;\nbegin;;\ncommit;;\n", [1, 2, 3]),
        ("t.tsv", "begin\nadd-vertex\tx y\t7\nadd\tx y\ta\ncommit\nbegin\ncommit\n", [1, 2, 3]),
        (
            "t.csv",
            "u,v,w,op\n,,,begin\nx y,,7,add-vertex\nx y,a,,add\n,,,commit\n,,,begin\n,,,commit",
            [2, 3, 4],
        ),
    ],
)
def test_a_batch_is_one_step_in_every_kind_of_trace(folder, name, content, lines):
    (begin, batch), (_, empty) = folder.trace(name, content)
    assert [batch.updates, empty.updates] == [step.updates for step in BATCHES]
    assert [begin, *batch.lines] == lines


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("query\nbegin\nadd a b\n", "t:2: the batch that begins here has no 'commit'"),
        (
            "begin\nadd a b\nquery\n",
            "t:3: 'query' cannot be inside the batch that begins at line 1",
        ),
        ("begin\nbegin\n", "t:2: 'begin' cannot be inside"),
        ("add a b\ncommit\n", "t:2: this 'commit' has no 'begin'"),
        ("begin now\n", "t:1: expected 'begin', but found 1 argument"),
        ("begin\nadd a b\ncomit\n", "t:3: unknown verb 'comit'; did you mean 'commit'?"),
    ],
)
def test_a_broken_batch(folder, content, message):
    assert message in folder.fault("t", content, folder.trace)


@pytest.mark.parametrize("at_once", [1, 2, 7, 512])
def test_a_written_trace_reads_back_however_it_is_cut(folder, monkeypatch, at_once):
    monkeypatch.setattr(traces, "LINES_AT_ONCE", at_once)
    random = Random(at_once)
    names = ["a", "007", "begin", "weight", "a#1", "#", 'a"b', "é", "x y", "", "!~"]

    def update():
        u, v = random.choices(names, [9] * 4 + [1] * 7, k=2)
        weight = random.choice([0, 7, 10**17, 10**18, Fraction(1, 4)])
        edges = [Update(verb, u, v) for verb in ("add", "remove")] * 3
        return random.choice([*edges, Update("weight", u, None, weight), Update("add-vertex", u)])

    steps = [
        update() if random.random() < 0.9 else Batch([update() for _ in range(random.randrange(9))])
        for _ in range(600)
    ]
    lines = list(trace_lines(steps))
    read = []
    for arrival in traces.read_arrivals(folder.write("t", "\n".join(lines)), print):
        assert list(arrival.spellings) in ([], list(map(spell, arrival.steps)))
        for line, step in zip(arrival.lines, arrival.steps, strict=True):
            assert lines[line - 1] == next(trace_lines([step]))
            read.append(Batch(step.updates) if isinstance(step, Batch) else step)
    assert read == steps
