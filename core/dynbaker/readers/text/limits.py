"""The limits on input. Each is set above what real files need."""

VERTICES = 60_000_000  # the road networks of the USA and Europe have 24 and 51 million
EDGES = 400_000_000  # as listed: a planar graph at the vertex limit, with both directions
LINE_LENGTH = 64 << 20  # characters: a METIS row of seven million neighbours fits
DECOMPRESSED_BYTES = 8 << 30  # several times the USA's roads as DIMACS arcs
DOCUMENT_LENGTH = 2 << 30  # characters of JSON or GML, which are held in memory whole
NESTING = 100  # levels of JSON, GraphML or GML; geometry and drawing styles take about ten
WEIGHT_DIGITS = 800  # significant ones: the longest exact expansion of a double has 767
WEIGHT_EXPONENT = 400  # doubles lie between 1e-324 and 1e309
