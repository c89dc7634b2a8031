"""Run the command in a process of its own, forked from one that has loaded its libraries.

Loading them takes most of the time of a short command.
"""

import multiprocessing
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

_CONTEXT = multiprocessing.get_context("forkserver")
_CONTEXT.set_forkserver_preload(
    [
        "dynbaker.generators.workload",
        "dynbaker.survey.needs",
        "dynbaker_cli.main",
        "dynbaker_cli.output.map",
        "dynbaker_cli.output.plot",
        "dynbaker_cli.output.report",
        "dynbaker_cli.regression.trial",
        "matplotlib.backends.backend_agg",
        "networkx",
        "pytest",  # a child imports the main script again
        "scipy.sparse.csgraph",
        "scipy.spatial",
    ]
)


def run_forked(command, environment, feed, patience):
    """Return the exit code, standard output and standard error. All three streams are pipes."""
    (stdin, feeder), (out, stdout), (err, stderr) = (_CONTEXT.Pipe(duplex=False) for _ in range(3))
    streams = stdin, stdout, stderr
    process = _CONTEXT.Process(target=_become, args=(command, environment, streams))
    process.start()
    for stream in streams:
        stream.close()
    with ThreadPoolExecutor(3) as pool:
        pool.submit(_write, feeder, feed or "")
        texts = pool.map(_read, (out, err))
        process.join(patience)
        process.kill()  # if it hangs
        process.join()
        return process.exitcode, *texts


def _become(command, environment, streams):
    from dynbaker_cli.main import main

    for descriptor, stream in enumerate(streams):
        os.dup2(stream.fileno(), descriptor)
        stream.close()
    os.environ.clear()
    os.environ.update(environment)
    sys.argv, sys.dont_write_bytecode = command, False
    with open(0, encoding="utf-8", closefd=False) as sys.stdin:
        main()


def _write(end, text):
    with end, suppress(BrokenPipeError), open(end.fileno(), "wb", closefd=False) as pipe:
        pipe.write(text.encode())


def _read(end):
    with end, open(end.fileno(), encoding="utf-8", closefd=False) as pipe:
        return pipe.read()
