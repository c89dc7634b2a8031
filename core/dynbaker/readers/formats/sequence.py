"""DynWMIS update sequences: `# n m [1]`, n weights if the 1 is there, and m updates.

`1 u v` adds an edge and `0 u v` removes one. The graph starts without edges, and its vertices
are numbered from 0, as the format's own reader and converter have it (its README says 1).
"""

from collections.abc import Iterator
from contextlib import closing

from dynbaker.model.snapshot import Snapshot
from dynbaker.model.updates import Update, Verb
from dynbaker.readers.formats.counts import header_counts, header_words, mismatch, wrong_header
from dynbaker.readers.text.draft import GraphDraft, check_size, numbered
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import shown
from dynbaker.readers.text.numbers import is_whole

_HEADER = "'# VERTICES UPDATES [1]'"
_VERBS: dict[str, Verb] = {"1": "add", "0": "remove"}


def read_sequence(text: Text) -> tuple[Snapshot, Iterator[tuple[int, Update]]]:
    """Read the vertices now. The updates are read as they are asked for."""
    line = " ".join(header_words(text, "", _HEADER))
    numbers = header_counts(text, line.removeprefix("#").split(), range(2, 4), _HEADER)
    vertices, updates, weighted = [*numbers, 0][:3]
    header_line = text.line
    if not line.startswith("#") or weighted > 1:
        raise wrong_header(text, [line], _HEADER)
    check_size(text, vertices, 0, header_line)
    draft = GraphDraft(text)
    rows = (words for words in map(str.split, text.lines()) if words and words[0][0] not in "#%")
    for vertex in range(vertices * weighted):
        words = next(rows, None)
        if words is None:
            raise text.error(mismatch(vertices, vertex, "weight"), header_line)
        if len(words) > 1:
            reason = f"expected the weight of vertex {vertex}, but found {shown(' '.join(words))}"
            raise text.error(reason, text.line)
        draft.add_weight(vertex, text.weight(words[0], text.line))
    return draft.finish(numbered(vertices, 0)), _updates(text, vertices, updates, header_line)


def _updates(
    text: Text, vertices: int, promised: int, header_line: int
) -> Iterator[tuple[int, Update]]:
    found, one_too_high = 0, str(vertices)
    with closing(text):
        for first, block in text.blocks():
            for line, words in enumerate(map(str.split, block.split("\n")), first):
                if not words or words[0][0] in "#%":
                    continue
                verb = _VERBS.get(words[0])
                if not (verb and len(words) == 3 and is_whole(words[1]) and is_whole(words[2])):
                    reason = f"expected '1 U V' or '0 U V', but found {shown(' '.join(words))}"
                    raise text.error(reason, line)
                u, v = words[1].lstrip("0") or "0", words[2].lstrip("0") or "0"
                if one_too_high in (u, v):
                    text.notice(f"vertices are numbered from 0 to {vertices - 1}", line)
                    one_too_high = ""
                found += 1
                yield line, Update(verb, u, v)
    if found < promised:
        raise text.error(mismatch(promised, found, "update"), header_line)
    if found > promised:
        text.notice(mismatch(promised, found, "update"), header_line)
