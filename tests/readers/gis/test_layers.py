import datetime
import gzip
import json
import zipfile
from fractions import Fraction

import openpyxl
import pytest
import shapely
from shapely import Point, box

from dynbaker import InputError
from dynbaker.readers.gis.workbook import _cell
from dynbaker.support import extras
from dynbaker_cli.inputs import open_inputs
from dynbaker_cli.job import Job
from dynbaker_cli.regression.case import checksum
from tests.readers.gis.layers import FORMATS, counties, frame, pairs, read, towns, written
from tests.readers.streams.model import kilometres

# Degrees, feet, UTM, Web Mercator, and a definition without a code in kilometres.
SYSTEMS = [4326, 2283, 32617, 3857, "+proj=laea +lat_0=38 +lon_0=-78 +datum=WGS84 +units=km"]
LAYERS = [(x, crs) for x in FORMATS for crs in SYSTEMS if x != "geojson" or type(crs) is int]
BOW_TIE = shapely.Polygon([(1, 0), (2, 1), (2, 0), (1, 1)])


@pytest.mark.parametrize(("kind", "crs"), LAYERS)
def test_a_radius_is_right_in_any_system(tmp_path, kind, crs):
    layer = towns()
    weights, edges = read(written(layer.to_crs(crs), tmp_path / f"a.{kind}"), within="5km")
    assert edges == pairs(layer, lambda p, q: kilometres(p.coords[0], q.coords[0]) <= 5)
    assert weights == dict(zip(layer["id"], layer["weight"], strict=True))


@pytest.mark.parametrize(("kind", "crs"), LAYERS)
def test_borders_are_the_same_in_any_system(tmp_path, kind, crs):
    layer = counties()
    weights, edges = read(written(layer.to_crs(crs), tmp_path / f"a.{kind}"))
    assert edges == pairs(layer, lambda p, q: p.intersection(q).length > 0)
    assert weights == {f"{i:03}": Fraction(i + 1, 10) for i in range(40)}


def test_a_bare_radius_is_in_the_unit_of_the_file(tmp_path):
    layer, notices = towns().to_crs(2283), []
    _, edges = read(written(layer, tmp_path / "a.gpkg"), notices, within="9000")
    assert edges == pairs(layer, lambda p, q: p.distance(q) <= 9000)
    assert "US survey foot" in notices[-1]


def test_sites_and_clients_on_a_plane_need_one_system(tmp_path):
    clients = written(towns().to_crs(2283), tmp_path / "a.shp")
    same = written(towns().to_crs(2283), tmp_path / "b.geojson")
    assert len(read(clients, sites=str(same), within="1")[1]) == 60
    with pytest.raises(InputError, match="differ in unit or in system"):
        read(clients, sites=str(written(towns().to_crs(32617), tmp_path / "c.gpkg")), within="1")
    with pytest.raises(InputError, match="--sites-layer picks one of 'c', 'd'"):
        read(clients, sites=str(written(towns(), tmp_path / "c.gpkg", layer="d")), within="1km")


def test_touch_point_joins_corners(tmp_path):
    squares = [box(x, y, x + 1, y + 1) for x in range(3) for y in range(3)]
    path = written(frame(squares), tmp_path / "a.shp")
    assert [len(read(path, touch=touch)[1]) for touch in (None, "border", "point")] == [12, 12, 20]


def test_geojson_is_known_by_its_content(tmp_path):
    document = json.loads(counties().to_json())
    expected = read(written(counties(), tmp_path / "a.gpkg"))
    (tmp_path / "sorted.json").write_text(json.dumps(document, sort_keys=True, indent=1))
    (tmp_path / "packed").write_bytes(gzip.compress(json.dumps(document).encode()))
    assert read(tmp_path / "sorted.json") == read(tmp_path / "packed") == expected


def test_geojson_as_people_write_it(tmp_path):
    def read_one(geometry, **options):
        feature = {"type": "Feature", "id": "a", "geometry": geometry, "properties": None}
        (tmp_path / "a.geojson").write_text(json.dumps(feature))
        return read(tmp_path / "a.geojson", **options)[0]

    assert read_one({"type": "Point", "coordinates": [1, 2, 3, 4]}, within="1km") == {"a": 1}
    open_ring = [[0, 0], [1, 0], [1, 1]]
    assert read_one({"type": "MultiPolygon", "coordinates": [[], [open_ring]]}) == {"a": 1}
    for position in ([1], [None, 1], 5, ["east", 1]):
        with pytest.raises(InputError, match=r"feature 1: the geometry .* malformed"):
            read_one({"type": "Point", "coordinates": position}, within="1km")


def test_a_graph_whose_nodes_hold_features_stays_a_graph(tmp_path):
    nodes = [{"id": "a", "area": {"type": "FeatureCollection", "features": []}}, {"id": "b"}]
    document = {"nodes": nodes, "links": [{"source": "a", "target": "b"}]}
    (tmp_path / "a.json").write_text(json.dumps(document))
    assert read(tmp_path / "a.json")[1] == {frozenset("ab")}


def test_layers_are_picked_by_name(tmp_path):
    path = written(counties(), tmp_path / "a.gpkg", layer="counties")
    written(towns(), path, layer="towns")
    written(counties(5), tmp_path / "few.shp")
    written(counties(), tmp_path / "counties.shp")
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        for part in [*tmp_path.glob("few.*"), *tmp_path.glob("counties.*")]:
            archive.write(part, f"folder/{part.name}")
    for file, name in ((path, "counties"), (tmp_path / "a.zip", "folder/counties")):
        with pytest.raises(InputError, match=f"more than one .*--layer picks one of .*'{name}'"):
            read(file)
        assert read(file, layer=name) == read(tmp_path / "counties.shp")


def test_timed_points(tmp_path):
    times = [datetime.datetime(2024, 3, 1, hour) for hour in (8, 8, 9)]
    layer = frame([Point(0, 0), Point(0, 0.001), Point(0, 1)], id=list("abb"), t=times)
    job = Job.of(graph=str(written(layer, tmp_path / "a.gpkg")), time="t", within="200m")
    [pending] = open_inputs(job, print).steps
    assert [batch.updates[-1].verb for batch in pending.updates] == ["add", "remove"]


def test_a_workbook_is_a_table(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Masts"], [], ["id", "lon", "lat"], [1067, 13.7, 51.0], ["007", 13.71, 51.0]):
        book.active.append(row)
    book.active["A4"].number_format = "00000"
    book.create_sheet("empty")
    book.save(path := tmp_path / "a.xlsx")
    assert read(path, within="1km") == ({"01067": 1, "007": 1}, {frozenset(["01067", "007"])})
    book.active.append(["bad", "east", 51])
    roads = book.create_sheet("roads")
    for row in (["source", "target"], ["a, b", "c"]):
        roads.append(row)
    book.save(path)
    assert read(path, layer="roads")[1] == {frozenset(["a, b", "c"])}
    with pytest.raises(InputError, match="--layer picks one of 'Sheet', 'roads'"):
        read(path)
    with pytest.raises(InputError, match=r"a\.xlsx:6: the longitude 'east'"):
        read(path, layer="Sheet", within="1km")


def test_a_workbook_keeps_the_time_of_day():
    sheet = openpyxl.Workbook().active
    sheet.append([datetime.datetime(2024, 3, 1, 8, 5), datetime.datetime(2024, 3, 1)])
    assert list(map(_cell, sheet[1])) == ["2024-03-01 08:05:00", "2024-03-01 00:00:00"]


@pytest.mark.parametrize(
    ("shapes", "options", "message"),
    [
        ([box(0, 0, 1, 1), Point(0, 0)], {}, "feature 2: the layer mixes points and polygons"),
        ([shapely.LineString([(0, 0), (1, 1)])], {}, "feature 1: a LineString is no point"),
        ([shapely.MultiPoint([(0, 0), (1, 1)])], {"within": "1km"}, "split it into single points"),
        ([box(0, 0, 1, 1), BOW_TIE], {}, r"feature 2: .*self-intersection at 1.5 0.5.*--lenient"),
        ([box(0, 0, 1, 1), None], {}, "feature 2: the geometry is missing or empty; --lenient"),
        ([Point(0, 0)], {}, "these are points: add --within"),
        ([Point(0, 0)], {"within": "5"}, "write --within 5km"),
        ([Point(0, 0)], {"within": "5km", "touch": "point"}, "--touch is for polygons"),
        ([Point(48, 120)], {"within": "5km"}, "the point 48, 120 lies outside"),
        ([box(0, 0, 1, 1)], {"within": "5km"}, "polygons are joined by their borders"),
        ([box(0, 0, 1, 1)], {"weight_attr": "pop"}, "--weight-attr names 'pop'"),
        ([box(0, 0, 1, 1)] * 2, {"id": "kind"}, "--id needs a column without repeats"),
    ],
)
def test_a_refusal_names_the_cause(tmp_path, shapes, options, message):
    path = written(frame(shapes, kind=["x"] * len(shapes)), tmp_path / "a.gpkg")
    with pytest.raises(InputError, match=message):
        read(path, **options)


def test_lenient_repairs_and_skips(tmp_path):
    flat = shapely.Polygon([(5, 5), (6, 6), (7, 7)])
    layer, notices = frame([box(0, 0, 1, 1), None, BOW_TIE, flat], id=list("abcd")), []
    found = read(written(layer, tmp_path / "a.gpkg"), notices, lenient=True)
    assert found == ({"a": 1, "c": 1}, {frozenset("ac")})
    assert "skipped 2 incomplete rows" in str(notices)
    assert "repaired 2 invalid polygons" in str(notices)


def test_overlaps_and_islands_get_a_notice(tmp_path):
    layer, notices = frame([box(0, 0, 2, 2), box(1, 1, 3, 3), box(5, 5, 6, 6)], id=list("abc")), []
    assert read(written(layer, tmp_path / "a.geojson"), notices)[1] == {frozenset("ab")}
    assert "such as 'a' and 'b'" in notices[-2]
    assert "no neighbour for 1 of the polygons, such as 'c'" in notices[-1]


def test_the_parts_of_a_shapefile(tmp_path):
    path = written(towns().to_crs(32617), tmp_path / "a.shp")
    whole = checksum(str(path))
    (tmp_path / "a.prj").unlink()
    assert checksum(str(path)) != whole
    with pytest.raises(InputError, match="states no coordinate system"):
        read(path, within="5km")
    assert read(path, within="5000")[1]
    (tmp_path / "a.shx").unlink()
    with pytest.raises(InputError, match=r"the \.shx file is missing"):
        read(path, within="5000")


@pytest.mark.parametrize("kind", [*FORMATS, "xlsx"])
def test_a_file_that_is_cut_short_is_refused(tmp_path, kind):
    path = tmp_path / f"a.{kind}"
    openpyxl.Workbook().save(path) if kind == "xlsx" else written(counties(), path)
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
    with pytest.raises(InputError, match=rf"a\.{kind}"):
        read(path)


def test_a_damaged_zip_is_refused(tmp_path):
    written(counties(), tmp_path / "a.shp")
    with zipfile.ZipFile(path := tmp_path / "b.zip", "w") as archive:
        for part in tmp_path.glob("a.*"):
            archive.write(part, part.name)
    path.write_bytes(path.read_bytes().replace(b"GEOGCS", b"GEOGCX"))
    with pytest.raises(InputError, match="cannot be read as a zipped shapefile: Bad CRC"):
        read(path)


def test_without_the_extra_the_message_says_what_to_install(tmp_path, monkeypatch):
    monkeypatch.setattr(extras, "find_spec", lambda name: None)
    with pytest.raises(InputError, match=r"needs the extra geo: run \"pip install '\.\[geo\]'"):
        read(written(counties(), tmp_path / "a.gpkg"))
