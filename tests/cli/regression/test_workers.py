"""`check` when it is stopped, and when a case takes its process down."""

import os
import signal
import sys
from contextlib import suppress
from xml.etree import ElementTree

import pytest

from dynbaker_cli.job import Job
from dynbaker_cli.regression.recording import record_case
from dynbaker_cli.regression.saving import save_case
from dynbaker_cli.terminal.progress import Meter
from tests.cli.command import PATIENCE, dynbaker, heed_signals, start

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")

# Python runs this at the start of each process. It makes a case act on its own name.
FAULTS = """
import os, signal, sys, time

def act(event, arguments):
    name = os.path.basename(str(arguments[0])) if event == "open" else ""
    if name == "killed.yaml":
        os.kill(os.getpid(), signal.SIGKILL)
    if name == "large.yaml":
        bytearray(1 << 60)
    if name.startswith("endless"):
        print("busy", flush=True)
        time.sleep(1000)

sys.addaudithook(act)
if "INTERRUPT_THE_START" in os.environ and "check" in sys.orig_argv:
    from multiprocessing.process import BaseProcess

    start = BaseProcess.start
    BaseProcess.start = lambda self: (signal.raise_signal(signal.SIGINT), start(self))
"""


@pytest.fixture
def cases(folder):
    (folder / "sitecustomize.py").write_text(FAULTS)
    case = record_case(Job("graph.txt"), None, Meter(quiet=True), print)

    def write(*names):
        for name in names:
            save_case(case, f"{name}.yaml")
        return {"PYTHONPATH": str(folder)}

    return write


def test_a_case_that_runs_out_of_memory_is_named_and_the_rest_are_tried(cases):
    env = cases("killed", "large", "well")
    out, err = dynbaker("check", ".", "--junit=report.xml", code=1, env=env)
    killed, large, well = out.splitlines()
    assert killed.startswith("failed   killed.yaml: its process was killed")
    assert large == "failed   large.yaml: out of memory"
    assert well.startswith("passed   well.yaml")
    assert err == "2 failed, 1 passed\n"
    assert ElementTree.parse("report.xml").getroot().get("failures") == "2"


@pytest.mark.parametrize(("name", "code"), [("SIGTERM", 143), ("SIGINT", 130), ("SIGKILL", -9)])
def test_no_worker_outlives_the_command(cases, name, code):
    env = cases("endless-1", "endless-2")
    process = start(
        *("check", ".", "-j", 2),
        env=env,
        start_new_session=True,
        preexec_fn=heed_signals,
    )
    try:
        assert (process.stdout.readline() + process.stdout.readline()).count("busy") == 2
        send = os.killpg if name == "SIGINT" else os.kill  # a terminal signals the whole group
        send(process.pid, signal.Signals[name])
        _, err = process.communicate(timeout=PATIENCE)  # it ends only when nothing holds the output
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
    assert process.returncode == code
    assert "Traceback" not in err


def test_ctrl_c_is_not_lost_while_a_worker_starts(cases):
    env = cases("well") | {"INTERRUPT_THE_START": "1"}
    assert dynbaker("check", ".", code=130, env=env, preexec_fn=heed_signals)[1] == "interrupted\n"


def test_an_empty_shard_reports_a_test_that_ran(cases):
    cases("only")
    dynbaker("check", ".", "--shard=2/2", "--junit=report.xml")
    suite = ElementTree.parse("report.xml").find("testsuite")
    assert (suite.get("tests"), suite.get("failures")) == ("1", "0")
    assert [len(test) for test in suite] == [0]
