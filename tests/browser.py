"""Open a page in Debian's Chromium, which loads the file and talks to no server."""

import json
import os
import shutil
from contextlib import contextmanager

import pytest

from tests.cli.command import PATIENCE

DESKTOP, PHONE = (1280, 800), (390, 844)

_FLAGS = """
    --headless=new --no-sandbox --disable-gpu --disable-dev-shm-usage --no-first-run
    --disable-background-networking --disable-component-update --disable-sync --no-pings
"""

# Runs before the page's own script, and lists each text on the canvas since it was last wiped.
_WATCH_TEXTS = """
    window.written = [];
    const pen = CanvasRenderingContext2D.prototype, { fillText, setTransform } = pen;
    pen.setTransform = function (...how) { written = []; setTransform.apply(this, how); };
    pen.fillText = function (...how) { written.push(how); fillText.apply(this, how); };
"""


@contextmanager
def chromium():
    """Skip without a browser, unless DYNBAKER_BROWSER is `required`."""
    browser, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not (browser and driver):
        stop = pytest.fail if os.environ.get("DYNBAKER_BROWSER") == "required" else pytest.skip
        stop("needs a browser: apt-get install chromium chromium-driver")
    from selenium import webdriver

    options = webdriver.ChromeOptions()
    options.binary_location = browser
    for flag in [*_FLAGS.split(), "--host-resolver-rules=MAP * ~NOTFOUND"]:
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as session:
        session.execute_cdp_cmd("Page.addScriptToEvaluateOnNewDocument", {"source": _WATCH_TEXTS})
        session.set_script_timeout(PATIENCE)
        yield Tab(session)


class Tab:
    def __init__(self, session):
        self.session, self.run = session, session.execute_script

    def open(self, path, size=DESKTOP):
        phone = size == PHONE
        metrics = {"width": size[0], "height": size[1], "deviceScaleFactor": 1 + phone}
        self.session.execute_cdp_cmd(
            "Emulation.setDeviceMetricsOverride", metrics | {"mobile": phone}
        )
        self.faults()
        self._address = path.resolve().as_uri()
        self.session.get(self._address)
        self.settle()

    def settle(self):
        """Wait until what was asked for has been drawn."""
        self.session.execute_async_script(
            "requestAnimationFrame(() => requestAnimationFrame(arguments[0]))"
        )

    def wait_for(self, condition):
        self.session.execute_async_script(
            f"const [done] = arguments; setInterval(() => {condition} && done(), 20)"
        )

    def faults(self):
        """Return the console's messages, and the requests for anything but the page itself."""
        found = [entry["message"] for entry in self.session.get_log("browser")]
        for entry in self.session.get_log("performance"):
            event = json.loads(entry["message"])["message"]
            if event["method"] == "Network.requestWillBeSent":
                address = event["params"]["request"]["url"]
                if address != getattr(self, "_address", None) and address != "data:,":
                    found.append(address)
        return found

    def find(self, selector):
        return self.session.find_element("css selector", selector)

    def click(self, selector):
        self.find(selector).click()
        self.settle()

    def slide(self, index):
        self.run(
            "const slider = document.getElementById('slider'); slider.value = arguments[0];"
            "slider.dispatchEvent(new Event('input'))",
            index,
        )

    def texts(self):
        """Return the middle of each text on the map, in the page's pixels."""
        top = self.find("#map").rect["y"]
        return {text: (x, top + y) for text, x, y, *_ in self.run("return written")}

    def marks(self):
        """Return the names of the vertices that are drawn as kept, entered and left."""
        return {
            kind: set(names)
            for kind, names in self.run("""
                const { names, positions } = page.run;
                const ends = positions > 1 ? [":ne", ":nw", ":se", ":sw"] : [""];
                const name = ({ place, corner }) => names[place.id] + ends[corner];
                return Object.entries(page.marks).map(([kind, marks]) => [kind, marks.map(name)]);
            """)
        }

    def mouse(self, kind, x, y, **how):
        event = {"type": f"mouse{kind}", "x": x, "y": y, **how}
        self.session.execute_cdp_cmd("Input.dispatchMouseEvent", event)
        self.settle()

    def touch(self, kind, *points):
        fingers = [{"x": x, "y": y, "id": i} for i, (x, y) in enumerate(points)]
        event = {"type": f"touch{kind}", "touchPoints": fingers}
        self.session.execute_cdp_cmd("Input.dispatchTouchEvent", event)
        self.settle()
