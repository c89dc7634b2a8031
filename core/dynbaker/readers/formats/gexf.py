"""GEXF without time. Nested nodes are flattened.

networkx's reader is not used: it rounds weights to floats, and merges all times into one graph.
"""

from dynbaker.model.snapshot import Snapshot
from dynbaker.readers.formats.xml_graph import SKIPPED, XmlGraph
from dynbaker.readers.text.file import Text

_STRUCTURE: dict[str, tuple[str, ...]] = {
    "": ("gexf",),
    "gexf": ("graph",),
    "graph": ("attributes", "nodes", "edges"),
    "attributes": ("attribute",),
    "attribute": ("default",),
    "nodes": ("node",),
    "node": ("attvalues", "nodes", "edges", "spells", "slices"),
    "attvalues": ("attvalue",),
    "edges": ("edge",),
    "edge": ("spells", "slices"),
    "spells": ("spell",),
    "slices": ("slice",),
}
_TIMES = frozenset(["start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"])


def read_gexf(text: Text, weight_attr: str | None) -> Snapshot:
    structure = _STRUCTURE | ({"edge": ("attvalues", "spells", "slices")} if text.lengths else {})
    return _Reader(text, weight_attr, "GEXF", structure).read()


class _Reader(XmlGraph):
    def enter(self, kind: str, parent: str, attributes: dict[str, str]) -> None:
        matters = kind != "graph"
        if kind == "attributes":
            self.owners = [x for x in self.titles if attributes.get("class") == x]
            if not self.owners:
                self.open[-1], matters = SKIPPED, False
        elif kind == "attribute":
            self.declare(attributes["id"], attributes.get("title", attributes["id"]))
        elif kind == "attvalue":
            self.key = attributes.get("id") or attributes["for"]  # GEXF 1.0 has id
            self.set_value(attributes["value"].strip())
            owner = self.open[-3]
            matters = self.titles[owner].get(self.key, self.key) == self.wanted[owner]
        else:
            self.directed |= attributes.get("defaultedgetype") == "directed"
            super().enter(kind, parent, attributes)
        if matters and not _TIMES.isdisjoint(attributes):
            self.fail(
                f"this <{kind}> has a time, but only static GEXF is read; "
                "export the edges as a table, and replay that with --time"
            )
