"""Libraries that only an extra installs."""

from importlib.util import find_spec

from dynbaker.model.errors import InputError

_GEO = ("openpyxl", "pyogrio", "pyproj", "shapely")


def need_geo(what: str, file: str) -> None:
    """Raise InputError unless the extra `geo` is installed. Nothing is loaded yet."""
    if not all(map(find_spec, _GEO)):
        raise InputError(
            f"{what} needs the extra geo: run \"pip install '.[geo]'\" in dynbaker's source "
            f'folder, or "pip install {" ".join(_GEO)}" anywhere',
            file,
        )
