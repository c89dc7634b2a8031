"""Fill the marked places of the manual's page, so that no figure is copied by hand.

A place lies between a line `<!-- table: NAME -->` and the next line `<!-- end -->`.
"""

import os
import platform
import re
import shutil
from pathlib import Path

from dynbaker.model.errors import InputError

PAGE = Path(__file__).parents[1] / "docs" / "benchmarks.md"

_PLACE = re.compile(r"^<!-- table: (\S+) -->\n(?:(?!<!-- ).*\n)*<!-- end -->$", re.MULTILINE)
_PICTURE = re.compile(r"\]\(images/(\S+)\)")


def places(text: str) -> list[str]:
    return _PLACE.findall(text)


def filled(text: str, blocks: dict[str, str]) -> str:
    """Return the text with these places rewritten, and all else as it was."""
    if lacking := [name for name in blocks if name not in places(text)]:
        raise InputError(f"the page has no '<!-- table: {lacking[0]} -->' with its '<!-- end -->'")

    def fill(place: re.Match[str]) -> str:
        if place[1] not in blocks:
            return place[0]
        return f"<!-- table: {place[1]} -->\n\n{blocks[place[1]]}\n\n<!-- end -->"

    return _PLACE.sub(fill, text)


def write(blocks: dict[str, str], pictures: Path) -> None:
    """Fill the page, and copy the pictures that the blocks show from the folder `pictures`."""
    text = filled(PAGE.read_text(encoding="utf-8"), blocks)
    for name in _PICTURE.findall("\n".join(blocks.values())):
        shutil.copyfile(pictures / name, PAGE.parent / "images" / name)
    PAGE.write_text(text, encoding="utf-8")


def machine() -> str:
    """Describe this machine in a few words."""
    cpus = Path("/proc/cpuinfo")
    model = re.search(r"^model name\s*: (.+)", cpus.read_text() if cpus.exists() else "", re.M)
    processor = re.sub(r"\((R|TM)\)", "", model[1]) if model else platform.machine()
    system = f"{platform.system()}, Python {platform.python_version()}"
    return f"{processor}, {os.cpu_count()} cores, {system}"
