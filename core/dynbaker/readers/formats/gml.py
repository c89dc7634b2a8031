"""GML: keys with values, where a value is a number, a string or a list in brackets.

networkx's reader is not used: it rounds weights to floats, and refuses repeated edges.
"""

import re
import sys
from collections.abc import Iterator
from html.entities import html5
from typing import NamedTuple

from dynbaker.model.snapshot import Snapshot
from dynbaker.readers.formats.attributed import Attributed
from dynbaker.readers.text import limits
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import SECOND_GRAPH, shown

_GAP = r"(?:\s++|#.*+)*+"
_ITEM = re.compile(
    rf"{_GAP}(?:(?P<close>\])|(?P<key>[^\W\d][\w.-]*+){_GAP}"
    r'(?:(?P<open>\[)|"(?P<string>[^"]*+)"|(?P<word>[^\s\[\]"]++))|(?P<stray>\S.*)|\Z)'
)
_ENTITY = re.compile(r"&(?:#([0-9]{1,9})|#[xX]([0-9a-fA-F]{1,8})|(\w{1,32}));")


class _Record(NamedTuple):
    """A list, with the values directly in it and where each stands in the text."""

    key: str
    at: int
    values: dict[str, object]
    places: dict[str, int]


def read_gml(text: Text, weight_attr: str | None) -> Snapshot:
    source = text.whole()
    graph: Attributed[int] = Attributed(text, weight_attr, lambda at: source.count("\n", 0, at) + 1)
    labels: list[object] = []
    graphs, directed = 0, False
    for parents, record in _records(source, graph):
        kind = record.key.lower()
        if not parents and kind == "graph":
            graphs += 1
            directed = record.values.get("directed") == "1"
            if graphs > 1:
                raise graph.error(SECOND_GRAPH, record.at)
        elif kind in ("node", "edge") and parents != ["graph"]:
            if not parents or parents[-1] in ("node", "edge"):
                raise graph.error(f"'{kind}' must stand directly in 'graph'", record.at)
        elif kind == "node":
            weight_at = record.places.get(graph.weight_key, record.at)
            graph.add_vertex(_id(graph, record, "id"), record.values, record.at, weight_at)
            labels.append(record.values.get("label"))
        elif kind == "edge":
            u, v = _id(graph, record, "source"), _id(graph, record, "target")
            graph.add_edge(u, v, record.at, record.values)
    if not graphs:
        raise text.error("there is no list 'graph [ ... ]'")
    names = [label for label in labels if isinstance(label, str)]
    if names and len(set(names)) < len(labels):
        text.notice("some labels are missing or repeated, so the vertices are named by their ids")
        names = []
    return graph.finish(directed=directed, names=names)


def _id(graph: Attributed[int], record: _Record, key: str) -> str:
    value = record.values.get(key)
    if not isinstance(value, str):
        raise graph.error(f"this {record.key.lower()} needs one '{key}'", record.at)
    return value


def _character(entity: re.Match[str]) -> str:
    """Return what an entity stands for. A number is a code point, which in HTML it may not be."""
    decimal, hexadecimal, name = entity.groups()
    if name:
        return html5.get(name + ";", entity[0])
    code = int(decimal) if decimal else int(hexadecimal, 16)
    return entity[0] if code > sys.maxunicode or 0xD800 <= code < 0xE000 else chr(code)


def _records(source: str, graph: Attributed[int]) -> Iterator[tuple[list[str], _Record]]:
    """Yield each list when it closes, with the keys of the lists around it."""
    stack, keys = [_Record("", 0, {}, {})], list[str]()
    for item in _ITEM.finditer(source):
        kind = item.lastgroup
        if kind is None:
            break
        at, record = item.start(kind), stack[-1]
        if kind == "stray" or (kind == "close" and not keys):
            raise graph.error(f"expected a key and its value, but found {shown(item[kind])}", at)
        if kind == "close":
            keys.pop()
            yield keys, stack.pop()
            continue
        key, value = item["key"], item[kind]
        if kind == "string" and "&" in value:
            value = _ENTITY.sub(_character, value)
        # A list or a repeated key is no single value, which the empty tuple stands for.
        record.values[key] = () if kind == "open" or key in record.values else value
        record.places[key] = at
        if kind == "open":
            if len(stack) > limits.NESTING:
                raise graph.error(limits.too_deep(), at)
            stack.append(_Record(key, at, {}, {}))
            keys.append(key.lower())
    if keys:
        raise graph.error(f"the list {shown(stack[-1].key)} is never closed", stack[-1].at)
