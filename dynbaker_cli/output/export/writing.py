"""Write an export in the format that its name asks for, whole or not at all."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from pathlib import PurePath
from typing import Any

import numpy as np

from dynbaker.encodings.features import Features
from dynbaker.model.errors import InputError
from dynbaker.readers.text.messages import printable
from dynbaker.support.files import replacing, write_lines
from dynbaker_cli.output.export.columns import respelled, with_columns
from dynbaker_cli.output.export.csv_file import csv_lines, geometry_columns
from dynbaker_cli.output.files import image_format


def write_export(
    path: str, rows: Features, added: Mapping[str, Sequence[Any]], notify: Callable[[str], None]
) -> None:
    """Write the rows, followed by the `added` columns, which have a value or None for each."""

    def remark(notice: str) -> None:
        notify(f"{printable(path)}: {notice}")

    kind = image_format(path)
    rows = respelled(rows, typed=kind != "csv")
    try:
        if kind == "csv":
            added = {**geometry_columns(rows, remark), **added}
            write_lines(path, csv_lines(with_columns(rows, added, remark)))
        elif kind == "geojson":
            from dynbaker_cli.output.export.geojson_file import geojson_lines

            write_lines(
                path, geojson_lines(_with_shapes(with_columns(rows, added, remark)), remark)
            )
        else:
            from dynbaker_cli.output.export.geopackage_file import geopackage_bytes

            rows = _with_shapes(with_columns(rows, added, remark))
            content = geopackage_bytes(rows, PurePath(path).stem)
            with replacing(path) as file:
                file.write(content)
    except InputError as error:
        raise InputError(error.reason, path) from None


def _with_shapes(rows: Features) -> Features:
    if rows.points is None:
        return rows
    import shapely

    shapes = np.full(len(rows.points), None)
    there = ~np.isnan(rows.points[:, 0])
    shapes[there] = shapely.points(rows.points[there])
    return replace(rows, shapes=shapes)
