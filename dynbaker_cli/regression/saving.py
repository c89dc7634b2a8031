"""Write a case as YAML."""

import os
import sys
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from pathlib import PurePath

import yaml

from dynbaker.support.exact import to_decimal
from dynbaker.support.files import replacing
from dynbaker_cli.job import PAPER_SETTINGS, Job
from dynbaker_cli.regression.case import Case, Checkpoint
from dynbaker_cli.steps import BOUND_FIELD

VERSION = 3  # of the format; raise it when an older release would misread a case
# A case is written in the lowest version that has all its inputs and options.
_IN_VERSION_1 = {"graph", "trace", "weights", "graph_format", "weight_attr", "columns", "lenient"}
_IN_VERSION_1 |= {"eps", "problem", "scheme", "max_memory", "seed", *PAPER_SETTINGS}
_NEW_IN_2 = {"add_vertices", "time", "window", "sign", "within", "labels", "letter"}

_HEADING = (
    "# A regression case. `dynbaker check` replays it; `dynbaker check --update` renews it.\n"
)


class _Dumper(yaml.SafeDumper):
    """Writes a Decimal plainly with all its digits, and any text so that it reads back."""

    def represent_decimal(self, number: Decimal) -> yaml.ScalarNode:
        text = f"{number:f}"
        return self.represent_scalar(f"tag:yaml.org,2002:{'float' if '.' in text else 'int'}", text)

    def represent_text(self, text: str) -> yaml.ScalarNode:
        """Escape what is not printable: YAML would read a bare U+0085 as a line end."""
        style = None if text.isprintable() else '"'
        return self.represent_scalar("tag:yaml.org,2002:str", text, style)


_Dumper.add_representer(Decimal, _Dumper.represent_decimal)
_Dumper.add_representer(str, _Dumper.represent_text)


def save_case(case: Case, path: str) -> None:
    folder = os.path.dirname(os.path.realpath(path))
    options = _options(case.job)
    document = {
        "version": _version(case.job, options),
        "inputs": {
            role: {"path": _relative(file, folder), "sha256": case.checksums[role]}
            for role, file in case.job.inputs.items()
        },
        "options": options | ({"every": case.every} if case.every else {}),
        "work": case.work._asdict(),
    }
    rows = {"checkpoints": [_row(checkpoint) for checkpoint in case.checkpoints]}
    text = _HEADING + _dump(document, flow=False) + _dump(rows, flow=None)
    with replacing(path) as file:
        file.write(text.encode())


def _version(job: Job, options: Iterable[str]) -> int:
    newer = {*job.inputs, *options} - _IN_VERSION_1
    return 3 if newer - _NEW_IN_2 or job.eps == 0 else 2 if newer else 1


def _dump(document: object, *, flow: bool | None) -> str:
    return yaml.dump(
        document,
        Dumper=_Dumper,
        default_flow_style=flow,
        sort_keys=False,
        allow_unicode=True,
        width=sys.maxsize,
    )


def _relative(file: str, folder: str) -> str:
    parent, name = os.path.split(file)  # a link keeps its own name, which may decide its format
    return PurePath(relative_path(os.path.join(os.path.realpath(parent), name), folder)).as_posix()


def relative_path(path: str, folder: str) -> str:
    """Return the way from a folder to an absolute path, or that path if it is on another drive."""
    try:
        return os.path.relpath(path, folder)
    except ValueError:
        return path


def _options(job: Job) -> dict[str, object]:
    unused = {*job.inputs, "threads", *(() if job.scheme == "paper" else PAPER_SETTINGS)}
    unused |= {name for name in ("effort", "switch_cost") if not getattr(job, name)}
    unused |= {"effort"} if job.scheme == "paper" else set()
    return {
        name: to_decimal(value) if isinstance(value, Fraction) else value
        for name, value in job.settings.items()
        if name not in unused and value is not None and value is not False
    }


def _row(checkpoint: Checkpoint) -> dict[str, object]:
    row: dict[str, object] = {"step": checkpoint.step}
    if checkpoint.update is not None:
        row["update"] = checkpoint.update
    if checkpoint.time is not None:
        row["time"] = checkpoint.time
    for problem, (value, bound) in checkpoint.answers.items():
        row[problem], row[BOUND_FIELD[problem]] = value, bound
    return row
