"""Tell GIS files and workbooks by their content. This module loads no numeric library."""

import os
import re
from contextlib import suppress
from typing import TYPE_CHECKING

from dynbaker.model.errors import InputError
from dynbaker.readers.tables.axes import is_geometry
from dynbaker.readers.tables.headings import end_columns
from dynbaker.readers.tables.rows import DELIMITERS
from dynbaker.readers.text import limits
from dynbaker.readers.text.messages import listing, shown

if TYPE_CHECKING:
    from zipfile import ZipFile

SHAPEFILE = b"\0\0\x27\x0a"
PARTS = (".shx", ".dbf", ".prj", ".cpg")  # the files beside a .shp

_MAGIC = {SHAPEFILE: "a shapefile", b"SQLite format 3\0": "a GeoPackage", b"PK\x03\x04": "a zip"}
GEOJSON = re.compile(  # a graph's JSON may hold features too, but among its nodes
    r'\s*\{(?:(?!"(?:nodes|links|edges|graph)").)*?("type"\s*:\s*"FeatureCollection"|'
    r'"features"\s*:\s*\[\s*\{\s*"(?:type|geometry|properties|id|bbox)"\s*:)',
    re.DOTALL,
)


def binary_kind(path: str) -> str | None:
    """Return what an ordinary file is, if it is one of the formats that are not text."""
    kind = _by_magic(path)
    if kind != "a zip":
        return kind
    from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

    with suppress(BadZipFile, ValueError, NotImplementedError, OSError), ZipFile(path) as archive:
        members = archive.infolist()
        # Any other zip is left to the reader of text, which says what is wrong with it.
        if sum(x.file_size for x in members) <= limits.DECOMPRESSED_BYTES and all(
            x.compress_type <= ZIP_DEFLATED and not x.flag_bits & 1 for x in members
        ):
            if "xl/workbook.xml" in archive.namelist():
                return "a workbook"
            return "a zipped shapefile" if shapefiles(archive) else None
    return None


def _by_magic(path: str) -> str | None:
    if path != "-" and os.path.isfile(path):
        with suppress(OSError), open(path, "rb") as file:
            head = file.read(16)
            return next((kind for magic, kind in _MAGIC.items() if head.startswith(magic)), None)
    return None


def shapefiles(archive: "ZipFile") -> list[str]:
    names = (name for name in archive.namelist() if not name.startswith("__MACOSX/"))
    return [name[:-4] for name in names if name.lower().endswith(".shp")]


def companions(path: str) -> dict[str, str]:
    """Return the other files that belong to a shapefile or a GeoPackage, by their endings."""
    kind = _by_magic(path)
    stem = os.path.splitext(path)[0] if kind == "a shapefile" else path
    endings = {"a shapefile": PARTS, "a GeoPackage": ("-wal",)}.get(kind or "", ())
    paths = ((end, stem + spelled) for end in endings for spelled in (end.upper(), end))
    return {end: part for end, part in paths if os.path.isfile(part) and os.path.getsize(part)}


def chosen_layer(names: list[str], wanted: str | None, noun: str) -> str:
    if not names:
        raise InputError(f"the file holds no {noun}")
    if wanted in names or (wanted is None and len(names) == 1):
        return wanted or names[0]
    cause = f"there is no {noun} {shown(wanted)}" if wanted else f"there is more than one {noun}"
    raise InputError(f"{cause}; --layer picks one of {listing(names)}")


def holds_polygons(start: str) -> bool:
    """Tell whether a text starts as a table with polygons in WKT, and with no ends of edges."""
    polygon = re.search(r"POLYGON ?Z? ?\(\s*\(", start)
    above = start[: polygon.start()].split("\n")[:-1] if polygon else []
    rows = ([x.strip('" ') for x in re.split(f"[{DELIMITERS}]", line)] for line in above)
    header = next((cells for cells in rows if any(map(is_geometry, cells))), None)
    return header is not None and end_columns(header) is None
