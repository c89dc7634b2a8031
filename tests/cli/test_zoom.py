"""--zoom, judged from its export alone."""

import csv
import json
import random
import shutil
from itertools import combinations
from pathlib import Path

import matplotlib
import networkx as nx
import pytest
from PIL import ImageFont
from pyproj import Transformer

from examples import zooms as example
from tests.cli.command import dynbaker, records
from tests.oracle import optimum

FONTS = Path(matplotlib.get_data_path(), "fonts", "ttf")
ANCHORS = {"ne": "bottom-left", "nw": "bottom-right", "se": "top-left", "sw": "top-right"}
MERCATOR, EQUATOR = Transformer.from_crs(4326, 3857, always_xy=True), 40075016.68557849


def write(rows, header="name,lon,lat,weight"):
    with open("towns.csv", "w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([header.split(","), *rows])


def towns(count, longitude=10, spread=3):
    rng = random.Random(count)
    return [
        [
            "".join(rng.choices("WMiljAVo", k=rng.randrange(1, 9))) + str(i),
            round((longitude + rng.uniform(-spread, spread) + 180) % 360 - 180, 4),
            round(60 + rng.uniform(-spread, spread) / 3, 4),
            rng.choice([0, 1, 5, 20, 300]),
        ]
        for i in range(count)
    ]


def label(*options, file="towns.csv"):
    out, error = dynbaker("run", file, *options, "--export", "out.csv", "--format", "jsonl")
    with open("out.csv", encoding="utf-8", newline="") as exported:
        return list(csv.DictReader(exported)), list(map(json.loads, out.splitlines())), error


def box(row, anchor, zoom):
    x, y = (m / EQUATOR * (512 << zoom) for m in MERCATOR.transform(row["lon"], row["lat"]))
    width, height = float(row["label_width"]), float(row["label_height"])
    return x - width * ("right" in anchor), y - height * ("top" in anchor), width, height


def overlap(a, b, zoom):
    ahead = (b[0] - a[0]) % (512 << zoom)
    across = ahead < a[2] - 1e-6 or (512 << zoom) - ahead < b[2] - 1e-6
    return across and abs(a[1] - b[1]) < a[3] - 1e-6


def is_shown(row, zoom):
    return row["minzoom"] != "" and int(row["minzoom"]) <= zoom


def audit(rows, zoom, anchors):
    """No two labels overlap, and no other would fit."""
    shown = [box(row, row["anchor"], zoom) for row in rows if is_shown(row, zoom)]
    assert not any(overlap(a, b, zoom) for a, b in combinations(shown, 2))
    for row in (row for row in rows if not is_shown(row, zoom)):
        for free in (box(row, anchor, zoom) for anchor in anchors):
            assert any(overlap(free, other, zoom) for other in shown), row


@pytest.mark.parametrize(("longitude", "positions"), [(10, 4), (180, 4), (180, 1)])
def test_each_zoom_keeps_its_labels_and_has_a_true_bound(folder, longitude, positions):
    write(towns(50, longitude))
    rows, printed, summary = label("--zoom", "3-6", "--labels", positions, "--changes")
    assert [record["update"] for record in printed] == [None, "zoom 4", "zoom 5", "zoom 6"]
    assert "admitted" not in summary
    anchors = list(ANCHORS.values())[:positions]
    for zoom, record in enumerate(printed, 3):
        audit(rows, zoom, anchors)
        new = {(row["name"], row["anchor"]) for row in rows if row["minzoom"] == str(zoom)}
        entered = (vertex.partition(":")[::2] for vertex in record["is_in"])
        assert {(name, ANCHORS[corner or "ne"]) for name, corner in entered} == new != set()
        assert record["is_out"] == []
        assert record["is"] == sum(int(row["weight"]) for row in rows if is_shown(row, zoom))

        fixed = [row for row in rows if is_shown(row, zoom - 1)]
        taken = [box(row, row["anchor"], zoom) for row in fixed]
        graph = nx.Graph()
        for row, anchor in (
            (row, anchor) for row in rows if row not in fixed for anchor in anchors
        ):
            if not any(overlap(box(row, anchor, zoom), other, zoom) for other in taken):
                own = box(row, anchor, zoom)
                graph.add_node((row["name"], own), weight=int(row["weight"]))
        graph.add_edges_from(
            (u, v) for u, v in combinations(graph, 2) if u[0] == v[0] or overlap(u[1], v[1], zoom)
        )
        best = optimum("is", graph) + sum(int(row["weight"]) for row in fixed)
        assert 0.8 * record["is_upper"] <= record["is"] <= best <= record["is_upper"]
    assert [row["is"] == "1" for row in rows] == [row["anchor"] != "" for row in rows]


@pytest.mark.parametrize("options", ["", "--effort 0", "--switch-cost 1000"])
def test_a_crowded_zoom_says_so_and_leaves_no_gap(folder, options):
    write(towns(900, spread=4))
    rows, _, summary = label("--zoom", "4-5", *options.split())
    assert "the bound is for the" in summary and "of 3,600 candidates" in summary
    for zoom in (4, 5):
        audit(rows, zoom, ANCHORS.values())


def test_a_country_has_no_overlap_and_more_people_than_greedy_labels(folder):
    example.write_towns("SI", folder / "towns.csv")
    rows, zooms = example.label(folder, "5-9", ["--quiet"]), range(5, 10)
    ours = {i: (int(row["minzoom"]), row["anchor"]) for i, row in enumerate(rows) if row["anchor"]}
    assert example.overlaps(rows, ours, zooms) == 0
    assert example.overlaps(rows, dict.fromkeys(ours, (5, "top-left")), zooms) > 0
    people = [
        sum(int(rows[i]["pop"]) * (10 - first) for i, (first, _) in labels.items())
        for labels in (ours, example.greedy(rows, zooms))
    ]
    assert people[0] > people[1]


@pytest.mark.parametrize(
    ("font", "size"), [(None, 12), ("DejaVuSerif-Bold.ttf", 20.5), ("DejaVuSansMono.ttf", 9)]
)
def test_a_label_is_as_wide_as_its_text(folder, font, size):
    names = ["iiii", "WWWW", "Aachen AA", "Łódź", "Zu\u0308rich", "Москва", "Tavaux"]
    write([name, 20 * i, 0, 1] for i, name in enumerate(names))
    options = ["--font", FONTS / font, "--font-size", size] if font else []
    rows, _, _ = label("--zoom", "4", *options)
    measure = ImageFont.truetype(FONTS / (font or "DejaVuSans.ttf"), 2048).getlength
    for row in rows:
        text = row["name"].replace("u\u0308", "ü")
        widths = [length * size / 2048 + 4 for length in (measure(text), sum(map(measure, text)))]
        assert max(widths) - 0.02 <= float(row["label_width"]) <= max(widths) + 0.5
        assert float(row["label_height"]) == pytest.approx(1.2 * size + 4)
        assert row["minzoom"] == "4"


def test_letters_and_latitudes_beyond_reach_are_named(folder):
    write([["東京", 139.7, 35.7, 1], ["Pole", 0, -90, 1], ["Alert", -62.3, 82.5, 1]])
    (tokyo, pole, alert), _, error = label("--zoom", "2")
    assert "the font lacks '京' of '東京'" in error
    assert "no label is given to 1 place beyond latitude ±85.05" in error and "'Pole'" in error
    assert (tokyo["label_width"], pole["minzoom"], pole["is"]) == ("28", "", "0")
    assert alert["minzoom"] == "2"


def test_required_places_are_shown_from_the_first_zoom_and_forbidden_ones_never(folder):
    rows = [[*town, "no"] for town in towns(40)]
    rows += [["tiny", 10, 60, 0, "capital"], ["huge", 11, 60, 9999, "secret"]]
    write(rows, "name,lon,lat,weight,kind")
    rows, _, _ = label("--zoom", "2-5", "--require", "kind=capital", "--forbid", "kind=secret")
    assert [(row["minzoom"], row["anchor"]) for row in rows[-2:]] == [
        ("2", "bottom-left"),
        ("", ""),
    ]
    audit(rows[:-1], 3, ANCHORS.values())


def test_one_zoom_takes_a_trace_or_a_timed_table(folder):
    write([["Ulm", 10, 48.4, 5, 1], ["Neu-Ulm", 10.01, 48.39, 3, 2]], "name,lon,lat,weight,t")
    Path("trace.txt").write_text("weight Neu-Ulm 7\n")
    options = "--zoom", "6", "--labels", "1"
    rows, printed, _ = label("trace.txt", *options)
    assert [record["is"] for record in printed] == [5, 7]
    assert [row["minzoom"] for row in rows] == ["", "6"]
    assert [record["is"] for record in records("towns.csv", "--time", "t", *options)] == [0, 5, 5]
    assert records("towns.csv", "--time", "t", "--zoom", "12", "--labels", "1")[-1]["is"] == 8


def test_projected_points_are_labelled_as_their_degrees_are(folder):
    import geopandas

    rows = towns(30)
    write(rows)
    names, x, y, weights = zip(*rows, strict=True)
    points = geopandas.points_from_xy(x, y, crs=4326).to_crs(25832)
    geopandas.GeoDataFrame({"name": names, "weight": weights}, geometry=points).to_file("t.gpkg")
    exported = [label("--zoom", "5", file=file)[0] for file in ("towns.csv", "t.gpkg")]
    audit(
        [
            ours | {k: gis[k] for k in ("minzoom", "anchor")}
            for ours, gis in zip(*exported, strict=True)
        ],
        5,
        ANCHORS.values(),
    )


def test_the_other_commands_take_a_zoom(folder):
    write(towns(40))
    shutil.copy(FONTS / "DejaVuSerif.ttf", "font.ttf")
    options = "towns.csv", "--zoom", "3-5", "--font", "font.ttf", "--font-size", "10.5"
    dynbaker("record", *options, "-o", "case.yaml")
    dynbaker("check", "case.yaml", "--exact")
    assert "vertices" in dynbaker("inspect", *options)[0]
    dynbaker("run", *options, "--certificate", "proof.jsonl", "--map", "map.svg")
    assert "some labels of towns.csv" in dynbaker("verify", "proof.jsonl", *options)[0]
    assert "another graph" in dynbaker("verify", "proof.jsonl", *options[:-1], "30", code=1)[1]
    shutil.copy(FONTS / "DejaVuSans.ttf", "font.ttf")
    assert "font.ttf" in "".join(dynbaker("check", "case.yaml", code=2))


def test_a_table_without_rows_has_no_labels(folder):
    write([])
    assert [record["is"] for record in records("towns.csv", "--zoom", "0-1")] == [0, 0]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--zoom 10-5", "a rising range"),
        ("--zoom 7.5", "a whole number from 0 to 24"),
        ("--font-size 9 --labels 4", "need --zoom"),
        ("--zoom 5 --font-size 0", "a size in pixels"),
        ("--zoom 5 --lon x --lat y --font graph.txt", "graph.txt: --font needs a whole .ttf"),
        ("--zoom 5 --lon x --lat y --font none.ttf", "none.ttf: cannot be read"),
        ("--zoom 5 --letter 1x1", "no --within or --letter"),
        ("--zoom 5 --problem ds", "leave out --problem ds"),
        ("--zoom 5 --scheme paper", "--zoom"),
        ("--zoom 5-6 trace.txt", "give no TRACE"),
        ("--zoom 5-6 --time weight", "give one --zoom"),
        (
            "--zoom 5",
            "towns.csv:1: --zoom needs longitudes and latitudes. If these are, add --lon x",
        ),
        ("--zoom 5 --lon x --lat y", "towns.csv:3: the name is missing"),
    ],
)
def test_what_cannot_be_labelled_is_refused(folder, options, cause):
    write([["a", 1, 2, 3], ["", 2, 2, 3]], "name,x,y,weight")
    assert cause in dynbaker("run", "towns.csv", *options.split(), code=2)[1]


def test_places_that_weigh_nothing_are_labelled_too(folder):
    write([*town[:3], 0] for town in towns(60))
    rows, _, _ = label("--zoom", "3-4")
    for zoom in (3, 4):
        audit(rows, zoom, ANCHORS.values())
