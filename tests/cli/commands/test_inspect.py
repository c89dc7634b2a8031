import json
import re
from decimal import Decimal

from tests.cli.command import dynbaker

K33 = "".join(f"{u} {v}\n" for u in "abc" for v in "xyz")


def inspected(graph, *options):
    out, _ = dynbaker("inspect", "-", "--json", *options, feed=graph)
    return json.loads(out, parse_float=Decimal)


def test_json_holds_exact_figures():
    found = inspected(K33 + "lonely\nweight a 1e20\nweight b 0.001\n", "--problem", "ds")
    schemes = found.pop("schemes")
    assert found == {
        "vertices": 7,
        "edges": 9,
        "components": 2,
        "largest_component": 6,
        "isolated": 1,
        "min_degree": 0,
        "max_degree": 3,
        "layers": 3,
        "largest_layer": 3,
        "min_weight": Decimal("0.001"),
        "max_weight": 10**20,
        "total_weight": Decimal("100000000000000000005.001"),
        "planar": False,
        "planar_reason": "by the left-right test",
        "eps": Decimal("0.2"),
        "levels": 2,
    }
    assert {name: list(problems) for name, problems in schemes.items()} == {
        "certified": ["ds"],
        "paper": ["ds"],
    }


def test_the_verdict_on_the_paper_scheme_is_what_run_then_does():
    graph, _ = dynbaker("generate", "delaunay", 400)
    options = ("--eps", 0.7, "--max-memory", "200MiB")
    out, _ = dynbaker("inspect", "-", *options, feed=graph)
    assert "The paper scheme fits for IS and does not fit for DS" in out
    assert re.search(r"level 2: \d+ universes, cut, width \d+\n +level 1: empty until", out)
    for problem, code in (("is", 0), ("ds", 3)):
        arguments = ("--scheme", "paper", "--problem", problem, *options)
        dynbaker("run", "-", *arguments, feed=graph, code=code)


def test_the_empty_graph_fits():
    found = inspected("")
    assert (found["vertices"], found["planar"]) == (0, True)
    assert all(need["fits"] for scheme in found["schemes"].values() for need in scheme.values())


def test_a_bad_line_is_named(folder):
    (folder / "g.txt").write_text("a b\nweight a -1\n")
    _, err = dynbaker("inspect", "g.txt", code=2)
    assert err.startswith("g.txt:2: ")
