import csv
import datetime
import json
from contextlib import redirect_stderr

import geopandas
import numpy as np
import pandas
import pyogrio.raw
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from dynbaker.support.formulas import escaped, unescaped
from dynbaker_cli.commands.run import run
from dynbaker_cli.output.export import csv_file
from tests.cli.command import dynbaker
from tests.readers.gis.layers import counties, frame, read, towns, written
from tests.readers.streams.model import kilometres

KINDS = ("csv", "geojson", "gpkg")
ODD = """\
id,name,lon,lat,zip,weight,change,note
007,=1+1,11.5,48.1,01067,2.5,-3,"a, ""b""
c"
7,@home,11.51,48.1,80331,0.1,,-
1.10,-x,12,-48,,3,4,
"""


@pytest.fixture(autouse=True)
def in_a_folder(folder):
    pass


def export(path, to, *arguments, **options):
    """Run in this process, which has the libraries loaded. Return the notices."""
    flags = (f"--{name.replace('_', '-')}={value}" for name, value in options.items())
    words = [str(path), *arguments, *flags, "--export", to, "--solution", "sets.json", "-q"]
    with open("notices.txt", "w+") as notices, redirect_stderr(notices):
        run.main(words, standalone_mode=False)
        notices.seek(0)
        return notices.read()


def rows_of(path):
    if path.endswith(".csv"):
        return pandas.read_csv(path, dtype={"id": str, "zip": str, "vertex": str})
    return geopandas.read_file(path)


def check_sets(rows, key="id"):
    with open("sets.json") as file:
        for problem, names in json.load(file).items():
            assert rows[problem].tolist() == [int(name in names) for name in rows[key]]


def bricks():
    """A long one between two short ones. A projection bends it away from one of them."""
    corners = np.array([[0, 1, 9, 2], [4, 0, 5, 1], [4, 2, 5, 3]]) * 1e4 + [5e5, 4e6, 5e5, 4e6]
    return frame(shapely.box(*corners.T), 32617, id=list("abc"))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("layer", "options"),
    [
        (counties().to_crs(2283), {}),
        (bricks(), {"touch": "point"}),
        (towns().to_crs(3857), {"within": "5km"}),
        (towns().to_crs(2283), {"within": "9000"}),
        (towns().to_crs(32617), {"labels": 1, "letter": "900x2000"}),
    ],
)
def test_a_layer_is_read_again_as_the_same_graph(kind, layer, options):
    export(written(layer, "in.shp"), f"out.{kind}", **options)
    assert read(f"out.{kind}", **options) == read("in.shp", **options)
    rows = rows_of(f"out.{kind}")
    assert rows["id"].tolist() == layer["id"].tolist()
    check_sets(rows)
    if kind != "csv":
        moved = rows.to_crs(layer.crs).geometry
        assert shapely.hausdorff_distance(moved, layer.geometry).max() < 0.01


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("table", "options"),
    [
        (ODD, {"within": "5km"}),
        (ODD, {"labels": 4, "letter": "0.003x1"}),
        ("name;x;y;weight\na;0,5;1;1.234\nb;1,5;1;2,5\nc;1.000;1;7\n", {"within": "1"}),
        ("x_km,y_km,weight\n0,0,0.12345678901234567891\n0,1,1\n0,3,1\n", {"within": "1km"}),
        ("0 0 a\n0 1 b\n0 3 a\n", {"within": "1", "columns": "1,2"}),
        ("id,lat,lon\na,48°8'N,-11°30'\nb,48.13,-11.5\na,48°8'N,-11°30'\n", {"within": "1km"}),
    ],
)
def test_a_table_is_read_again_as_the_same_graph(folder, kind, table, options):
    (folder / "in.csv").write_text(table, encoding="utf-8")
    export("in.csv", f"out.{kind}", **options)
    assert read(f"out.{kind}", **options) == read("in.csv", **options)


@pytest.mark.parametrize("kind", KINDS)
def test_sites_are_exported_with_the_clients_that_they_serve(kind):
    clients, sites = towns(50), towns(20, seed=1)
    written(clients.to_crs(3857), "both.gpkg", layer="clients")
    written(sites.to_crs(2283), "both.gpkg", layer="sites")
    options = {"within": "7km", "layer": "clients"}
    export("both.gpkg", f"out.{kind}", sites="both.gpkg", sites_layer="sites", **options)
    rows = rows_of(f"out.{kind}")
    check_sets(rows.assign(id="site:" + rows["id"]))
    near = np.array(
        [
            [kilometres(p.coords[0], q.coords[0]) <= 7 for q in clients.geometry]
            for p in sites.geometry
        ]
    )
    assert (rows["serves"].tolist(), "is" in rows) == (near.sum(axis=1).tolist(), False)
    assert (near[rows["ds"] == 1].any(axis=0) == near.any(axis=0)).all()
    again = read("both.gpkg", sites=f"out.{kind}", **options)
    assert again == read("both.gpkg", sites="both.gpkg", sites_layer="sites", **options)


def test_csv_adds_coordinates_only_if_the_attributes_lack_them():
    layer = towns().assign(longitude=lambda t: t.geometry.x, latitude=lambda t: t.geometry.y)
    export(written(layer.to_crs(2283), "in.gpkg"), "out.csv", within="5km")
    assert "lon" not in rows_of("out.csv")
    said = export(written(layer.round(2), "in.gpkg"), "out.csv", within="5km")
    assert "--columns lon,lat reads the geometry's" in said
    assert read("out.csv", within="5km", columns="lon,lat") == read("in.gpkg", within="5km")


def test_csv_keeps_each_cell_and_runs_no_formula(folder):
    (folder / "in.csv").write_text(ODD)
    export("in.csv", "out.csv", within="5km")
    with open("out.csv", newline="") as file:
        rows = list(csv.reader(file))
    expected = ODD.replace(",=", ",'=").replace(",@", ",'@").replace("-\n", "'-\n")
    expected = expected.replace("-x", "'-x").splitlines(keepends=True)
    assert [row[:-2] for row in rows] == list(csv.reader(expected))
    check_sets(rows_of("out.csv"))


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.text("'=+-@ \t\r1.ea", max_size=6))
def test_the_apostrophe_is_undone(cell):
    written = escaped(cell)
    assert unescaped(written) == cell
    if written.startswith(tuple("=+-@\t\r")):
        float(written)


@pytest.mark.parametrize("kind", KINDS[1:])
def test_numbers_become_numbers_and_codes_stay_text(folder, kind):
    (folder / "in.csv").write_text(ODD)
    export("in.csv", f"out.{kind}", within="5km")
    rows = rows_of(f"out.{kind}").astype(object).fillna("none")
    assert rows.columns.tolist() == [*ODD.split("\n")[0].split(","), "is", "ds", "geometry"]
    assert rows.iloc[0, :7].tolist() == ["007", "=1+1", 11.5, 48.1, "01067", 2.5, -3]
    assert rows.iloc[2, :7].tolist() == ["1.10", "-x", 12, -48, "none", 3, 4]
    assert rows["geometry"][2] == shapely.Point(12, -48)


def test_a_geopackage_keeps_its_types():
    days = np.array(["2024-03-01", "NaT"], "datetime64[D]")
    arrays = {
        "long": np.array([2**60 + 1, 0]),
        "flag": np.array([True, False]),
        "day": days,
        "time": days + np.timedelta64(5400_500, "ms"),
        "geom": np.array(["", None], object),
        "fid": np.array([5, 9]),
    }
    shapes = shapely.to_wkb(shapely.points([[1, 2, 3], [4, 5, 6]]))
    gaps = [np.array([False, name != "fid"]) for name in arrays]
    how = {"geometry_type": "Point Z", "crs": "EPSG:2283", "layer_options": {"GEOMETRY_NAME": "g"}}
    pyogrio.raw.write("in.gpkg", shapes, list(arrays.values()), list(arrays), gaps, **how)
    export("in.gpkg", "out.gpkg", within="1")
    meta, _, geometry, columns = pyogrio.raw.read("out.gpkg", max_features=1)
    assert (meta["crs"], geometry[0]) == ("EPSG:2283", shapes[0])
    found = {name: x.tolist()[0] for name, x in zip(meta["fields"], columns, strict=True)}
    assert found == {name: x.tolist()[0] for name, x in arrays.items()} | {"is": 1, "ds": 1}
    assert (type(found["flag"]), type(found["day"])) == (bool, datetime.date)
    assert rows_of("out.gpkg").iloc[1].isna().sum() == 5


def test_geojson_is_in_degrees_unless_that_changes_the_graph():
    export(written(counties().to_crs(2283), "in.gpkg"), "out.geojson")
    assert rows_of("out.geojson").crs == 4326
    assert "the graph would differ" in export(written(bricks(), "in.gpkg"), "out.geojson")
    assert rows_of("out.geojson").crs == 32617


@pytest.mark.parametrize("kind", KINDS)
def test_no_column_is_lost_to_a_clash_of_headings(folder, kind):
    (folder / "in.csv").write_text("id,x,y,DS,a,A,,b\nn,0,0,1,2,3,4,5\n")
    assert "'DS' is called 'DS_1' here" in export("in.csv", f"out.{kind}", within="1")
    row = rows_of(f"out.{kind}").iloc[0]
    assert row[["DS_1", "a", "A_1", "column_7", "b", "ds"]].tolist() == [1, 2, 3, 4, 5, 1]


@pytest.mark.parametrize("kind", KINDS)
def test_a_plain_graph_exports_its_last_step(kind):
    export("graph.txt", f"out.{kind}", "trace.txt")
    rows = rows_of(f"out.{kind}")
    assert rows.columns.tolist()[:4] == ["vertex", "weight", "is", "ds"]
    assert rows["weight"].tolist() == [1, 2.5, 0.25, 0.1]
    check_sets(rows, "vertex")


def test_rows_that_are_skipped_or_gone_are_in_no_set(folder):
    (folder / "in.csv").write_text("id,x,y,t\na,0,0,1\nb,,,1\nc,5,0,2\nc,6,0,9\n")
    export("in.csv", "out.geojson", "--lenient", within="1", time="t", window="5")
    rows = rows_of("out.geojson")
    assert rows["is"].tolist() == rows["ds"].tolist() == [0, 0, 1, 1]
    assert rows.geometry.isna().tolist() == [False, True, False, False]


def test_a_chosen_vertex_without_a_row_gets_a_notice(folder):
    (folder / "new.txt").write_text("add-vertex far\n")
    said = export(written(counties(), "in.gpkg"), "out.csv", "new.txt")
    assert "leaves out 1 chosen vertex that no row of the input is about, such as 'far'" in said


def test_a_failure_leaves_the_old_file(folder, monkeypatch):
    def cell(value):
        if value == "c":
            raise MemoryError
        return str(value)

    (folder / "out.csv").write_text("old")
    before = set(folder.iterdir())
    monkeypatch.setattr(csv_file, "_cell", cell)
    with pytest.raises(MemoryError):
        run.main(["graph.txt", "--export", "out.csv"], standalone_mode=False)
    assert ((folder / "out.csv").read_text(), set(folder.iterdir())) == ("old", before)


def test_a_name_of_another_kind_is_refused_before_the_work():
    out, err = dynbaker("run", "graph.txt", "--export", "out.shp", code=2)
    assert (out, "must end in .csv, .geojson or .gpkg" in err) == ("", True)
