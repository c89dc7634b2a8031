"""DIMACS and PACE graphs: the header `p KIND n m`, then edges, arcs and vertex weights."""

import numpy as np

from dynbaker.model.snapshot import Snapshot
from dynbaker.readers.formats.counts import header_counts, header_words, mismatch, wrong_header
from dynbaker.readers.text.draft import GraphDraft, check_size, numbered
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import counted, shown
from dynbaker.readers.text.words import Words, pairs

_HEADER = "'p KIND VERTICES EDGES'"
_KINDS = ("edge", "edges", "col", "sp", "tw", "ds", "td", "tdp", "tww", "cep", "vc", "ocr")
_COMMENTS = "cC%#"
_LINES = "'U V', 'e U V', 'a U V LENGTH' or 'n VERTEX WEIGHT'"


def read_dimacs(text: Text) -> Snapshot:
    vertices, edges = _read_header(text)
    header_line, draft = text.line, GraphDraft(text)
    if text.lengths and text.lengths.key != "length":
        raise text.error("DIMACS has one length for each edge and no names, so leave out --length")
    directed, geometric, with_data = False, False, 0
    for first, block in text.blocks():
        words = Words(text, first, block)
        words.drop_comments(_COMMENTS)
        start, count = words.first, words.count
        edge, arc, node, vertex, space, remark = (words.spell(start, x) for x in "eanvdx")
        geometric |= bool(space.any())
        bare = words.initials(start) - np.uint8(ord("0")) < 10
        weight = (node if geometric else node | vertex) & (count == 3)
        extra = count - 2 - ~bare  # the words after an edge's two ends
        link = (edge | arc | bare) & (extra >= 0) & (extra <= 1)
        # Generators record their parameters and their points' coordinates in these lines.
        aside = remark | space | (vertex & (count > 3 - geometric))
        words.require(link | weight | aside, _LINES)
        ends = (start + ~bare)[link]
        draft.add_edges(words.vertices(pairs(ends, ends + 1), vertices))
        weighed = start[weight] + 1
        draft.add_weights(words.vertices(weighed, vertices), words.weights(weighed + 1))
        directed |= bool(arc.any())
        if text.lengths is None:
            with_data += int(extra[link].sum())
        else:
            text.lengths.add_words(words, np.where(extra > 0, start + count - 1, -1)[link])
    if len(draft) < edges:
        raise text.error(mismatch(edges, len(draft), "edge"), header_line)
    if with_data:
        text.notice(f"ignored {counted(with_data, 'edge length')}")
    snapshot = draft.finish(numbered(vertices), directed=directed)
    if edges not in (len(draft), len(snapshot.edges)):
        text.notice(mismatch(edges, len(draft), "edge"), header_line)
    return snapshot


def _read_header(text: Text) -> tuple[int, int]:
    words = header_words(text, _COMMENTS, _HEADER)
    if len(words) == 5 and words[1].lower() == "ocr":  # the two layers, numbered through
        fixed, free, edges = header_counts(text, words[2:], range(3, 4), _HEADER)
        words[2:] = str(fixed + free), str(edges)
    if len(words) != 4 or words[0].lower() != "p":
        raise wrong_header(text, words, _HEADER)
    if words[1].lower() not in _KINDS:
        reason = f"the kind {shown(words[1])} is not one of these graphs: {', '.join(_KINDS)}"
        raise text.error(reason, text.line)
    vertices, edges = header_counts(text, words[2:], range(2, 3), _HEADER)
    check_size(text, vertices, edges, text.line)
    return vertices, edges
