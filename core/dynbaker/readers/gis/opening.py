"""Tell a text from a GIS file or a workbook. It loads no numeric library."""

from typing import TYPE_CHECKING

from dynbaker.readers.gis.kinds import GEOJSON, binary_kind, holds_polygons
from dynbaker.readers.text.file import Text
from dynbaker.support.extras import need_geo

if TYPE_CHECKING:
    from dynbaker.readers.gis.layer import Layer


def open_input(text: Text, path: str, layer: str | None, *, peek: bool) -> "Text | Layer":
    """`layer` picks one of several. Without a `peek`, GeoJSON is not told from other text."""
    kind = binary_kind(path)
    if not kind and (text.extension == ".geojson" or (peek and GEOJSON.match(text.start()))):
        kind = "GeoJSON"
    if layer is not None and kind in (None, "GeoJSON", "a shapefile"):
        raise text.error("--layer is for a GeoPackage, a workbook or a zip of shapefiles")
    if kind is None:
        return text
    need_geo(f"reading {kind}", text.name)
    with text.at(None):
        if kind == "a workbook":
            from dynbaker.readers.gis.workbook import sheet_as_csv

            text.read_instead(sheet_as_csv(path, layer))
            return text
        from dynbaker.readers.gis.layer import Layer

        return Layer(text, path, kind, layer)


def as_polygons(text: Text, path: str) -> "Text | Layer":
    """Return the layer that a table holds as WKT, or else the text, untouched."""
    if not holds_polygons(text.start()):
        return text
    need_geo("reading polygons", text.name)
    from dynbaker.readers.gis.layer import Layer

    return Layer(text, path, "WKT")
