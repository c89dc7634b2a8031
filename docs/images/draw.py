"""Redraw the examples' pictures, and rewrite their tables in the manual.

Usage, from the checkout: python -m docs.images.draw

It needs the extra `test`, and Debian's chromium and chromium-driver.
"""

import io
import re
import tempfile
from collections.abc import Callable
from contextlib import redirect_stdout
from pathlib import Path

from PIL import Image

from examples import calm, labels, sensors, stations, zooms
from tests.browser import chromium

IMAGES = Path(__file__).parent
STATIONS = str(IMAGES / "stations.png")
FILM_SIZE = 1100, 830  # pixels
FILM_ZOOM = 1.9  # times the view of the whole map, so that the names can be read
FILM_COLOURS = 48  # more would bring the file near 1 MB


def rewrite_table(page: str, start: str, show: Callable[[], object]) -> None:
    """Put what `show` prints into the page's block of text that starts like this."""
    with redirect_stdout(io.StringIO()) as printed:
        show()
    print(printed.getvalue())
    table = re.sub(r".* s for the command.*\n", "", printed.getvalue())  # times do not repeat
    path = IMAGES.parent / page
    block = re.compile(rf"(?<=```text\n)\s*{start}.*?(?=```)", re.DOTALL)
    text, count = block.subn(lambda _: table, path.read_text("utf-8"))
    assert count == 1, f"{page} has no table that starts with {start!r}"
    path.write_text(text, "utf-8")


def film(page: Path, path: Path) -> None:
    """Photograph each frame. The map stands still, so that a GIF stores only what changes."""
    shots = []
    with chromium() as tab:
        tab.open(page, FILM_SIZE)
        tab.click("#fit")
        tab.run("document.querySelector('.tools').hidden = true")
        tab.run("page.steer(() => page.view.magnify(arguments[0]))", FILM_ZOOM)
        for step in range(1, labels.FRAMES + 1):
            tab.slide(step)
            shots.append(Image.open(io.BytesIO(tab.session.get_screenshot_as_png())).convert("RGB"))
    middle = len(shots) // 2
    shots = shots[middle:] + shots[:middle]  # a preview shows the first, so let that be a full one
    palette = shots[0].quantize(FILM_COLOURS, Image.Quantize.MAXCOVERAGE, kmeans=1)
    first, *rest = (shot.quantize(palette=palette, dither=Image.Dither.NONE) for shot in shots)
    first.save(path, save_all=True, append_images=rest, duration=220, loop=0, optimize=True)
    print(f"{path.name}: {path.stat().st_size:,} bytes")


def main(folder: Path) -> None:
    views = labels.frames()
    labels.write_table(views, folder / "alps.csv")
    rewrite_table("example.md", "in a frame", lambda: labels.compare(views, folder))
    film(folder / "alps-2500.html", IMAGES / "alps.gif")
    rewrite_table("example.md", "switch cost  mean", sensors.compare)
    sensors.draw(*sensors.simulate(0)[:3], str(IMAGES / "sensors.png"))
    calm.plot(views, folder, IMAGES / "calm.png")
    rewrite_table("siting.md", "day", lambda: stations.draw(*stations.simulate(), STATIONS))
    rewrite_table("labels.md", "dynbaker", lambda: zooms.main(folder, "IT", "5-10", ["--quiet"]))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
