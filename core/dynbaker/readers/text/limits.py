"""The limits on input. Each is set above what real files need."""

from dynbaker.support.memory import available_memory as available_memory

VERTICES = 60_000_000  # the road networks of the USA and Europe have 24 and 51 million
EDGES = 400_000_000  # as listed: a planar graph at the vertex limit, with both directions
LINE_LENGTH = 64 << 20  # characters: a METIS row of seven million neighbours fits
DECOMPRESSED_BYTES = 8 << 30  # several times the USA's roads as DIMACS arcs
EXPANSION = 1100  # bytes that one packed byte may become: above the most that gzip can reach
FREE_EXPANSION = 16 << 20  # bytes that any file may expand to
BLANK_LENGTH = 1 << 20  # characters of white space in a row; METIS adds one for each vertex
TAG_LENGTH = 16 << 20  # bytes of one XML tag or comment; the text between tags has no limit
DOCUMENT_LENGTH = 2 << 30  # characters of JSON or GML, which are held in memory whole
NESTING = 100  # levels of JSON, XML or GML; geometry and drawing styles take about ten

# A little under the least memory that a run was measured to take. What cannot have it is refused.
VERTEX_BYTES = 210
PROBLEM_BYTES = 85  # more for each vertex and each problem that is kept
EDGE_BYTES = 16  # as listed


def too_deep() -> str:
    return f"the nesting is past the limit of {NESTING} levels"
