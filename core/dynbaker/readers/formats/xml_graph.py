"""What GraphML and GEXF share: <graph>, <node> and <edge>, and attributes with a <default>."""

from collections.abc import Mapping
from typing import NamedTuple

from dynbaker.readers.formats.attributed import Attributed
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.markup import Markup
from dynbaker.readers.text.messages import SECOND_GRAPH
from dynbaker.snapshot import Snapshot


class _Node(NamedTuple):
    name: str
    line: int
    data: dict[str, tuple[str, int]]  # by key: the value, and its line


class XmlGraph(Markup):
    def __init__(
        self,
        text: Text,
        weight_attr: str | None,
        title: str,
        structure: Mapping[str, tuple[str, ...]],
    ) -> None:
        super().__init__(text, title, structure)
        self.graph: Attributed[int] = Attributed(text, weight_attr, int)
        self.titles: dict[str, str] = {}  # the attribute that each key for nodes stands for
        self.key = ""  # of the declaration or the value that is open
        self.directed = False
        self._nodes: list[_Node] = []
        self._defaults: dict[str, tuple[str, int]] = {}
        self._graphs = 0

    def read(self) -> Snapshot:
        self.parse()
        if not self._graphs:
            raise self.text.error("there is no <graph> element")
        return self.graph.finish(directed=self.directed)

    def set_value(self, value: str) -> None:
        """Give the open node this value for `key`."""
        self._nodes[-1].data[self.key] = value, self.line

    def enter(self, kind: str, parent: str, attributes: dict[str, str]) -> None:
        if kind == "edge":
            self.graph.add_edge(attributes["source"], attributes["target"], self.line)
        elif kind == "node":
            self._nodes.append(_Node(attributes["id"], self.line, {}))
        elif kind == "graph" and parent == self.open[1]:
            self._graphs += 1
            if self._graphs > 1:
                self.fail(SECOND_GRAPH)

    def leave(self, kind: str, value: str) -> None:
        if kind == "default":
            self._defaults[self.key] = value, self.line
        elif kind == "node":
            node = self._nodes.pop()
            # networkx declares one key for each type of value, so several may share a title.
            data = [*self._defaults.items(), *node.data.items()]
            titled = {self.titles.get(key, key): entry for key, entry in data}
            line = titled.get(self.graph.weight_key, ("", node.line))[1]
            values = {title: value or None for title, (value, _) in titled.items()}
            self.graph.add_vertex(node.name, values, node.line, line)
