"""How GIS files are read."""

import click

from dynbaker_cli.parameters.sections import Section, together

option = Section.GIS.option

gis_options = together(
    option(
        "--touch",
        type=click.Choice(["border", "point"], case_sensitive=False),
        metavar="border|point",
        help="Join polygons that share a stretch of border, or any point.  [default: border]",
    ),
    option(
        "--layer",
        metavar="NAME",
        help="The layer of a GeoPackage, the sheet of a workbook, or the shapefile in a zip.",
    ),
    option("--sites-layer", metavar="NAME", help="The same for the file of --sites."),
)
