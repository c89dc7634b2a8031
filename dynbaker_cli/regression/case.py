"""A regression case: a job, the checksums of its files, and what it answered."""

import hashlib
import os
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from dynbaker.model.errors import InputError
from dynbaker.model.options import Problem
from dynbaker.readers.gis.kinds import companions
from dynbaker.readers.streams.native import spell
from dynbaker.support.exact import exact_text
from dynbaker_cli.job import Job
from dynbaker_cli.steps import Step, bound_text


class Checkpoint(NamedTuple):
    """A step with its numbers as `run` prints them."""

    step: int
    update: str | None
    answers: dict[Problem, tuple[Decimal, Decimal]]  # the value and the bound
    time: str | None = None

    @classmethod
    def of(cls, step: Step, problems: tuple[Problem, ...]) -> "Checkpoint":
        answers = {
            problem: (Decimal(exact_text(value)), Decimal(bound_text(problem, value, bound)))
            for problem, (value, bound) in zip(problems, step.answers, strict=True)
        }
        update = None if step.update is None else spell(step.update)
        return cls(step.number, update, answers, step.time.text if step.time else None)


class Work(NamedTuple):
    """The schemes' own count of effort. Apart, so that a costly build hides no slow update."""

    build: int
    updates: int


@dataclass(frozen=True)
class Case:
    """Invariant: the checkpoints ascend, and the last is the trace's last step."""

    job: Job
    checksums: dict[str, str]  # by the input's role: graph, trace or weights
    every: int | None  # None lets the length of the trace decide
    work: Work
    checkpoints: list[Checkpoint]


def checksum(path: str) -> str:
    """Return the SHA-256 of a file, followed by the other files of a shapefile."""
    if path == "-" or (os.path.exists(path) and not os.path.isfile(path)):
        raise InputError("the inputs of a case must be ordinary files, to be read again", path)
    try:
        digest = hashlib.sha256()
        for part in (path, *companions(path).values()):
            with open(part, "rb") as file:
                hashlib.file_digest(file, lambda: digest)
        return digest.hexdigest()
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", path) from None
