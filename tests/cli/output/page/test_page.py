"""The page, as a real browser shows it."""

import csv
import json
import random
from io import BytesIO
from pathlib import Path

import pytest
from PIL import Image

from examples import labels
from tests.browser import PHONE, chromium
from tests.cli.command import dynbaker, records


@pytest.fixture(scope="module")
def browser():
    with chromium() as tab:
        yield tab


@pytest.fixture
def tab(browser, folder):
    yield browser
    assert browser.faults() == []


def table(path, *rows):
    with open(path, "w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)


def show(tab, *arguments, **how):
    """Open the page of a run, and return its records."""
    printed = records(*arguments, "--map", "map.html")
    tab.open(Path("map.html"), **how)
    return printed


def sets_of(printed, problem):
    sets, chosen = {}, set()
    for record in printed:
        chosen = chosen - set(record[f"{problem}_out"]) | set(record[f"{problem}_in"])
        sets[record["step"]] = chosen
    return sets


def tip(tab, x, y):
    tab.mouse("Moved", x, y)
    return tab.find("#tip").text.splitlines()


def test_the_alps_play_and_each_position_shows_the_set_of_its_record(tab):
    views = labels.frames()
    labels.write_table(views, Path("alps.csv"))
    options = "--time frame --sign sign --labels 4 --letter 0.05x0.06 --weight-attr pop"
    printed = show(tab, "alps.csv", *options.split(), "--problem", "is", "--changes")
    sets = sets_of(printed, "is")
    assert len(printed) == 67

    for step in [*random.Random(1).sample(range(67), 6), 66, 0]:
        tab.slide(step)
        marks, record = tab.marks(), printed[step]
        assert marks["kept"] | marks["entered"] == sets[step]
        assert (marks["entered"], marks["left"]) == (set(record["is_in"]), set(record["is_out"]))
        assert tab.find(".value").text == f"{record['is']:,}"
        if step:
            assert f"≤ {int(record['is_upper']):,}" in tab.find(".bound").text
            assert tab.find("#present").text == f"{len(views[step - 1])} places"
            names = {town.id: town.name for town in views[step - 1]}
            written = {text for text in tab.texts() if "°" not in text}
            assert written == {names[vertex.split(":")[0]] for vertex in sets[step]}

    tab.run("""
        window.played = [];
        const later = setTimeout, slider = document.getElementById("slider");
        window.setTimeout = (next) => (played.push(Number(slider.value)), later(next, 0));
    """)
    tab.find("#play").click()
    tab.wait_for("document.getElementById('play').ariaPressed === 'false'")
    assert tab.run("return played") == list(range(1, 66))
    assert tab.find("#step").text == "Step 66 of 66"


def test_names_stay_text(tab):
    names = ["</script><script>document.title=1", "<img src=x onerror=a()>", "<!-- $run &amp;"]
    file = "<b>$script&lt;.csv"
    table(file, ["name", "x", "y"], *([name, 9 * i, 5 * i] for i, name in enumerate(names)))
    show(tab, file, "--within", "1")
    assert tab.session.title == tab.find("h1").text == file
    for name in names:
        x, y = tab.texts()[name]
        assert tip(tab, x, y + 11) == [name, "weight 1", "in the IS"]
    assert tab.run("return [document.scripts.length, document.images.length]") == [2, 0]
    assert not tab.find("#slider").is_displayed()


def test_a_trace_weighs_removes_and_brings_back_places(tab):
    table("t.csv", ["name", "x", "y", "weight"], ["a", 0, 0, 5], ["b", 1, 0, 2], ["c", 0, 5, 1])
    Path("t.txt").write_text(
        "weight b 12345678901234567890.5\nremove-vertex b\nadd-vertex nowhere 4\nadd-vertex b 3\n"
    )
    printed = show(tab, "t.csv", "t.txt", "--within", "1", "--changes")
    tab.slide(1)
    x, y = tab.texts()["b"]
    assert tip(tab, x, y + 11) == ["b", "weight 12,345,678,901,234,567,890.5", "entered the IS"]
    assert tab.find(".is .value").text == "12,345,678,901,234,567,891.5"
    tab.slide(2)
    assert (tab.find("#present").text, tab.marks()["left"]) == ("2 places", {"b"})
    tab.slide(4)
    assert tip(tab, x, y + 11)[1] == "weight 3"
    tab.click("#problems button:last-child")
    for step, chosen in sets_of(printed, "ds").items():
        tab.slide(step)
        marks = tab.marks()
        assert marks["kept"] | marks["entered"] == chosen - {"nowhere"}


def test_a_long_run_is_thinned_and_says_so(tab):
    rng = random.Random(2)
    rows = [[t, rng.randrange(30), rng.randrange(99), rng.randrange(99)] for t in range(1, 2502)]
    table("t.csv", ["t", "id", "x", "y"], *rows)
    options = ["--time", "t", "--within", "20", "--window", "25", "--problem", "is"]
    sets = sets_of(show(tab, "t.csv", *options, "--changes"), "is")
    assert "one frame for every 4 steps" in tab.find("#about").text
    assert tab.find("#slider").get_attribute("max") == "626"
    for index in (626, 17, 400, 625):
        tab.slide(index)
        step, marks = min(4 * index, 2501), tab.marks()
        assert tab.find("#step").text == f"Step {step:,} of 2,501"
        assert marks["kept"] | marks["entered"] == sets[step]
        spots = {str(name): [x, y] for _, name, x, y in rows[step - 25 : step]}
        shown = "page.timeline.places.filter(Boolean).map(p => [page.run.names[p.id], [p.x, -p.y]])"
        assert dict(tab.run(f"return {shown}")) == spots


def test_the_mouse_pans_and_zooms_about_the_pointer(tab):
    table("t.csv", ["name", "lon", "lat"], ["a", 179.9, 1], ["b", -179.9, 1], ["c", 179.9, 2])
    show(tab, "t.csv", "--within", "1km")
    start = tab.texts()
    (x, y), apart = start["a"], start["b"][0] - start["a"][0]
    assert apart == pytest.approx((y - start["c"][1]) / 5, rel=0.01)  # across the date line
    tab.mouse("Pressed", 300, 300, button="left")
    tab.mouse("Moved", 340, 250, button="left")
    tab.mouse("Released", 340, 250, button="left")
    assert tab.texts()["a"] == pytest.approx((x + 40, y - 50))
    tab.mouse("Wheel", x + 40, y - 39, deltaX=0, deltaY=-300)
    closer = tab.texts()
    assert closer["a"] == pytest.approx((x + 40, y - 50), abs=2)
    assert closer["b"][0] - closer["a"][0] == pytest.approx(2 * apart)
    tab.click("#fit")
    assert tab.texts() == start


def test_a_phone_shows_every_control_and_takes_pinches_and_taps(tab):
    table("t.csv", ["t", "name", "x", "y"], [1, "a", 0, 0], [1, "b", 1, 0], [1, "c", 0.5, 9])
    show(tab, "t.csv", "--time", "t", "--within", "0.1", size=PHONE)
    for part in ("#problems", "#play", "#slider", "#map", ".legend", ".is .chart", ".ds .chart"):
        box = tab.find(part).rect
        assert 0 <= box["x"] < box["x"] + box["width"] <= PHONE[0]
        assert 0 <= box["y"] < box["y"] + box["height"] <= PHONE[1]
    start = tab.texts()
    x, y = start["a"][0], start["a"][1] + 11
    tab.touch("Start", (x, y))
    tab.touch("End")
    assert tab.find("#tip").text.splitlines()[0] == "a"
    tab.touch("Start", (x - 30, y), (x + 30, y))
    tab.touch("Move", (x - 60, y), (x + 60, y))
    tab.touch("End")
    closer = tab.texts()
    assert closer["b"][0] - closer["a"][0] == pytest.approx(2 * (start["b"][0] - x), rel=0.02)


@pytest.mark.parametrize(
    ("rows", "rule"),
    [
        ([], "--labels 1 --letter 1x1"),
        ([["a", 0, 90]], "--within 15000km"),
        ([["a", 5, 5], ["b", 5, 5]], "--within 0m"),
    ],
)
def test_maps_without_an_extent_are_drawn(tab, rows, rule):
    table("t.csv", ["name", "lon", "lat"], *rows)
    show(tab, "t.csv", *rule.split())
    assert tab.find("#chosen").text == f"{min(len(rows), 1)} chosen"
    assert 0 < tab.run("return page.view.scale") < 1e300


def test_a_page_needs_places(folder):
    _, error = dynbaker("run", "graph.txt", "--map", "map.html", code=2)
    assert "--map draws places" in error
    assert not Path("map.html").exists()


def test_zooming_in_shows_each_zoom_at_its_true_scale(tab):
    table("t.csv", ["name", "lon", "lat", "weight"], ["ab", 179.5, 0, 9], ["ba", -179.5, 0, 1])
    show(tab, "t.csv", "--zoom", "3-5", "--labels", "1")
    assert (tab.find("#caption").text, tab.marks()["kept"]) == ("zoom 3", {"ab"})
    tab.click("#closer")
    assert (tab.find("#caption").text, tab.marks()["entered"]) == ("zoom 4", {"ba"})
    tab.slide(2)
    texts = tab.texts()
    assert texts["ba"][0] - texts["ab"][0] == pytest.approx(512 * 2**5 / 360)
    assert "180°" in texts


def test_sites_are_shown_with_their_clients_and_constraints(tab):
    table("c.csv", ["name", "x", "y"], ["a", 0, 0], ["b", 2, 0], ["far", 9, 9])
    table("s.csv", ["name", "x", "y", "shut"], ["a", 1, 0, "no"], ["z", 9, 8, "yes"])
    Path("t.txt").write_text("release site:z\n")
    show(tab, "c.csv", "t.txt", "--sites", "s.csv", "--within", "2", "--forbid", "shut")
    assert tab.marks()["kept"] == {"site:a"}
    assert tab.find(".legend").text.split("\n")[-3:] == ["5 places", "1 forbidden", "1 unmet"]
    x, y = tab.texts()["a"]
    assert tip(tab, x, y + 11) == ["a", "site:a", "weight 1", "in the DS"]
    tab.slide(1)
    assert tab.marks()["entered"] == {"site:z"}
    assert tab.find(".legend").text.endswith("5 places")


def test_polygons_are_filled_but_not_their_holes(tab):
    def square(low, high):
        return [[low, low], [high, low], [high, high], [low, high], [low, low]]

    shapes = {"core": ([square(1, 2)], 1), "ring": ([square(0, 3), square(1, 2)[::-1]], 5)}
    features = [
        {
            "type": "Feature",
            "properties": {"name": name, "weight": weight},
            "geometry": {"type": "Polygon", "coordinates": rings},
        }
        for name, (rings, weight) in shapes.items()
    ]
    Path("t.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    show(tab, "t.geojson")
    box = tab.find("#map").rect
    x, y = box["width"] / 2, box["y"] + box["height"] / 2
    assert tip(tab, x, y) == ["core", "weight 1", "not in the IS"]
    assert tip(tab, x + 200, y) == ["ring", "weight 5", "in the IS"]
    assert tip(tab, 50, y) == []
    picture = Image.open(BytesIO(tab.session.get_screenshot_as_png())).convert("RGB")
    (red, _, blue), hole = picture.getpixel((x + 200, y + 5)), picture.getpixel((x + 5, y + 5))
    assert blue > red + 30 and hole == (255, 255, 255)
