"""GeoPackages and shapefiles, through GDAL.

GDAL picks a driver by a file's name and first bytes, and some drivers open whatever files or URLs
the content names. So it sees only a copy, under a fixed name, whose first bytes have been checked.
"""

import shutil
import sqlite3
import warnings
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from zipfile import ZipFile

import numpy as np
import pyogrio.raw
import shapely

from dynbaker.encodings.features import Features
from dynbaker.model.errors import InputError
from dynbaker.readers.gis.kinds import PARTS, SHAPEFILE, chosen_layer, companions, shapefiles
from dynbaker.readers.text.file import Origin
from dynbaker.readers.text.messages import printable, shown


def read_package(path: str, kind: str, layer: str | None, origin: Origin) -> Features:
    with TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        copy = Path(folder, "layer.gpkg" if kind == "a GeoPackage" else "layer.shp")
        try:
            if kind == "a GeoPackage":
                return _read(copy, _copy_geopackage(path, copy, layer))
            _copy_shapefile(path, copy, layer, origin, zipped=kind != "a shapefile")
            return _read(copy, None)
        except (InputError, MemoryError):
            raise
        except Exception as error:  # a damaged file makes these libraries raise almost anything
            cause = printable(str(error).replace(str(copy.with_suffix("")), Path(path).stem))
            raise InputError(f"this cannot be read as {kind}: {cause[:300]}") from None


def _copy_geopackage(path: str, copy: Path, layer: str | None) -> str:
    shutil.copyfile(path, copy)
    for journal in companions(path).values():  # edits that an open QGIS has not merged yet
        shutil.copyfile(journal, f"{copy}-wal")
    with closing(sqlite3.connect(copy)) as database:
        tables = "SELECT name FROM sqlite_master WHERE type IN ('table', 'view')"
        for (name,) in database.execute(tables).fetchall():
            try:  # plain SQLite lacks the functions and modules by which GDAL's opens other files
                database.execute('SELECT * FROM "{}" LIMIT 0'.format(name.replace('"', '""')))
            except sqlite3.OperationalError as error:
                reason = f"the table {shown(name)} may refer to other files ({shown(str(error))})"
                raise InputError(f"{reason}; save the layer as a GeoPackage of its own") from None
        found = database.execute("SELECT table_name FROM gpkg_contents WHERE data_type='features'")
        return chosen_layer([name for (name,) in found], layer, "layer with geometry")


def _copy_shapefile(
    path: str, copy: Path, layer: str | None, origin: Origin, *, zipped: bool
) -> None:
    if path.lower().endswith(".shx"):
        raise InputError("this is the index of a shapefile; give the .shp beside it")
    if zipped:
        with ZipFile(path) as archive:
            stem = chosen_layer(shapefiles(archive), layer, "shapefile")
            for name in archive.namelist():
                if name[:-4] == stem and (suffix := name[-4:].lower()) in (".shp", *PARTS):
                    with archive.open(name) as part, copy.with_suffix(suffix).open("wb") as file:
                        shutil.copyfileobj(part, file)
    else:
        for suffix, source in {".shp": path, **companions(path)}.items():
            shutil.copyfile(source, copy.with_suffix(suffix))
    with copy.open("rb") as start:
        if start.read(len(SHAPEFILE)) != SHAPEFILE:
            raise InputError("the .shp file is no shapefile")
    if not copy.with_suffix(".shx").exists():
        raise InputError("the .shx file is missing; keep all the files of a shapefile together")
    if not copy.with_suffix(".dbf").exists():
        origin.notice("the .dbf file is missing, so there are no attributes")


def _read(copy: Path, layer: str | None) -> Features:
    how: dict[str, Any] = {"layer": layer, "return_fids": True, "datetime_as_string": True}
    meta, ids, geometry, arrays = pyogrio.raw.read(copy, **how)
    if geometry is None:
        raise InputError("the layer has no geometry")
    features = Features([], [], shapes=shapely.from_wkb(geometry, "fix"), crs=meta["crs"])
    key = pyogrio.read_info(copy, layer=layer)["fid_column"]
    if key and (key != "fid" or ids.tolist() != list(range(1, len(ids) + 1))):
        features.headings, features.columns = [key], [ids.tolist()]
    for name, dtype, array in zip(meta["fields"], meta["dtypes"], arrays, strict=True):
        values = array.astype(str).astype(float) if array.dtype == np.float32 else array
        column = [None if value != value else value for value in values.tolist()]
        if array.dtype.kind == "f" and np.dtype(dtype).kind != "f":
            # Nulls make doubles of whole numbers, which rounds long ids. Read those rows again.
            again = {"columns": [name], "fids": ids[~np.isnan(array)], "read_geometry": False}
            exact = iter(pyogrio.raw.read(copy, layer=layer, **again)[3][0].tolist())
            column = [None if value is None else next(exact) for value in column]
        if dtype.startswith("datetime"):
            features.dates[len(features.columns)] = "Date" if "[D]" in dtype else "DateTime"
        features.headings.append(name)
        features.columns.append(column)
    return features
