"""Read a case from YAML.

Only the tree of nodes is built, so no tag runs code, no number passes through a float, a name
such as `no` stays text, and each fault has its line.
"""

import os
import re
from collections.abc import Collection
from decimal import Decimal
from fractions import Fraction
from typing import Any

import click
import yaml

from dynbaker.model.errors import InputError
from dynbaker.model.options import Problem
from dynbaker_cli.job import Job
from dynbaker_cli.parameters import engine_options, input_options, whole
from dynbaker_cli.regression.case import Case, Checkpoint, Work
from dynbaker_cli.regression.saving import VERSION, relative_path
from dynbaker_cli.steps import BOUND_FIELD

_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]*)?([eE][-+]?[0-9]{1,4})?")
_COUNT = re.compile(r"[0-9]{1,30}")

# A stored option is read by the type that reads it on the command line.
_OPTION_TYPES = {
    str(option.name): option.type
    for option in engine_options(input_options(click.Command(None))).params
    if option.name not in ("weights", "sites", "font", "threads", "time_limit", "step_limit")
} | {"every": click.Option(["--every"], type=whole(1)).type}


def load_case(path: str) -> Case:
    try:
        with open(path, "rb") as file:
            return _case(yaml.compose(file, yaml.SafeLoader), path)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", path) from None
    except RecursionError:
        raise InputError("this is not a case: it is nested too deeply", path) from None
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else None
        raise InputError(f"this is not valid YAML: {error.problem}", path, line) from None
    except yaml.YAMLError:
        raise InputError("this is not a case: it is not text in UTF-8", path) from None


def _case(root: yaml.Node | None, path: str) -> Case:
    entries = root.value if isinstance(root, yaml.MappingNode) else []
    versions = [value for key, value in entries if key.value == "version"]
    if root is None or not versions:
        raise InputError("this is not a case: it has no `version`; see `dynbaker record`", path)
    if not 1 <= (version := _count(versions[0])) <= VERSION:
        raise _fault(
            versions[0],
            f"this case has format version {version}, and this dynbaker reads up to {VERSION}"
            + ("; upgrade dynbaker" if version > VERSION else ""),
        )
    top = _fields(root, ["version", "inputs", "options", "work", "checkpoints"])
    folder = os.path.dirname(os.path.realpath(path))
    settings: dict[str, Any] = {}
    checksums = {}
    optional = "trace", "weights", "sites", "font"
    for role, node in _fields(top["inputs"], ["graph"], optional).items():
        entry = _fields(node, ["path", "sha256"])
        if "\0" in (name := _text(entry["path"])):
            raise _fault(entry["path"], "a path cannot hold a null character")
        file = os.path.normpath(os.path.join(folder, name))
        settings[role] = file if os.path.isabs(path) else relative_path(file, os.curdir)
        checksums[role] = _text(entry["sha256"])
    for name, node in _fields(top["options"], [], _OPTION_TYPES).items():
        try:
            settings[name] = _OPTION_TYPES[name].convert(_text(node), None, None)
        except click.BadParameter as error:
            raise _fault(node, f"{name}: {error.message}") from None
    if settings.get("scheme") != "paper":
        settings.setdefault("effort", Fraction(0))  # as before there was such an option
    every = settings.pop("every", None)
    try:
        job = Job.of(**settings)
    except InputError as error:
        raise _fault(top["options"], error.reason) from None
    work = Work(**{name: _count(node) for name, node in _fields(top["work"], Work._fields).items()})
    return Case(job, checksums, every, work, _checkpoints(top["checkpoints"], job.options.problems))


def _checkpoints(rows: yaml.Node, problems: tuple[Problem, ...]) -> list[Checkpoint]:
    if not isinstance(rows, yaml.SequenceNode) or not rows.value:
        raise _fault(rows, "expected a list of checkpoints")
    needed = ["step", *problems, *(BOUND_FIELD[problem] for problem in problems)]
    checkpoints: list[Checkpoint] = []
    for node in rows.value:
        row = _fields(node, needed, ["update", "time"])
        step = _count(row["step"])
        if checkpoints and step <= checkpoints[-1].step:
            raise _fault(node, f"step {step} cannot follow step {checkpoints[-1].step}")
        answers = {p: (_number(row[p]), _number(row[BOUND_FIELD[p]])) for p in problems}
        update = _text(row["update"]) if "update" in row else None
        time = _text(row["time"]) if "time" in row else None
        checkpoints.append(Checkpoint(step, update, answers, time))
    return checkpoints


def _fields(
    node: yaml.Node, needed: Collection[str], optional: Collection[str] = ()
) -> dict[str, yaml.Node]:
    known = ", ".join([*needed, *optional])
    if not isinstance(node, yaml.MappingNode):
        raise _fault(node, f"expected a mapping with the keys {known}")
    fields = {}
    for key, value in node.value:
        name = _text(key)
        if name not in needed and name not in optional:
            raise _fault(key, f"unknown key {name!r}; the keys here are {known}")
        if name in fields:
            raise _fault(key, f"the key {name!r} is repeated")
        fields[name] = value
    for name in needed:
        if name not in fields:
            raise _fault(node, f"the key {name!r} is missing")
    return fields


def _text(node: yaml.Node) -> str:
    if not isinstance(node, yaml.ScalarNode):
        raise _fault(node, "expected a single value")
    return str(node.value)


def _count(node: yaml.Node) -> int:
    if not _COUNT.fullmatch(text := _text(node)):
        raise _fault(node, f"{text!r} is not a whole number")
    return int(text)


def _number(node: yaml.Node) -> Decimal:
    if not _NUMBER.fullmatch(text := _text(node)):
        raise _fault(node, f"{text!r} is not a number")
    return Decimal(text)


def _fault(node: yaml.Node, reason: str) -> InputError:
    return InputError(reason, node.start_mark.name, node.start_mark.line + 1)
