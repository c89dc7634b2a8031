"""What is solved, how well, and with how much effort."""

import click

from dynbaker.model.options import Options
from dynbaker_cli.job import PROBLEMS
from dynbaker_cli.parameters.sections import Section, together
from dynbaker_cli.parameters.values import number, seconds, size_in_bytes, whole

option = Section.ENGINE.option

eps_option = click.option(
    "--eps",
    type=number("a decimal from 0 to less than 1, such as 0.05", lambda eps: eps < 1),
    default="0.2",
    show_default=True,
    metavar="E",
    help="The error to prove at every step: IS >= (1-E) OPT, DS <= (1+E) OPT. 0 asks for OPT.",
)
problem_option = click.option(
    "--problem",
    type=click.Choice(list(PROBLEMS), case_sensitive=False),
    default="both",
    show_default=True,
    help="The independent set, the dominating set, or both.",
)
max_memory_option = option(
    "--max-memory",
    type=size_in_bytes,
    metavar="SIZE",
    default="2GiB",
    show_default=True,
    help="The most memory for the solver's tables.",
)
seed_option = option(
    "--seed",
    type=whole(0),
    default=Options.seed,
    show_default=True,
    metavar="N",
    help="The seed of every random choice.",
)
solver_options = together(
    eps_option,
    problem_option,
    option(
        "--effort",
        type=number("a number from 0 to 10^6, such as 10", lambda effort: effort <= 10**6),
        default="1",
        show_default=True,
        metavar="N",
        help="Work that a step spends on a better set, beyond what --eps demands. 0 is none.",
    ),
    option(
        "--switch-cost",
        type=number("a weight of at least 0, such as 2500"),
        default="0",
        show_default=True,
        metavar="C",
        help="Change the sets less: each vertex that enters or leaves by choice must gain over C.",
    ),
    option(
        "--time-limit",
        type=seconds,
        metavar="SPAN",
        help="Let the first solve try for --eps this long, and no longer: 500ms, 10s, 2min.",
    ),
    option(
        "--step-limit",
        type=seconds,
        metavar="SPAN",
        help="Stop each later step after this long. Its unfinished work goes on in the next steps.",
    ),
    max_memory_option,
    seed_option,
    option(
        "--threads",
        type=whole(1),
        metavar="N",
        help="Threads for builds; the answers do not depend on it.  [default: every core]",
    ),
)
