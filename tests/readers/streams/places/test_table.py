import re

import pytest

from dynbaker.encodings import capacity
from tests.readers.streams.model import fault, open_table, read

PAIR = ({"a": 1, "b": 1, "c": 1}, {("a", "b")})


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("name,lat,lon\na,48.137,-11.5\nb,48.139,-11.5\nc,48.2,-11.5\n", {}),
        ("Towns\nName;Latitude;Longitude\na;48,137;−11,5\nb;48,139;-11,5\nc;48,2;11\n", {}),
        ("id;lat;lng\na;48.137;11.500\nb;48.139;11.500\nc;48.200;11.500\n", {}),
        ("id,stop_lat,stop_lon,x,y\na,0,0,0,0\nb,0,359.999,5,5\nc,1,1,0,0\n", {}),
        ("id\tlat\tlon\na\t48°8'13\" S\t11.5°W\nb\t-48.139\t-11.5\nc\t48°8′ N\t11.5 W\n", {}),
        ("id,lon,lat\na,0,90\nb,135,89.999\nc,0,-90\n", {}),
        ("id,lat,lon\na,1,170\nb,1,170.001\nc,2,170\n", {"columns": "lat,lon"}),
        ("id,X,Y\na,170,1\nb,170.001,1\nc,170,2\n", {"columns": "X,Y"}),
        ("id,x (km),y (km)\na,0,0\nb,0.3,0.4\nc,0.7,0.8\n", {}),
        ('"lon","lat"\n"a",170,1\n"b",170.001,1\n"c",170,2\n', {"columns": "lon,lat,1"}),
        ("a 170 1\nb 170.001 1\nc 170 2\n", {"columns": "2,3"}),
    ],
)
def test_spellings_of_coordinates(folder, content, options):
    assert read(folder, content, within="500m", **options) == PAIR


def test_numbers_of_a_spreadsheet(folder):
    content = "id;easting;northing;pop\na;1.000,5;0;1.234\nb;1 001,5;0;2\nc;1,500;0;0,5\n"
    weights, edges = read(folder, content, within="1", weight_attr="pop")
    assert (weights, edges) == ({"a": 1234, "b": 2, "c": 0.5}, {("a", "b")})


@pytest.mark.parametrize(
    ("content", "names", "notice"),
    [
        ("id,name,x,y\n7,Ash,0,0\n8,Ash,5,5\n7,Ash,0,0\n", ["7", "8"], "merged 1 repeated row"),
        ("name,x,y\nAsh,0,0\nElm,5,5\n", ["Ash", "Elm"], ""),
        ("name,x,y\nAsh,0,0\n\nAsh,0,0\n", ["1", "2"], "t.csv:4: two places are called 'Ash'"),
        ("name,x,y\nAsh,0,0\n,5,5\n", ["1", "2"], "t.csv:3: a place has no name"),
        ("x,y\n0,0\n5,5\n", ["1", "2"], "no column is called 'id' or 'name'"),
        ("0 0\n5 5\n", ["1", "2"], "read the two columns as x and y"),
    ],
)
def test_the_names_of_places(folder, content, names, notice):
    assert list(read(folder, content, within="1")[0]) == names
    assert notice in folder.said and bool(notice) == bool(folder.said)


def test_a_letter_gives_a_label_its_size(folder):
    content = "id,name,x,y\na,Zu\u0308g,0,0\nb,Ulm,0.3,0.1\nc,Au,0.59,0.29\n"
    assert read(folder, content, labels=1, letter="0.1x0.2")[1] == {("b", "c")}


def test_a_table_of_weights(folder):
    weights = folder.write("w.csv", "id,size,cost\na,1,5\nb,1,6\n")
    options = {"within": "1", "weights": weights, "weight_attr": "cost"}
    content = "t,id,x,y\n1,a,0,0\n1,b,1,0\n"
    still = read(folder, content, **options)
    assert still == ({"a": 5, "b": 6}, {("a", "b")})
    assert read(folder, content, time="t", **options) == [("1", still)]


def test_a_name_moves_unless_it_is_in_two_spots_at_once(folder):
    moves = read(folder, "t,name,x,y\n1,Ash,0,0\n2,Ash,5,5\n", time="t", within="1")
    assert moves[-1][1][0] == {"Ash": 1} and "t.csv:3: read this row as a move" in folder.said
    twins = read(folder, "t,name,x,y\n2,Ash,0,0\n1,Elm,0,0\n2,Ash,5,5\n", time="t", within="1")
    assert [list(weights) for _, (weights, _) in twins] == [["2"], ["2", "1", "3"]]


@pytest.mark.parametrize("heading", ["MMSI", "vehicle_id", "tag-local-identifier"])
def test_tracks_without_an_id_go_by_rows_and_name_the_column_that_moves(folder, heading):
    content = f"event_id,{heading},t,x,y\n1,a,1,0,0\n2,b,1,5,5\n3,a,2,5,5\n"
    options = {"time": "t", "within": "1"}
    assert read(folder, content, **options)[-1][1][1] == {("2", "3")}
    (advised,) = re.findall(r"--id (\w+)", folder.said)
    assert read(folder, content, id=advised, **options)[-1][1] == (
        {"a": 1, "b": 1},
        {("a", "b")},
    )


def test_the_columns_of_a_list_of_stops(folder):
    content = "stop_id,stop_name,x,y\nA,Ash Road,0,0\nB,Elm,7,0\n"
    options = {"labels": 1, "letter": "1x1"}
    assert read(folder, content, **options)[1] == {("1", "2")}
    assert "--id stop_id would name them" in folder.said
    assert read(folder, content, columns="x,y,stop_id", **options)[1] == {("A", "B")}


def test_a_removal_needs_no_coordinates(folder):
    steps = read(folder, "t,op,id,x,y\n1,add,a,0,0\n2,remove,a\n", time="t", sign="op", within="1")
    assert [weights for _, (weights, _) in steps] == [{"a": 1}, {}]


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("x,y\n0,0\n1,\n", {}, "t.csv:3: the y coordinate is missing"),
        ("x,y\n0,0\nnan,1\n", {}, "t.csv:3: the x coordinate 'nan' is not a finite number"),
        ("x,y\n0,0\n1_0,1\n", {}, "t.csv:3: the x coordinate '1_0' is not a decimal"),
        ("x,y\n0,0\n--1,1\n", {}, "t.csv:3: the x coordinate '--1' is not a decimal"),
        ("x,y\n0,0\n-,1\n", {}, "t.csv:3: the x coordinate '-' is not a decimal"),
        ("x,y\n0,-3.4e38\n", {}, "t.csv:2: the coordinate '-3.4e38' is past the limit"),
        ("x;y\n1.234;0\n", {}, "t.csv:2: the x coordinate '1.234' is ambiguous"),
        ("x,y,weight\n0,0,-1\n", {}, "t.csv:2: the weight '-1' is negative"),
        ("x,y\n0,0\n", {"weight_attr": "pop"}, "t.csv:1: --weight-attr names 'pop'"),
        ("name,x,y\na,0,0\nTotal,,\n", {}, "t.csv:3: this looks like a row of totals"),
        ("id,x,y\na,0,0\na,1,1\n", {}, "t.csv:3: the id 'a' has another place further up"),
        ("id,x,y\n,0,0\n", {}, "t.csv:2: the id is missing"),
        ("u,v\na,b\n", {}, "t.csv:1: there are no coordinates"),
        ("lon,lat\n0,0\n", {}, "t.csv:1: the places are in degrees"),
        ("x,y\n0,0\n", {"within": "1km"}, "--within 1000 if they are metres"),
        ("lon,lat\n34,-118\n", {"within": "1m"}, "; are latitude and longitude the wrong way"),
        ("lon,lat\n34 N,18 E\n", {"within": "1m"}, "t.csv:2: '34 N' is not a longitude"),
        ("lon,lat\n400,0\n", {"within": "1m"}, "t.csv:2: the longitude '400' is not between"),
        ("lon,lat\n,0\n", {"within": "1m"}, "t.csv:2: the longitude is missing"),
        ("a_lon,a_lat,b_lon,b_lat\n0,0,0,0\n", {"within": "1m"}, "'--columns a_lon,a_lat'"),
        ("name,x,y\na,0,0\n", {"labels": 1}, "t.csv:1: labels need a size"),
        ("x,y\n0,0\n", {"labels": 1, "letter": "1x1"}, "a label needs its text"),
        ("name,x,y\n,0,0\n", {"labels": 1, "letter": "1x1"}, "t.csv:2: the name is missing"),
        ("x,y,width,height\n0,0,0,1\n", {"labels": 4}, "t.csv:2: the width '0' is not positive"),
    ],
)
def test_faults(folder, content, options, message):
    options = options if "labels" in options else {"within": "1"} | options
    assert message in fault(folder, content, **options)


@pytest.mark.parametrize(
    ("count", "options", "message"),
    [
        (10_000, {"within": "1"}, "t.csv: --within 1 makes at least 49,995,000 edges"),
        (200, {"labels": 1, "letter": "1x1"}, "the labels make at least 19,900 edges"),
        (2000, {"within": "1", "time": "y"}, "cannot be in the column of --time"),
        (2000, {"within": "1", "time": "t"}, "t.csv:2: --within 1 makes at least 1,999,000 edges"),
        (200, {"within": "1", "time": "t"}, "choose a smaller radius"),
    ],
)
def test_too_many_edges_are_refused(folder, monkeypatch, count, options, message):
    monkeypatch.setattr(capacity, "_MOST_EDGES", 10_000)
    content = "t,name,x,y\n" + "".join(f"1,p{i},{i / count},0\n" for i in range(count))
    assert message in fault(folder, content, **options)


def test_the_places_follow_the_steps(folder):
    path = folder.write("t.csv", "t,id,x,y\n1,a,0,0\n2,a,3,4\n3,b,0,0\n")
    stream = open_table(path, time="t", within="1", window="1")
    spots = [{k: place[:2] for k, place in stream.places.by_name.items()} for _ in stream.steps]
    assert spots == [{"a": (0, 0)}, {"a": (3, 4)}, {"b": (0, 0)}]
