"""`dynbaker inspect`: describe a graph, and say what each scheme would need for it."""

import json
import sys
from collections.abc import Iterator
from fractions import Fraction
from typing import TYPE_CHECKING

import click

from dynbaker.options import Options
from dynbaker.readers.text.messages import counted
from dynbaker.support.exact import exact_text, to_decimal
from dynbaker.support.sizes import byte_size
from dynbaker_cli import parameters
from dynbaker_cli.terminal.console import clear_status, notice, print_rows

if TYPE_CHECKING:
    from dynbaker.survey.needs import Needs
    from dynbaker.survey.shape import Shape


@click.command()
@click.argument("graph", type=parameters.FILE)
@parameters.eps_option
@parameters.problem_option
@parameters.levels_option
@parameters.max_memory_option
@click.option("--test-planarity", is_flag=True, help="Test all of a large graph, however slowly.")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
@parameters.graph_options
def inspect(
    graph: str,
    eps: Fraction,
    problem: str,
    levels: int,
    max_memory: int,
    test_planarity: bool,
    as_json: bool,
    graph_format: str | None,
    **reading: str | None,
) -> None:
    """Describe GRAPH, and say what each scheme would need.

    Shows its size, degrees, weights, planarity and layers, and counts the widths and table memory
    without allocating any table.

    \b
    Examples:
      dynbaker inspect roads.gr.xz --eps 0.1
      dynbaker inspect graph.txt --json | jq .schemes.paper.is.fits
    """
    from dynbaker.readers import read_graph
    from dynbaker.survey.needs import needs_of
    from dynbaker.survey.shape import shape_of
    from dynbaker_cli.terminal.progress import Meter

    options = Options(eps, parameters.PROBLEMS[problem], levels=levels, max_memory=max_memory)
    meter = Meter(quiet=False)
    meter.show("reading")
    snapshot = read_graph(graph, format=graph_format, notify=notice, **reading).snapshot
    meter.show("layering and testing planarity")
    shape = shape_of(snapshot, insist_on_planarity=test_planarity)
    meter.show("counting tables")
    needs = needs_of(snapshot, options)
    clear_status()
    if as_json:
        print(_json(shape, needs, options))
    else:
        print_rows([*_shape_rows(shape), ("", ""), *_needs_rows(needs, options)], sys.stdout)


def _json(shape: "Shape", needs: "Needs", options: Options) -> str:
    """Numbers are written by hand, since `json` would round an exact weight to a double."""
    numbers = shape._asdict() | {name: getattr(options, name) for name in ("eps", "levels")}
    planar, reason = numbers.pop("planarity")
    schemes = {
        scheme: {problem: forecast._asdict() for problem, forecast in forecasts.items()}
        for scheme, forecasts in needs.items()
    }
    fields = "".join(f'"{name}": {exact_text(number)}, ' for name, number in numbers.items())
    rest = json.dumps({"planar": planar, "planar_reason": reason, "schemes": schemes})
    return "{" + fields + rest[1:]


def _shape_rows(shape: "Shape") -> Iterator[tuple[str, str]]:
    yield "size", f"{counted(shape.vertices, 'vertex')}, {counted(shape.edges, 'edge')}"
    largest = counted(shape.largest_component, "vertex")
    yield "components", f"{shape.components:,}; largest {largest}; {shape.isolated:,} isolated"
    mean = 2 * shape.edges / max(1, shape.vertices)
    yield "degrees", f"{shape.min_degree:,} to {shape.max_degree:,}, mean {mean:.2f}"
    weights = map(to_decimal, (shape.min_weight, shape.max_weight, shape.total_weight))
    yield "weights", "{:,g} to {:,g}, total {:,g}".format(*weights)
    planar, reason = shape.planarity
    if planar is None:
        yield "planar", f"not known: {reason}; --test-planarity tests it all"
    else:
        yield "planar", f"{'yes' if planar else 'no'}: {reason}"
    largest = counted(shape.largest_layer, "vertex")
    yield "layers", f"{shape.layers:,}; largest {largest}"


def _needs_rows(needs: "Needs", options: Options) -> Iterator[tuple[str, str]]:
    for scheme, forecasts in needs.items():
        for problem, forecast in forecasts.items():
            least = "" if forecast.complete else "at least "
            tables = f"{least}width {forecast.width:,} and {byte_size(forecast.table_bytes)}"
            yield f"{scheme} {problem.upper()}", f"{tables} of tables\n{forecast.note}"
    problems: dict[bool, list[str]] = {}
    for problem, forecast in needs["paper"].items():
        problems.setdefault(forecast.fits, []).append(problem.upper())
    verdicts = (
        f"fits for {' and '.join(names)}" if fits else f"does not fit for {' or '.join(names)}"
        for fits, names in problems.items()
    )
    depth = counted(options.levels, "level")
    setting = f"eps {exact_text(options.eps)}, {depth}, {byte_size(options.max_memory)}"
    yield "verdict", f"The paper scheme {' and '.join(verdicts)} ({setting})."
