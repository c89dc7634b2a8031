"""How places and their labels are joined."""

import click

from dynbaker_cli.parameters.sections import Section, together
from dynbaker_cli.parameters.values import FILE, number

option = Section.PLACES.option

place_options = together(
    option(
        "--within",
        metavar="R",
        help="Join places at most R apart: 2.5, or 30km or 500m for lon,lat.",
    ),
    option(
        "--labels",
        type=click.Choice([1, 4]),
        metavar="1|4",
        help="Join labels that overlap, with 1 or 4 positions for each place.",
    ),
    option("--letter", metavar="WxH", help="The size of a label's letters, as in 0.1x0.2."),
    option(
        "--zoom",
        metavar="Z|A-B",
        help="Label a web map at this zoom, or at each zoom from A to B.",
    ),
    option(
        "--font-size",
        type=number("a size in pixels from 1 to 1000", lambda size: 1 <= size <= 1000),
        metavar="PX",
        help="The size of the labels' font under --zoom.  [default: 12]",
    ),
    option(
        "--font",
        type=FILE,
        metavar="FILE",
        help="The labels' font under --zoom.  [default: DejaVu Sans]",
    ),
    option("--lon", metavar="COLUMN", help="The longitudes, in degrees whatever the heading says."),
    option("--lat", metavar="COLUMN", help="The latitudes, in degrees whatever the heading says."),
    option(
        "--id", metavar="COLUMN", help="The column that names a place.  [default: id, or else name]"
    ),
    option("--text", metavar="COLUMN", help="The column with the labels' text.  [default: name]"),
)
