"""Wavefront OBJ: `v` is a vertex, `f` a face and `l` a path. Vertices are numbered from 1."""

import re
from collections.abc import Iterator

import numpy as np

from dynbaker.model.snapshot import Snapshot
from dynbaker.readers.formats.meshes import sides, without_comments
from dynbaker.readers.formats.shapes import OBJ_ASIDE
from dynbaker.readers.text import limits
from dynbaker.readers.text.draft import GraphDraft, check_size, numbered
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import counted, shown
from dynbaker.readers.text.numbers import is_whole
from dynbaker.readers.text.words import Words
from dynbaker.support.arrays import Flags, Longs
from dynbaker.support.ragged import ranks

_TEXTURE_AND_NORMAL = re.compile(r"/(?<=\d/)\S*")
_CONTINUED = re.compile(r"^(?:.*\\\n)++.*+\n?", re.MULTILINE)
_LINES = "'v X Y Z', 'f V1 V2 V3 ...', 'l V1 V2 ...' or another statement about polygons"


def read_obj(text: Text) -> Snapshot:
    draft, vertices = GraphDraft(text), 0
    highest = 0, 0  # the highest number in a face, which may precede its vertex, and its line
    for first, block in _statements(text):
        words = Words(text, first, _TEXTURE_AND_NORMAL.sub("", block))
        vertex, face, path = (words.spell(words.first, keyword) for keyword in "vfl")
        chain = (face | path) & (words.count > 2)
        words.require(_with_asides(words, chain | (vertex & (words.count > 2))), _LINES)
        sizes = words.count[chain] - 1
        places = (words.first[chain] + 1).repeat(sizes) + ranks(sizes)
        declared = (vertices + vertex.cumsum())[chain].repeat(sizes)
        lines = words.line[chain].repeat(sizes)
        corners = _corners(text, words, places, declared, lines)
        if len(corners) and corners.max() > highest[0]:
            highest = int(corners.max()), int(lines[corners.argmax()])
        draft.add_edges(sides(corners - 1, sizes, face[chain]))
        vertices += int(vertex.sum())
        check_size(text, vertices, len(draft))
    if highest[0] > vertices:
        reason = f"there is no vertex {highest[0]}: the file has {counted(vertices, 'vertex')}"
        raise text.error(reason, highest[1])
    if vertices and not len(draft):
        text.notice("the mesh has no face, so the graph has no edge")
    return draft.finish(numbered(vertices), shared=True)


def _statements(text: Text) -> Iterator[tuple[int, str]]:
    """Yield blocks without comments. A line that ends in a backslash is joined with the next."""
    held, first = "", 0
    for line, block in text.blocks():
        first = first if held else line
        held += without_comments(block)
        if not held.endswith("\\\n"):
            yield first, _CONTINUED.sub(_joined, held) if "\\\n" in held else held
            held = ""
        elif len(held) > limits.LINE_LENGTH:
            raise text.error(f"a line is past the limit of {limits.LINE_LENGTH:,} characters", line)
    if held:
        raise text.error("the last line ends in a backslash; is the file cut short?", text.line)


def _joined(lines: re.Match[str]) -> str:
    return lines[0].replace("\\\n", " ") + "\n" * lines[0].count("\\\n")


def _with_asides(words: Words, known: Flags) -> Flags:
    """Also flag the rows that say nothing about edges."""
    known = known | words.spell(words.first, "vt") | words.spell(words.first, "vn")
    others = np.flatnonzero(~known)
    known[others] = [words.word(place) in OBJ_ASIDE for place in words.first[others].tolist()]
    return known


def _corners(text: Text, words: Words, places: Longs, declared: Longs, lines: Longs) -> Longs:
    """Return vertex numbers from 1. A negative one counts back from those `declared` so far."""
    corners = words.wholes(places)
    for i in np.flatnonzero(corners < 1).tolist():
        word = words.word(places[i])
        if word[0] != "-" or not is_whole(word[1:]) or not 0 < int(word[1:]) <= declared[i]:
            reason = f"{shown(word)} is no vertex number: they count from 1, or back from -1"
            raise text.error(reason, int(lines[i]))
        corners[i] = declared[i] + 1 + int(word)
    return corners
