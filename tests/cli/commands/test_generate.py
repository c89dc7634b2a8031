import pytest

from dynbaker.readers import read_graph
from tests.cli.command import dynbaker, records


def test_a_folder_holds_what_standard_output_gives(tmp_path):
    family, trace = ("delaunay", 30, "--seed", 4), ("--trace", "flip", "-n", 7)
    assert dynbaker("generate", *family, *trace, "-o", tmp_path / "new") == ("", "")
    assert (tmp_path / "new/graph.txt").read_text() == dynbaker("generate", *family)[0]
    printed, _ = dynbaker("generate", *family, *trace, env={"PYTHONHASHSEED": "7"})
    assert (tmp_path / "new/trace.txt").read_text() == printed
    assert [line.split()[0] for line in printed.splitlines()] == [*["remove", "add"] * 3, "remove"]


def test_growth_replays_from_nothing_to_the_known_optima(tmp_path):
    dynbaker("generate", "grid", 4, "--weights", "unit", "--trace", "grow", "-o", tmp_path)
    first, *_, last = records(tmp_path / "graph.txt", tmp_path / "trace.txt")
    assert (first["is"], last["step"], last["is"], last["ds"]) == (0, 16 + 24, 8, 4)


def test_a_trace_for_a_file_keeps_its_names_and_weights(tmp_path):
    source = tmp_path / "towns.txt"
    source.write_text('"New York" "#1"\n"#1" "weight"\nweight "#1" 0.25\n')
    dynbaker("generate", "--from", source, "--trace", "mixed", "-n", 40, "-o", tmp_path)
    copy = read_graph(str(tmp_path / "graph.txt")).snapshot
    assert (list(copy.names), list(copy.weights)) == (["New York", "#1", "weight"], [1, 0.25, 1])
    assert len(records(source, tmp_path / "trace.txt")) == 41


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((), "either a FAMILY"),
        (("grid", "--from", "graph.txt"), "either a FAMILY"),
        (("grid", "-n", 5), "needs --trace"),
        (("torus", 2, "-o", "."), "at least 3"),
        (("delaunay", 3, "--trace", "flip", "-o", "."), "no edge that can be flipped"),
        (("--from", "graph.txt", "-o", "."), "also an input"),
        (("grid", "-o", "graph.txt/below"), "cannot be made"),
    ],
)
def test_a_refusal_names_its_cause_and_replaces_nothing(tmp_path, monkeypatch, arguments, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "graph.txt").write_text("a b\n")
    _, err = dynbaker("generate", *arguments, code=2)
    assert cause in err
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"graph.txt": "a b\n"}


@pytest.mark.parametrize(
    ("family", "options"),
    [
        (["towns"], ["--labels=4", "--letter=0.6x1", "--weight-attr=pop"]),
        (["tracks", "-n", 40], ["--time=time", "--within=10", "--window=1h"]),
    ],
)
def test_a_table_replays(folder, family, options):
    dynbaker("generate", family[0], 20, *family[1:], "-o", ".")
    out, _ = dynbaker("run", f"{family[0]}.csv", *options, "--problem=is")
    assert int(out.splitlines()[-1].split("\t")[2]) > 0


def test_a_scene_takes_only_its_own_traces():
    _, err = dynbaker("generate", "radio", "--trace", "flip", code=2)
    assert "The traces of radio are turnover, pan, drift." in err
