"""Results as Markdown."""

from collections.abc import Iterator
from itertools import pairwise

from benchmarks.contestants import CONTESTANTS
from benchmarks.results import Result, across_seeds, contests, gap, shortfall

MISSING = "–"


def report(suites: dict[str, list[Result]]) -> str:
    blocks = []
    for name, runs in suites.items():
        results = across_seeds(runs)
        blocks.append(f"## {name}")
        blocks += map(_contest, contests(results))
        if both := [result for result in results if len(result.problems) == 2]:
            blocks.append(_both_problems(both))
        if name == "endurance":
            blocks += (_tenths(result) for result in both if result.finished)
    return "\n\n".join(blocks) + "\n"


def _contest(contest: list[Result]) -> str:
    """Ratios are to the first contestant."""
    first = contest[0]
    problem = first.problems[0]
    rows = [
        {
            "contestant": entrant(result),
            "build, s": figure(result.build_s),
            "update, µs": figure(result.mean_us),
            "update ratio": _ratio(result.mean_us, first.mean_us),
            "p99.9, µs": figure(result.p999_us),
            "build ÷ update": _ratio(result.build_s and result.build_s * 1e6, result.mean_us),
            "flips": figure(result.flips),
            "final weight": f"{result.values[problem]:,.12g}" if result.finished else MISSING,
            "gap to best bound": percent(shortfall(result, contest)),
            "gap it proves": percent(
                gap(problem, result.values[problem], result.bounds[problem])
                if result.bounds
                else None
            ),
            "peak, MiB": figure(result.peak_mib),
            "seeds": str(result.runs),
            "note": remarks(result),
        }
        for result in contest
    ]
    size = f"{first.vertices:,} vertices, {first.updates:,} updates"
    return f"{problem.upper()} on {first.workload} ({size}):\n\n{table(rows)}"


def _both_problems(results: list[Result]) -> str:
    """Ratios are to the first workload."""
    first = results[0]
    rows = [
        {
            "workload": result.workload,
            "updates": f"{result.updates:,}",
            "ε": str(result.eps),
            "build, s": figure(result.build_s),
            "update, µs": figure(result.mean_us),
            "update ratio": _ratio(result.mean_us, first.mean_us),
            "p99.9, µs": figure(result.p999_us),
            "max, µs": figure(result.max_us),
            "build ÷ update": _ratio(result.build_s and result.build_s * 1e6, result.mean_us),
            **{
                f"{problem.upper()} gap": percent(
                    max((sample.gaps[problem] for sample in result.samples), default=None)
                )
                for problem in result.problems
            },
            "flips": figure(result.flips),
            "epochs": figure(result.epochs),
            "peak, MiB": figure(result.peak_mib),
            "seeds": str(result.runs),
            "note": remarks(result),
        }
        for result in results
    ]
    return f"The certified scheme on both problems at once:\n\n{table(rows)}"


def _tenths(result: Result) -> str:
    at = {sample.step: sample for sample in result.samples}
    marks = [at[result.updates * tenth // 10] for tenth in range(11)]
    rows = [
        {
            "up to step": f"{end.step:,}",
            "update, µs": figure((end.seconds - start.seconds) * 1e6 / (end.step - start.step)),
            "memory, MiB": figure(end.memory_mib),
        }
        for start, end in pairwise(marks)
    ]
    return f"Each tenth of the trace:\n\n{table(rows)}"


def entrant(result: Result) -> str:
    return result.contestant + f", ε = {result.eps}" * CONTESTANTS[result.contestant].takes_eps


def remarks(result: Result) -> str:
    def each() -> Iterator[str]:
        if result.uncertified:
            yield f"{result.uncertified:,} {'samples' if result.bare else 'steps'} not certified"
        elif result.uncertified == 0:
            yield "certified at each sample" if result.bare else "certified throughout"
        if result.slack:
            yield f"the gap does not settle at ε for {' or '.join(result.slack).upper()}"
        if result.note:
            yield result.note

    return "; ".join(each())


def figure(number: float | None) -> str:
    """Spell a number to about three digits."""
    if number is None:
        return MISSING
    return f"{number:,.0f}" if number >= 100 else f"{number:.3g}"


def _ratio(number: float | None, base: float | None) -> str:
    return figure(number / base if number and base else None)


def percent(share: float | None) -> str:
    return MISSING if share is None else f"{share:.2%}"


def table(rows: list[dict[str, str]]) -> str:
    """Leave out each column in which every figure is missing."""
    heads = [head for head in rows[0] if any(row[head] != MISSING for row in rows)]
    lines = [heads, ["---"] * len(heads), *([row[head] for head in heads] for row in rows)]
    cells = ([" ".join(cell.split()).replace("|", r"\|") for cell in line] for line in lines)
    return "\n".join(f"| {' | '.join(line)} |" for line in cells)
