"""The files that a run writes when it ends. This module loads no numeric library."""

import os
from collections.abc import Mapping
from typing import NamedTuple

from dynbaker.errors import InputError
from dynbaker.support.files import check_outputs


class Files(NamedTuple):
    """Each field has the name of its command-line option."""

    solution: str | None = None
    certificate: str | None = None
    plot: str | None = None
    map: str | None = None

    def check(self, inputs: Mapping[str, str]) -> None:
        """Raise InputError now for a file that could not be written at the end."""
        for kind, path in (("plot", self.plot), ("map", self.map)):
            if path is not None and image_format(path) not in ("png", "svg"):
                raise InputError(f"the name of a {kind} must end in .png or .svg", path)
        check_outputs(self, inputs.values())


def image_format(path: str) -> str:
    return os.path.splitext(path)[1][1:].lower()
