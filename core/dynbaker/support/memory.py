"""How much memory this process can have."""

import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path, PurePosixPath

_CONTROL_GROUPS = Path("/sys/fs/cgroup")


@cache
def available_memory() -> int:
    """Return the least of the machine's memory, a container's limit, and what ulimit leaves."""
    return min([sys.maxsize, *_of_machine(), *_of_container(), *_of_process()])


def _of_machine() -> Iterator[int]:
    with suppress(AttributeError, OSError, ValueError):
        if (pages := os.sysconf("SC_PHYS_PAGES")) > 0:
            yield pages * os.sysconf("SC_PAGE_SIZE")


def _of_container() -> Iterator[int]:
    """Yield the limits of the process's control groups and those above them, version 2 or 1."""
    with suppress(OSError, ValueError):
        for line in Path("/proc/self/cgroup").read_text().splitlines():
            _, controllers, path = line.split(":", 2)
            if controllers not in ("", "memory"):
                continue
            group = PurePosixPath(path.lstrip("/"))
            file = "memory.limit_in_bytes" if controllers else "memory.max"
            for folder in (group, *group.parents):
                with suppress(OSError, ValueError):  # no such file, or "max"
                    yield int((_CONTROL_GROUPS / controllers / folder / file).read_text())


def _of_process() -> Iterator[int]:
    if sys.platform == "win32":
        return
    import resource

    mapped = 0
    with suppress(OSError, ValueError):
        mapped = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
    for kind, used in ((resource.RLIMIT_AS, mapped), (resource.RLIMIT_DATA, 0)):
        if (limit := resource.getrlimit(kind)[0]) != resource.RLIM_INFINITY:
            yield max(limit - used, 0)
