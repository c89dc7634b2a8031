"""Pipes, full disks, Ctrl-C and exhausted memory."""

import json
import os
import resource
import signal
import subprocess
import sys
import threading
from pathlib import Path

import pytest

from tests.cli.command import DYNBAKER, PATIENCE, dynbaker, heed_signals, start

pytestmark = pytest.mark.usefixtures("folder")
linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's files and limits")


def limited(kind, amount):
    return lambda: resource.setrlimit(kind, (amount, amount))


def test_a_program_drives_the_engine_through_two_pipes():
    with start("run", "graph.txt", "-", "--format=jsonl", "--changes", "--problem=is") as engine:
        watchdog = threading.Timer(PATIENCE, engine.kill)
        watchdog.start()
        try:
            chosen, values = set(), []
            for _ in range(3):  # each update depends on the answer before it
                record = json.loads(engine.stdout.readline())
                chosen ^= {*record["is_in"], *record["is_out"]}
                values.append(record["is"])
                print("remove-vertex", min(chosen), file=engine.stdin, flush=True)
        finally:
            watchdog.cancel()
        engine.communicate(timeout=PATIENCE)
    assert values == [3.5, 2, 1]
    assert engine.returncode == 0


def test_head_ends_a_pipeline_silently(folder):
    dynbaker("generate", "grid", 5, "-o", ".")
    pipeline = (
        '"$0" generate grid 5 --trace mixed -n 1000000000 | '
        '"$0" run graph.txt - --solution sets.json | head -3; echo "${PIPESTATUS[@]}"'
    )
    shell = subprocess.run(
        ["bash", "-c", pipeline, DYNBAKER], capture_output=True, text=True, timeout=PATIENCE
    )
    assert [line.split("\t")[0] for line in shell.stdout.splitlines()] == [
        *("step", "0", "1"),
        "141 141 0",
    ]
    assert shell.stderr == ""
    assert not (folder / "sets.json").exists()


def test_help_into_a_closed_pipe():
    reading, writing = os.pipe()
    os.close(reading)
    assert dynbaker("--help", stdout=writing, code=141)[1] == ""
    os.close(writing)


@linux
def test_a_full_disk():
    with open("/dev/full", "w") as full:
        _, err = dynbaker("run", "graph.txt", stdout=full, code=2)
    assert err == "standard output: cannot be written: No space left on device\n"
    _, err = dynbaker("run", "graph.txt", "--solution", "/dev/full", code=2)
    assert err == "/dev/full: cannot be written: No space left on device\n"


def test_a_write_that_fails_halfway_leaves_the_old_file(folder):
    (folder / "sets.json").write_text("earlier")
    arguments = ("run", "graph.txt", "--solution", "sets.json")
    env = {"PYTHONDONTWRITEBYTECODE": "1"}
    _, err = dynbaker(*arguments, code=2, env=env, preexec_fn=limited(resource.RLIMIT_FSIZE, 10))
    assert err.startswith("sets.json: cannot be written")
    assert (folder / "sets.json").read_text() == "earlier"
    assert sorted(os.listdir(folder)) == ["graph.txt", "sets.json", "trace.txt"]


def wait_until_blocked(process):
    stat = Path(f"/proc/{process.pid}/stat")
    while process.poll() is None and stat.read_text().rpartition(")")[2].split()[0] != "S":
        os.sched_yield()


@linux
@pytest.mark.parametrize("trace", ["-", "long.txt"], ids=["awaiting input", "reader stalled"])
def test_ctrl_c(folder, trace):
    (folder / "long.txt").write_text("query\n" * 100_000)  # its records overfill a pipe
    with start(
        *("run", "graph.txt", trace, "--solution", "sets.json"),
        preexec_fn=heed_signals,
    ) as process:
        process.stdout.readline()
        wait_until_blocked(process)
        process.send_signal(signal.SIGINT)
        assert process.wait(PATIENCE) == 130
        assert process.stderr.read() == "interrupted\n"
    assert sorted(os.listdir(folder)) == ["graph.txt", "long.txt", "trace.txt"]


@linux
def test_exhausted_memory(folder):
    cap = limited(resource.RLIMIT_AS, 400 << 20)
    _, err = dynbaker("generate", "grid", 7000, code=3, preexec_fn=cap)
    assert err.startswith("out of memory")


@linux
def test_sigterm_while_drawing_leaves_no_draft(folder):
    (folder / "sitecustomize.py").write_text(
        "import os, signal\nos.fsync = lambda descriptor: signal.raise_signal(signal.SIGTERM)\n"
    )
    env = {"PYTHONPATH": str(folder), "PYTHONDONTWRITEBYTECODE": "1"}
    arguments = ("run", "graph.txt", "--plot", "run.svg")
    _, err = dynbaker(*arguments, code=143, env=env, preexec_fn=heed_signals)
    assert err.endswith("stopped by SIGTERM\n")  # matplotlib speaks if its first start is slow
    assert sorted(os.listdir(folder)) == ["graph.txt", "sitecustomize.py", "trace.txt"]
