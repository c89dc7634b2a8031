"""Read graphs and traces from files. docs/formats.md states the formats, rules and limits.

Importing this package loads no numeric library: each reader is imported when it is needed.
"""

from dynbaker.readers.graphs import GraphFile, read_graph
from dynbaker.readers.streams.traces import read_trace

__all__ = ["GraphFile", "read_graph", "read_trace"]
