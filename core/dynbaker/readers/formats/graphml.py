"""GraphML. Nested graphs are flattened.

networkx's reader is not used: it rounds weights to floats, and stops at an undeclared key.
"""

from dynbaker.model.snapshot import Snapshot
from dynbaker.readers.formats.xml_graph import SKIPPED, XmlGraph
from dynbaker.readers.text.file import Text

_STRUCTURE: dict[str, tuple[str, ...]] = {
    "": ("graphml",),
    "graphml": ("key", "graph"),
    "key": ("default",),
    "graph": ("node", "edge", "hyperedge", "locator"),
    "node": ("data", "graph", "locator"),
    "edge": ("graph",),
}


def read_graphml(text: Text, weight_attr: str | None) -> Snapshot:
    structure = _STRUCTURE | ({"edge": ("data", "graph")} if text.lengths else {})
    return _Reader(text, weight_attr, "GraphML", structure).read()


class _Reader(XmlGraph):
    def enter(self, kind: str, parent: str, attributes: dict[str, str]) -> None:
        if kind == "data":
            self.key = attributes["key"]
        elif kind == "key":
            self.owners = [x for x in self.titles if attributes.get("for", "all") in (x, "all")]
            self.declare(attributes["id"], attributes.get("attr.name", attributes["id"]))
            if not self.owners:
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
