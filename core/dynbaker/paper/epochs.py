"""When an epoch ends."""

from dynbaker.paper import tuning


class EpochClock:
    """Ends an epoch after a set number of updates, or else where the mean cost is least.

    Let a rebuild cost R, and the t-th update after it a + c·t. The mean over an epoch of τ updates
    is R/τ + a + c·τ/2, which is least at τ = √(2R/c). The later half of t updates costs c·t²/4
    more than the earlier half, so that is the time when the excess reaches R/2. Nothing has to
    be known in advance.

    >>> clock = EpochClock(None, rebuild_work=5000, level=2, size=10**6)
    >>> while not clock.due:
    ...     clock.record(70 + clock.updates)
    >>> clock.updates
    100
    """

    def __init__(self, length: int | None, rebuild_work: int, level: int, size: int) -> None:
        self._rebuild_work, self._length = rebuild_work, length
        self._power = 1 - 1 / level
        self._size = size
        self._totals = [0]  # the work of the first t updates

    @property
    def updates(self) -> int:
        return len(self._totals) - 1

    @property
    def due(self) -> bool:
        """Whether the next update is to be met by a rebuild."""
        updates, totals = self.updates, self._totals
        if self._length is not None:
            return updates + 1 >= self._length
        half = updates // 2
        excess = totals[-1] - totals[-1 - half] - totals[half]
        longest = tuning.LONGEST_EPOCH * (self._size + updates + 1) ** self._power
        return 2 * excess >= self._rebuild_work or updates >= longest

    def outweighed_by(self, work: int) -> bool:
        """Whether a rebuild is cheaper than so much work, and no set length forbids it."""
        return self._length is None and work > self._rebuild_work

    def record(self, work: int, *, relayed: bool = True) -> None:
        """Count an update. One that reached no child leaves nothing for a rebuild to clear."""
        if relayed or self._length is not None:
            self._totals.append(self._totals[-1] + work)
