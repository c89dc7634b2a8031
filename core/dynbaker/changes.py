"""Tell which names entered and left a set, in time that follows the changes."""

from collections.abc import Hashable, Mapping, Sequence

from dynbaker.certified import CertifiedScheme


class Changes:
    """Invariant: `reported` is the set as `take` last told it."""

    def __init__(self) -> None:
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

    def take(
        self, scheme: CertifiedScheme, names: Sequence[Hashable], numbers: Mapping[Hashable, int]
    ) -> tuple[list[Hashable], list[Hashable]]:
        lost, self._lost = self._lost, True
        news = scheme.news()
        reported = self.reported
        if lost or news is None:
            suspects = [*names, *(name for name in reported if name not in numbers)]
            suspects[len(names) :] = sorted(suspects[len(names) :], key=repr)
        else:
            suspects = [names[i] for i in sorted(self._arrived.union(news))] + [*self._departed]
        entered: list[Hashable] = []
        left: list[Hashable] = []
        for name in dict.fromkeys(suspects):
            inside = name in numbers and scheme.is_member(numbers[name])
            if inside != (name in reported):
                (entered if inside else left).append(name)
        self._arrived.clear()
        self._departed.clear()
        reported.symmetric_difference_update(entered + left)
        self._lost = False
        return entered, left
