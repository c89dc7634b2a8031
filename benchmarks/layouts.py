"""The ways in which contests are laid out as tables."""

from collections.abc import Iterable
from itertools import pairwise

from benchmarks.results import Contest, Result, best_bound, lead
from benchmarks.tables import MISSING, Row, figure, percent, ratio, remarks, table


def leads(contests: list[Contest]) -> str:
    """A row for each contest: by how much each set is better than the first contestant's."""
    rows = []
    for contest in contests:
        base, *others = contest.values()
        rows.append(
            {
                **_subject(base),
                f"{base.contestant}'s weight": _weight(base),
                **{other.contestant: _lead(other.value, base) for other in others},
                "best bound": _lead(best_bound(contest), base),
                "note": _notes(contest),
            }
        )
    return table(rows)


def contestants(contests: list[Contest], only: Iterable[str] = ()) -> str:
    """A row for each contestant, or for `only` these, compared with the first of its contest."""
    rows = []
    for contest in contests:
        base = next(iter(contest.values()))
        for place, result in enumerate(contest[name] for name in only or contest):
            subject = _subject(result) | {"updates": f"{result.updates:,}"}
            rows.append(
                {
                    **(dict.fromkeys(subject, "") if place else subject),
                    "contestant": result.contestant,
                    "update, µs": figure(result.mean_us),
                    f"time ÷ {base.contestant}'s": ratio(result.mean_us, base.mean_us),
                    "changes": figure(result.changes),
                    f"better than {base.contestant} by": _lead(result.value, base),
                    "gap proved": percent(result.proved),
                    "note": remarks(result),
                }
            )
    return table(rows)


def costs(contests: list[Contest]) -> str:
    """A row for each contest: what dynbaker spends, and its lead over greedy if that ran too."""
    rows = []
    for contest in contests:
        ours, greedy = contest["dynbaker"], contest.get("greedy")
        rows.append(
            {
                **_subject(ours),
                "ε": f"{ours.eps:g}",
                "steps": f"{ours.updates:,}",
                "build, s": figure(ours.build_s),
                "step, µs": figure(ours.mean_us),
                "p99.9, ms": figure(ours.p999_us and ours.p999_us / 1000),
                "longest, ms": figure(ours.max_us and ours.max_us / 1000),
                "changes": figure(ours.changes),
                "better than greedy by": _lead(ours.value, greedy) if greedy else MISSING,
                "gap proved": percent(ours.proved),
                "peak, MiB": figure(ours.peak_mib),
                "note": _notes(contest),
            }
        )
    return table(rows)


def builds(contests: list[Contest]) -> str:
    """A row for each graph that does not change: dynbaker's build, and how the others compare."""
    rows = []
    for contest in contests:
        ours, highs, chils = contest["build"], contest["HiGHS"], contest.get("CHILS")
        rows.append(
            {
                **_subject(ours),
                "dynbaker's weight": _weight(ours),
                "gap proved": percent(ours.proved),
                "time, s": figure(ours.build_s),
                "HiGHS is better by": _lead(highs.value, ours),
                "HiGHS's gap": percent(highs.proved),
                "CHILS is better by": _lead(chils.value, ours) if chils else MISSING,
                "note": _notes(contest),
            }
        )
    return table(rows)


def fifths(result: Result) -> str:
    """A row for each fifth of one trace."""
    if not result.finished:
        return table([{**_subject(result), "note": remarks(result)}])
    at = {sample.step: sample for sample in result.samples}
    marks = [at[result.updates * fifth // 5] for fifth in range(6)]
    return table(
        [
            {
                f"steps of {result.workload}": f"{start.step + 1:,} to {end.step:,}",
                "step, µs": figure((end.seconds - start.seconds) * 1e6 / (end.step - start.step)),
                "memory, MiB": figure(end.memory_mib),
                "note": remarks(result) if end.step == result.updates else "",
            }
            for start, end in pairwise(marks)
        ]
    )


def _subject(result: Result) -> Row:
    return {"workload": result.workload, "set": " and ".join(map(str.upper, result.problems))}


def _weight(result: Result) -> str:
    return MISSING if result.value is None else f"{result.value:,.12g}"


def _lead(value: float | None, base: Result) -> str:
    return percent(lead(base.problems[0], value, base.value), signed=True)


def _notes(contest: Contest) -> str:
    return "; ".join(f"{name}: {remarks(r)}" for name, r in contest.items() if remarks(r))
