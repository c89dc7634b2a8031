"""What only the whole of an edge list shows: counts taken for an edge, or lists of neighbours."""

import re
from itertools import islice

from dynbaker.readers.formats.counts import mismatch
from dynbaker.readers.formats.edge_layout import OVERRIDE
from dynbaker.readers.formats.listed_edges import ListedEdges
from dynbaker.readers.tables.rows import Row
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import counted, shown
from dynbaker.readers.text.numbers import is_numeral, is_whole

_STATED_SIZE = re.compile(r"#\s*Nodes:\s*(\d{1,18})\s+Edges:\s*(\d{1,18})\b")


def check_opening(text: Text, opening: list[Row], listed: ListedEdges, *, trusted: bool) -> None:
    """Refuse first lines that state the numbers of vertices and edges. If in doubt, give notice."""
    if not opening:
        return
    names, edges = listed.numbering.of, len(listed.draft)
    words, line = opening[0].cells, opening[0].line
    edges -= len(words) > 1
    if [len(row.cells) > 1 for row in opening] == [False, False, True]:
        words = words + opening[1].cells
    # Above rows with edge data, a shorter line stands out.
    shorter = len(opening[0].cells) < 3 and all(len(row.cells) == 3 for row in opening[2:])
    if edges <= 2:
        return
    if not all(map(is_whole, words)):
        lone = shorter and not is_numeral(words[0]) and 0 not in listed.draft.ends
        if lone and not trusted and all(map(is_numeral, islice(names, 1, None))):
            reason = f"{shown(words[0])} stands above rows of numbers: if it is a title, put '# '"
            raise text.error(f"{reason} before it. If it is a vertex, {OVERRIDE}", line)
        return
    counts = list(map(int, words))
    square = len(counts) == 3 and counts[0] == counts[1]  # a matrix's size is 'n n m'
    if len(counts) == 1:
        suspect = counts[0] in (edges, len(names) - 1) and 0 not in listed.draft.ends
    elif suspect := counts[1 + square] == edges and len(names) <= counts[0] + 2:
        others = (name for name in names if name not in words)
        in_range = all(is_whole(name) and int(name) <= counts[0] for name in others)
        if in_range and (square or shorter or edges > counts[0] + 1) and not trusted:
            raise text.error(
                f"{shown(' '.join(words))} may be the numbers of vertices and edges: if so, put "
                f"'# ' before them, and give each isolated vertex a line. Or else {OVERRIDE}",
                line,
            )
        suspect = len(counts) == 2 and (len(names) >= counts[0] or len(opening[0].cells) == 1)
    if suspect:
        remark = f"read {shown(' '.join(words))} as data; if these are counts, put # first"
        text.notice(remark, line)


def refuse_ragged_rows(text: Text, row: Row, listed: ListedEdges, wide_rows: int) -> None:
    """Refuse a third word that is like a name, where only some rows have one."""
    if wide_rows == len(listed.draft) or len(row.cells) != 3 or row.cells[2][0] == "{":
        return
    readings = []
    if listed.may_be_neighbours(row.cells):
        readings.append("if each row is a vertex and its neighbours, add --graph-format adjlist")
    if not any(map(is_numeral, row.cells)):
        readings.append('if a name has a space, put it in "quotes"; if it is a remark, put # first')
    if readings:
        raise text.error(
            f"{shown(' '.join(row.cells))} has three words, but other rows have two: "
            f"{'; '.join(readings)}; if the third is edge data, {OVERRIDE}",
            row.line,
        )


def note_shortfall(text: Text, comments: list[str], listed: ListedEdges) -> None:
    """Compare the graph with the size that a comment states, as in SNAP's files."""
    sizes = ((i, x) for i, x in enumerate(map(_STATED_SIZE.match, comments), 1) if x)
    number, stated = next(sizes, (0, None))
    vertices, edges = map(int, stated.groups()) if stated else (0, 0)
    if len(listed.draft) < edges:
        text.notice(mismatch(edges, len(listed.draft), "edge"), number)
    elif (missing := vertices - len(listed.numbering.of)) > 0:
        text.notice(
            f"no line names {missing:,} of the {counted(vertices, 'vertex')} stated here; "
            "an isolated vertex needs a line of its own",
            number,
        )
