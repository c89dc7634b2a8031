"""Geomview's OFF: the counts, a row for each vertex, and a row `k v1 ... vk` for each face.

Vertices are numbered from 0. The keyword before the counts is optional.
"""

import re

import numpy as np

from dynbaker.model.snapshot import Snapshot
from dynbaker.readers.formats.counts import header_counts, header_words, mismatch
from dynbaker.readers.formats.meshes import sides, without_comments
from dynbaker.readers.formats.signatures import OFF_KEYWORD
from dynbaker.readers.text.draft import GraphDraft, check_size, numbered
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import counted
from dynbaker.readers.text.words import Words
from dynbaker.support.ragged import ranks

_HEADER = "'VERTICES FACES EDGES'"


def read_off(text: Text) -> Snapshot:
    vertices, faces = _read_header(text)
    header_line, draft, rows = text.line, GraphDraft(text), 0
    for first, block in text.blocks():
        words = Words(text, first, without_comments(block))
        place = np.arange(rows, rows + len(words.line))
        rows += len(place)
        words.require(place < vertices + faces, f"the end after {counted(faces, 'face')}")
        words.keep(place >= vertices)
        sizes = words.wholes(words.first)
        words.require((sizes > 0) & (sizes < words.count), "a face, 'K V1 ... VK'")
        corners = words.vertices((words.first + 1).repeat(sizes) + ranks(sizes), vertices, first=0)
        draft.add_edges(sides(corners, sizes, sizes > 0))
    if rows < vertices:
        raise text.error(mismatch(vertices, rows, "vertex"), header_line)
    if rows < vertices + faces:
        raise text.error(mismatch(faces, rows - vertices, "face"), header_line)
    return draft.finish(numbered(vertices, 0), shared=True)


def _read_header(text: Text) -> tuple[int, int]:
    words = _next_words(text)
    if keyword := re.match(OFF_KEYWORD, words[0]):
        words = " ".join(words)[keyword.end() :].split() or _next_words(text)
        if words[0] == "BINARY":
            raise text.error("binary OFF is not read; save the mesh as text", text.line)
        if "n" in keyword[0]:  # the dimension comes first
            words = words[1:] or _next_words(text)
    vertices, faces = header_counts(text, words, range(2, 4), _HEADER)[:2]
    check_size(text, vertices, faces, text.line)
    return vertices, faces


def _next_words(text: Text) -> list[str]:
    return without_comments(" ".join(header_words(text, "#", _HEADER))).split()
