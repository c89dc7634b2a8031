"""The count that precedes a build, and the words for one that does not fit."""

from dataclasses import replace

from dynbaker.errors import LimitError
from dynbaker.options import Options
from dynbaker.paper import tuning
from dynbaker.paper.context import Context
from dynbaker.paper.main_instance import MainInstance
from dynbaker.paper.planning import Count, TooWide, plan
from dynbaker.paper.scale import universe_count
from dynbaker.paper.terms import Frozen
from dynbaker.support.exact import to_decimal
from dynbaker.support.sizes import byte_size


def count(frozen: Frozen, context: Context, levels: int) -> tuple[Count, bool]:
    """Return what the top level needs, and whether that fits."""
    try:
        return plan(frozen, context, lasting=levels > 1).need, True
    except TooWide as error:
        return error.count, False


def what_would_fit(
    main: MainInstance, context: Context, options: Options, *, rounding: bool
) -> str:
    """Count again with fewer levels, then with a larger eps too, and name the first that fits."""
    frozen, words = main.freeze(), main.wording
    larger = [eps for eps in tuning.SUGGESTED_EPS if eps > options.eps]
    for eps in [options.eps] * (options.levels > 1) + larger:
        k = universe_count(context.rule.delta(eps), 1, rounding=rounding)
        if count(frozen, replace(context, k=k, memory=options.memory_share), 1)[1]:
            if eps == options.eps:
                return f"fewer levels would fit ({words.one_level})"
            return f"a larger eps would fit ({words.larger_eps.format(to_decimal(eps))})"
    return "neither a larger eps nor fewer levels would fit"


def too_wide(main: MainInstance, need: Count, options: Options, advice: str) -> LimitError:
    words, least = main.wording, "" if need.complete else "at least "
    assumed = "" if main.rule.maximises else " of bounded degree"
    universes = "1 universe" if need.universes == 1 else f"{need.universes:,} universes"
    return LimitError(
        f"the paper scheme does not fit for {words.problem}: {universes} of width "
        f"{least}{need.width} would take {least}{byte_size(need.size)} of tables, and "
        f"{words.memory} leaves it {byte_size(options.memory_share)}. Its theorem assumes an "
        f"apex-minor-free class (such as planar graphs){assumed}, and even there tables grow "
        f"exponentially with levels/eps. {advice}{words.other_way}"
    )
