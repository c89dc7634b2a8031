"""GEXF without time. Nested nodes are flattened.

networkx's reader is not used: it rounds weights to floats, and merges all times into one graph.
"""

from dynbaker.readers.formats.xml_graph import XmlGraph
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.markup import SKIPPED
from dynbaker.snapshot import Snapshot

_STRUCTURE = {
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
    return _Reader(text, weight_attr, "GEXF", _STRUCTURE).read()


class _Reader(XmlGraph):
    def enter(self, kind: str, parent: str, attributes: dict[str, str]) -> None:
        matters = kind != "graph"
        if kind == "attributes" and attributes.get("class") != "node":
            self.open[-1], matters = SKIPPED, False
        elif kind == "attribute":
            self.key = attributes["id"]
            self.titles[self.key] = attributes.get("title", self.key)
        elif kind == "attvalue":
            self.key = attributes.get("id") or attributes["for"]  # GEXF 1.0 has id
            self.set_value(attributes["value"].strip())
            matters = self.titles.get(self.key, self.key) == self.graph.weight_key
        else:
            self.directed |= attributes.get("defaultedgetype") == "directed"
            super().enter(kind, parent, attributes)
        if matters and not _TIMES.isdisjoint(attributes):
            self.fail(
                f"this <{kind}> has a time, but only static GEXF is read; "
                "export the edges as a table, and replay that with --time"
            )
