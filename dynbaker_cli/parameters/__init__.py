"""The options that several commands share: one module for each section of `--help`."""

from dynbaker_cli.parameters.constraints import constraint_options
from dynbaker_cli.parameters.engine import (
    eps_option,
    max_memory_option,
    problem_option,
    seed_option,
    solver_options,
)
from dynbaker_cli.parameters.gis import gis_options
from dynbaker_cli.parameters.outputs import output_options, quiet_option
from dynbaker_cli.parameters.paper import levels_option, paper_options
from dynbaker_cli.parameters.places import place_options
from dynbaker_cli.parameters.sections import SectionedCommand, together
from dynbaker_cli.parameters.sites import site_options
from dynbaker_cli.parameters.steps import time_options, trace_options
from dynbaker_cli.parameters.tables import table_options
from dynbaker_cli.parameters.values import FILE, number, whole

engine_options = together(solver_options, paper_options)
# What makes a graph of GRAPH. `inspect` takes these, and the other commands `input_options`.
graph_options = together(
    table_options, time_options, place_options, site_options, gis_options, constraint_options
)
input_options = together(graph_options, trace_options)

__all__ = [
    "FILE",
    "SectionedCommand",
    "engine_options",
    "eps_option",
    "graph_options",
    "input_options",
    "levels_option",
    "max_memory_option",
    "number",
    "output_options",
    "problem_option",
    "quiet_option",
    "seed_option",
    "whole",
]
