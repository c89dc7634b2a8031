"""Batches, new vertices and blocks, from the trace line to the record."""

import re
from fractions import Fraction

import pytest

from dynbaker.model.errors import InputError
from dynbaker_cli import replay
from dynbaker_cli.job import Job
from dynbaker_cli.output.files import Files
from dynbaker_cli.output.report import Report
from dynbaker_cli.replay import Replay
from dynbaker_cli.terminal.progress import Meter
from tests.cli.command import TRACES, dynbaker

pytestmark = pytest.mark.usefixtures("folder")

# The fixture's path a-b-c-d gains a vertex x that is joined to a, b and d. Line 4 does not apply.
BATCH = "begin\nadd-vertex x 7\nadd x a\nadd x a\nadd x b\nadd x d\ncommit\nquery\n"


def replayed(folder, trace, notices=None, **settings):
    (folder / "t").write_text(trace)
    notices = [] if notices is None else notices
    return Replay(Job("graph.txt", "t", **settings), Meter(quiet=True), notices.append)


@pytest.mark.parametrize("scheme", ["certified", "paper"])
def test_a_batch_is_one_step_and_lenient_skips_one_line_of_it(folder, scheme):
    notices = []
    _, batch, query = replayed(folder, BATCH, notices, scheme=scheme, lenient=True).steps()
    assert (batch.number, batch.changed, query.changed) == (1, True, False)
    (is_value, upper), (ds_value, lower) = batch.answers
    assert is_value <= Fraction(29, 4) <= upper
    assert lower <= Fraction(5, 4) <= ds_value
    assert notices == ["t:4: skipped: there is already an edge between 'x' and 'a'"]


@pytest.mark.parametrize("scheme", ["certified", "paper"])
def test_a_bad_line_stops_the_run_with_none_of_its_batch_applied(folder, scheme):
    run = replayed(folder, BATCH, scheme=scheme)
    with pytest.raises(InputError, match=r"^t:4: there is already an edge"):
        list(run.steps())
    assert sorted(run.engine.solution("is")) == ["b", "d"]


def test_new_vertices_are_refused_skipped_or_added_and_never_in_silence():
    feed = "add p q\nweight r 4\nremove p z\n"
    _, err = dynbaker("run", "graph.txt", "-", feed=feed, code=2)
    assert err == "<stdin>:1: there is no vertex 'p' (--add-vertices adds it)\n"
    _, err = dynbaker("run", "graph.txt", "-", "--lenient", "-q", feed=feed)
    assert "3 updates that did not apply; 2 named a new vertex, which --add-vertices" in err
    out, err = dynbaker("run", "graph.txt", "-", "--lenient", "--add-vertices", "-q", feed=feed)
    assert [line.split("\t")[2] for line in out.splitlines()[1:]] == ["3.5", "4.5", "8.5", "8.5"]
    assert err.endswith("skipped 1 update that did not apply\n")


@pytest.mark.parametrize(("record_format", "every"), [("tsv", 1), ("jsonl", 7)])
def test_records_do_not_depend_on_where_blocks_end(
    folder, capfd, monkeypatch, record_format, every
):
    lines = (TRACES / "mixed.trace.txt").read_text().splitlines()[:150]
    lines[40:40] = ["query", "remove 0 0", "weight 1 0.25", "begin", "commit"]
    (folder / "t").write_text("\n".join([*lines, "nonsense"]))
    job = Job(str(TRACES / "mixed.graph.txt"), "t", lenient=True)
    printed = []
    for tick in (10**12, -1):
        monkeypatch.setattr(replay, "_TICK", tick)
        report = Report(job, Files(), record_format, every, changes=True, quiet=True)
        with pytest.raises(InputError, match=r"^t:156: unknown verb"):
            report.print_records()
        printed.append(re.sub(r'(true\t|"time_us": )[0-9.]+', r"\1", capfd.readouterr().out))
    assert printed[0] == printed[1]
    steps = [int(step) for step in re.findall(r'^(?:{"step": )?(\d+)', printed[0], re.MULTILINE)]
    assert steps == sorted({*range(0, 155, every), 41, 154})
