"""The graphs of sites and clients, from every kind of file, before any solver sees them."""

import math
import random
from fractions import Fraction

import pytest

from dynbaker.model.errors import InputError
from dynbaker.support import memory
from dynbaker_cli.inputs import open_inputs
from dynbaker_cli.job import Job
from tests.readers.formats.test_properties import damaged


@pytest.fixture
def read(tmp_path, monkeypatch):
    """Return each site's cost and clients, and the constraints that are not a side's own."""
    monkeypatch.chdir(tmp_path)

    def reader(content, **settings):
        (tmp_path / "graph.txt").write_bytes(
            content if type(content) is bytes else content.encode()
        )
        for role in {"sites", "weights"} & settings.keys():
            (tmp_path / f"{role}.csv").write_text(settings[role])
            settings[role] = f"{role}.csv"
        inputs = open_inputs(Job.of(graph="graph.txt", **settings), reader.notices.append)
        graph, rules = inputs.snapshot, inputs.snapshot.constraints
        sides, names = zip(*(name.split(":", 1) for name in graph.names), strict=True)
        sites = {names[v]: (graph.weights[v], set()) for v in range(sides.count("site"))}
        for site, client in graph.edges.tolist():
            assert (sides[site], sides[client]) == ("site", "client")
            sites[names[site]][1].add(names[client])
        clients = range(len(sites), len(names))
        assert inputs.two_sided and rules.forbidden >= set(clients)
        assert all(rules.demands[v] == 0 for v in range(len(sites)))
        marks = {names[v]: "required" for v in rules.required}
        marks |= {names[v]: "forbidden" for v in rules.forbidden - set(clients)}
        return sites, {names[v]: rules.demands.get(v, 1) for v in clients}, marks

    reader.notices = []
    return reader


def test_advice_about_unused_columns_fits_sites_and_clients(read):
    table = "id,x,y,value,time\na,0,0,5,1\n"
    read(table, sites=table, within="1")
    (advice,) = (notice for notice in read.notices if "is not used" in notice)
    assert advice.startswith("sites.csv") and advice.endswith("--weight-attr value")
    assert read(table, sites=table, within="1", weight_attr="value")[0] == {"a": (5, {"a"})}
    with pytest.raises(InputError, match=r"another place further up$"):
        read(table + "a,1,1,5,2\n", sites=table, within="1")


def test_a_missing_column_is_reported_at_the_header(read):
    with pytest.raises(InputError, match=":1: --pairs names 'client', but the table has 'site'"):
        read("site\nBern\nNew Town\n", pairs="site,client")


COVER = {"1": (5, {"1"}), "2": (Fraction(3, 2), {"1", "2"}), "3": (7, set())}
BY_ROW, BY_COLUMN = "2 3\n5 1.5\n7 2 2\n1 1 2\n", " 2 3\n5 1 1\n1.5 2 2 1\n7 0\n"
HITTING = "c a remark\np hs 3 2\n2 1\nc another\n2\n"


@pytest.mark.parametrize(
    ("content", "settings"),
    [
        (BY_ROW, {"graph_format": "orlib"}),
        (BY_COLUMN, {"graph_format": "orlib-rail"}),
        (HITTING, {"weights": "5\n1.5\n7\n"}),
    ],
)
def test_benchmark_files(read, content, settings):
    assert read(content, demand="2", **settings) == (COVER, {"1": 2, "2": 2}, {})
    rng = random.Random(content)
    for _ in range(60):
        try:
            read(damaged(content.encode(), rng), graph_format=settings.get("graph_format", "hs"))
        except InputError as error:
            assert error.file == "graph.txt" and str(error).isprintable()


@pytest.mark.parametrize(
    ("content", "kind", "message"),
    [
        ("p hs 3 2\n1 4\n2\n", None, ":2: '4' is not a vertex number from 1 to 3"),
        ("p hs 3 2\n1 3\n", None, ":1: the header promises 2 sets, but the file has 1"),
        ("2 2\n1 1\n1 3\n1 1\n", "orlib", ":3: '3' is not a column from 1 to 2"),
        ("2 2\n1 -1\n1 1\n1 1\n", "orlib", ":2: the weight '-1' is negative"),
        ("2 9\n1 1\n", "orlib", "promises 9 costs, but the file has 2"),
        ("2 1\n1\n1 1\n", "orlib", "promises 2 rows, but the file has 1"),
        ("1 2\n1 1 1\n1 1 1\n", "orlib", "use --graph-format orlib-rail"),
    ],
)
def test_faults_in_benchmark_files(read, content, kind, message):
    with pytest.raises(InputError, match=message):
        read(content, graph_format=kind)


PAIRS = """\
km,store,tract,rent,built,need
0.3,n,a,4,yes,2
0.30000000000000000001,n,b,4,yes,1
0.1,a,a,2.5,no,2
NA,a,c,2.5,no,0
"""


@pytest.mark.parametrize("within", ["0.3", "300m"])
def test_pairs_within_an_exact_distance(read, within):
    options = {"weight_attr": "rent", "require": "built", "demand": "need"}
    assert read(PAIRS, pairs="store,tract,km", within=within, **options) == (
        {"n": (4, {"a"}), "a": (Fraction(5, 2), {"a"})},
        {"a": 2, "b": 1, "c": 0},
        {"n": "required"},
    )


@pytest.mark.parametrize("prefix", ["", "site:"])
def test_pairs_without_headings_take_costs_and_closures_from_a_table_of_sites(read, prefix):
    costs = f"site,cost,closed\n{prefix}n,3,no\n{prefix}s,4,yes\n"
    assert read("n a\ns a\ns b\n", pairs="1,2", weights=costs, forbid="closed") == (
        {"n": (3, {"a"}), "s": (4, {"a", "b"})},
        {"a": 1, "b": 1},
        {"s": "forbidden"},
    )


@pytest.mark.parametrize(
    ("content", "settings", "message"),
    [
        (PAIRS, {"pairs": "store"}, r"SITE,CLIENT\[,DISTANCE\]"),
        (PAIRS, {"pairs": "store,tract,km"}, "need each other"),
        (PAIRS, {"pairs": "store,tract", "graph_format": "metis"}, "reads a table"),
        (PAIRS, {"pairs": "store,town"}, "--pairs names 'town'"),
        (PAIRS, {"pairs": "store,tract", "weight_attr": "need"}, ":3: .*'n' has another cost"),
        (PAIRS, {"pairs": "store,tract", "scheme": "paper"}, "cannot honour --pairs"),
        ("s,c,d\nn,a,-1\n", {"pairs": "s,c,d", "within": "1"}, ":2: the distance '-1' is negative"),
        ("s,c,d\nn,a,1\n", {"pairs": "s,c,d", "within": "1km"}, "--within 1000 if they are metres"),
        ("s,c\nn,a\n,b\n", {"pairs": "s,c"}, ":3: the site is missing; --lenient"),
        ("site,client\nn,a\n", {"pairs": "1,2"}, "give --pairs its headings"),
        ("x,y\n1,1\n", {"sites": "x,y\n1,1\n"}, "--sites needs --within"),
        ("x,y\n1,1\n", {"sites": "x,y\n1,1\n", "within": "1", "id": "k"}, "neither table"),
        ("x_m,y_m\n1,1\n", {"sites": "lon,lat\n1,1\n", "within": "1km"}, "differ in unit"),
        (HITTING, {"demand": "need"}, "--demand takes a number"),
    ],
)
def test_refusals(read, content, settings, message):
    with pytest.raises(InputError, match=message):
        read(content, **settings)


def haversine(a, b):
    (x1, y1), (x2, y2) = map(math.radians, a), map(math.radians, b)
    h = math.sin((y2 - y1) / 2) ** 2 + math.cos(y1) * math.cos(y2) * math.sin((x2 - x1) / 2) ** 2
    return 2 * 6371.0088 * math.asin(math.sqrt(h))


def test_sites_serve_the_clients_in_range_across_the_date_line(read):
    rng = random.Random(5)
    spots = [((rng.uniform(359, 361) % 360) - 180, rng.uniform(60, 61)) for _ in range(100)]
    sites = "code,lat,lon,cost,kind\n" + "".join(
        f"s{i},{y},{x},{i + 1},{'old' if i < 2 else 'new'}\n" for i, (x, y) in enumerate(spots[:30])
    )
    clients = "name,lon,lat,weight,need\n" + "".join(
        f"c{i},{x},{y},unknown,{i % 3}\n" for i, (x, y) in enumerate(spots)
    )
    options = {"within": "25km", "id": "code", "require": "kind=old", "demand": "need"}
    served = {
        f"s{i}": (i + 1, {f"c{j}" for j, there in enumerate(spots) if haversine(here, there) <= 25})
        for i, here in enumerate(spots[:30])
    }
    assert read(clients, sites=sites, **options) == (
        served,
        {f"c{i}": i % 3 for i in range(100)},
        {"s0": "required", "s1": "required"},
    )


def test_each_table_may_name_its_coordinates_in_its_own_way(read):
    clients, sites = "name,a,b\nk,8,50\nl,9,50\n", "name,lon,lat\nk,8.1,50\n"
    assert read(clients, sites=sites, within="10km", lon="a", lat="b")[0] == {"k": (1, {"k"})}


def test_only_the_sites_are_asked_for_costs(read):
    table = "id,x,y,value\nk,0,0,5\n"
    assert read(table, sites=table, within="1")[0] == {"k": (1, {"k"})}
    about_costs = [x for x in read.notices if "weigh" in x or "value" in x]
    assert len(about_costs) == 1 and about_costs[0].startswith("sites.csv: column 'value'")


def test_no_sites_leave_the_clients_alone(read):
    assert read("id,x,y\nk,0,0\n", sites="id,x,y\n", within="1") == ({}, {"k": 1}, {})


def test_too_many_pairs_are_refused(read, monkeypatch):
    monkeypatch.setattr(memory, "available_memory", lambda: 15_000)
    table = "x,y\n" + "".join(f"{i},0\n" for i in range(20))
    with pytest.raises(InputError, match="--within 99 makes at least 400 edges, but only 100 fit"):
        read(table, sites=table, within="99")
