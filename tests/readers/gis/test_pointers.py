"""A file that points to another file or to a server is refused, and neither is read.

Both are made here: a table in the test's folder, and a server on the loopback address.
"""

import json
import sqlite3
import threading
import zipfile
from contextlib import closing
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from dynbaker import InputError
from tests.readers.gis.layers import counties, read, written


@pytest.fixture
def server(monkeypatch):
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            http.requests.append(self.path)
            self.send_error(404)

        do_HEAD = do_GET

    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with HTTPServer(("127.0.0.1", 0), Handler) as http:
        http.requests, http.url = [], f"http://127.0.0.1:{http.server_port}/a.geojson"
        threading.Thread(target=http.serve_forever, args=[0.01], daemon=True).start()
        yield http
        http.shutdown()


def virtual(source):
    layer = f'<OGRVRTLayer name="other"><SrcDataSource>{source}</SrcDataSource></OGRVRTLayer>'
    return f"<OGRVRTDataSource>{layer}</OGRVRTDataSource>"


@pytest.mark.parametrize("kind", ["geojson", "gpkg", "shp", "xlsx", "zip"])
def test_a_virtual_dataset_under_another_name(tmp_path, server, kind):
    other, path = written(counties(), tmp_path / "other.geojson"), tmp_path / f"a.{kind}"
    for source in (other, f"/vsicurl/{server.url}"):
        path.write_text(virtual(source))
        if kind == "zip":
            with zipfile.ZipFile(path, "w") as archive:
                archive.writestr("a.shp", virtual(source))
                archive.writestr("a.shx", "")
        with pytest.raises(InputError):
            read(path)
    assert server.requests == []


def test_an_address_is_no_file(server):
    for path in (server.url, f"/vsicurl/{server.url}"):
        with pytest.raises(InputError, match="cannot be read"):
            read(path)
    assert server.requests == []


def test_a_name_is_not_taken_apart(tmp_path):
    path = written(counties(), tmp_path / "a.gpkg")
    expected = read(path)
    assert read(path.rename(tmp_path / "a.zip!b:c?.vrt")) == expected


def test_a_coordinate_system_that_is_elsewhere(tmp_path, server):
    (tmp_path / "systems").write_text("<1> +proj=longlat +datum=WGS84 <>")
    for crs, message in (
        ({"type": "link", "properties": {"href": server.url}}, "a link is not followed"),
        ({"properties": {"name": server.url}}, "is not known"),
        ({"properties": {"name": f"+init={tmp_path}/systems:1"}}, "refers to another file"),
        ({"properties": {"name": f"+proj=longlat +nadgrids={server.url}"}}, "another file"),
    ):
        (tmp_path / "a.geojson").write_text(json.dumps({"crs": crs, "features": []}))
        with pytest.raises(InputError, match=message):
            read(tmp_path / "a.geojson")
    assert server.requests == []


@pytest.mark.parametrize(
    ("kind", "definition"),
    [
        ("table", "CREATE VIRTUAL TABLE other USING VirtualOGR('{}')"),
        ("view", "CREATE VIEW other AS SELECT ogr_datasource_load_layers('{}')"),
    ],
)
def test_a_geopackage_whose_table_is_another_file(tmp_path, kind, definition):
    other = written(counties(), tmp_path / "other.geojson")
    with closing(sqlite3.connect(path := written(counties(), tmp_path / "a.gpkg"))) as database:
        database.execute("PRAGMA writable_schema = ON")
        row = kind, definition.format(other)
        database.execute("INSERT INTO sqlite_master VALUES (?, 'other', 'other', 0, ?)", row)
        database.commit()
    with pytest.raises(InputError, match="the table 'other' may refer to other files"):
        read(path)
