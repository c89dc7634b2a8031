"""Tell what a file without a distinctive header is likely meant as. No guess picks a reader."""

import re

from dynbaker.readers.formats.detection import format_of_header
from dynbaker.readers.streams.verbs import VERBS
from dynbaker.readers.tables.rows import SAMPLE_LINES
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.numbers import is_numeral, is_whole
from dynbaker.readers.text.quoting import split_words

_UNREAD = {
    "Graphviz DOT": re.compile(r'\s*(strict\s+)?(di)?graph(\s+("[^"\n]*"|\w+))?\s*\{\s', re.I),
    "Pajek": re.compile(r"\s*\*(vertices|network)\s", re.IGNORECASE),
}
_ARROWS = ("-", "--", "->", "<->", "=>", "–", "→", ",", ";", "|", ":")


def resemblance(text: Text, head: list[str]) -> str | None:
    """Return the format that a file looks like, to suggest when reading it has failed."""
    rows = _rows(head)
    if kind := format_of_header(text, head) or _table_in_disguise(head):
        return kind
    widths = {len(words) for words in rows if words[0].lower() != "weight"}
    if len(rows) > 1 and widths in ({2}, {3}):
        return "edgelist"
    numbers = [word for words in rows for word in words]
    if len(rows) > 1 and 2 <= len(rows[0]) <= 4 and all(map(is_whole, numbers)):
        return "metis" if len(widths) > 1 and len(rows) <= int(numbers[0]) + 1 else None
    return None


def refuse_lookalikes(text: Text, head: list[str], *, columns_chosen: bool) -> None:
    """Refuse a file that would pass for an edge list, but is surely not meant as one."""
    override = "If it is an edge list, add --graph-format edgelist"
    start, rows = "\n".join(head) + "\n", _rows(head)
    for name, header in _UNREAD.items():
        if header.match(start):
            raise text.error(f"this looks like {name}, which is not read; save it as GraphML")
    if rows and rows[0][0].startswith("```"):
        raise text.error(f"this starts with a Markdown code fence; remove the fences. {override}")
    if _is_trace(rows):
        raise text.error(f"this looks like a trace, and GRAPH comes before TRACE. {override}")
    if kind := _table_in_disguise(head):
        raise text.error(f"this looks like a table: add --graph-format {kind}. {override}")
    if _is_metis(head):
        raise text.error(f"this looks like METIS: add --graph-format metis. {override}")
    if not rows or columns_chosen:
        return
    if all(len(words) > 2 and words[1] in _ARROWS for words in rows):
        raise text.error(f"'{rows[0][1]}' stands between the ends: add --columns 1,3. {override}")
    if all(len(words) == 3 and words[0] == "e" and is_whole(words[1] + words[2]) for words in rows):
        raise text.error(f"these look like DIMACS edges: add --columns 2,3. {override}")


def _rows(head: list[str]) -> list[list[str]]:
    rows = map(split_words, head[:SAMPLE_LINES])
    return [words for words in rows if words and not words[0].startswith("%")]


def _is_trace(rows: list[list[str]]) -> bool:
    """Tell whether most lines, weights aside, are updates."""
    lengths = {"add": (3,), "remove": (3,), "add-vertex": (2, 3), "remove-vertex": (2,)}
    verbs = [(VERBS.get(words[0].lower(), ""), len(words)) for words in rows]
    votes = [n in lengths.get(verb, ()) for verb, n in verbs if verb not in ("weight", "query")]
    return any(votes) and 2 * sum(votes) >= len(votes)


def _is_metis(head: list[str]) -> bool:
    """Tell whether these lines are a whole, valid METIS file without weights."""
    rows = [line.split() for line in head if not line.startswith("%")]
    if not rows or len(rows[0]) != 2 or not all(is_whole(x) for words in rows for x in words):
        return False
    vertices, edges = map(int, rows[0])
    arcs = {(u, int(word)) for u, words in enumerate(rows[1:], 1) for word in words}
    return (
        vertices == len(rows) - 1
        and 2 * edges == len(arcs) == sum(map(len, rows[1:])) > 0
        and all(u != v and (v, u) in arcs for u, v in arcs)
    )


def _table_in_disguise(head: list[str]) -> str | None:
    """Return csv or tsv if cutting at white space would tear cells apart, or leave them joined."""
    lines = [line.strip() for line in head[:SAMPLE_LINES] if split_words(line)]
    joined = [
        re.match(r'("[^"]*"|[^\s",;|]+)[,;|]', line) is not None
        and (len(words) == 1 or words[0][-1] in ",;|" or not re.search("[,;|]", words[1]))
        for line, words in zip(lines, map(split_words, lines), strict=True)
    ]
    if 2 * sum(joined) > len(joined):
        return "csv"
    if lines and all("\t" in line for line in lines):
        for line in lines:
            cells = [split_words(cell) for cell in line.split("\t")[:2]]
            torn = any(len(cell) > 1 and not all(map(is_numeral, cell)) for cell in cells)
            if torn and not line.lower().startswith("weight"):
                return "tsv"
    return None
