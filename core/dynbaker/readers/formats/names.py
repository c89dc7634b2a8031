"""The names of the graph formats."""

from dynbaker.readers.formats.catalog import GRAPH_FORMATS

__all__ = ["GRAPH_FORMATS"]
