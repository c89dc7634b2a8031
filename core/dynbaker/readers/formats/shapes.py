"""The shapes of formats that have no header of their own: how their rows fit together."""

import re
from itertools import pairwise

from dynbaker.readers.formats.head import Fit, Head
from dynbaker.readers.formats.neighbour_rows import find_spelling
from dynbaker.readers.formats.signatures import NETWORKX_HEADER, has_degrees
from dynbaker.readers.streams.verbs import VERBS
from dynbaker.readers.tables.matrices import is_matrix
from dynbaker.readers.tables.rows import SAMPLE_LINES
from dynbaker.readers.tables.sample import FEW, MANY
from dynbaker.readers.text.numbers import is_numeral, is_whole
from dynbaker.readers.text.quoting import split_names, split_words

OBJ_ASIDE = frozenset(  # the statements that say nothing about edges
    {"vt", "vn", "vp", "vc", "vw", "p", "o", "g", "s", "mg", "lod", "bevel", "c_interp", "d_interp"}
    | {"mtllib", "usemtl", "maplib", "usemap", "shadow_obj", "trace_obj"}
)

_DELIMITER = re.compile("[,;|]")
_LONGEST_NAME_LIKE_GRAPH6 = 8


def csv(head: Head) -> Fit:
    """Cutting at white space would leave cells joined."""
    lines = _filled_lines(head)
    rows = list(map(split_words, lines))
    joined = sum(map(_is_joined, rows))
    even = len(lines) >= FEW and len({len(_DELIMITER.findall(line)) for line in lines}) == 1
    if even and joined == sum(map(len, rows)):
        return Fit.SURE  # as an edge list, it would have no edge
    return Fit(2 * joined > len(rows) or _has_spaces_in_cells(head, rows))


def _has_spaces_in_cells(head: Head, rows: list[list[str]]) -> bool:
    """Tell whether a delimiter cuts all rows alike, and they start with no two like names."""
    if len(rows) < FEW or head.delimiter in (None, "\t") or re.search(r"\s\{|\(\S*,", head.start):
        return False
    widths = {len(row.cells) for row in head.cells}
    if len(widths) > 1 or min(widths, default=0) < 3:
        return False
    if head.delimiter != ",":  # no name and no number has one of the others
        return all(len(words) > 3 for words in rows)
    return all(len({word.count(",") for word in words[:2]}) == 2 for words in rows)


def _is_joined(words: list[str]) -> bool:
    """Tell whether the first word has a delimiter that is not part of two like names."""
    return (
        re.match(r'("[^"]*"|[^\s",;|]*)[,;|]', " ".join(words)) is not None
        and (len(words) == 1 or words[0][-1] in ",;|" or not _DELIMITER.search(words[1]))
        and words[0][0] not in "(["
    )


def tsv(head: Head) -> Fit:
    """Cutting at white space would tear cells apart."""
    lines = _filled_lines(head)
    if not all("\t" in line for line in lines):
        return Fit.NONE
    lines = [line for line in lines if not line.lower().startswith("weight")]
    cells = (split_names(cell) for line in lines for cell in line.split("\t")[:2])
    return Fit(any(len(cell) > 1 and not all(map(is_numeral, cell)) for cell in cells))


def _filled_lines(head: Head) -> list[str]:
    lines = (line.strip() for line in head.lines[:SAMPLE_LINES])
    return [line for line in lines if split_words(line) and line[0] != "%"]


def trace(head: Head) -> Fit:
    """Most lines, weights aside, are updates."""
    lengths = {"add": (3,), "remove": (3,), "add-vertex": (2, 3), "remove-vertex": (2,)}
    verbs = [(VERBS.get(words[0].lower(), ""), len(words)) for words in head.rows[:SAMPLE_LINES]]
    neutral = ("weight", "query", "begin", "commit")
    votes = [n in lengths.get(verb, ()) for verb, n in verbs if verb not in neutral]
    return Fit(any(votes) and 2 * sum(votes) >= len(votes))


def metis(head: Head) -> Fit:
    """The rows agree with a header, and each lists the rows that list it."""
    if not head.rows or not 2 <= len(head.rows[0]) <= 4 or not all(map(is_whole, head.rows[0])):
        return Fit.NONE
    rows = [line.split() for line in head.lines if not line.startswith(("%", "#"))]
    rows = rows[rows.index(head.rows[0]) + 1 :] if head.rows[0] in rows else []
    vertices, edges, code, weights = [*map(int, head.rows[0]), 0, 0][:4]
    if f"{code:03}".strip("01") or code > 111 or any(rows[vertices:]):
        return Fit.NONE
    sized, weighted, lengths = map(int, f"{code:03}")
    lists = [words[sized + (weights or weighted) :: 1 + lengths] for words in rows]
    if not all(is_whole(x) and 0 < int(x) <= vertices for words in lists for x in words):
        return Fit.NONE
    arcs = {(u, int(word)) for u, words in enumerate(lists, 1) for word in words}
    inner = [(u, v) for u, v in arcs if v <= len(rows)]
    complete = len(rows) >= vertices - 1 and 2 * edges == len(arcs) == sum(map(len, lists))
    return head.fit(
        (complete if head.whole else len(rows) < vertices)
        and bool(inner)
        and all(u != v and (v, u) in arcs for u, v in inner)
    )


def gal_size(header: list[str]) -> int | None:
    """Return the number of areas that a GAL or GWT header states."""
    words = header[1:2] if len(header) > 1 and header[0] == "0" else header
    return int(words[0]) if len(words) == 1 and is_whole(words[0]) else None


def gal(head: Head) -> Fit:
    """Lines `ID k` alternate with lines of k other ids."""
    header, *rest = head.rows or [[]]
    size = gal_size(header) if len(header) == 1 or not all(map(is_numeral, header)) else None
    if not size:
        return Fit.NONE
    rows, areas, listed = iter(rest), set(), set()
    for words in rows:
        if len(words) != 2 or not is_whole(words[1]) or words[0] in areas:
            return Fit.NONE
        areas.add(words[0])
        neighbours = next(rows, None) if int(words[1]) else []
        if neighbours is None:
            return head.fit(not head.whole and len(areas) > 1)
        if len(neighbours) != int(words[1]) or neighbours[:1] == words[:1]:
            return Fit.NONE
        listed.update(neighbours)
    return head.fit(len(areas) == size and listed <= areas if head.whole else len(areas) > 1)


def gwt(head: Head) -> Fit:
    header, *rows = head.rows or [[]]
    named = len(header) == 4 and gal_size(header) is not None and not is_numeral(header[2])
    return Fit(named and bool(rows) and all(len(x) == 3 and is_numeral(x[2]) for x in rows))


def obj(head: Head) -> Fit:
    openings = (row for above, row in pairwise([[""], *head.rows]) if above[-1] != "\\")
    rows = [words for words in openings if words[0] not in OBJ_ASIDE]
    points = [words for words in rows if words[0] == "v"]
    return head.fit(
        bool(points)
        and all(words[0] in ("v", "f", "l") for words in rows)
        and all(len(words) > 2 and all(map(is_numeral, words[1:])) for words in points)
        and (len(points[0]) > 3 or any(len(words) > 3 for words in rows))
    )


def graph6_size(code: str) -> tuple[int, int] | None:
    """Return the number of vertices that opens a code, and the characters that it takes."""
    start, end = (2, 8) if code.startswith("~~") else (1, 4) if code.startswith("~") else (0, 1)
    if len(code) < end:
        return None
    return sum(ord(c) - 63 << 6 * i for i, c in enumerate(reversed(code[start:end]))), end


def graph6_length(vertices: int, opening: int) -> int:
    return opening + (vertices * (vertices - 1) // 2 + 5) // 6


def graph6(head: Head) -> Fit:
    """Each line has the characters of a code, and in graph6 its length. A few names have too."""
    lines = [line.strip() for line in head.lines if line.strip()]
    if not lines or not all(re.fullmatch(":?[?-~]+", line) for line in lines):
        return Fit.NONE
    for line in lines:
        if (size := graph6_size(line.removeprefix(":"))) is None:
            return Fit.NONE
        cut = not head.whole and len(lines) == 1 and len(line) < graph6_length(*size)
        if line[0] != ":" and len(line) != graph6_length(*size) and not cut:
            return Fit.NONE
    like_names = all(x.lstrip(":").isalpha() and len(x) <= _LONGEST_NAME_LIKE_GRAPH6 for x in lines)
    return Fit.PLAUSIBLE if like_names else Fit.SURE


def multiline_adjacency(head: Head) -> Fit:
    """Without data, the lines are neighbours only if each has its own line with a degree."""
    neighbours = {words[0] for words in head.rows if len(words) == 1}
    closed = neighbours <= {words[0] for words in head.rows if len(words) > 1}
    return Fit(bool(neighbours) and (closed or not head.whole) and has_degrees(head))


def adjacency(head: Head) -> Fit:
    """No two rows start alike, and networkx's comment, colons or the neighbours' rows show why."""
    if not head.rows or any(x[0] == "{" for words in head.rows for x in words):
        return Fit.NONE
    spelling = find_spelling(head.rows, whole=head.whole)
    colons = all(
        words[0][-1] == ":" or words[1:2] == [":"] for words in head.rows[spelling.title :]
    )
    rows = head.rows[spelling.title :]
    if colons or spelling.degree or spelling.lengths:
        rows = list(filter(None, map(spelling.names, rows)))
    lists = {words[0]: words[1:] for words in rows}
    if colons:
        shared = any(v in lists for near in lists.values() for v in near)
        return Fit.SURE if len(rows) > 1 and shared else Fit.PLAUSIBLE
    if len(lists) < len(rows):
        return Fit.NONE
    if NETWORKX_HEADER.match(head.start):
        return Fit.SURE
    arcs = {(u, v) for u, near in lists.items() for v in near}
    inner = {(u, v) for u, v in arcs if v in lists}
    mirrored = all((v, u) in arcs for u, v in inner)
    closed = inner == arcs or (not head.whole and mirrored and len(inner) >= MANY)
    simple = len(arcs) == sum(map(len, lists.values())) and all(u != v for u, v in arcs)
    widths = set(map(len, rows))
    return head.fit(
        max(widths, default=0) > 2 and closed and simple and (len(widths) > 1 or mirrored)
    )


def matrix(head: Head) -> Fit:
    return Fit(is_matrix(head.rows, whole=head.whole))


def tgf(head: Head) -> Fit:
    """Lines `ID LABEL`, a line `#`, and edges between those ids."""
    lines = [line.strip() for line in head.lines if line.strip()]
    if lines.count("#") != 1:
        return Fit.NONE
    above = [line.split() for line in lines[: lines.index("#")]]
    below = [line.split() for line in lines[lines.index("#") + 1 :]]
    ids = {words[0] for words in above}
    return Fit(
        len(ids) == len(above)
        and not any(name[0] == "#" for name in ids)
        and any(len(words) > 1 for words in above)
        and bool(below)
        and all(len(words) > 1 and ids.issuperset(words[:2]) for words in below)
    )


def lgl(head: Head) -> Fit:
    """Lines `# VERTEX`, each followed by lines `NEIGHBOUR [WEIGHT]`."""
    rows = [words for words in map(str.split, head.lines) if words]
    vertices, listed, vertex = set(), set(), None
    for words in rows:
        if words[0] == "#" and len(words) == 2:
            vertices.add(vertex := words[1])
        elif vertex in (None, words[0]) or len(words) > 2 or not all(map(is_numeral, words[1:])):
            return Fit.NONE
        else:
            listed.add(words[0])
    return Fit(not vertices.isdisjoint(listed))
