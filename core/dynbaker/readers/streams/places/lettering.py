"""Under --zoom: a row's place in pixels of Web Mercator, with its label sized by a font."""

from dynbaker.encodings.rules import Place
from dynbaker.encodings.zoom.mercator import MOST_LATITUDE, pixel_of, world_width
from dynbaker.encodings.zoom.style import Style
from dynbaker.readers.streams.places.coordinates import Coordinates
from dynbaker.readers.streams.recipe import Recipe
from dynbaker.readers.tables.sheet import Missing, Sheet
from dynbaker.readers.text.messages import counted, shown
from dynbaker.support.exact import Exact

_BEYOND = f"beyond latitude ±{MOST_LATITUDE:.2f}, where Web Mercator ends"


class Lettering:
    """Places that move lie on a plane, which does not wrap at the date line."""

    def __init__(
        self, sheet: Sheet, coordinates: Coordinates, recipe: Recipe, style: Style
    ) -> None:
        from dynbaker.readers.text.fonts import Font  # slow to load

        if not coordinates.globe:
            x, y = (sheet[column].option for column in coordinates.columns)
            raise sheet.error(
                f"--zoom needs longitudes and latitudes. If these are, add --lon {x} --lat {y}; "
                "on a plane, use --labels 4 --letter WxH instead"
            )
        self._origin, self.style, self._font = sheet.text, style, Font(recipe.font)
        self._moving = recipe.has_steps
        self._world = world_width(style.zooms[-1])
        self._told_of_date_line = not self._moving

    def place(self, longitude: float, latitude: float, weight: Exact, text: str) -> Place:
        if not text:
            raise Missing("the name is missing, so its label has no size")
        if self._moving and abs(latitude) > MOST_LATITUDE:
            raise Missing(f"{shown(text)} lies {_BEYOND}")
        was_complete = not self._font.lacking
        x, y = pixel_of(longitude, latitude, self.style.zooms[-1])
        width, height = self.style.label_size(self._font.width(text))
        if was_complete and self._font.lacking:
            self._origin.notice(
                f"the font lacks {shown(min(self._font.lacking))} of {shown(text)}, so the width "
                "of such letters is a guess; --font FILE gives another font"
            )
        if not (self._told_of_date_line or width <= x <= self._world - width):
            self._told_of_date_line = True
            self._origin.notice("labels of moving places are not compared across the date line")
        return Place(x, y, width, height, weight, text)

    def on_the_map(self, places: dict[str, Place]) -> dict[str, Place]:
        if beyond := [place for place in places.values() if not 0 <= place.y <= self._world]:
            some = f"{counted(len(beyond), 'place')} {_BEYOND}, such as {shown(beyond[0].text)}"
            self._origin.notice(f"no label is given to {some}")
        return {name: place for name, place in places.items() if 0 <= place.y <= self._world}
