"""The names of the graph formats, and the file extensions that stand for them."""

from pathlib import PurePath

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
    name = PurePath(path.lower())
    if name.suffix in (".gz", ".bz2", ".xz"):
        name = PurePath(name.stem)
    return next((kind for kind, endings in _EXTENSIONS.items() if name.suffix in endings), None)
