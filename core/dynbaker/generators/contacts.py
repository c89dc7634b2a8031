"""A table of timed contacts, such as badges record in an office."""

from collections.abc import Iterator
from random import Random

from dynbaker.model.errors import InputError

TICK = 20  # seconds between two readings
TEAM = 8  # people meet those whose number is at most this far from their own
STRANGER_SHARE = 0.05  # of the meetings are with anyone at all
LASTING = 0.6  # the chance that a meeting goes on to the next reading


def contact_table(people: int, rows: int, seed: int) -> Iterator[str]:
    """Yield the lines of a CSV table, in order of time. A meeting has a row at each reading.

    >>> next(contact_table(10, 5, seed=0))
    'time,u,v'
    """
    if people < 2:
        raise InputError("contacts need at least 2 people")
    random, time = Random(seed), 0
    meetings: list[tuple[int, int]] = []
    yield "time,u,v"
    while rows > 0:
        time += TICK
        meetings = [pair for pair in meetings if random.random() < LASTING]
        for _ in range(random.randint(0, 1 + people // 50)):
            farthest = people - 1 if random.random() < STRANGER_SHARE else min(TEAM, people - 1)
            u = random.randrange(people)
            meetings.append((u, (u + random.randint(1, farthest)) % people))
        yield from (f"{time},{u + 1},{v + 1}" for u, v in meetings[:rows])
        rows -= len(meetings)
