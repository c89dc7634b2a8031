import json
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from click.testing import CliRunner

from benchmarks import __main__ as runner
from benchmarks import certificates, contests, layouts, page, reading, suites
from benchmarks.cases import Prepared
from benchmarks.contestants import CONTESTANTS
from benchmarks.results import Result
from benchmarks.settings import Settings
from dynbaker.model.errors import InputError

TEXT = """Before.
<!-- table: a -->
old
<!-- end -->
Between.
<!-- table: b -->
<!-- end -->
After.
"""


def contest(problem, **figures):
    blank = Result("g", 9, 5, 0.2, [problem], "", steps=5)
    return {
        name: replace(
            blank,
            contestant=name,
            mean_us=time,
            values={problem: value},
            bounds={problem: bound} if bound else {},
        )
        for name, (time, value, bound) in figures.items()
    }


def test_a_positive_lead_is_a_heavier_independent_set_or_a_lighter_dominating_set():
    heavy = contest("is", greedy=(None, 80, None), ours=(4, 90, 120), peer=(10, 60, 100))
    light = contest("ds", greedy=(None, 80, None), ours=(4, 90, 40), peer=(10, 60, 50))
    light["peer"].note = "b|c"
    assert layouts.leads([heavy, light]).splitlines()[2:] == [
        "| g | IS | 80 | +12.5% | −25.0% | +25.0% |  |",
        r"| g | DS | 80 | −12.5% | +25.0% | +37.5% | peer: b\|c |",
    ]


def test_times_are_ratios_to_the_first_contestant_and_a_missed_promise_is_told():
    pair = contest("is", peer=(10, 80, None), ours=(4, 90, 120))
    pair["ours"] = replace(pair["ours"], changes=0.5, uncertified=3)
    last = layouts.contestants([pair]).splitlines()[-1]
    assert last == "|  |  |  | ours | 4 | 0.4 | 0.5 | +12.5% | 25.0% | 3 steps not certified |"


def test_filling_a_place_leaves_the_rest_and_can_be_repeated():
    once = page.filled(TEXT, {"a": r"| \1 |"})
    assert once == TEXT.replace("old\n", "\n| \\1 |\n\n")
    assert page.filled(page.filled(once, {"a": "other"}), {"a": r"| \1 |"}) == once


@pytest.mark.parametrize("text", ["", TEXT.replace("old\n<!-- end -->", "old")])
def test_a_place_that_is_missing_or_has_no_end_is_named(text):
    with pytest.raises(InputError, match="table: a"):
        page.filled(text, {"a": "new"})


def test_every_suite_of_contests_runs_and_has_its_places_in_the_manual(tmp_path, monkeypatch):
    def compete(task, blank, limit):
        if blank.contestant not in (*suites.DYNWMIS, "CHILS"):  # they are an optional extra
            CONTESTANTS[blank.contestant].run(task, blank, limit)
            assert blank.finished and not blank.uncertified
        return blank

    monkeypatch.setattr(contests, "compete", compete)
    monkeypatch.setattr(reading, "FILES", {"CSV": reading.FILES["CSV"]})
    monkeypatch.setattr(certificates, "apart", lambda work, *arguments: work(*arguments))
    settings, blocks = Settings(quick=True, limit=60, out=tmp_path), {}
    for name in runner.SUITES.keys() - {"cover", "streams"}:  # these do not run contests
        blocks |= runner.SUITES[name](settings)
    places = page.places(page.PAGE.read_text(encoding="utf-8"))
    assert sorted(places) == sorted([*blocks, "cover", "closures", "streams"])
    assert (tmp_path / "effort.png").read_bytes().startswith(b"\x89PNG")


def test_writing_fills_the_page_but_not_from_a_failed_or_quick_suite(tmp_path, monkeypatch):
    def good(settings):
        (settings.out / "plot.png").write_text("drawn")
        return {"a": f"![A plot](images/plot.png) of seed {settings.seed}"}

    (tmp_path / "images").mkdir()
    (tmp_path / "page.md").write_text(TEXT)
    monkeypatch.setattr(page, "PAGE", tmp_path / "page.md")
    monkeypatch.setattr(runner, "SUITES", {"bad": lambda _: {"b": "FAILED: why"}, "good": good})
    arguments = ["--write", "--seed", "7", "--out", str(tmp_path / "out")]
    assert CliRunner().invoke(runner.main, [*arguments, "--quick"]).exit_code == 2
    assert page.PAGE.read_text() == TEXT

    result = CliRunner().invoke(runner.main, arguments)
    assert result.exit_code == 1 and "failed in: bad." in result.output
    text = page.PAGE.read_text(encoding="utf-8")
    assert "of seed 7" in text and "benchmarks good --seed 7`" in text
    assert "old" not in text.split() and "FAILED" not in text
    assert (tmp_path / "images" / "plot.png").read_text() == "drawn"


def test_the_command_takes_a_prepared_workload(tmp_path):
    (tmp_path / "graph.txt").write_text("a b\nb c\nweight b 7\n")
    (tmp_path / "trace.txt").write_text("remove a b\n")
    command = [sys.executable, "-m", "benchmarks", "--workload", tmp_path, "--out", tmp_path]
    printed = subprocess.check_output(command, cwd=Path(__file__).parents[2])
    records = map(json.loads, (tmp_path / "prepared.jsonl").read_text().splitlines())
    values = [r["values"] for r in records if r["contestant"] in ("dynbaker", "first set")]
    assert values == [{"is": 8}, {"is": 7}, {"ds": 2}, {"ds": 2}]
    assert b"| greedy |" in printed

    (tmp_path / "trace.txt").write_text("forbid a\n")
    with pytest.raises(InputError, match="cannot audit 'forbid'"):
        Prepared(tmp_path).load()
