"""A recorded run as the JSON object that the page's script reads.

A frame's `moves` are rows `[place, x, y, weight, width, height]`, without the size if there are no
labels, and only `[place]` if the place left. Its `flips` list the vertices that entered or left
each problem's set, and then each of the `signs`. Exact figures are strings, which
JavaScript cannot round.
"""

import math
from typing import Any

import numpy as np

from dynbaker.encodings.areas import Areas
from dynbaker.encodings.rules import Labels, Place, Within
from dynbaker.encodings.zoom.mercator import world_width
from dynbaker.encodings.zoom.style import Style
from dynbaker.model.options import TITLE, Options, Problem
from dynbaker.readers.text.quoting import safe
from dynbaker.support.arrays import Floats
from dynbaker.support.exact import Exact, exact_text
from dynbaker_cli.output.map_shapes import range_text, stretch_at, unrolled
from dynbaker_cli.output.marks import SIGNS
from dynbaker_cli.output.page.frames import Film, Frame
from dynbaker_cli.output.page.scene import Scene
from dynbaker_cli.steps import bound_text, proved_eps
from dynbaker_cli.terminal.units import percent

_OUTLINE_STEPS = 100_000  # across the whole map; finer detail of a polygon is dropped
_DIGITS = 12  # of a coordinate


def contents(scene: Scene, film: Film, options: Options) -> dict[str, Any]:
    spots = [(name, now) for f in film.frames for name, (_, now) in f.moves.items() if now]
    texts = {name: place.text for name, place in spots}
    numbers = {name: number for number, name in enumerate(texts)}
    x, y = np.array([place[:2] for _, place in spots], np.float64).reshape(-1, 2).T
    if scene.degrees and spots and not isinstance(scene.rule, Labels):
        x = unrolled(x)
    elif scene.style and spots:
        degree = world_width(scene.style.zooms[-1]) / 360
        x += 360 * degree * np.round((unrolled(x / degree - 180) + 180 - x / degree) / 360)
    eastings = iter(x.tolist())  # in the order of `spots`, which is that of the rows below
    sized = isinstance(scene.rule, Labels)

    def row(name: str, place: Place | None) -> list[Any]:
        if place is None:
            return [numbers[name]]
        east, north, *size = map(_short, (next(eastings), *place[1 : 4 if sized else 2]))
        return [numbers[name], east, north, _weight(place.weight), *size]

    def flips(frame: Frame) -> list[list[int]]:
        """A vertex that a trace added has no place, and is left out."""
        found = ([(scene.place_of(v), str(v)) for v in flipped] for flipped in frame.flips)
        return [
            sorted(
                numbers[name] * scene.positions + vertices.index(v)
                for name, v in pairs
                if name in numbers and v in (vertices := scene.vertices(name))
            )
            for pairs in found
        ]

    frames = [
        {
            "step": frame.step.number,
            "caption": safe(frame.caption) + ("" if frame.step.certified else ", not certified"),
            "answers": [
                _answer(problem, *answer)
                for problem, answer in zip(options.problems, frame.step.answers, strict=True)
            ],
            "moves": [row(name, now) for name, (_, now) in frame.moves.items()],
            "flips": flips(frame),
        }
        for frame in film.frames
    ]
    run = {
        "about": _about(scene, film, options),
        "kind": "areas" if scene.areas else "labels" if sized else "ranges",
        "problems": [{"name": problem, "title": TITLE[problem]} for problem in options.problems],
        "positions": scene.positions,
        "degrees": scene.degrees,
        "stretch": stretch_at(y) if scene.degrees and spots else 1,
        "radius": scene.rule.radius if isinstance(scene.rule, Within) else None,
        "sites": scene.two_sided,
        "signs": SIGNS,
        "zoom": scene.style and _zoom(scene.style),
        "names": list(map(safe, texts)),
        "texts": [safe(text) if text and text != name else None for name, text in texts.items()],
        "frames": frames,
    }
    return run | (_outlines(scene.areas) if scene.areas else {})


def _zoom(style: Style) -> dict[str, float]:
    first, last = style.zooms[0], style.zooms[-1]
    return {"first": first, "last": last, "world": world_width(last), "fontSize": style.font_size}


def _about(scene: Scene, film: Film, options: Options) -> str:
    rule = scene.rule
    if isinstance(rule, Within):
        reach = range_text(rule.radius, degrees=scene.degrees)
        parts = [f"{'Sites and clients' if scene.two_sided else 'Places'} within {reach}"]
    else:
        parts = ["Labels that do not overlap" if rule else "Neighbouring areas"]
        if rule and options.problems != ("is",):
            parts = ["Labels"]
    parts.append(f"ε = {exact_text(options.eps)}")
    if options.switch_cost:
        parts.append(f"switch cost {exact_text(options.switch_cost)}")
    if film.stride > 1:
        parts.append(f"one frame for every {film.stride:,} steps")
    return " · ".join(parts)


def _short(length: float) -> float | int:
    short = float(f"{length:.{_DIGITS}g}")
    return int(short) if short.is_integer() else short


def _weight(weight: Exact) -> int | str:
    return weight if type(weight) is int and weight < 2**53 else exact_text(weight)


def _answer(problem: Problem, value: Exact, bound: Exact) -> list[str]:
    gap = percent(proved_eps(problem, value, bound))
    return [exact_text(value), bound_text(problem, value, bound), gap]


def _outlines(areas: Areas) -> dict[str, Any]:
    """Give each ring as whole steps of `grain`, the first of them from its area's place."""
    inner = areas.inner_points()
    points = areas.rings().points
    side = float(np.ptp(points, axis=0).max()) if len(points) else 0
    grain = 2.0 ** math.floor(math.log2((side or 1) / _OUTLINE_STEPS))
    points, starts, owners = areas.rings(2 * grain)
    rings: list[list[list[int]]] = [[] for _ in areas.names]
    for start, end, owner in zip(starts[:-1], starts[1:], owners, strict=True):
        ring: Floats = points[start : end - 1] - inner[owner]
        if areas.degrees:  # a part that is cut off by the date line stays with its area
            ring[:, 0] -= 360 * round((ring[:, 0].min() + ring[:, 0].max()) / 720)
        steps = np.diff(np.rint(ring / grain).astype(np.int64), axis=0, prepend=0)
        rings[owner].append(steps.ravel().tolist())
    return {"grain": grain, "rings": rings}
