"""METIS graph files: the header `n m [fmt [ncon]]`, then one row for each vertex.

The three digits of fmt say whether a row starts with a vertex size, whether ncon vertex weights
follow, and whether an edge weight follows each neighbour.
"""

from typing import NamedTuple

import numpy as np

from dynbaker.model.snapshot import Snapshot
from dynbaker.readers.formats.counts import header_counts, header_words, mismatch
from dynbaker.readers.text import limits
from dynbaker.readers.text.draft import GraphDraft, check_size, numbered
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import counted
from dynbaker.readers.text.words import Words, pairs
from dynbaker.support.arcs import arc_keys
from dynbaker.support.arrays import Longs
from dynbaker.support.ragged import ranks

_HEADER = "'VERTICES EDGES [FMT [NCON]]'"
_COMMENTS = "%#"


class _Header(NamedTuple):
    line: int
    vertices: int
    edges: int
    sizes: int  # how many numbers of each kind open a row
    weights: int
    stride: int  # numbers for each neighbour


def read_metis(text: Text) -> Snapshot:
    header = _read_header(text)
    text.blank_allowance += header.vertices  # an isolated vertex is an empty row
    draft, rows = GraphDraft(text), 0
    lines: list[Longs] = []
    for first, block in text.blocks():
        words = Words(text, first, block, keep_blank=True)
        words.drop_comments(_COMMENTS)
        wanted = np.arange(rows, rows + len(words.line)) < header.vertices
        last = f"the end of the file after the header's {counted(header.vertices, 'row')}"
        words.require(wanted | (words.count == 0), last)
        words.keep(wanted)
        _add_rows(draft, words, header, rows)
        lines.append(words.line)
        rows += len(words.line)
    # An empty last row is invisible in a file without a final line end.
    may_end_empty = not header.sizes + header.weights and len(draft) == 2 * header.edges
    if rows < header.vertices - may_end_empty:
        raise text.error(mismatch(header.vertices, rows, "row"), header.line)
    _check_symmetry(text, draft, lines)
    snapshot = draft.finish(numbered(header.vertices), directed=True)
    if header.edges not in (len(snapshot.edges), len(draft) / 2):
        raise text.error(mismatch(header.edges, len(snapshot.edges), "edge"), header.line)
    return snapshot


def _read_header(text: Text) -> _Header:
    numbers = header_counts(text, header_words(text, _COMMENTS, _HEADER), range(2, 5), _HEADER)
    vertices, edges, code, weights = [*numbers, 0, 0][:4]
    check_size(text, vertices, edges, text.line)
    digits = f"{code:03}"
    if len(digits) > 3 or digits.strip("01"):
        raise text.error(f"FMT is {code}, but must be up to three digits, each 0 or 1", text.line)
    has_sizes, has_weights, has_lengths = map(int, digits)
    if weights > (limits.LINE_LENGTH if has_weights else 0):
        raise text.error(f"NCON is {weights}, which does not fit FMT {digits}", text.line)
    if weights > 1:
        text.notice(f"each vertex has {weights} weights; the first is used", text.line)
    if has_lengths:
        text.notice("ignored the edge weights", text.line)
    return _Header(text.line, vertices, edges, has_sizes, weights or has_weights, 1 + has_lengths)


def _add_rows(draft: GraphDraft, words: Words, header: _Header, first_vertex: int) -> None:
    opening = header.sizes + header.weights
    degrees, odd = np.divmod(words.count - opening, header.stride)
    parts = ["a size"] * header.sizes + [counted(header.weights, "weight")] * (header.weights > 0)
    parts.append("neighbours" + ", each with an edge weight" * (header.stride > 1))
    words.require((degrees >= 0) & (odd == 0), ", then ".join(parts))
    vertices = np.arange(first_vertex, first_vertex + len(degrees))
    if header.weights:
        draft.add_weights(vertices, words.weights(words.first + header.sizes))
    places = (words.first + opening).repeat(degrees) + header.stride * ranks(degrees)
    draft.add_edges(pairs(vertices.repeat(degrees), words.vertices(places, header.vertices)))


def _check_symmetry(text: Text, draft: GraphDraft, lines: list[Longs]) -> None:
    tails, heads = draft.arcs()
    forward, backward = arc_keys(tails, heads), arc_keys(heads, tails)
    forward.sort()
    backward.sort()
    if np.array_equal(forward, backward):
        return
    answered = np.isin(arc_keys(tails, heads), backward)
    if not answered.all():
        u, v = int(tails[answered.argmin()]), int(heads[answered.argmin()])
        raise text.error(
            f"vertex {u + 1} lists {v + 1}, but {v + 1} does not list {u + 1}; "
            "METIS needs each edge in both rows",
            int(np.concatenate(lines)[u]),
        )
