"""What GraphML and GEXF share: <graph>, <node> and <edge>, and attributes with a <default>.

The XML is streamed through expat. Entities are refused.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple, NoReturn
from xml.parsers import expat

from dynbaker.model.snapshot import Snapshot
from dynbaker.readers.formats.attributed import Attributed
from dynbaker.readers.text import limits
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import SECOND_GRAPH, shown

SKIPPED = "?"

_DECLARATION = re.compile(r"\A\s*+<\?xml\s[^>]*+>")
_DECLARATION_LENGTH = 1 << 12


class _Element(NamedTuple):
    names: list[str]  # a node's own, or an edge's ends
    line: int
    data: dict[str, tuple[str, int]]  # by key: the value, and its line


class XmlGraph:
    """`structure` lists the elements that matter inside each, and under "" the root.

    Any other element is SKIPPED with all that it holds. `open` has those around the parser.
    """

    def __init__(
        self, text: Text, weight_attr: str | None, title: str, structure: dict[str, tuple[str, ...]]
    ) -> None:
        self.text, self._title, self._structure = text, title, structure
        self.open = [""]
        self._value: list[str] | None = None
        self._parser = parser = expat.ParserCreate("utf-8")
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._characters
        parser.EntityDeclHandler = self._refuse_entity
        self.graph: Attributed[int] = Attributed(text, weight_attr, int)
        # The attribute that holds a node's weight, and an edge's length if those are wanted.
        self.wanted = {"node": self.graph.weight_key}
        self.wanted |= {"edge": text.lengths.key} if text.lengths else {}
        self.titles: dict[str, dict[str, str]] = {kind: {} for kind in self.wanted}  # by key
        self.owners: list[str] = []  # of those kinds, the ones that the open declaration is for
        self.key = ""  # of the declaration or the value that is open
        self.directed = False
        self._elements: list[_Element] = []
        self._defaults: dict[str, dict[str, tuple[str, int]]] = {"node": {}, "edge": {}}
        self._graphs = 0

    def read(self) -> Snapshot:
        self._parse()
        if not self._graphs:
            raise self.text.error("there is no <graph> element")
        return self.graph.finish(directed=self.directed)

    def declare(self, key: str, title: str) -> None:
        self.key = key
        for kind in self.owners:
            self.titles[kind][key] = title

    def set_value(self, value: str) -> None:
        """Give the open node or edge this value for `key`."""
        self._elements[-1].data[self.key] = value, self.line

    def enter(self, kind: str, parent: str, attributes: dict[str, str]) -> None:
        """Take note of a start tag. A KeyError is reported as a missing attribute."""
        if kind in ("node", "edge"):
            keys = ("id",) if kind == "node" else ("source", "target")
            self._elements.append(_Element([attributes[key] for key in keys], self.line, {}))
            if kind == "edge" and "weight" in attributes:  # GEXF's
                self._elements[-1].data["weight"] = attributes["weight"], self.line
        elif kind == "graph" and parent == self.open[1]:
            self._graphs += 1
            if self._graphs > 1:
                self.fail(SECOND_GRAPH)

    def leave(self, kind: str, value: str) -> None:
        """Take note of an end tag. `value` is the text of an element that has no structure."""
        if kind == "default":
            for owner in self.owners:
                self._defaults[owner][self.key] = value, self.line
        elif kind in ("node", "edge"):
            names, start, own = self._elements.pop()
            if kind not in self.titles:
                self.graph.add_edge(names[0], names[1], start, {})
                return
            # networkx declares one key for each type of value, so several may share a title.
            data = [*self._defaults[kind].items(), *own.items()]
            titled = {self.titles[kind].get(key, key): entry for key, entry in data}
            line = titled.get(self.wanted[kind], ("", start))[1]
            values = {title: value or None for title, (value, _) in titled.items()}
            if kind == "node":
                self.graph.add_vertex(names[0], values, start, line)
            else:
                self.graph.add_edge(names[0], names[1], line, values)

    @property
    def line(self) -> int:
        return self._parser.CurrentLineNumber

    def fail(self, reason: str) -> NoReturn:
        raise self.text.error(reason, self.line)

    def _parse(self) -> None:
        """Parse the whole text, in time that is linear in its length.

        expat before 2.6 scans an unfinished tag anew at each call. So it is called only when it
        can be given as much again as it has pending, and the length of a tag is limited.
        """
        waiting, given, done = bytearray(), 0, 0
        try:
            for piece in _standalone(self.text.pieces()):
                waiting += piece.encode(errors="surrogatepass")
                if len(waiting) >= min(given - done, limits.TAG_LENGTH - (given - done)):
                    self._parser.Parse(waiting, False)
                    given, done = given + len(waiting), max(done, self._parser.CurrentByteIndex)
                    waiting.clear()
                if given - done > limits.TAG_LENGTH:
                    self.fail(f"a tag or comment is past the limit of {limits.TAG_LENGTH:,} bytes")
            self._parser.Parse(waiting, True)
        except expat.ExpatError as error:
            reason = f"this is not valid XML: {expat.ErrorString(error.code)}"
            raise self.text.error(reason, error.lineno) from None

    def _refuse_entity(self, name: str, *_: object) -> NoReturn:
        self.fail(f"the XML entity {shown(name)} is not expanded; write its text in its place")

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        kind, parent = tag.rpartition(":")[2], self.open[-1]
        if len(self.open) > limits.NESTING:
            self.fail(limits.too_deep())
        if kind not in self._structure.get(parent, ()):
            self._check_skipped(tag, kind, parent)
            self.open.append(SKIPPED)
            return
        self.open.append(kind)
        self._value = None if kind in self._structure else []
        try:
            self.enter(kind, parent, attributes)
        except KeyError as missing:
            self.fail(f"<{kind}> lacks its attribute {missing}")

    def _check_skipped(self, tag: str, kind: str, parent: str) -> None:
        if not parent:
            root = self._structure[""][0]
            self.fail(f"the root element is {shown(tag)}, but {self._title}'s is '{root}'")
        if kind in ("node", "edge") and parent in self._structure:
            home = next(outer for outer, inner in self._structure.items() if kind in inner)
            self.fail(f"<{kind}> must stand directly in a <{home}>")

    def _characters(self, characters: str) -> None:
        if self._value is not None and self.open[-1] != SKIPPED:
            self._value.append(characters)

    def _end(self, tag: str) -> None:
        if (kind := self.open.pop()) != SKIPPED:
            value, self._value = "".join(self._value or ()).strip(), None
            self.leave(kind, value)


def _standalone(pieces: Iterator[str]) -> Iterator[str]:
    """Replace the XML declaration, and keep every line's number.

    If a document may rely on an outside DTD, expat silently drops unknown entities from attributes.
    """
    start = ""
    for piece in pieces:
        start += piece
        if ">" in piece or len(start.lstrip()) > _DECLARATION_LENGTH:
            break
    yield '<?xml version="1.0" standalone="yes"?>'
    yield _DECLARATION.sub(lambda old: "\n" * old[0].count("\n"), start)
    yield from pieces
