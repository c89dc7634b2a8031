"""The options that name a table's columns, through each command."""

from tests.cli.command import dynbaker, records

TABLE = "car/day/p/q/sign\na/130324/10/60/A1\nb/130324/10.008/60/B2\nc/140324///C3\n"
OPTIONS = (
    *("cars.txt", "--within", "500m", "--lon", "p", "--lat", "q", "--id", "car", "--text", "sign"),
    *("--time", "day", "--time-format", "%d%m%y", "--delimiter", "/", "--lenient"),
)
READING = "cars.txt: read 2 rows: time from 'day', longitude from 'p', latitude from 'q', id from"


def test_the_reading_is_shown_unless_quiet(folder):
    (folder / "cars.txt").write_text(TABLE)
    assert READING in dynbaker("run", *OPTIONS)[1]
    quiet = dynbaker("run", *OPTIONS, "--quiet")[1]
    assert "read 2 rows" not in quiet and "skipped 1 incomplete row" in quiet


def test_each_command_takes_the_options_and_a_case_keeps_them(folder):
    (folder / "cars.txt").write_text(TABLE)
    last = records(*OPTIONS, "--certificate", "proof")[-1]
    assert (last["time"], last["is"], last["ds"]) == ("2024-03-13", 1, 1)
    assert "2 vertices and 1 edge" in dynbaker("verify", "proof", *OPTIONS)[0]
    assert READING in dynbaker("inspect", *OPTIONS)[1]
    dynbaker("record", *OPTIONS, "-o", "case.yaml")
    assert (folder / "case.yaml").read_text().count("version: 3") == 1
    assert "read 2 rows" not in "".join(dynbaker("check", "case.yaml"))
