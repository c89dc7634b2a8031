"""The choice of the paper scheme, and its settings."""

import click

from dynbaker.model.options import Options
from dynbaker_cli.parameters.sections import Section, together
from dynbaker_cli.parameters.values import whole

option = Section.PAPER.option

levels_option = option(
    "--levels",
    type=whole(1),
    default=Options.levels,
    show_default=True,
    metavar="L",
    help="The depth of the hierarchy.",
)
paper_options = together(
    option(
        "--scheme",
        type=click.Choice(["certified", "paper"], case_sensitive=False),
        default=Options.scheme,
        show_default=True,
        help="The default solver, or the paper's hierarchy, which the next options tune.",
    ),
    levels_option,
    option(
        "--epoch",
        type=whole(1),
        metavar="N",
        help="Rebuild the top level after this many updates.  [default: chosen by cost]",
    ),
    option(
        "--no-shortcuts",
        is_flag=True,
        help="Cut at every level, even where the instance is narrow.",
    ),
)
