"""The geometry of a GIS layer: points as the coordinates of places, and polygons as vertices."""

from dataclasses import replace

import numpy as np
import shapely

from dynbaker.encodings import crs, geometry
from dynbaker.encodings.areas import Areas, Geometries
from dynbaker.encodings.contiguity import contiguity
from dynbaker.model.snapshot import Snapshot
from dynbaker.readers.gis.layer import Layer
from dynbaker.readers.streams.options import ReadOptions
from dynbaker.readers.streams.places.coordinates import Coordinates
from dynbaker.readers.streams.places.table import PlaceRows, read_places
from dynbaker.readers.streams.recipe import Recipe
from dynbaker.readers.tables.axes import has_coordinates
from dynbaker.readers.tables.decimal_marks import Numbers
from dynbaker.readers.tables.sheet import Missing, Sheet
from dynbaker.readers.text.messages import counted


class Geometry(Coordinates):
    """A polygon has no coordinates, so the number of its feature stands in for them."""

    def __init__(self, sheet: Sheet, layer: Layer, recipe: Recipe, shapes: Geometries) -> None:
        features, system = layer.features, layer.features.crs
        self._sheet, self._radius = sheet, recipe.radius
        self.columns = sheet.width - 1, sheet.width - 1
        on_globe = bool(recipe.zoom or (recipe.radius and recipe.radius.has_unit))
        self.globe = layer.kind == "points" and (on_globe or crs.is_geographic(system))
        if self.globe and system is None:
            raise layer.error(
                "the file states no coordinate system, so the unit of its coordinates is not "
                "known: give --within as a bare number in that unit, or assign the system in a GIS"
            )
        features.planar = layer.kind == "points" and not self.globe
        self.radius = self._in_table_units() if layer.kind else 0
        with layer.at(None):
            shapes = crs.in_wgs84(shapes, system) if self.globe and system else shapes
        self._points = shapely.bounds(shapes)[:, :2]
        if layer.kind == "polygons":
            self._points[:, 0] = np.arange(len(shapes))
        role = (layer.kind or "places") + (f" in {crs.title(system)}" if system else "")
        sheet.roles[role] = [sheet.width - 1]

    def read(self, cells: list[str], numbers: Numbers) -> tuple[float, float]:
        x, y = self._points[int(cells[-1]) - 1].tolist()
        if y != y:
            raise Missing("the geometry is missing or empty")
        return x, y


def rows_of_points(sheet: Sheet, options: ReadOptions) -> PlaceRows:
    """Attributes give the coordinates if the options say so, or if the geometry cannot."""
    layer, recipe = sheet.text, options.recipe
    assert isinstance(layer, Layer)
    unplaced = recipe.radius and recipe.radius.has_unit and layer.features.crs is None
    by_headings = (unplaced or not layer.kind) and has_coordinates(layer.features.headings)
    if options.columns or recipe.lon or recipe.lat or by_headings:
        return PlaceRows(sheet, options)
    if layer.kind == "polygons":
        raise layer.error(
            "polygons are joined by their borders, so leave out the options for places and times; "
            "or save the centroids as points, to measure between them"
        )
    rows = PlaceRows(sheet, options, Geometry(sheet, layer, recipe, layer.features.shapes))
    if rows.names.key is not None and not recipe.id and not sheet[rows.names.key].values:
        rows.names.has_id = False  # QGIS gives each new shapefile an empty column `id`
    return rows


def read_areas(layer: Layer, options: ReadOptions) -> tuple[Snapshot, Areas, PlaceRows]:
    recipe = options.recipe
    if options.columns or recipe.lon or recipe.lat:
        raise layer.error("--columns, --lon and --lat need --within or --labels here")
    if layer.kind == "points":
        raise layer.error("these are points: add --within R to join those in range, or --labels")
    sheet, features = layer.sheet(), layer.features
    try:
        shapes, repairs = geometry.repaired(features.shapes, allowed=layer.lenient)
    except geometry.BadShape as error:
        raise layer.error(error.reason, error.index + 1) from None
    rows = PlaceRows(
        sheet, replace(options, may_move=False), Geometry(sheet, layer, recipe, shapes)
    )
    rows.names.has_id = False  # a repeated id may be the parts of one area, and is never a move
    places = read_places(rows)
    if recipe.id and places and not sheet.roles["id"]:
        raise layer.error("--id needs a column without repeats and gaps; dissolve the layer by it")
    shapes = shapes[[int(place.x) for place in places.values()]]
    edges, overlapping = contiguity(shapes, points=recipe.touch == "point", guard=recipe.guard())
    names = list(places)
    for remark in geometry.doubts(names, edges, overlapping):
        layer.notice(remark)
    if repairs:
        layer.notice(f"repaired {counted(repairs, 'invalid polygon')}")
    texts = [place.text for place in places.values()]
    areas = Areas(names, texts, shapes, crs.is_geographic(features.crs))
    snapshot = Snapshot(names, edges, [place.weight for place in places.values()])
    return options.weigh(snapshot), areas, rows
