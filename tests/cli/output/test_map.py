import io
import re
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely
from matplotlib.image import imread

from dynbaker.encodings.areas import Areas
from dynbaker.generators.towns import Towns
from dynbaker_cli.output.map import draw_map
from dynbaker_cli.output.map_shapes import PlaceArrays
from tests.readers.streams.model import kilometres, open_table

ODD = ["$a_b$", "<b>&amp;", "\\frac", "東京"]


def places_of(tmp_path, lines, **options):
    path = tmp_path / "places.csv"
    path.write_text("\n".join(lines), encoding="utf-8")
    return open_table(path, **options).places


def drawn(places, sets, image_format, notify=lambda notice: None):
    file = io.BytesIO()
    draw_map(places, sets, "$places$.csv", file, image_format, notify)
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


def test_letters_that_the_font_lacks_get_a_notice(tmp_path):
    places = places_of(tmp_path, ["name,x,y", "東京,0,0", "Łódź,9,9"], within="1")
    notices = []
    drawn(places, {"is": ["Łódź"]}, "png", notices.append)
    assert notices == []
    drawn(places, {"is": ["Łódź", "東京"]}, "png", notices.append)
    assert len(notices) == 1
    assert re.search(r"lacks letters of 1 name .*'東京'.* boxes; a map in \.svg", notices[0])


def test_a_polygon_is_filled_but_for_its_hole():
    def filled(shapes, chosen):
        areas = Areas(["ring", "middle"], ["", ""], np.array(shapes), degrees=True)
        image = imread(io.BytesIO(drawn(areas, {"is": chosen}, "png")))
        return (image[:, :, 2] - image[:, :, 0] > 0.3).sum()

    middle = shapely.box(1, 1, 2, 2)
    shapes = [shapely.box(0, 0, 3, 3).difference(middle), middle]
    assert filled(shapes, ["ring"]) / filled(shapes, ["middle"]) == pytest.approx(8, rel=0.03)


def test_polygons_meet_across_the_date_line():
    shapes = np.array([shapely.box(178, 0, 180, 1), shapely.box(-180, 0, -178, 1)])
    found = texts(drawn(Areas(["a", "b"], ["Fiji", ""], shapes, True), {"ds": "ab"}, "svg"))
    assert {"179°E", "180°", "179°W", "Fiji", "b", "dominating set: 2 of 2 areas"} <= set(found)
