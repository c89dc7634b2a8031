"""The files that a run writes when it ends. This module loads no numeric library."""

import os
from collections.abc import Mapping
from typing import NamedTuple

from dynbaker.model.errors import InputError
from dynbaker.support.extras import need_geo
from dynbaker.support.files import check_outputs

NOTHING_TO_DRAW = "--map draws places, so it needs --within or --labels, or a file of polygons"


class Files(NamedTuple):
    """Each field has the name of its command-line option."""

    solution: str | None = None
    certificate: str | None = None
    plot: str | None = None
    map: str | None = None
    export: str | None = None

    def check(self, inputs: Mapping[str, str]) -> None:
        """Raise InputError now for a file that could not be written at the end."""
        if self.plot is not None and image_format(self.plot) not in ("png", "svg"):
            raise InputError("the name of a plot must end in .png or .svg", self.plot)
        if self.map is not None and image_format(self.map) not in ("png", "svg", "html"):
            raise InputError("the name of a map must end in .png, .svg or .html", self.map)
        if self.export is not None and (kind := image_format(self.export)) != "csv":
            if kind not in ("geojson", "gpkg"):
                reason = "the name of an export must end in .csv, .geojson or .gpkg"
                raise InputError(reason, self.export)
            need_geo(f"writing .{kind}", self.export)
        check_outputs(self, inputs.values())


def image_format(path: str) -> str:
    return os.path.splitext(path)[1][1:].lower()
