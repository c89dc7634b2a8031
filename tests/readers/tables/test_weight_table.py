from fractions import Fraction

import pytest


@pytest.fixture
def weigh(folder):
    def read(name, table, graph="1 2\n", **options):
        return folder.graph("g", graph, weights=folder.write(name, table), **options).weights

    return read


@pytest.mark.parametrize(
    "table",
    [
        "1,0.5\n2,1234\n",
        "1 0.5 # native\n2 1234\n",
        "Vertex;Weight\n1;0,5\n;\n2;1.234\n",
        'vertex,weight\n1,0.5\n2,"1,234"\n1,0.50\n',
        'Census, 2020\n\n"node","weight"\n1,"0,5"\n2,"1.234,0"\n',
        "Ort\tEinwohner\n1\t5e-1\n2\t1\xa0234\n",
        "weight,note,id\n0.5,7,1\n1234,,2\n",
        ",0\n1,0.5\n2,1234\n",
        "Name,2020 census\nid,weight\n1,0.5\n2,1234\n",
        "id,2020\n1,0.5\n2,1234\n",
        "1 0,5\n2 1234,0\n",
        "1, 0.5\n2, 1234\n",
        "weight 1 0.5\nweight 2 1234\n",
        ",pop\n1,0.5\n2,1234\n",
    ],
)
def test_each_table_gives_the_same_weights(weigh, table):
    assert weigh("w", table) == {"1": Fraction(1, 2), "2": 1234}


@pytest.mark.parametrize(("table", "weight"), [("1;1,234", "1.234"), ("1,1.234", "1.234")])
def test_the_delimiter_implies_a_decimal_mark(weigh, table, weight):
    assert weigh("w", table)["1"] == Fraction(weight)


def test_the_weight_attribute_picks_a_column(weigh):
    assert weigh("w", "id,2010,2020\n1,5,6\n2,7,8\n", weight_attr="2020") == {"1": 6, "2": 8}


@pytest.mark.parametrize("table", ["0.5\n7\n", "weight\n0.5\n\n7"])
def test_one_column_follows_the_numbers_of_the_vertices(weigh, table):
    assert weigh("w", table, "p ds 2 0\n") == {"1": Fraction(1, 2), "2": 7}


def test_vertices_on_only_one_side_are_noticed(folder, weigh):
    assert weigh("w", "1,5\n01,6\n", "1 2\nweight 2 9\n") == {"1": 5, "2": 9, "01": 6}
    assert "added 1 isolated vertex" in folder.said and "no row for 1 vertex" in folder.said


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        ("1,5\n2,-1\n", {}, "w:2: the weight '-1' is negative"),
        ("1,nan\n2,1\n", {}, "w:1: the weight 'nan' is not a finite"),
        ("1,five\n2,1\n", {}, "w:1: the weight 'five' is not a decimal"),
        ("1,5\n2,\n", {}, "w:2: expected a vertex and its weight"),
        ("1,5\n2,0,5\n", {}, "w:2: the row has 3 cells"),
        ("1,5\n1,6\n", {}, "w:2: '1' has a different weight"),
        ("1;1.234\n", {}, "w:1: the weight '1.234' is ambiguous"),
        ('1,"1,234"\n', {}, "w:1: the weight '1,234' is ambiguous"),
        ("01,5\n02,6\n", {}, "w: no name here is a vertex"),
        ("1,5\n2,6\nTotal,11\n", {}, "w:3: 'Total' looks like a row of totals"),
        ("1,5\n2,6\n", {"graph": "1 02\n"}, "w:2: '2' and '02' look like one name"),
        ("1,5\ne\u0301,6\n", {"graph": "1 é\n"}, "w:2: 'e\\u0301' and '\\xe9' look like one"),
        ("3,5\n", {"graph": "p ds 2 0\n"}, "w:1: the graph has no vertex '3'"),
        ("5\n6\n", {"graph": "2 1\n"}, "w: a single column of weights needs vertices that are"),
        ("5\n", {"graph": "p ds 2 0\n"}, "w: the column has 1 weight for 2 vertices"),
        ("5\n6\n7\n", {"graph": "p ds 2 0\n"}, "w:3: the graph has only 2 vertices"),
        ("id,a,b\n1,2,3\n", {}, "w:1: there is no column 'weight'; --weight-attr picks one of"),
        ("1,5\n", {"weight_attr": "pop"}, "w: --weight-attr names 'pop'"),
    ],
)
def test_a_fault_names_its_cause(folder, weigh, table, options, message):
    assert folder.fault("w", table, weigh, **options).startswith(message)
