"""What JSON, GraphML, GEXF and GML share: vertices with attributes, and edges between them."""

from collections.abc import Callable, Mapping, Sequence
from typing import Generic, TypeVar

from dynbaker.model.errors import InputError
from dynbaker.model.snapshot import Snapshot
from dynbaker.readers.text.draft import GraphDraft, check_size
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import counted, listing, shown
from dynbaker.readers.text.numbers import parse_weight
from dynbaker.readers.text.quoting import checked_name

Place = TypeVar("Place")

_IDENTITY = ("id", "label", "name")
_NO_ATTRIBUTES: Mapping[str, object] = {}


class Attributed(Generic[Place]):
    """Collects vertices and edges in any order. `line_of` turns a place into a line, at a fault."""

    def __init__(self, text: Text, weight_attr: str | None, line_of: Callable[[Place], int]):
        self._text, self._line_of = text, line_of
        self._named = weight_attr is not None
        self.weight_key = "weight" if weight_attr is None else weight_attr
        self._draft = GraphDraft(text)
        self._numbers: dict[str, int] = {}
        self._attributes: dict[str, object] = {}  # only the keys matter, in their order
        self._weighed = 0
        self._other_name = False  # whether some attribute 'name', as igraph's, is not the id
        self._early: list[tuple[str, str, Place, Mapping[str, object]]] = []  # before their ends

    def error(self, reason: str, place: Place) -> InputError:
        return self._text.error(reason, self._line_of(place))

    def add_vertex(
        self, name: str, attributes: Mapping[str, object], place: Place, weight_place: Place
    ) -> None:
        """Add a vertex. Among its attributes, a number is the text that the file has."""
        if name in self._numbers:
            raise self.error(f"there are two vertices with the id {shown(name)}", place)
        vertex = len(self._numbers)
        check_size(self._text, vertex + 1, len(self._draft))
        try:
            self._numbers[checked_name(name)] = vertex
            if self._text.constraints:
                self._text.constraints.take_attributes(name, attributes)
        except InputError as error:
            raise self.error(error.reason, place) from None
        self._attributes.update(attributes)
        given = attributes.get("name")
        self._other_name |= isinstance(given, str) and given != name
        weight = attributes.get(self.weight_key)
        if weight is None:
            return
        try:
            if not isinstance(weight, str):
                raise InputError(f"{shown(self.weight_key)} is not a number")
            self._draft.add_weight(vertex, parse_weight(weight.strip()))
        except InputError as error:
            raise self.error(f"vertex {shown(name)}: {error.reason}", weight_place) from None
        self._weighed += 1

    def add_edge(self, u: str, v: str, place: Place, attributes: Mapping[str, object]) -> None:
        lengths = self._text.lengths
        try:
            self._draft.ends.extend((self._numbers[u], self._numbers[v]))
            if lengths is not None:
                lengths.add_from(attributes)
        except KeyError:
            self._early.append((u, v, place, attributes if lengths else _NO_ATTRIBUTES))
            check_size(self._text, 0, len(self._early))
        except InputError as error:
            raise self.error(error.reason, place) from None

    def finish(self, *, directed: bool, names: Sequence[str] | None = None) -> Snapshot:
        """Return the graph, with its vertices called by their ids unless `names` are given."""
        for u, v, place, attributes in self._early:
            for end in (u, v):
                if end not in self._numbers:
                    raise self.error(f"an edge ends at {shown(end)}, which is no vertex", place)
            self.add_edge(u, v, place, attributes)
        self._check_weights()
        if names and self._text.constraints:
            self._text.constraints.rename(dict(zip(self._numbers, names, strict=True)))
        if self._other_name and not names:
            self._text.notice(
                "the vertices are called by their ids, not by their attribute 'name'; "
                "a trace or a table of weights must use the ids"
            )
        return self._draft.finish(names or list(self._numbers), directed=directed)

    def _check_weights(self) -> None:
        wanted, without = shown(self.weight_key), len(self._numbers) - self._weighed
        others = [key for key in self._attributes if key not in _IDENTITY]
        if not without:
            return
        if self.weight_key in self._attributes:
            self._text.notice(
                f"no value of {wanted} for {counted(without, 'vertex')}; each weighs 1"
            )
        elif self._named:
            there = f"the attributes are {listing(others)}" if others else "they have no attributes"
            raise self._text.error(f"no vertex has the attribute {wanted}; {there}")
        elif others:
            self._text.notice(
                f"no vertex has the attribute {wanted}, so each weighs 1; "
                f"--weight-attr picks one of {listing(others)}"
            )
