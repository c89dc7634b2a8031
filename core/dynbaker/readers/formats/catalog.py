"""The table of formats. Detection, --help, the refusals and the manual's list follow from it.

This module loads no numeric library: a reader is imported when its format is met.
"""

from typing import Literal, NamedTuple

from dynbaker.readers.formats import shapes, signatures
from dynbaker.readers.formats.head import Shape, Signature
from dynbaker.readers.formats.signatures import starts
from dynbaker.readers.tables.matrices import MATRIX_ADVICE


class Format(NamedTuple):
    """A kind of file, with the `name` and `reader` of one that is read, or else some `advice`.

    A reader is `MODULE:FUNCTION`. Besides the text, it `takes` the "columns" of an edge's ends,
    the "attribute" that holds a vertex's weight, or nothing.
    """

    title: str
    extensions: str = ""
    signature: Signature | None = None
    shape: Shape | None = None
    name: str = ""
    reader: str = ""
    takes: Literal["columns", "attribute", ""] = ""
    advice: str = ""


_XML_PROLOG = r"(?:<\?.*?\?>\s*+|<!--(?s:.*?)-->\s*+|<!DOCTYPE[^>]*+>\s*+)*+"
_CONVERT = "save it as GraphML or as an edge list"
_CONVERT_MESH = "save the mesh as OBJ or OFF"

EDGE_LIST = Format(
    "an edge list", name="edgelist", reader=".edge_list:read_edge_list", takes="columns"
)

# Of two signatures that both match, the earlier one counts.
FORMATS = (
    EDGE_LIST,
    Format(
        "a Git LFS pointer",
        signature=starts(r"version https://(git-lfs|hawser)\.github\.com/spec/"),
        advice="fetch the file itself with 'git lfs pull'",
    ),
    Format(
        "a git-annex pointer",
        signature=starts(r"(/|[./]*\.git/)annex/objects/\S+\s*\Z"),
        advice="fetch the file itself with 'git annex get'",
    ),
    Format(
        "an HTML page or a web server's error",
        ".html .htm",
        starts(rf"<!DOCTYPE html|{_XML_PROLOG}<html[\s>]|[45]\d\d:? (not found|forbidden)\s*\Z"),
        advice="download the raw file, and not the page that shows it",
    ),
    Format(
        "text in a Markdown code fence",
        signature=starts(r"(?:.*+\n){0,20}?```\w*[ \t]*\n"),
        advice="keep only the lines between the fences",
    ),
    Format(
        "a Markdown table",
        signature=starts(r"(?:.*+\n){1,20}?\|? ?:?-{3,}:? ?\|[-:| ]+\n"),
        advice="save it as CSV",
    ),
    Format(
        "a certificate",
        signature=starts(r'\{[^{}\[\]\n]*?"certificate"\s*+:\s*+[^\[{]'),
        name="certificate",
        reader="dynbaker.certificates.reading:read_certificate",
    ),
    Format(
        "Matrix Market",
        ".mtx",
        starts(r"%%?MatrixMarket\s"),
        name="mtx",
        reader=".matrix_market:read_matrix_market",
    ),
    Format(
        "a PACE hitting set",
        signature=starts(r"(?:\s*+c.*+\n)*+\s*+p[ \t]+hs[ \t]+\d+[ \t]+\d+\s"),
        name="hs",
        reader=".covers:read_hitting_set",
    ),
    Format("an OR-Library set cover", name="orlib", reader=".covers:read_by_row"),
    Format(
        "an OR-Library set cover by columns", name="orlib-rail", reader=".covers:read_by_column"
    ),
    Format(
        "DIMACS or PACE",
        ".gr .dimacs .col .clq",
        starts(r"(?:\s*+[c%#].*+\n)*+\s*+p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+\s"),
        name="dimacs",
        reader=".dimacs:read_dimacs",
    ),
    Format("METIS", ".graph .metis", shape=shapes.metis, name="metis", reader=".metis:read_metis"),
    Format(
        "TopoJSON",
        ".topojson",
        starts(r'\{[^{}\[\]]*?"type"\s*:\s*"Topology"'),
        advice="save it as GeoJSON",
    ),
    Format(
        "JSON",
        ".json",
        starts(r"""\{\s*(("(?:[^"\\\n]|\\.)*+"|'.*?'|\d+)\s*:|\}\s*\Z)|\[\s*[\[{(]"""),
        name="json",
        reader=".json_graph:read_json",
        takes="attribute",
    ),
    Format(
        "GPX, KML or OpenStreetMap's XML",
        ".gpx .kml .osm",
        starts(rf"{_XML_PROLOG}<(gpx|kml|osm)[\s>]"),
        advice="save its points as CSV for --within, or its network as GraphML",
    ),
    Format(
        "GDAL's virtual dataset",
        signature=starts(rf"{_XML_PROLOG}<OGRVRTDataSource"),
        advice="give the file that it points to",
    ),
    Format(
        "GEXF",
        ".gexf",
        starts(rf"{_XML_PROLOG}<(\w+:)?gexf[\s>]"),
        name="gexf",
        reader=".gexf:read_gexf",
        takes="attribute",
    ),
    Format(
        "GraphML",
        ".graphml",
        starts(r"<(\?xml\s|!--|!DOCTYPE\s|(\w+:)?graphml[\s>])"),
        name="graphml",
        reader=".graphml:read_graphml",
        takes="attribute",
    ),
    Format(
        "GML",
        ".gml",
        starts(r"(?:\s*+(?:#|Creator\s|Version\s).*+\n)*+\s*+graph\s*\[\s"),
        name="gml",
        reader=".gml:read_gml",
        takes="attribute",
    ),
    Format(
        "a DynWMIS sequence",
        ".seq",
        signatures.sequence,
        name="seq",
        reader=".sequence:read_sequence",
    ),
    Format(
        "Pajek",
        ".paj .pajek",  # .net is as often an edge list, and the header is never missing
        starts(r"(?:\s*+(?:[%#]|/\*).*+\n)*+\s*+\*(vertices|network)\s"),
        name="pajek",
        reader=".pajek:read_pajek",
    ),
    Format("GAL", ".gal", shape=shapes.gal, name="gal", reader=".gal:read_gal"),
    Format("an OBJ mesh", ".obj", shape=shapes.obj, name="obj", reader=".obj:read_obj"),
    Format(
        "an OFF mesh",
        ".off",
        starts(rf"(?:\s*+#.*+\n)*+\s*+(?-i:{signatures.OFF_KEYWORD})(\s|#.*)*+(\d+\s+\d|BINARY)"),
        name="off",
        reader=".off:read_off",
    ),
    Format(
        "graph6 or sparse6",
        ".g6 .s6 .graph6 .sparse6",
        starts(">>(graph|sparse)6<<"),
        shapes.graph6,
        name="graph6",
        reader=".graph6:read_graph6",
    ),
    Format(
        "a multiline adjacency list",
        ".multiline_adjlist",
        signatures.multiline_adjacency,
        shapes.multiline_adjacency,
        name="multiline-adjlist",
        reader=".adjacency:read_multiline_adjacency",
    ),
    Format(
        "an adjacency list",
        ".adjlist",
        shape=shapes.adjacency,
        name="adjlist",
        reader=".adjacency:read_adjacency",
    ),
    Format(
        "Graphviz DOT",
        ".dot .gv",
        starts(
            r"(?:(?://|#).*+\s*+|/\*(?s:.*?)\*/\s*+)*+"
            r'(strict\s+)?(di)?graph(\s*"[^"\n]*"|\s+\w+)?\s*\{'
        ),
        advice="convert it with Graphviz's gv2gml",
    ),
    Format("GraphStream's DGS", ".dgs", starts(r"DGS00\d\s"), advice="write its events as a trace"),
    Format(
        "TNTP",
        ".tntp",
        starts(r"(?:\s*+~.*+\n)*+\s*+<NUMBER OF (ZONES|NODES|LINKS)>"),
        advice="keep only the links' first two columns, in a file whose name ends in .txt",
    ),
    Format("GWT", ".gwt .kwt", shape=shapes.gwt, advice="save the neighbours as GAL"),
    Format("LGL", ".lgl", shape=shapes.lgl, advice=_CONVERT),
    Format("TGF", ".tgf", shape=shapes.tgf, advice=_CONVERT),
    Format("UCINET's DL", ".dl", starts(r"dl[\s,]+n[rcm]?\s*="), advice=_CONVERT),
    Format("GDF", ".gdf", starts("nodedef>"), advice=_CONVERT),
    Format("LEDA", ".gw .leda", starts(r"(?:\s*+#.*+\n)*+\s*+LEDA\.GRAPH\s"), advice=_CONVERT),
    Format("SteinLib's STP", ".stp", starts("33D32945 "), advice=_CONVERT),
    Format(
        "TSPLIB",
        ".tsp .hcp",
        starts(r"NAME\s*:.*+\n(?:COMMENT.*+\n)*+TYPE\s*:"),
        advice="save its points as a table for --within, or its edges as an edge list",
    ),
    Format(
        "plantri's ASCII code",
        signature=starts(r"(?-i:\d+ [a-z]{2,}(,[a-z]{2,}){3,}\n)"),
        advice="have plantri write graph6 with -g",
    ),
    Format("digraph6", ".d6", starts(r">>digraph6<<|&[?-~]{3,}\s*\Z"), advice=_CONVERT),
    Format(
        "a drawing in LaTeX or in text",
        ".tex",
        starts(r"\\(documentclass|begin\{)|[╙╟]|\+-- \S"),
        advice=_CONVERT,
    ),
    Format(
        "a PLY, STL, VTK or Gmsh mesh",
        ".ply .stl .vtk .msh",
        starts(r"ply\nformat |solid.*\n\s*facet |# vtk DataFile|\$MeshFormat"),
        advice=_CONVERT_MESH,
    ),
    Format(
        "CSV",
        ".csv",
        signatures.csv_header,
        shapes.csv,
        name="csv",
        reader=".table_graph:read_table_graph",
        takes="columns",
    ),
    Format(
        "TSV",
        ".tsv .tab",
        signatures.tsv_header,
        shapes.tsv,
        name="tsv",
        reader=".table_graph:read_table_graph",
        takes="columns",
    ),
    Format("an adjacency matrix", shape=shapes.matrix, advice=MATRIX_ADVICE),
    Format("a trace", shape=shapes.trace, advice="GRAPH comes before TRACE"),
)

READ = {kind.name: kind for kind in sorted(FORMATS, key=lambda kind: kind.name) if kind.reader}
GRAPH_FORMATS: tuple[str, ...] = tuple(READ)
