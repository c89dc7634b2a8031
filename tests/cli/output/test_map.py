import io
import re
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib.image import imread

from dynbaker.generators.towns import Towns
from dynbaker_cli.output.map import draw_map
from dynbaker_cli.output.map_shapes import PlaceArrays
from tests.readers.streams.model import kilometres, open_table

ODD = ["$a_b$", "<b>&amp;", "\\frac", "東京"]


def places_of(tmp_path, lines, **options):
    path = tmp_path / "places.csv"
    path.write_text("\n".join(lines), encoding="utf-8")
    return open_table(path, **options).places


def drawn(places, sets, image_format):
    file = io.BytesIO()
    draw_map(places, sets, "$places$.csv", file, image_format)
    return file.getvalue()


def texts(svg):
    return [node.text for node in ElementTree.fromstring(svg).findall(".//{*}text")]


@pytest.mark.parametrize(
    "options",
    [
        {"within": "10km"},
        {"labels": 1, "letter": "0.1x0.2"},
        {"labels": 1, "letter": "0.003x0.006"},
        {"labels": 1, "letter": "1e-9x1e-9"},
    ],
)
def test_the_chosen_names_are_plain_text(tmp_path, options):
    rows = (f"{i},{name},{i},{-i}" for i, name in enumerate([*ODD, "a\x1b[2J", "Unchosen"]))
    places = places_of(tmp_path, ["id,name,lon,lat", *rows], **options)
    found = texts(drawn(places, {"is": [*"01234", "no place"]}, "svg"))
    assert {*ODD, "a\\u001b[2J", "$places$.csv", "2°E", "2°S"} <= set(found)
    assert "Unchosen" not in found
    assert any(re.match(r"independent set: 5 (of|labels for) 6 places", text) for text in found)


def test_a_label_is_drawn_at_its_corner(tmp_path):
    places = places_of(tmp_path, ["id,x,y,width,height", "a,5,7,3,1"], labels=4)
    outlines = PlaceArrays(places).shapes(["a:nw", "a:se"]).outlines
    assert outlines.min(axis=1).tolist() == [[2, 7], [5, 6]]
    assert outlines.max(axis=1).tolist() == [[5, 8], [8, 7]]


def test_ranges_are_true_circles_across_the_date_line(tmp_path):
    places = places_of(tmp_path, ["id,lon,lat", "a,179,70", "b,-179,-20"], within="300km")
    atlas = PlaceArrays(places)
    assert atlas.x.tolist() == [179, 181]
    for name, outline in zip("ab", atlas.shapes("ab").outlines, strict=True):
        assert [kilometres(places.by_name[name], p) for p in outline] == pytest.approx([300] * 73)


@pytest.mark.parametrize("rows", [[], ["a,0,90"]])
def test_a_map_of_one_place_or_none(tmp_path, rows):
    places = places_of(tmp_path, ["id,lon,lat", *rows], within="1km")
    image = imread(io.BytesIO(drawn(places, {"is": "a", "ds": "a"}, "png")))[:, :, :3]
    for colour in ([0, 114, 178], [213, 94, 0]):
        assert (np.abs(255 * image - colour).max(axis=2) < 30).any()


def test_a_crowded_svg_stays_small(tmp_path):
    places = places_of(tmp_path, Towns.generate(6000, seed=0).table(), within="3")
    assert drawn(places, {"ds": list(places.by_name)}, "svg").count(b"<") < 1000
