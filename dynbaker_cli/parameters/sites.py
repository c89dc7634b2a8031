"""Sites that serve clients, and distances along roads."""

from dynbaker_cli.parameters.sections import Section, together
from dynbaker_cli.parameters.values import FILE, number

option = Section.SITES.option

site_options = together(
    option(
        "--sites",
        type=FILE,
        metavar="FILE",
        help="A table of candidate sites. Each serves the places of GRAPH that are --within R.",
    ),
    option(
        "--pairs",
        metavar="A,B[,D]",
        help="Each row of GRAPH lets site A serve client B, if their distance D is --within R.",
    ),
    option(
        "--reach",
        type=number("a length in the roads' own unit, such as 500"),
        metavar="R",
        help="Read the edges as roads, and join the vertices at most R apart along them.",
    ),
    option(
        "--length",
        metavar="NAME",
        help="The edge attribute or column with the roads' lengths.  [default: length]",
    ),
)
