import sys

import numpy as np
import pytest

from benchmarks import stream_inputs, streams
from benchmarks.settings import Settings
from dynbaker.model.errors import InputError
from dynbaker_cli.job import Job
from dynbaker_cli.replay import final_graph
from dynbaker_cli.terminal.progress import Meter

# It has no --effort, and claims at each of 41 steps that no set weighs more than 1.
LIAR = """
import sys
assert "--effort" not in sys.argv
for _ in range(41 if "jsonl" in sys.argv else 0):
    print('{"is": 1, "is_upper": 1, "time_us": 1}')
"""


def script(path, source):
    path.write_text(f"#!{sys.executable}{source}")
    path.chmod(0o755)
    return path


def test_the_table_has_the_ratio_and_tells_of_a_peer_that_contradicts(tmp_path, monkeypatch):
    monkeypatch.setattr(streams, "STREAMS", [stream_inputs.json_changes])
    table = streams.tables(Settings(quick=True, peer=script(tmp_path / "peer", LIAR)))["streams"]
    _, _, row, start = (line.split(" | ") for line in table.splitlines())
    seconds, rate, peer, ratio = (float(row[i].replace(",", "")) for i in (1, 2, 4, 5))
    assert (rate, ratio) == pytest.approx((40 / seconds, peer / seconds), rel=0.02)
    assert "FAILED" in row[-1] and "--version" in start[0]


def test_a_peer_that_fails_is_named(tmp_path):
    with pytest.raises(InputError, match=r"peer run --help exited with 1: no such luck"):
        streams.Program(str(script(tmp_path / "peer", "\nraise SystemExit('no such luck')")))


def test_runs_agree_if_their_intervals_meet_at_every_step():
    def run(*intervals):
        return streams.Run(streams.Time(1, 1), *np.array(intervals).T, 1)

    assert streams.agree(run((1, 2), (5, 6)), run((2, 3), (4, 7)))
    assert not streams.agree(run((1, 2), (5, 6)), run((2, 3), (3, 4)))
    assert not streams.agree(run((1, 2), (1, 2)), run((1, 2)))


@pytest.mark.parametrize("write", [stream_inputs.moving_places, stream_inputs.timed_edges])
def test_a_timed_workload_has_a_step_for_each_row_that_it_counts(tmp_path, write):
    stream = write(tmp_path, Settings(quick=True))
    program = streams.Program(sys.executable, "-m", "dynbaker_cli")
    steps = len(program.run(stream, tmp_path / "records").values) - 1
    assert steps - (write is stream_inputs.moving_places) == stream.length


def test_the_labels_workload_applies(tmp_path):
    pytest.importorskip("geonamescache")
    stream = stream_inputs.label_batches(tmp_path, Settings(quick=True))
    graph = final_graph(Job(*stream.arguments), Meter(quiet=True), print)
    assert (tmp_path / "trace.txt").read_text().count("commit") == stream.length
    assert len(graph.names) % 4 == 0 and len(graph.edges) > 1.5 * len(graph.names)
