"""What a run prints and writes."""

import click

from dynbaker_cli.parameters.sections import Section, together
from dynbaker_cli.parameters.values import FILE, whole

option = Section.OUTPUTS.option

quiet_option = click.option("-q", "--quiet", is_flag=True, help="Show no progress and no summary.")
output_options = together(
    click.option(
        "--format",
        "record_format",
        type=click.Choice(["table", "tsv", "jsonl"], case_sensitive=False),
        help="How records are printed.  [default: table on a terminal, else tsv]",
    ),
    click.option(
        "--every",
        type=whole(1),
        default=1,
        show_default=True,
        metavar="N",
        help="Print step 0, every Nth step, each query, and the last step.",
    ),
    click.option("--solution", type=FILE, metavar="FILE", help="Write the final sets as JSON."),
    click.option(
        "--export",
        type=FILE,
        metavar="FILE",
        help="Write the input's rows with the final sets, as .csv, .geojson or .gpkg.",
    ),
    option(
        "--changes",
        is_flag=True,
        help="Add the vertices that entered and left each set since the last printed record.",
    ),
    option(
        "--certificate",
        type=FILE,
        metavar="FILE",
        help="Write the last graph, its sets and their proof, to verify or to resume from.",
    ),
    option(
        "--plot", type=FILE, metavar="FILE", help="Draw values, bounds and times, as .png or .svg."
    ),
    option(
        "--map",
        "map_file",
        type=FILE,
        metavar="FILE",
        help="Draw the final sets as .png or .svg, or write an .html page that plays the steps.",
    ),
)
