"""GraphML, streamed through expat. Nested graphs are flattened, and entities are refused.

networkx's reader is not used: it rounds weights to floats, and stops at an undeclared key.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NoReturn
from xml.parsers import expat

from dynbaker.readers.formats.attributed import Attributed, too_deep
from dynbaker.readers.text import limits
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import shown
from dynbaker.snapshot import Snapshot

_STRUCTURE = {  # the elements that matter inside each; any other is skipped with all that it holds
    "": ("graphml",),
    "graphml": ("key", "graph"),
    "key": ("default",),
    "graph": ("node", "edge", "hyperedge", "locator"),
    "node": ("data", "graph", "locator"),
    "edge": ("graph",),
}
_SKIPPED = "?"
_DECLARATION = re.compile(r"\A\s*+<\?xml\s[^>]*+>")


@dataclass
class _Node:
    name: str
    line: int
    data: dict[str, tuple[str, int]] = field(default_factory=dict)  # by key: the value, its line


def read_graphml(text: Text, weight_attr: str | None) -> Snapshot:
    return _Reader(text, weight_attr).read()


def _standalone(pieces: Iterator[str]) -> Iterator[str]:
    """Replace the XML declaration, and keep every line's number.

    If a document may rely on an outside DTD, expat silently drops unknown entities from attributes.
    """
    start = []
    for piece in pieces:
        start.append(piece)
        if ">" in piece:
            break
    yield '<?xml version="1.0" standalone="yes"?>'
    yield _DECLARATION.sub(lambda old: "\n" * old[0].count("\n"), "".join(start))
    yield from pieces


class _Reader:
    def __init__(self, text: Text, weight_attr: str | None) -> None:
        self._text = text
        self._graph: Attributed[int] = Attributed(text, weight_attr, int)
        self._open = [""]  # the elements around the parser's position
        self._nodes: list[_Node] = []
        self._titles: dict[str, str] = {}  # the attribute that each key for nodes stands for
        self._defaults: dict[str, tuple[str, int]] = {}
        self._key = ""  # of the key or data element that is open
        self._value: list[str] = []
        self._graphs = 0
        self._directed = False
        self._parser = parser = expat.ParserCreate("utf-8")
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._characters
        parser.EntityDeclHandler = self._refuse_entity

    def read(self) -> Snapshot:
        try:
            for piece in _standalone(self._text.pieces()):
                self._parser.Parse(piece, False)
            self._parser.Parse("", True)
        except expat.ExpatError as error:
            reason = f"this is not valid XML: {expat.ErrorString(error.code)}"
            raise self._text.error(reason, error.lineno) from None
        if not self._graphs:
            raise self._text.error("there is no <graph> element")
        return self._graph.finish(directed=self._directed)

    @property
    def _line(self) -> int:
        return self._parser.CurrentLineNumber

    def _fail(self, reason: str) -> NoReturn:
        raise self._text.error(reason, self._line)

    def _refuse_entity(self, name: str, *_: object) -> NoReturn:
        self._fail(f"the XML entity {shown(name)} is not expanded; write its text in its place")

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        kind, parent = tag.rpartition(":")[2], self._open[-1]
        if len(self._open) > limits.NESTING:
            self._fail(too_deep())
        if kind not in _STRUCTURE.get(parent, ()):
            if not parent:
                self._fail(f"the root element is {shown(tag)}, but GraphML's is 'graphml'")
            if kind in ("node", "edge") and parent in _STRUCTURE:
                self._fail(f"<{kind}> must stand directly in a <graph>")
            kind = _SKIPPED
        self._open.append(kind)
        try:
            self._enter(kind, parent, attributes)
        except KeyError as missing:
            self._fail(f"<{kind}> lacks its attribute {missing}")

    def _enter(self, kind: str, parent: str, attributes: dict[str, str]) -> None:
        if kind == "edge":
            self._graph.add_edge(attributes["source"], attributes["target"], self._line)
        elif kind == "node":
            self._nodes.append(_Node(attributes["id"], self._line))
        elif kind == "data":
            self._key, self._value = attributes["key"], []
        elif kind == "key":
            self._key, self._value = attributes["id"], []
            if attributes.get("for", "all") in ("node", "all"):
                self._titles[self._key] = attributes.get("attr.name", self._key)
            else:
                self._open[-1] = _SKIPPED
        elif kind == "graph":
            self._directed |= attributes.get("edgedefault") == "directed"
            self._graphs += parent == "graphml"
            if self._graphs > 1:
                self._fail("a second graph starts here; keep one graph in a file")
        elif kind == "hyperedge":
            self._fail("a hyperedge is not an edge of a graph")
        elif kind == "locator":
            self._fail(f"a <locator> is not followed; put the <{parent}>'s content in this file")

    def _characters(self, characters: str) -> None:
        if self._open[-1] in ("data", "default"):
            self._value.append(characters)

    def _end(self, tag: str) -> None:
        kind = self._open.pop()
        if kind in ("data", "default"):
            values = self._nodes[-1].data if kind == "data" else self._defaults
            values[self._key] = "".join(self._value).strip(), self._line
        elif kind == "node":
            node = self._nodes.pop()
            # networkx declares one key for each type of value, so several may share a title.
            data = [*self._defaults.items(), *node.data.items()]
            titled = {self._titles.get(key, key): entry for key, entry in data}
            line = titled.get(self._graph.weight_key, ("", node.line))[1]
            values_by_title = {title: value or None for title, (value, _) in titled.items()}
            self._graph.add_vertex(node.name, values_by_title, node.line, line)
