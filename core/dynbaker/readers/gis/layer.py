"""A GIS layer as a table: its attributes, and a last column that stands for the geometry."""

from dynbaker.encodings import crs, geometry
from dynbaker.encodings.features import Features, cell_of
from dynbaker.model.errors import InputError
from dynbaker.readers.gis.geojson import read_geojson
from dynbaker.readers.gis.wkt import read_wkt
from dynbaker.readers.tables.rows import SAMPLE_LINES, Row
from dynbaker.readers.tables.sheet import Sheet
from dynbaker.readers.text.file import Origin, Text


class Layer(Origin):
    """Its messages count features from 1, where those of a text count lines."""

    def __init__(self, text: Text, path: str, kind: str, name: str | None = None) -> None:
        super().__init__(path, text.notify, lenient=text.lenient)
        try:
            self.features: Features
            if kind in ("GeoJSON", "WKT"):
                self.features = read_wkt(text) if kind == "WKT" else read_geojson(text)
            else:
                from dynbaker.readers.gis.packages import read_package

                self.features = read_package(path, kind, name, self)
            self.features.crs = crs.known(self.features.crs)
            self.kind = geometry.kind_of(self.features.shapes)
        except geometry.BadShape as error:
            raise self.error(error.reason, error.index + 1) from None

    def error(self, reason: str, line: int | None = None) -> InputError:
        return InputError(f"feature {line}: {reason}" if line else reason, self.name)

    def sheet(self) -> Sheet:
        """The cell of the geometry holds the feature's number."""
        features = self.features
        numbers = range(1, len(features.shapes) + 1)
        rows = [
            Row(values[-1], list(map(cell_of, values)))
            for values in zip(*features.columns, numbers, strict=True)
        ]
        header = Row(0, [*features.headings, "geometry"])
        mark = features.spelling and features.spelling.decimal_mark
        return Sheet(self, header, rows[:SAMPLE_LINES], rows, ";" if mark == "," else ",")
