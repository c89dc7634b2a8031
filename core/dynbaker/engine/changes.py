"""Tell which names entered and left a set, in time that follows the changes."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import TypeAlias

from dynbaker.model.scheme import Scheme

Change: TypeAlias = tuple[list[Hashable], list[Hashable]]  # the names that entered, and that left


class Changes:
    """Invariant: `reported` is the set as `take` last told it.

    `names` and `numbers` are the engine's own, which it keeps up to date.
    """

    def __init__(
        self, scheme: Scheme, names: Sequence[Hashable], numbers: Mapping[Hashable, int]
    ) -> None:
        self._scheme, self._names, self._numbers = scheme, names, numbers
        self.reported: set[Hashable] = set()
        self._lost = True  # until a `take` has run to its end
        # A number can pass from one member to another with no news from the scheme.
        self._arrived: set[int] = set()
        self._departed: dict[Hashable, None] = {}

    def arrived(self, number: int) -> None:
        self._arrived.add(number)

    def departed(self, name: Hashable) -> None:
        if name in self.reported:
            self._departed[name] = None

    def take(self) -> Change | None:
        """Return what changed since the last call, or None if nothing did."""
        lost, self._lost = self._lost, True
        news = self._scheme.news()
        if lost or news is None:
            missing = (name for name in self.reported if name not in self._numbers)
            change = self._report([*self._names, *sorted(missing, key=repr)])
        elif self._arrived or self._departed:
            suspects = map(self._names.__getitem__, sorted(self._arrived.union(news)))
            change = self._report([*suspects, *self._departed])
        else:
            change = self._flip(news) if news else None
        self._lost = False
        return change

    def _flip(self, news: list[int]) -> Change:
        """Report vertices that have all changed sides, and kept their names."""
        names, reported = self._names, self.reported
        entered: list[Hashable] = []
        left: list[Hashable] = []
        for number in sorted(news):
            name = names[number]
            (left if name in reported else entered).append(name)
        reported.symmetric_difference_update(entered + left)
        return entered, left

    def _report(self, suspects: Iterable[Hashable]) -> Change | None:
        """Bring `reported` up to date for these names, among which are all that changed."""
        reported, is_member = self.reported, self._scheme.is_member
        entered: list[Hashable] = []
        left: list[Hashable] = []
        for name in dict.fromkeys(suspects):
            number = self._numbers.get(name)
            if number is not None and is_member(number):
                if name not in reported:
                    entered.append(name)
            elif name in reported:
                left.append(name)
        self._arrived.clear()
        self._departed.clear()
        reported.symmetric_difference_update(entered + left)
        return (entered, left) if entered or left else None
