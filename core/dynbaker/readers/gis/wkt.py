"""A CSV table with a column of polygons in WKT, as --export, QGIS and geopandas write them."""

import numpy as np
import shapely

from dynbaker.encodings.features import Features, Spelling
from dynbaker.encodings.geometry import BadShape
from dynbaker.readers.tables.axes import is_geometry
from dynbaker.readers.tables.opening import Request, open_sheet
from dynbaker.readers.text.file import Text


def read_wkt(text: Text) -> Features:
    request = Request([], [], lambda cells: any(map(is_geometry, cells)), "there is no column WKT")
    sheet = open_sheet(text, request, None, live=False)
    headings, rows = list(sheet.headings), [row.cells for row in sheet.rows()]
    at = max(range(len(headings)), key=lambda i: is_geometry(headings[i]))
    cells = np.array([row.pop(at) or None for row in rows], object)
    shapes = shapely.from_wkt(cells, on_invalid="ignore")
    for i in np.flatnonzero(shapely.is_missing(shapes) & cells.astype(bool))[:1]:
        raise BadShape("this is no geometry in WKT; was it cut short by a spreadsheet?", i)
    del headings[at]
    spelling = Spelling("," if sheet.delimiter == ";" else ".", (), (), None)
    return Features(headings, list(zip(*rows, strict=True)), shapes=shapes, spelling=spelling)
