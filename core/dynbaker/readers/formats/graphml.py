"""GraphML. Nested graphs are flattened.

networkx's reader is not used: it rounds weights to floats, and stops at an undeclared key.
"""

from dynbaker.readers.formats.xml_graph import XmlGraph
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.markup import SKIPPED
from dynbaker.snapshot import Snapshot

_STRUCTURE = {
    "": ("graphml",),
    "graphml": ("key", "graph"),
    "key": ("default",),
    "graph": ("node", "edge", "hyperedge", "locator"),
    "node": ("data", "graph", "locator"),
    "edge": ("graph",),
}


def read_graphml(text: Text, weight_attr: str | None) -> Snapshot:
    return _Reader(text, weight_attr, "GraphML", _STRUCTURE).read()


class _Reader(XmlGraph):
    def enter(self, kind: str, parent: str, attributes: dict[str, str]) -> None:
        if kind == "data":
            self.key = attributes["key"]
        elif kind == "key":
            self.key = attributes["id"]
            if attributes.get("for", "all") in ("node", "all"):
                self.titles[self.key] = attributes.get("attr.name", self.key)
            else:
                self.open[-1] = SKIPPED
        elif kind == "hyperedge":
            self.fail("a hyperedge is not an edge of a graph")
        elif kind == "locator":
            self.fail(f"a <locator> is not followed; put the <{parent}>'s content in this file")
        else:
            self.directed |= attributes.get("edgedefault") == "directed"
            super().enter(kind, parent, attributes)

    def leave(self, kind: str, value: str) -> None:
        if kind == "data":
            self.set_value(value)
        else:
            super().leave(kind, value)
