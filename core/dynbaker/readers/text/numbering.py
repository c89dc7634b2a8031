"""Number vertex names in the order in which a file first mentions them."""

from collections import defaultdict
from itertools import count

import numpy as np

from dynbaker.readers.text.words import Words
from dynbaker.support.arrays import Indices, Longs
from dynbaker.support.ragged import with_room

# Names that are small numerals are also looked up in an array, which is several times quicker
# than the dictionary. Small means below this allowance plus a multiple of the names so far.
_ALLOWANCE = 1 << 21
_SPARSENESS = 8


class Numbering:
    """`of[name]` is a name's number, and gives a new name the next one.

    Invariant: `_by_value[x]` is 0, or one more than `of[str(x)]`.
    """

    def __init__(self) -> None:
        self.of: defaultdict[str, int] = defaultdict(count().__next__)
        self._by_value: Indices = np.zeros(0, np.int32)

    def of_words(self, words: Words, places: Longs) -> Indices:
        values = self._small_values(words, places)
        if values is None:
            return self._of_names(words.strings(places))
        self._by_value = table = with_room(self._by_value, int(values.max()) + 1)
        unseen = values[table[values] == 0]
        order = np.arange(-len(unseen), 0, dtype=np.int32)
        np.minimum.at(table, unseen, order)  # for a moment, where each value is first seen
        unseen = unseen[table[unseen] == order]
        table[unseen] = self._of_names(list(map(str, unseen.tolist()))) + 1
        return table[values] - 1

    def _small_values(self, words: Words, places: Longs) -> Longs | None:
        if not len(places) or not words.word(places[0]).isdigit():
            return None
        values = words.wholes(places)
        padded = (words.initials(places) == ord("0")) & (words.lengths(places) > 1)
        small = values.min() >= 0 and values.max() < _ALLOWANCE + _SPARSENESS * len(self.of)
        return values if small and not padded.any() else None

    def _of_names(self, names: list[str]) -> Indices:
        return np.fromiter(map(self.of.__getitem__, names), np.int32, len(names))
