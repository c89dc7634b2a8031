"""Which vertices must or must not be chosen, and how often each is dominated."""

from dynbaker_cli.parameters.sections import Section, together

option = Section.CONSTRAINTS.option

constraint_options = together(
    option(
        "--require",
        metavar="COLUMN[=VALUE]",
        help="Always choose the vertices whose COLUMN or attribute says yes, or equals VALUE.",
    ),
    option("--forbid", metavar="COLUMN[=VALUE]", help="Never choose such vertices."),
    option(
        "--demand",
        metavar="K|COLUMN",
        help="How many members of the DS each vertex needs among itself and its neighbours.",
    ),
)
