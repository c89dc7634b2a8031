"""What a page draws, whether the input held places, sites or polygons."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass

from dynbaker.encodings.areas import Areas
from dynbaker.encodings.journal import Journal
from dynbaker.encodings.rules import Place, Rule, place_of, vertex_names
from dynbaker.encodings.zoom.style import Style
from dynbaker.readers.streams.reading import Places
from dynbaker_cli.inputs import Inputs


@dataclass(frozen=True)
class Scene:
    """`places` are those of step 0. A polygon's place is a point inside it, and it has no rule."""

    places: Mapping[str, Place]
    degrees: bool
    rule: Rule | None = None
    areas: Areas | None = None
    journal: Journal | None = None
    two_sided: bool = False
    style: Style | None = None

    @classmethod
    def of(cls, inputs: Inputs) -> "Scene":
        source, snapshot = inputs.places, inputs.snapshot
        assert source is not None
        if isinstance(source, Places):
            places, journal = dict(source.by_name), source.journal
            return cls(
                places, source.degrees, source.rule, None, journal, inputs.two_sided, source.style
            )
        weights = dict(zip(snapshot.names, snapshot.weights, strict=True))
        rows = zip(source.names, source.inner_points().tolist(), source.texts, strict=True)
        inner = {name: Place(x, y, 0, 0, weights[name], text) for name, (x, y), text in rows}
        return cls(inner, source.degrees, areas=source)

    @property
    def positions(self) -> int:
        return self.rule.positions if self.rule else 1

    def vertices(self, place: str) -> list[str]:
        return vertex_names(self.rule, place) if self.rule else [place]

    def place_of(self, vertex: Hashable) -> str:
        return place_of(vertex, self.positions)
