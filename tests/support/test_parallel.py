import signal

import networkx as nx
import pytest

from dynbaker.certified import tuning
from dynbaker.engine import Engine
from dynbaker.model.options import Options
from dynbaker.support.parallel import run_all
from tests.oracle import snapshot_of


def test_results_keep_the_order_of_the_jobs():
    assert run_all(lambda k: sum(range(k)), [10**6, 3, 10**5, 4], 3) == [
        k * (k - 1) // 2 for k in (10**6, 3, 10**5, 4)
    ]


def search_for_days(_):
    Engine(snapshot_of(nx.grid_2d_graph(40, 40)), Options(threads=1))


@pytest.mark.parametrize("threads", [1, 2])
def test_an_interrupt_ends_the_kernel_s_loops_on_every_thread(threads, monkeypatch):
    endless = (tuning.Effort(5000, 10**6, 10, 1, sweeps=2 * 10**9),)
    monkeypatch.setitem(tuning.BUILDS, "is", endless)
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, 0.2)
            run_all(search_for_days, range(4), threads)
    finally:
        signal.signal(signal.SIGALRM, previous)
