"""The lengths of a file's edges, when they are read as roads."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

from dynbaker.model.errors import InputError
from dynbaker.readers.text.messages import counted, listing, shown
from dynbaker.readers.text.numbers import parse_weight
from dynbaker.support.exact import Exact

if TYPE_CHECKING:
    from dynbaker.model.snapshot import Snapshot
    from dynbaker.readers.text.file import Origin
    from dynbaker.readers.text.words import Words
    from dynbaker.support.arrays import Longs


class Lengths:
    """`values` has an item for each edge as listed, or none if the format has no lengths.

    They come from the attribute or column `key`. `others` are the ones that the file has besides.
    """

    def __init__(self, name: str | None) -> None:
        self.named, self.key = name is not None, "length" if name is None else name
        self.values: list[Exact] = []
        self.others: dict[str, None] = {}
        self._missing = 0

    def add(self, value: object, weigh: Callable[[str], Exact] = parse_weight) -> None:
        """Add an edge's length as the file spells it, or raise an InputError with no place."""
        if value is None or value == "":
            self._missing += 1
            self.values.append(1)
        elif not isinstance(value, str):
            raise InputError(f"the edge's {shown(self.key)} is not a number")
        else:
            self.values.append(parse_length(value.strip(), weigh))

    def add_words(self, words: "Words", places: "Longs") -> None:
        """Add the lengths at these places, where -1 stands for none."""
        try:
            given = iter(words.weights(places[places >= 0]))
        except InputError as error:
            raise _renamed(error) from None
        self.values += [1 if place < 0 else next(given) for place in places.tolist()]
        self._missing += int((places < 0).sum())

    def add_from(self, attributes: Mapping[str, object]) -> None:
        self.others.update(dict.fromkeys(attributes))
        self.add(attributes.get(self.key))

    def review(self, text: "Origin", snapshot: "Snapshot") -> None:
        """Say which edges have no length. It is an error if none has the one that is named."""
        key = shown(self.key)
        others = listing(x for x in self.others if x not in (self.key, "source", "target", "id"))
        if snapshot.answers:
            raise text.error("a certificate holds no roads, so --reach needs the roads' own file")
        if self._missing < len(self.values) or not len(snapshot.edges):
            if self._missing:
                edges = counted(self._missing, "edge")
                text.notice(f"no value of {key} for {edges}; each has length 1")
        elif self.named:
            there = f"the edges have {others}" if others else "no edge data has a name"
            raise text.error(f"--length names {key}, but {there}")
        else:
            choice = f"; --length picks one of {others}" if others else ""
            text.notice(f"no edge has a {key}, so --reach counts edges{choice}")


def parse_length(word: str, weigh: Callable[[str], Exact]) -> Exact:
    try:
        return weigh(word)
    except InputError as error:
        raise _renamed(error) from None


def _renamed(error: InputError) -> InputError:
    return InputError(error.reason.replace("weight", "length", 1), error.file, error.line)
