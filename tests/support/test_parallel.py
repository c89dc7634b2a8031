import signal

import networkx as nx
import numpy as np
import pytest

from dynbaker import _kernel
from dynbaker.support.parallel import run_all
from dynbaker.support.ragged import Lists


def test_results_keep_the_order_of_the_jobs():
    assert run_all(lambda k: sum(range(k)), [10**6, 3, 10**5, 4], 3) == [
        k * (k - 1) // 2 for k in (10**6, 3, 10**5, 4)
    ]


def search_for_days(_):
    graph = Lists.of_edges(5000, np.array(nx.cycle_graph(5000).edges, np.int32))
    nothing, chosen = np.zeros(0, np.int32), np.zeros(5000, bool)
    _kernel.search_independent(graph, np.ones(5000), nothing, chosen, (2 * 10**9, 0.2, 0.1, 0))


@pytest.mark.parametrize("threads", [1, 2])
def test_an_interrupt_ends_the_kernel_s_loops_on_every_thread(threads):
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, 0.2)
            run_all(search_for_days, range(4), threads)
    finally:
        signal.signal(signal.SIGALRM, previous)
