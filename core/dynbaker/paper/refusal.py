"""The words for a build that does not fit, and the search for settings that do."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple, TypeAlias

from dynbaker.model.errors import TooWideError
from dynbaker.model.options import TITLE, Options
from dynbaker.paper import tuning
from dynbaker.paper.main_instance import MainInstance
from dynbaker.paper.planning import Need
from dynbaker.support.exact import exact_text
from dynbaker.support.sizes import byte_size

# Whether a build would fit under these options, or None if that would take too long to count.
Fits: TypeAlias = Callable[[Options], bool | None]


class Advice(NamedTuple):
    """Lines, of which the last introduces `suggestions` if there are any."""

    lines: list[str]
    suggestions: Mapping[str, object]

    @property
    def note(self) -> str:
        return " ".join(self.lines).rstrip(":.") + "."


class Way(NamedTuple):
    words: str
    changes: dict[str, Any]
    counted: bool = True


def first_way(options: Options, fits: Fits) -> Way | None:
    """Return the mildest change that is not known to fail."""
    for way in _ways(options):
        if (verdict := fits(replace(options, **way.changes))) is not False:
            return way._replace(counted=bool(verdict))
    return None


def _ways(options: Options) -> Iterator[Way]:
    several = len(options.problems) > 1
    alone = [Way(f"{TITLE[p]} alone", {"problems": (p,)}) for p in options.problems if several]
    yield from alone
    coarser = [Way("one level", {"levels": 1})] if options.levels > 1 else []
    for eps in tuning.SUGGESTED_EPS:
        if eps > options.eps:
            coarser.append(Way(f"one level at eps {exact_text(eps)}", {"eps": eps, "levels": 1}))
    yield from coarser
    for one in alone:
        for way in coarser:
            yield Way(f"{one.words} with {way.words}", one.changes | way.changes)


def general_advice(way: Way | None) -> Advice:
    if way is None:
        return Advice(["Neither fewer levels nor a larger eps would fit."], {})
    return Advice([f"{way.words.capitalize()} fits:"], way.changes)


def graph_advice(way: Way | None, *, changing: bool) -> Advice:
    """End in a way that works. Of a graph that is `changing`, a count cannot promise that."""
    certified = "The certified scheme needs no wide tables"
    if way is None:
        line = "Neither one level nor a larger eps was found to fit."
    elif not way.counted:
        line = f"{way.words.capitalize()} may fit, judging by a part."
    elif changing:
        line = f"{way.words.capitalize()} fits the present graph."
    else:
        return Advice([f"{certified}.", f"{way.words.capitalize()} fits:"], way.changes)
    return Advice([line, f"{certified}:"], {"scheme": "certified"})


def too_wide(main: MainInstance, need: Need, options: Options, advice: Advice) -> TooWideError:
    least = "" if need.complete else "at least "
    assumed = "" if main.rule.maximises else " of bounded degree"
    universes = "1 universe" if need.universes == 1 else f"{need.universes:,} universes"
    lines = [
        f"the paper scheme does not fit for {main.name}:",
        f"{universes} of width {least}{need.width} would take {least}{byte_size(need.size)},",
        f"and the memory limit leaves it {byte_size(options.memory_share)}.",
        "Tables grow exponentially with levels/eps, even where the theorem holds:",
        f"on apex-minor-free graphs{assumed}, such as planar ones.",
    ]
    return TooWideError(lines + advice.lines, advice.suggestions)
