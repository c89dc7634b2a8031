"""The names of the graph formats, and the file extensions that stand for them."""

from dynbaker.readers.text.source import extension_of

_EXTENSIONS = {
    "edgelist": (),
    "csv": (".csv",),
    "tsv": (".tsv", ".tab"),
    "metis": (".graph", ".metis"),
    "dimacs": (".gr", ".dimacs", ".col", ".clq"),
    "mtx": (".mtx",),
    "json": (".json",),
    "graphml": (".graphml",),
    "gml": (".gml",),
    "seq": (".seq",),
}

GRAPH_FORMATS: tuple[str, ...] = tuple(_EXTENSIONS)


def format_of_extension(path: str) -> str | None:
    """Return the format that a file's name promises, looking past a compressor's extension.

    >>> format_of_extension("NY.GR.xz")
    'dimacs'
    """
    extension = extension_of(path)
    return next((kind for kind, endings in _EXTENSIONS.items() if extension in endings), None)
