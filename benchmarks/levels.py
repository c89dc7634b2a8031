"""The paper scheme's update time against n, L and the epoch. Run `python -m benchmarks.levels`.

Each run keeps the independent set of a grid on one thread, and stops at the end of an epoch, so
that every update bears its share of a rebuild. The trace flips edges: new edges are what makes the
children grow, and so ends epochs.
"""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import islice
from time import perf_counter
from typing import NamedTuple

import click
import numpy as np

from benchmarks.settings import SEED, Settings
from benchmarks.tables import MISSING, figure, table
from dynbaker.engine import Engine
from dynbaker.generators.workload import Workload
from dynbaker.model.errors import LimitError
from dynbaker.model.options import Options
from dynbaker.support.arrays import Flags, Floats

LEVELS = (1, 2, 3)
SWEEP = (1 / 64, 1 / 16, 1 / 4, 1 / 2, 1, 2, 4, 16)  # multiples of the default epoch length
EPS = 0.4
PATIENCE = 100  # a run ends without a rebuild after this many times its expected length


class Sizes(NamedTuple):
    sides: tuple[int, ...]
    swept_side: int
    updates: int  # at least this many in a run with L > 1; a hundredth of it with L = 1


FULL = Sizes((32, 57, 101, 180, 320), 101, 400)
QUICK = Sizes((3, 5), 3, 4)
# The sides that the manual's table has time for, at each level. A deeper scheme has longer epochs.
BRIEF = {1: (32, 57, 101, 180), 2: (32, 57, 101, 180), 3: (32,)}


class Run(NamedTuple):
    """One entry for each update."""

    ms: Floats
    work: Floats  # in millions of the scheme's own units, which no machine changes
    rebuilt: Flags

    @property
    def epoch(self) -> float:
        return len(self.ms) / max(1, int(self.rebuilt.sum()))


class Model(NamedTuple):
    """A rebuild costs `rebuild`, and the t-th update after it a + c·t."""

    rebuild: float
    a: float
    c: float

    @classmethod
    def fitted(cls, costs: Floats, rebuilt: Flags) -> "Model":
        end = int(rebuilt.argmax())
        c, a = np.polyfit(np.arange(end), costs[:end], 1)
        return cls(costs[end], a, c)

    def mean(self, epoch: int) -> float:
        return self.rebuild / epoch + self.a + self.c * epoch / 2


def measure(side: int, options: Options, updates: int, seed: int = SEED) -> Run:
    """Run the fewest whole epochs that hold this many updates."""
    workload = Workload.generate("grid", side, "uniform", seed)
    engine = Engine(workload.graph, options)
    scheme, steps = engine.schemes["is"], []
    for update in islice(workload.trace("flip"), PATIENCE * max(updates, options.epoch or side)):
        epochs, work, began = scheme.epochs, scheme.work, perf_counter()
        engine.apply(update)
        steps.append((perf_counter() - began, scheme.work - work, scheme.epochs - epochs))
        if len(steps) >= updates and scheme.epochs > epochs:
            break
    seconds, units, builds = np.array(steps).T
    return Run(seconds * 1e3, units / 1e6, builds > 0)


def exponent(orders: Sequence[int], costs: Sequence[float]) -> float | None:
    """Return the slope of the least-squares line through log cost against log n."""
    return float(np.polyfit(np.log(orders), np.log(costs), 1)[0]) if len(orders) > 1 else None


def scaling(sizes: Sizes, options: Options) -> None:
    _head("L", "vertices", "updates", "epoch", "update, ms", "work, millions")
    fits = []
    for levels in LEVELS:
        runs = {}
        for side in sizes.sides:
            updates = sizes.updates if levels > 1 else sizes.updates // 100
            try:
                run = runs[side**2] = measure(side, replace(options, levels=levels), updates)
            except LimitError:
                _row(levels, side**2, MISSING, MISSING, "refused", MISSING)
            else:
                _row(levels, side**2, len(run.ms), run.epoch, run.ms.mean(), run.work.mean())
        time = exponent(list(runs), [run.ms.mean() for run in runs.values()])
        work = exponent(list(runs), [run.work.mean() for run in runs.values()])
        fits.append((levels, 1 / levels, time, work))
    _head("L", "the paper's exponent", "fitted to time", "fitted to work")
    for fit in fits:
        _row(*fit)


def tables(settings: Settings) -> dict[str, str]:
    """Return a short form of `scaling`, for the manual."""
    sizes, rows = QUICK if settings.quick else FULL, []
    plan = dict.fromkeys(LEVELS, QUICK.sides) if settings.quick else BRIEF
    for levels, sides in plan.items():
        options = Options(Fraction(str(EPS)), ("is",), "paper", levels, threads=1)
        updates = sizes.updates if levels > 1 else sizes.updates // 100
        runs = {side**2: measure(side, options, updates, settings.seed) for side in sides}
        times = {order: float(run.ms.mean()) for order, run in runs.items()}
        work = [run.work.mean() for run in runs.values()]
        rows.append(
            {
                "L": str(levels),
                **{f"n = {side**2:,}": figure(times.get(side**2)) for side in plan[1]},
                "exponent of time": figure(exponent(list(runs), list(times.values()))),
                "of counted work": figure(exponent(list(runs), work)),
                "in the paper": str(Fraction(1, levels)),
            }
        )
        settings.say(f"L = {levels}")
    return {"levels": table(rows)}


def sweep(sizes: Sizes, options: Options) -> None:
    """Compare each length with the cost model, fitted to the longest epoch alone."""
    default = measure(sizes.swept_side, options, sizes.updates)
    lengths = sorted({max(1, round(default.epoch * multiple)) for multiple in SWEEP})
    runs = {
        length: measure(
            sizes.swept_side, replace(options, epoch=length), min(sizes.updates, 8 * length)
        )
        for length in lengths
    }
    longest = runs[lengths[-1]]
    time, work = (Model.fitted(costs, longest.rebuilt) for costs in (longest.ms, longest.work))
    _head("epoch", "update, ms", "model, ms", "work, millions", "model, millions")
    _row(f"default: {figure(default.epoch)}", default.ms.mean(), None, default.work.mean(), None)
    for length, run in runs.items():
        _row(length, run.ms.mean(), time.mean(length), run.work.mean(), work.mean(length))
    _head("model", "R", "a", "c")
    _row("ms", *time)
    _row("work, millions", *work)


def _head(*titles: str) -> None:
    click.echo()
    _row(*titles)
    _row(*["---"] * len(titles))


def _row(*cells: str | float | None) -> None:
    spelled = (cell if isinstance(cell, str) else figure(cell) for cell in cells)
    click.echo(f"| {' | '.join(spelled)} |")


@click.command()
@click.option(
    "--eps",
    type=click.FloatRange(0, 1, min_open=True, max_open=True),
    default=EPS,
    help="At the default, all three levels fit in memory at every size.",
)
@click.option("--quick", is_flag=True, help="Tiny grids, which show only that all of it runs.")
def main(eps: float, quick: bool) -> None:
    """Print the mean update at L = 1, 2 and 3, the exponents, and a sweep of the epoch length."""
    sizes = QUICK if quick else FULL
    options = Options(Fraction(str(eps)), ("is",), "paper", threads=1)
    click.echo(f"Independent set on grids, ε = {eps}:")
    scaling(sizes, options)
    click.echo(f"\nEpoch lengths at L = 2, on {sizes.swept_side**2:,} vertices:")
    try:
        sweep(sizes, options)
    except LimitError as error:
        raise click.ClickException(str(error)) from None


if __name__ == "__main__":
    main(show_default=True)
