"""What to say when eps is not proved: what is proved instead, and the options that would help."""

from collections.abc import Mapping
from fractions import Fraction
from typing import TypeAlias

from dynbaker.model.options import Problem
from dynbaker.support.exact import exact_text
from dynbaker_cli.replay import Replay
from dynbaker_cli.steps import Step, proved_eps
from dynbaker_cli.terminal.units import rounded_up, size_option

Gaps: TypeAlias = Mapping[Problem, Fraction | None]  # the eps that is proved, if any is


def gaps_at(replay: Replay, step: Step) -> Gaps:
    answers = zip(replay.engine.schemes, step.answers, strict=True)
    return {problem: proved_eps(problem, *answer) for problem, answer in answers}


def first_words(replay: Replay, step: Step) -> str:
    """Speak of the first step that is not proved, while the run goes on."""
    gaps = gaps_at(replay, step)
    eps = exact_text(replay.engine.options.eps)
    return (
        f"step {step.number}: eps {eps} is not proved. The run goes on with true bounds, "
        f"which here prove {_proved(gaps)}.{_time_advice(replay)} {advice(replay, gaps)} "
        "Later steps may need more, so see the notice at the end."
    )


def closing_words(replay: Replay, worst: Gaps, where: str) -> str:
    return (
        f"eps {exact_text(replay.engine.options.eps)} was not proved at {where}. "
        f"The bounds are true, and prove {_proved(worst)}.{_time_advice(replay)} "
        + advice(replay, worst)
    )


def advice(replay: Replay, gaps: Gaps) -> str:
    """Name each option that would close these gaps, and no other."""
    ways = []
    # The gap drifts up to any eps, and a step that is cut short there fails again.
    unlimited = " without --step-limit" if replay.engine.options.step_limit else ""
    worst = rounded_up(max(Fraction(1) if gap is None else gap for gap in gaps.values()))
    if Fraction(worst) < 1:
        ways.append(f"--eps {worst}{unlimited}")
    if replay.memory_wanted:
        ways.append(f"--max-memory {size_option(replay.memory_wanted)}")
    asked = replay.engine.options.eps
    for problem, gap in gaps.items():
        if gap is not None and gap <= asked:
            ways.append(f"--problem {problem}")
        elif gap is not None and Fraction(rounded_up(gap)) < 1 <= Fraction(worst):
            ways.append(f"--problem {problem} --eps {rounded_up(gap)}{unlimited}")
    return f"Try {', or '.join(ways)}." if ways else "No option is sure to help on this graph."


def _time_advice(replay: Replay) -> str:
    """Say which limit ended the work. More time may close a gap, but nothing promises that."""
    options = replay.engine.options
    if options.scheme == "paper":
        return ""
    if replay.build_proved:
        return " A longer --step-limit lets each step go on trying." if options.step_limit else ""
    if options.time_limit:
        return " A longer --time-limit lets the build go on trying."
    return " With --time-limit 1min, the build goes on trying for that long."


def _proved(gaps: Gaps) -> str:
    return " and ".join(
        f"no factor for {problem.upper()}"
        if gap is None
        else f"{problem.upper()} within eps {rounded_up(gap)}"
        for problem, gap in gaps.items()
    )
