"""How a graph file or a table is read."""

import click

from dynbaker.readers.formats.catalog import GRAPH_FORMATS
from dynbaker_cli.parameters.sections import Section, together
from dynbaker_cli.parameters.values import FILE

option = Section.TABLES.option

table_options = together(
    option(
        "--graph-format",
        type=click.Choice(GRAPH_FORMATS, case_sensitive=False),
        metavar="F",
        help=f"Read GRAPH as one of: {', '.join(GRAPH_FORMATS)}.  [default: detected]",
    ),
    option(
        "--weight-attr",
        metavar="NAME",
        help="The vertex attribute or column that holds weights.  [default: weight]",
    ),
    option("--weights", type=FILE, metavar="FILE", help="A table of vertex,weight rows."),
    option(
        "--columns",
        metavar="A,B",
        help="The columns of an edge's ends, or a place's X,Y or X,Y,ID, by heading or number.",
    ),
    option(
        "--delimiter",
        metavar="CHARACTER",
        help="What separates GRAPH's cells: a character, tab or space.  [default: detected]",
    ),
)
