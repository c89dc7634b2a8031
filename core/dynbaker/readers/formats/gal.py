"""GAL, the neighbour lists of GeoDa, PySAL and spdep.

The header is `n`, or `0 n LAYER KEY`. Each area has a line `ID k`, and its k neighbours below it.
"""

from collections.abc import Iterator

from dynbaker.model.snapshot import Snapshot
from dynbaker.readers.formats.counts import header_words, mismatch, wrong_header
from dynbaker.readers.formats.shapes import gal_size
from dynbaker.readers.text.draft import GraphDraft, check_size
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import counted, shown
from dynbaker.readers.text.numbering import Numbering
from dynbaker.readers.text.numbers import is_whole

_HEADER = "'AREAS' or '0 AREAS LAYER KEY'"


def read_gal(text: Text) -> Snapshot:
    words = header_words(text, "", _HEADER)
    promised, header_line = gal_size(words), text.line
    if promised is None:
        raise wrong_header(text, words, _HEADER)
    check_size(text, promised, 0, header_line)
    draft, mentioned = GraphDraft(text), Numbering().of
    areas: dict[str, int] = {}  # with the line that has their neighbours
    for name, neighbours in _records(text):
        if name in areas:
            raise text.error(f"there are two areas with the id {shown(name)}", text.line)
        if len(areas) == promised:
            raise text.error(f"the header promises only {counted(promised, 'area')}", text.line)
        areas[name] = text.line
        draft.add_star(mentioned[name], map(mentioned.__getitem__, neighbours))
    if len(areas) < promised:
        raise text.error(mismatch(promised, len(areas), "area"), header_line)
    names = list(mentioned)
    if stranger := next((name for name in names if name not in areas), None):
        line = areas[names[draft.ends[draft.ends.index(mentioned[stranger]) - 1]]]
        raise text.error(f"the neighbour {shown(stranger)} is no area of this file", line)
    draft.reorder([mentioned[name] for name in areas])
    return draft.finish(list(areas), directed=True)


def _records(text: Text) -> Iterator[tuple[str, list[str]]]:
    rows = filter(None, map(str.split, text.lines()))
    for words in rows:
        if len(words) != 2 or not is_whole(words[1]):
            raise text.error(f"expected 'ID COUNT', but found {shown(' '.join(words))}", text.line)
        count, line, neighbours = int(words[1]), text.line, list[str]()
        while len(neighbours) < count and (more := next(rows, None)):
            neighbours += more
        if len(neighbours) != count:
            reason = f"{shown(words[0])} has {counted(count, 'neighbour')}, but the lines below "
            raise text.error(reason + "do not list that many", line)
        yield words[0], neighbours
