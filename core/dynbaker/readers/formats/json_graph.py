"""JSON: networkx's `nodes` with `links`, `edges` or `adjacency`, or each vertex's neighbours."""

import json
import re
from collections.abc import Iterator
from functools import partial
from itertools import chain
from typing import Any, TypeAlias

from dynbaker.model.snapshot import Snapshot
from dynbaker.readers.formats.attributed import Attributed
from dynbaker.readers.tables.headings import end_columns
from dynbaker.readers.text.documents import parse_json
from dynbaker.readers.text.draft import numbered
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import counted, listing, shown

_Path: TypeAlias = tuple[str | int, ...]  # the keys and indices that lead to a value

_JSON = json.JSONDecoder(parse_int=str, parse_float=str, parse_constant=str)  # numbers as typed
_GAP = re.compile(r"[\s,:]*")
_EDGE_KEYS = ("adjacency", "links", "edges")


def read_json(text: Text, weight_attr: str | None) -> Snapshot:
    source = text.whole()
    document = parse_json(text, source, _JSON)
    graph: Attributed[_Path] = Attributed(text, weight_attr, partial(_line_of, source))
    keys = list(document) if isinstance(document, dict) else []
    edge_keys = [key for key in _EDGE_KEYS if key in keys]
    if "nodes" in keys and len(edge_keys) == 1:
        return _read_networkx(graph, document, edge_keys[0])
    if isinstance(document, dict) and _lists_neighbours(document):
        return _read_neighbours(text, graph, document)
    found = f", but the keys are {listing(keys)}" if keys else ""
    raise text.error(
        "expected networkx's JSON, an object with 'nodes' and one of 'links', 'edges' and "
        f"'adjacency', or an object with a list of neighbours for each vertex{found}"
    )


def _lists_neighbours(document: dict[str, Any]) -> bool:
    """Tell whether each value lists names, of which some are keys. Columns of a table do not."""
    values = document.values()
    if not all(isinstance(x, list | dict) and all(isinstance(v, str) for v in x) for x in values):
        return False
    listed = {name for neighbours in values for name in neighbours}
    if listed <= document.keys():
        return True
    return not listed.isdisjoint(document) and end_columns(list(document)) is None


def _read_neighbours(text: Text, graph: Attributed[_Path], document: dict[str, Any]) -> Snapshot:
    names = list(dict.fromkeys(chain(document, *document.values())))
    for name in names:
        place = (name,) if name in document else ()
        graph.add_vertex(name, {}, place, place)
    for name, neighbours in document.items():
        for neighbour in neighbours:
            data = neighbours[neighbour] if isinstance(neighbours, dict) else None
            graph.add_edge(name, neighbour, (name,), data if isinstance(data, dict) else {})
    if keyless := names[len(document) :]:
        count, first = counted(len(keyless), "vertex"), shown(keyless[0])
        text.notice(f"added {count} that only a list of neighbours names, the first being {first}")
    return graph.finish(directed=True)


def _read_networkx(graph: Attributed[_Path], document: dict[str, Any], key: str) -> Snapshot:
    nodes = list(_objects(graph, document["nodes"], ("nodes",)))
    identity, names = _identity(graph, document, key), []
    for place, node in nodes:
        names.append(_name(graph, node, identity, place) if identity in node else str(place[-1]))
        graph.add_vertex(names[-1], node, place, (*place, graph.weight_key))
    if key != "adjacency":
        for place, link in _objects(graph, document[key], (key,)):
            u, v = _name(graph, link, "source", place), _name(graph, link, "target", place)
            graph.add_edge(u, v, place, link)
    elif isinstance(document[key], list) and len(document[key]) == len(names):
        for i, (name, neighbours) in enumerate(zip(names, document[key], strict=True)):
            for place, neighbour in _objects(graph, neighbours, (key, i)):
                graph.add_edge(name, _name(graph, neighbour, identity, place), place, neighbour)
    else:
        raise graph.error(f"'adjacency' must hold one list for each of {len(names)} nodes", (key,))
    return graph.finish(directed=key == "adjacency" or document.get("directed") is True)


def _identity(graph: Attributed[_Path], document: dict[str, Any], key: str) -> str:
    """Return the key that names the nodes. Without one, links give positions, as in D3.

    networkx, whose documents have 'multigraph', writes the key of its user's choice last.
    """
    nodes, from_networkx = document["nodes"], "multigraph" in document
    if not nodes or not nodes[0] or any("id" in node for node in nodes):
        return "id"
    identity: str = list(nodes[0])[-1] if from_networkx else "name"
    names = [_spelled(node[identity]) for node in nodes if identity in node]
    if len(set(names)) < len(nodes):
        return "id"
    if key == "adjacency":
        return identity if from_networkx else "id"
    links = [link for _, link in _objects(graph, document[key], (key,))]
    ends = {_spelled(link.get(end)) for link in links for end in ("source", "target")}
    if not ends <= set(names) or not (ends or from_networkx):
        return "id"
    positions = numbered(len(nodes), 0)
    if not from_networkx and ends <= set(positions) and names != positions:
        raise graph.error(
            "the links may give the nodes' names or their positions; give each node an 'id'", (key,)
        )
    return identity


def _objects(
    graph: Attributed[_Path], items: object, path: _Path
) -> Iterator[tuple[_Path, dict[str, object]]]:
    if not isinstance(items, list):
        raise graph.error(f"expected a list in '{path[0]}'", path)
    for i, item in enumerate(items):
        if not isinstance(item, dict):
            raise graph.error(f"expected an object for each entry of '{path[0]}'", (*path, i))
        yield (*path, i), item


def _name(graph: Attributed[_Path], item: dict[str, object], key: str, place: _Path) -> str:
    value = item.get(key)
    if isinstance(value, str):
        return value
    if value is None or isinstance(value, dict):
        raise graph.error(f"an entry of '{place[0]}' has no name or number as its '{key}'", place)
    return _spelled(value)


def _spelled(value: object) -> str:
    """Spell an id. networkx writes a tuple as a list: the name of the node (0, 1) is [0,1]."""
    if isinstance(value, list):
        return f"[{','.join(map(_spelled, value))}]"
    return value if isinstance(value, str) else json.dumps(value)


def _line_of(source: str, path: _Path) -> int:
    """Walk the valid document to the value at `path`. The json module keeps no positions."""
    at = _past_gap(source, 0)
    for step in path:
        keyed, index = source[at] == "{", 0
        at = found = _past_gap(source, at + 1)
        while source[at] not in "]}":
            key: object = index
            if keyed:
                key, at = _JSON.raw_decode(source, at)
                at = _past_gap(source, at)
            if key == step:
                found = at  # of equal keys, the last one counts
            at, index = _past_gap(source, _JSON.raw_decode(source, at)[1]), index + 1
        at = found
    return source.count("\n", 0, at) + 1


def _past_gap(source: str, at: int) -> int:
    gap = _GAP.match(source, at)
    return gap.end() if gap else at
