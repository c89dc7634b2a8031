"""What the command line tells every suite."""

from dataclasses import dataclass
from pathlib import Path

import click

SEED = 1


@dataclass(frozen=True)
class Settings:
    data: Path | None = None  # a folder of public files; generated inputs stand in for any it lacks
    seed: int = SEED
    quick: bool = False  # tiny inputs, which show only that a suite runs
    limit: float = 5  # seconds for a solver that would otherwise run for minutes
    out: Path = Path("build/bench")  # for plots and raw records
    peer: Path | None = None  # another `dynbaker` program, which the streams suite times as well

    def say(self, text: str) -> None:
        """Report progress. Standard output is kept for the tables."""
        click.echo(text, err=True)
