"""A column gets its role from an option, a heading or a default, and the user is told which."""

import re
import shlex
from datetime import datetime, timedelta
from random import Random

import pytest

from dynbaker.model.errors import InputError
from dynbaker.readers.streams.recipe import Recipe
from tests.readers.streams.model import fault, read

PAIR = ({"a": 1, "b": 1, "c": 1}, {("a", "b")})
CLOCKS = "".join(f"a b {hour}{minute}5\n" for hour in range(7, 12) for minute in range(6))
PATH = {("a", "b"), ("b", "c"), ("c", "d")}


def advised(message, *options):
    """Return the first value that a message gives each of these options."""
    found = (re.search(rf"--{option} ('[^']*'|[\w%,]*\w)", message)[1] for option in options)
    return {x.replace("-", "_"): shlex.split(y)[0] for x, y in zip(options, found, strict=True)}


def test_the_reading_names_the_column_of_each_role(folder):
    read(folder, "n,Lat,Lon,pop\na,1,2,3\n", within="1m", id="n", weight_attr="pop")
    assert folder.reading == (
        "t.csv: read 1 row: longitude from 'Lon', latitude from 'Lat', weight from 'pop', "
        "id from 'n'"
    )
    read(folder, "name,x,y\na,0,0\na,1,1\n", within="1")
    assert folder.reading.endswith("id from the row number")
    read(folder, "1 2 5\n2 3 6\n", time="3")
    assert folder.reading.endswith("2 rows: time from column 3, ends from column 1 and column 2")
    folder.trace("t.csv", "op,u,v\nadd,a,b\n")
    assert folder.reading.endswith("rows as they arrive: verb from 'op', ends from 'u' and 'v'")
    folder.graph("g.csv", "km,to,from\n1,a,b\n,c\n", weights=folder.write("w", "id,pop\na,2\n"))
    assert folder.reading.splitlines() == [
        "g.csv: read 2 rows: ends from 'from' and 'to'",
        "w: read 1 row: vertex from 'id', weight from 'pop'",
    ]


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("from;to;km;note\na;b;1,5;\nb;c;2,5;toll\nc;d;0,5;\n", {}),
        ("from;to;km;note\na;b;1,5\nb;c;2,5;toll\nc;d;0,5\n", {}),
        ("Roads, 2024\nfrom;to;km;note\na;b;1,5;\nb;c;2,5;toll\nc;d;0,5;\n", {}),
        ('Roads, 2024\n"from";"to"\n"a";"b"\n"b";"c"\n"c";"d"\n', {}),
        ("from,to,tags\na,b,x;y\nb,c,x;z\nc,d,y;z\n", {}),
        ("a/b/1,5\nb/c/2,5\nc/d/1,5\n", {"delimiter": "/"}),
        ("a,b,x;y\nb,c,x;y\nc,d,x;y\n", {"delimiter": ","}),
        ("a  b 1,5\nb c 2,5\nc d 1,5\n", {"delimiter": " "}),
    ],
)
def test_the_delimiter(folder, content, options):
    assert folder.graph("g.csv", content, recipe=Recipe(**options)).edges == PATH


def test_a_stated_delimiter_holds_for_places(folder):
    content = "id:x:y\na:0,5:0\nb:1,5:0\nc:3,5:0\n"
    assert read(folder, content, within="1", delimiter=":") == PAIR
    assert Recipe(delimiter="tab").cell_delimiter == "\t"


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        *(({"delimiter": x}, "takes one sign") for x in ("", ";;", '"', "a")),
        ({"time_format": "%Y"}, "--time-format needs --time"),
        ({"within": "1", "id": " "}, "--id takes a heading"),
    ],
)
def test_bad_options(options, cause):
    with pytest.raises(InputError, match=cause):
        Recipe(**options)


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("id,p,q\na,60,10\nb,60,10.008\nc,60,10.1\n", {"lon": "q", "lat": "p"}),
        ("id,lon,lat\na,60,10\nb,60,10.008\nc,60,10.1\n", {"lon": "lat", "lat": "lon"}),
        ("id,Breite,lon\na,60,10\nb,60,10.008\nc,60,10.1\n", {"lat": "Breite"}),
        ("id,Breite,lon\na,60,10\nb,60,10.008\nc,60,10.1\n", {"columns": "Breite,lon"}),
        ("60 10 a\n60 10.008 b\n60 10.1 c\n", {"lon": "2", "lat": "1", "id": "3"}),
        ("id,route_long_name,s_lat,s_lon\na,R,1,1\nb,R,1,1\nc,R,2,2\n", {}),
        ("id,lat,lon\na,S 1° 30.0',W 010° 30'\nb,-1.5,-10.5\nc,N1.5,W10.5\n", {}),
        ("id,lat,lon,lon_dir\na,1,3,W\nb,1,-3,W\nc,1,3,E\n", {}),
        ("id,lat,N/S,lon\na,1,South,3\nb,-1,North,3\nc,1,North,3\n", {}),
        ("id,lat,p,lon,q\na,1,S,3,W\nb,-1,S,-3,W\nc,1,S,3,E\n", {}),
        ("id,lat,lon,heading\na,1,3,W\nb,1,3,E\nc,1,4,W\n", {}),
        ("id,geometry\na,POINT (10 60)\nb,Point Z(10.008 60 7)\nc,SRID=4326;POINT(11 60)\n", {}),
        (
            "id,at\na,POINT(10 60)\nb,POINT(10.008 60)\nc,POINT(1 6)\n",
            {"lon": "at", "lat": "at"},
        ),
    ],
)
def test_coordinates(folder, content, options):
    assert read(folder, content, within="500m", **options) == PAIR


def test_swapped_headings_are_refused_with_the_options_that_put_them_right(folder):
    content = "id,lat,lon\na,-122.3,47.6\nb,-122.301,47.6\nc,-122.5,47.6\n"
    options = advised(fault(folder, content, within="1km"), "lon", "lat")
    assert read(folder, content, within="1km", **options) == PAIR


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("id,easting,northing\na,10,10\n", {"columns": "2,3"}, "--within 5 if they are metres"),
        ("id,lon,lat\na,500100,4e6\n", {}, "if these are no degrees"),
        ("id,p,q\na,1,1\n", {"lon": "p"}, "add --lat COLUMN too"),
        ("id,p,q\na,1,1\n", {"lon": "p", "columns": "p,q"}, "either --columns, or --lon"),
        ("id,lon,lat\na,1,1\n", {"id": "key"}, "--id names 'key', but the table has 'id'"),
        ("n,lon,lat\na,1,1\na,2,2\n", {"id": "n"}, "the id 'a' has another place further up"),
        ("lat,lon,EW\n1,1,W\n" + "1,1,E\n" * 300 + "1,1,X\n", {}, "'X' is no hemisphere"),
        ("id,wkt\na,LINESTRING (1 1)\n", {}, "there are no coordinates"),
        ("id,wkt\na,POINT (1 1)\nb,1 2\n", {}, "t.csv:3: '1 2' is no point in WKT"),
    ],
)
def test_faults_of_places(folder, content, options, message):
    assert message in fault(folder, content, within="5m", **options)


@pytest.mark.parametrize(
    ("content", "options", "notice"),
    [
        ("id,p,q\na,1,1\n", {"within": "5m", "columns": "p,q"}, "--lon p --lat q confirms"),
        ("id,lat,lon,side\na,1,1,W\n", {"within": "5m"}, "if column 'side' holds the hemisphere"),
        ("id,x,y,z\na,1,1,1\n", {"within": "5"}, "without the column z"),
        ("id,x,y,cost\na,1,1,7\n", {"within": "5"}, "--weight-attr cost"),
        ("id,x,y,radius (m)\na,1,1,7\n", {"within": "5"}, "the same for all places"),
        ("id,x,y,timestamp\na,1,1,7\n", {"within": "5"}, "--time timestamp"),
        ("id,x,y,weight (kg),weight (lb)\na,1,1,1,2\n", {"within": "5"}, "--weight-attr 5"),
        ("name,x,y,width\na,1,1,7\n", {"labels": 1, "letter": "1x1"}, "both a width and a height"),
        ("id,x,y,kind\nUlm,1,1,town\n", {"labels": 1, "letter": "1x1"}, "add --text kind"),
        ("id,t,x,y,car\n8,1,0,0,a\n9,2,0,0,a\n", {"within": "5", "time": "t"}, "no place moves"),
        ("d,c,u,v\n2024-03-01,8:00,a,b\n", {"time": "d"}, "--time d,c"),
        ("id,lat,lat_min,lon\na,1,30,1\n", {"within": "5m"}, "column 'lat_min' is not used"),
        ("hhmm,u,v\n959,a,b\n", {"time": "1", "window": "1h"}, "--time-format %H%M"),
        (CLOCKS, {"time": "3", "window": "30"}, "--time-format %H%M"),
        ("c,u,v\n8:00,a,b\n", {"time": "c"}, "of one day"),
    ],
)
def test_what_may_change_the_graph_and_is_not_used_gets_a_notice(folder, content, options, notice):
    read(folder, content, **options)
    assert notice in folder.said


def test_a_second_id_is_pointed_out(folder):
    content = "id,vehicle_id,t,x,y\n901,a,1,0,0\n902,b,1,5,5\n903,a,2,5,5\n"
    options = {"time": "t", "within": "1"}
    assert len(read(folder, content, **options)[-1][1][0]) == 3
    steps = read(folder, content, **options, **advised(folder.said, "id"))
    assert steps[-1][1] == ({"a": 1, "b": 1}, {("a", "b")}) and not folder.said


def test_a_number_is_not_taken_for_the_text_of_a_label(folder):
    content = "id,Gemeinde,x,y\n1,Upper Marlow,0,0\n2,Nether Marlow,5,0\n"
    options = {"labels": 1, "letter": "1x1"}
    text = advised(fault(folder, content, **options), "text")
    assert read(folder, content, **options, **text)[1] == {("1", "2")}
    assert read(folder, content, **options, text="id")[1] == set()


@pytest.mark.parametrize(
    ("first", "second", "width"),
    [("น่านน้ำ", "ตาก", 5), ("東京", "大阪", 2), ("東京", "Ulm", 4), ("Zu\u0308g", "Ulm", 3)],
)
def test_the_width_of_letters(folder, first, second, width):
    for x, edges in ((width, 0), (width - 0.1, 1)):
        content = f"name,x,y\n{first},0,0\n{second},{x},0\n"
        assert len(read(folder, content, labels=1, letter="1x1")[1]) == edges


@pytest.mark.parametrize("time", [None, "t"])
def test_weights_by_a_columns_ids_are_not_given_to_row_numbers(folder, time):
    content = "stop_id,t,x,y\n3,1,0,0\n1,1,5,5\n2,1,9,9\n"
    options = {"within": "1", "time": time, "weights": folder.write("w", "1,10\n2,20\n3,30\n")}
    found = read(folder, content, **options, **advised(fault(folder, content, **options), "id"))
    assert list((found[-1][1] if time else found)[0].values()) == [30, 10, 20]


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("id,lon,lat\na,0,0\nx,,\nb,0,0\ny,NaN,1\nc,1,1\n", {"within": "1m"}),
        ("id,x,y\na,0,0\nx,NA,0\nb,0,0\ny\nc,5,5\n", {"within": "1"}),
        ("id,wkt\na,POINT(0 0)\nx,POINT EMPTY\nb,POINT(0 0)\ny\nc,POINT(5 5)\n", {"within": "1"}),
        ("t,id,x,y\n1,a,0,0\n1,x,,\n1,b,0,0\n1,y,,\n1,c,5,5\n", {"within": "1", "time": "t"}),
        ("t,u,v\n1,a,b\n1,x,\n1,c,c\n1,,y\n1,b,a\n", {"time": "t"}),
    ],
)
def test_lenient_skips_and_counts_incomplete_rows(folder, content, options):
    assert re.match(r"t.csv:3: .*; --lenient skips", fault(folder, content, **options))
    found = read(folder, content, lenient=True, **options)
    assert (found[-1][1] if "time" in options else found) == PAIR
    assert "read 3 rows" in folder.reading and "skipped 2 incomplete rows" in folder.said


def test_lenient_keeps_the_numbers_of_rows_and_skips_no_wrong_value(folder):
    assert list(read(folder, "x,y\n0,0\n,1\n5,5\n", within="1", lenient=True)[0]) == ["1", "3"]
    assert "'north' is not" in fault(folder, "x,y\n0,0\n1,north\n", within="1", lenient=True)


@pytest.mark.parametrize(
    ("name", "content", "columns"),
    [("g.csv", "u,v,km\na,b,1\n,,2\n", None), ("g", "1 a b\n2 c\n", "2,3")],
)
def test_lenient_skips_a_row_without_ends_in_a_graph(folder, name, content, columns):
    assert "--lenient" in folder.fault(name, content, columns=columns)
    assert folder.graph(name, content, columns=columns, lenient=True).edges == {("a", "b")}
    assert "read 1 row" in folder.reading and "skipped 1 incomplete row" in folder.said


@pytest.mark.parametrize(
    ("header", "span"),
    [("i,j,start,end", "{}0,{}5"), ("p,q,start,end", "{}0,{}5"), ("p,q,from,to", "{0}-1,{0}-2")],
)
def test_a_span_of_time_is_not_taken_for_the_ends(folder, header, span):
    span = span.replace("{0}-", "2024-0{0}-0")
    rows = (f"{u},{v},{span.format(i, i)}\n" for i, (u, v) in enumerate(sorted(PATH), 1))
    content = header + "\n" + "".join(rows)
    options = advised(folder.fault("g.csv", content), "columns")
    assert folder.graph("g.csv", content, **options).edges == PATH


def test_start_and_end_are_the_ends_if_nothing_speaks_against_it(folder):
    content = "start,end,lanes1,lanes2\n1,2,2,2\n2,3,2,1\n3,4,1,1\n"
    assert folder.graph("g.csv", content).edges == {("1", "2"), ("2", "3"), ("3", "4")}


def test_weights_before_their_names_are_no_title(folder):
    weights = folder.write("w", "pop,id\n7,a\n8,b\n")
    assert folder.graph("g", "a b\n", weights=weights).weights == {"a": 7, "b": 8}


def times(folder, cells, header="t", **options):
    content = f"{header},u,v\n" + "".join(f"{cell},a,b\n" for cell in cells)
    return [time for time, _ in read(folder, content, time=header, **options)]


@pytest.mark.parametrize("pattern", ["%Y%m%d%H%M", "%d/%m/%y %H.%M", "%j %Y %I%p%M", "%m%d%Y %H%M"])
def test_a_pattern_agrees_with_datetime(folder, pattern):
    minutes = sorted(Random(0).sample(range(10**7), 50))
    dates = [datetime(2001, 1, 1) + timedelta(minutes=count) for count in minutes]
    cells = [date.strftime(pattern) for date in dates]
    assert times(folder, cells, time_format=pattern) == [date.isoformat() for date in dates]


@pytest.mark.parametrize(
    ("clocks", "pattern", "expected"),
    [
        (["5", "15"], None, ["05:00:00", "15:00:00"]),
        (["5", "15", "130"], None, ["00:05:00", "00:15:00", "01:30:00"]),
        (["5", "130", "13000"], None, ["00:00:05", "00:01:30", "01:30:00"]),
        (["5", "15"], "%Y-%m-%d %H%M", ["00:05:00", "00:15:00"]),
        (["15"] * 300 + ["130"], None, ["00:15:00", "01:30:00"]),
    ],
)
def test_clocks_without_colons(folder, clocks, pattern, expected):
    found = times(folder, [f"2024-03-01,{x}" for x in clocks], "d,c", time_format=pattern)
    assert [time[11:] for time in found] == expected


def test_zones_and_times_of_day(folder):
    cells = ["2024-10-27 02:10 CET", "2024-10-27 02:30 CEST"]
    assert times(folder, cells) == ["2024-10-27T02:30:00+02:00", "2024-10-27T02:10:00+01:00"]
    assert times(folder, ["25:10", "9:05:00.5"]) == ["09:05:00.5", "25:10:00"]
    assert times(folder, ["130", "5"], time_format="%H%M") == ["00:05:00", "01:30:00"]
    assert "'--time d,c'" in fault(folder, "d,c,u,v\n2024-03-01,8:00,a,b\n", time="c")


def test_a_number_that_may_be_a_date_gets_the_pattern_that_reads_it(folder):
    assert times(folder, ["20240131", "20240201"], window="7") == ["20240131", "20240201"]
    options = advised(folder.said, "time-format")
    assert times(folder, ["20240131"], window="7d", **options) == ["2024-01-31"]


@pytest.mark.parametrize("pattern", ["%Y", "%Q", "%d%d", "%"])
def test_a_time_that_does_not_fit_its_pattern(folder, pattern):
    message = fault(folder, "t,u,v\n1.2.3,a,b\n", time="t", time_format=pattern)
    assert message.startswith("t.csv:2: the time '1.2.3' does not fit --time-format")


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        ("name,x,y\na,0,0\nTotal,,\n", {"within": "1"}, "x coordinate is missing"),
        ("id,name,x,y\n1,a,0,0\nSum,,0,0\n", {"labels": 1, "letter": "1x1"}, "name is missing"),
        ("t,u,v,s\n1,a,b,1\nTotal,,,6\n", {"time": "t", "sign": "s"}, "'6' is no sign"),
    ],
)
def test_a_faulty_row_of_totals_is_named_beside_its_fault(folder, content, options, cause):
    message = fault(folder, content, **options)
    assert message.startswith("t.csv:3:") and cause in message and "row of totals" in message


def test_a_code_fence_is_named_in_every_kind_of_table(folder):
    fenced = "```csv\n{}\n```\n".format
    messages = [
        fault(folder, fenced("x,y\n0,0"), within="1"),
        folder.fault("t.csv", fenced("op,u,v\nadd,a,b"), folder.trace),
        folder.fault("g", "a b\n", weights=folder.write("w", fenced("id,weight\na,2"))),
    ]
    assert all(":1: the table is in a Markdown code fence" in x for x in messages)


def test_a_header_without_rows_is_no_silent_edge(folder):
    folder.graph("g.csv", "name,weight,WKT\n")
    assert "if it is a header" in folder.said


def test_polygons_get_no_advice_that_only_places_can_follow(folder):
    graph = folder.graph("g.csv", 'id,time,range,WKT\na,1,2,"POLYGON ((0 0, 1 0, 1 1, 0 0))"\n')
    assert graph.weights == {"a": 1} and "--time" not in folder.said
    assert "--within" not in folder.said
