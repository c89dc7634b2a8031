"""How a trace or a timed table becomes steps."""

from dynbaker_cli.parameters.sections import Section, together

option = Section.STEPS.option

time_options = together(
    option(
        "--time",
        metavar="COLUMN",
        help="Replay GRAPH as a table of events, in the order of this column.",
    ),
    option(
        "--time-format",
        metavar="PATTERN",
        help="How the times are written, as for strptime: %Y%m%d.  [default: detected]",
    ),
    option(
        "--window",
        metavar="SPAN",
        help="Keep an edge or place only this long after its last row: 20, 90s, 10min, 1h, 7d.",
    ),
    option("--sign", metavar="COLUMN", help="The column that says whether a row adds or removes."),
    option(
        "--lenient",
        is_flag=True,
        help="Skip and count updates that do not apply, and rows that lack a coordinate or an end.",
    ),
)
trace_options = together(
    option(
        "--add-vertices",
        is_flag=True,
        help="Let an added edge or a weight create a vertex that does not exist yet.",
    ),
)
