"""nauty's graph6 and sparse6, decoded by networkx. Vertices are numbered from 0."""

import re
from collections.abc import Callable

import networkx as nx
import numpy as np

from dynbaker.model.snapshot import Snapshot
from dynbaker.readers.formats.counts import header_words
from dynbaker.readers.formats.shapes import graph6_length, graph6_size
from dynbaker.readers.text.draft import GraphDraft, check_size, numbered
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import counted, shown

_CODE = re.compile(r"(?:>>(?:graph|sparse)6<<)?+(:?)([?-~]++)")


def read_graph6(text: Text) -> Snapshot:
    line = " ".join(header_words(text, "", "a line of graph6 or sparse6"))
    at, code = text.line, _CODE.fullmatch(line)
    size = graph6_size(code[2]) if code else None
    if code is None or size is None:
        raise text.error(f"expected graph6 or sparse6, but found {shown(line)}", at)
    sparse, (vertices, _) = bool(code[1]), size
    check_size(text, vertices, 0, at)
    if not sparse and len(code[2]) != graph6_length(*size):
        raise text.error(
            f"graph6 takes {graph6_length(*size):,} characters for {counted(vertices, 'vertex')}, "
            f"but the line has {len(code[2]):,}",
            at,
        )
    text.skip_comments()
    if next(text.lines(), None) is not None:
        raise text.error("a second graph starts here; keep one line in a file", text.line)
    decode: Callable[..., nx.Graph[int]] = nx.from_sparse6_bytes if sparse else nx.from_graph6_bytes
    draft = GraphDraft(text)
    draft.add_edges(np.array(list(decode((code[1] + code[2]).encode()).edges()), np.int32).ravel())
    return draft.finish(numbered(vertices, 0))
