"""Tell a graph file's format: by its signature, else its extension, else the shape of its rows."""

from dynbaker.readers.formats.catalog import EDGE_LIST, FORMATS, Format
from dynbaker.readers.formats.head import Fit, Head
from dynbaker.readers.text.file import Text


def detect(text: Text, head: Head, *, columns_chosen: bool) -> Format:
    """Return the format to read the file in. Refuse one that is not read, and a doubtful file."""
    if kind := _by_signature(head):
        if not kind.reader:
            raise text.error(f"this is {kind.title}, which is not read; {kind.advice}")
        return kind
    for kind in FORMATS:
        if text.extension in kind.extensions.split():
            if kind.reader:
                return kind
            reason = f"a {text.extension} file is {kind.title}, which is not read; {kind.advice}"
            raise text.error(reason if kind.shape and kind.shape(head) else _or_edges(reason, head))
    # Whoever picks two columns has said that the other words of a row are no neighbours.
    fits = [x for x in _by_shape(head) if not (columns_chosen and x[0].name == "adjlist")]
    if not fits:
        return EDGE_LIST
    if len(fits) == 1 and fits[0][1] is Fit.SURE and fits[0][0].reader:
        return fits[0][0]
    readings = (
        f"{kind.title}: {kind.advice or f'add --graph-format {kind.name}'}" for kind, _ in fits
    )
    raise text.error(_or_edges("this looks like " + ". Or it is ".join(readings), head))


def _or_edges(reason: str, head: Head) -> str:
    if any(len(words) > 3 and words[2][0] != "{" for words in head.rows):
        return reason
    return f"{reason}. If it is an edge list, add --graph-format edgelist"


def resemblance(head: Head) -> Format | None:
    """Return the format that a file looks like, to suggest when reading it has failed."""
    if kind := _by_signature(head):
        return kind
    if fits := _by_shape(head):
        return fits[0][0] if len(fits) == 1 else None
    widths = {len(words) for words in head.rows if words[0].lower() != "weight"}
    return EDGE_LIST if len(head.rows) > 1 and widths in ({2}, {3}) else None


def _by_signature(head: Head) -> Format | None:
    return next((kind for kind in FORMATS if kind.signature and kind.signature(head)), None)


def _by_shape(head: Head) -> list[tuple[Format, Fit]]:
    """Return the formats that the rows fit best."""
    fits = [(kind, kind.shape(head)) for kind in FORMATS if kind.shape]
    best = max(Fit.PLAUSIBLE, *(fit for _, fit in fits))
    return [(kind, fit) for kind, fit in fits if fit is best]
