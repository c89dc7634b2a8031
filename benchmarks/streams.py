"""Whole `dynbaker run` processes on streams, alone or in turns with another `dynbaker`."""

import csv
import json
import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import NamedTuple

import numpy as np

from benchmarks.settings import Settings
from benchmarks.stream_inputs import STREAMS, Stream
from benchmarks.tables import MISSING, Row, figure, percent, ratio, table
from dynbaker.model.errors import InputError
from dynbaker.support.arrays import Floats

ROUNDS = 3  # the quickest counts
START_ROUNDS = 20

# These would make a process compile its source each time, or write each line apart.
_UNSET = ("PYTHONDONTWRITEBYTECODE", "PYTHONUNBUFFERED")


class Time(NamedTuple):
    seconds: float
    cpu_seconds: float  # which a busy machine disturbs less


class Run(NamedTuple):
    time: Time
    values: Floats  # of each step
    bounds: Floats
    engine_seconds: float  # of the build and all updates


class Program:
    def __init__(self, *command: str) -> None:
        self._command = command
        self._environment = {key: os.environ[key] for key in os.environ.keys() - _UNSET}
        self._options = ["--problem", "is", "--quiet"]
        if "--effort" in self.said("run", "--help"):  # without it, a program spends no effort
            self._options += ["--effort", "0"]

    def said(self, *arguments: str) -> str:
        with TemporaryDirectory() as folder:
            self.timed([*arguments], Path(folder, "said"))
            return Path(folder, "said").read_text(encoding="utf-8").strip()

    def timed(self, arguments: list[str], output: Path) -> Time:
        command = [*self._command, *arguments]
        with output.open("wb") as file:
            before, began = _children_seconds(), perf_counter()
            done = subprocess.run(
                command, stdout=file, stderr=subprocess.PIPE, env=self._environment, check=False
            )
            time = Time(perf_counter() - began, _children_seconds() - before)
        if done.returncode:
            message = done.stderr.decode(errors="replace").strip()
            raise InputError(f"{' '.join(command)} exited with {done.returncode}: {message}")
        return time

    def run(self, stream: Stream, output: Path) -> Run:
        time = self.timed(["run", *stream.arguments, *self._options], output)
        with output.open(encoding="utf-8") as file:
            is_json = "jsonl" in stream.arguments
            records = map(json.loads, file) if is_json else csv.DictReader(file, delimiter="\t")
            fields = [(r["is"], r["is_upper"], r["time_us"]) for r in records]
        values, bounds, microseconds = np.array(fields, float).T
        return Run(time, values, bounds, microseconds.sum() / 1e6)


def _children_seconds() -> float:
    times = os.times()
    return times.children_user + times.children_system


def agree(a: Run, b: Run) -> bool:
    """Tell whether they made equally many steps, and no set was above the other's bound."""
    if len(a.values) != len(b.values):
        return False
    return bool((np.maximum(a.values, b.values) <= np.minimum(a.bounds, b.bounds)).all())


def _comparison(ours: Time, peer: Time, name: str) -> Row:
    return {
        f"{name}, s": figure(peer.seconds),
        "times as fast": ratio(peer.seconds, ours.seconds),
        "by CPU time": ratio(peer.cpu_seconds, ours.cpu_seconds),
    }


def tables(settings: Settings) -> dict[str, str]:
    programs = [Program(sys.executable, "-m", "dynbaker_cli")]
    programs += [Program(str(settings.peer))] if settings.peer else []
    name = f"peer ({programs[-1].said('--version')})"
    rows: list[Row] = []

    def add_row(title: str, times: list[Time], rate: str, share: str, note: str) -> None:
        row = {"workload": title, "time, s": figure(times[0].seconds)}
        row |= {"a second": rate, "engine's share": share}
        row |= _comparison(times[0], times[1], name) if settings.peer else {}
        rows.append(row | {"note": note})
        settings.say(title)

    with TemporaryDirectory() as folder:
        output = Path(folder, "records")
        for write in STREAMS:
            stream = write(Path(folder), settings)
            rounds = range(1 if settings.quick else ROUNDS)
            turns = [[program.run(stream, output) for program in programs] for _ in rounds]
            best = [min(runs, key=lambda run: run.time) for runs in zip(*turns, strict=True)]
            seconds = best[0].time.seconds
            rate, share = figure(stream.length / seconds), percent(best[0].engine_seconds / seconds)
            note = "" if agree(best[0], best[-1]) else "FAILED: the records contradict each other"
            add_row(stream.title, [run.time for run in best], rate, share, note)
        rounds = range(1 if settings.quick else START_ROUNDS)
        starts = [[program.timed(["--version"], output) for program in programs] for _ in rounds]
        add_row("`--version`", list(map(min, zip(*starts, strict=True))), MISSING, MISSING, "")
    return {"streams": table(rows)}
