"""`dynbaker inspect`: describe a graph, and say what each scheme would need for it."""

import json
import sys
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import click

from dynbaker.model.options import Options
from dynbaker.readers.text.messages import counted
from dynbaker.support.exact import exact_text, to_decimal
from dynbaker.support.sizes import byte_size
from dynbaker_cli import parameters
from dynbaker_cli.job import Job
from dynbaker_cli.output.levels import level_line
from dynbaker_cli.terminal.console import clear_status, notice, print_rows

if TYPE_CHECKING:
    from dynbaker.model.scheme import Forecast
    from dynbaker.paper import PaperForecast
    from dynbaker.survey.needs import Needs
    from dynbaker.survey.shape import Shape
    from dynbaker_cli.busiest import Busiest


@click.command(cls=parameters.SectionedCommand)
@click.argument("graph", type=parameters.FILE)
@parameters.eps_option
@parameters.problem_option
@parameters.levels_option
@parameters.max_memory_option
@click.option("--test-planarity", is_flag=True, help="Test all of a large graph, however slowly.")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
@parameters.graph_options
def inspect(graph: str, test_planarity: bool, as_json: bool, **settings: Any) -> None:
    """Describe GRAPH, and say what each scheme would need.

    Shows its size, degrees, weights, planarity and layers, and counts the widths and table memory
    without allocating any table. Of a timed table, it describes the step with the most edges.

    \b
    Examples:
      dynbaker inspect roads.gr.xz --eps 0.1
      dynbaker inspect graph.txt --json | jq .schemes.paper.is.fits
    """
    job = Job.of(graph=graph, **settings)

    from dynbaker.survey.needs import needs_of
    from dynbaker.survey.shape import shape_of
    from dynbaker_cli.busiest import busiest_step
    from dynbaker_cli.inputs import open_inputs
    from dynbaker_cli.terminal.progress import Meter

    meter = Meter(quiet=False)
    meter.show("reading")
    inputs = open_inputs(job, notice)
    snapshot, steps = inputs.snapshot, inputs.steps
    job = job.for_sites() if inputs.two_sided else job
    busiest = busiest_step(snapshot, steps) if steps and job.recipe.has_steps else None
    snapshot = busiest.graph if busiest else snapshot
    meter.show("layering and testing planarity")
    shape = shape_of(snapshot, insist_on_planarity=test_planarity)
    meter.show("counting tables")
    needs = needs_of(snapshot, job.options)
    clear_status()
    if as_json:
        print(_json(shape, needs, job.options, busiest))
    else:
        rows = [*_shape_rows(shape), ("", ""), *_needs_rows(needs, job.options)]
        print_rows([_steps_row(busiest), *rows] if busiest else rows, sys.stdout)


def _json(shape: "Shape", needs: "Needs", options: Options, busiest: "Busiest | None") -> str:
    """Numbers are written by hand, since `json` would round an exact weight to a double."""
    from dynbaker_cli.output.records import time_json

    numbers = shape._asdict() | {name: getattr(options, name) for name in ("eps", "levels")}
    planar, reason = numbers.pop("planarity")
    fields = {name: exact_text(number) for name, number in numbers.items()}
    if busiest:
        fields |= {"steps": str(busiest.steps), "step": str(busiest.step)}
        fields["time"] = time_json(busiest.time)
    schemes = {
        scheme: {problem: _forecast_fields(forecast) for problem, forecast in forecasts.items()}
        for scheme, forecasts in needs.items()
    }
    rest = {"planar": planar, "planar_reason": reason, "schemes": schemes}
    fields |= {name: json.dumps(value) for name, value in rest.items()}
    return "{" + ", ".join(f'"{name}": {text}' for name, text in fields.items()) + "}"


def _forecast_fields(forecast: "Forecast | PaperForecast") -> dict[str, object]:
    fields = forecast._asdict()
    fields.pop("suggestions", None)
    if "levels" in fields:
        known = ("level", "universes", "cut", "width")
        fields["levels"] = [{n: getattr(level, n) for n in known} for level in fields["levels"]]
    return fields


def _steps_row(busiest: "Busiest") -> tuple[str, str]:
    when = f", at time {busiest.time.text}" if busiest.time else ""
    return "steps", f"{busiest.steps:,}; below is step {busiest.step:,}{when}, with the most edges"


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
            lines = [f"{tables} of tables", forecast.note]
            if levels := getattr(forecast, "levels", None):
                lines.append(level_line(levels[0], complete=forecast.complete))
                lines += (f"level {f.level}: empty until the first update" for f in levels[1:])
            yield f"{scheme} {problem.upper()}", "\n".join(lines)
    if not needs["paper"]:
        yield "verdict", "The paper scheme cannot honour --eps 0."
        return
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
