import gzip

from dynbaker.certificates.checker import Certificate
from tests.certificates.made import SAMPLE, changed, lines_of
from tests.cli.command import TRACES, dynbaker, on_terminal, screen
from tests.examples.pages import blocks
from tests.examples.test_pages import shell

FINDINGS = """\
Proved, for a graph of 8 vertices and 9 edges:
  The IS is independent, has 3 vertices and weighs 5.
  No independent set weighs more than 5.5, so the gap is at most 9.10%.
  The DS is dominating, has 3 vertices and weighs 2.5.
  It is optimal: no dominating set weighs less.
"""


def test_it_says_what_is_proved():
    assert dynbaker("verify", "-", feed=SAMPLE.read_text()) == (FINDINGS, "")
    assert dynbaker("verify", SAMPLE, "--quiet") == ("", "")


def test_a_terminal_shows_a_bar_and_keeps_only_the_findings():
    shown = on_terminal("verify", SAMPLE)
    assert "checking" in shown
    assert "\n".join(screen(shown)) == FINDINGS


def test_a_forgery_is_not_proved_and_damage_is_unreadable(folder):
    (folder / "forged").write_text("\n".join(lines_of(changed(10, price="-1"))))
    (folder / "cut.gz").write_bytes(gzip.compress(SAMPLE.read_bytes())[:-30])
    assert dynbaker("verify", "forged", code=1) == (
        "",
        "forged:10: not proved: the number -1 is negative\n",
    )
    assert dynbaker("verify", "cut.gz", code=2)[1].startswith("cut.gz:")
    assert dynbaker("verify", "graph.txt", code=2)[1].startswith("graph.txt:1: ")
    assert "--lenient needs a GRAPH" in dynbaker("verify", SAMPLE, "--lenient", code=2)[1]


def test_the_limit_on_tables_is_max_memory():
    assert "too wide" in dynbaker("verify", SAMPLE, "--max-memory", "256", code=1)[1]


def test_the_sample_of_the_manual_is_proved():
    assert Certificate(blocks("certificates.md", "json")[0].splitlines()).claims["is"] == (3, 3)


def test_the_commands_of_the_manual(tmp_path):
    printed = shell(blocks("certificates.md", "sh")[0], tmp_path)
    assert printed == blocks("certificates.md", "text")[0]


def test_a_trace_run_in_two_halves_verifies_against_the_whole(folder):
    graph, trace = TRACES / "mixed.graph.txt", TRACES / "mixed.trace.txt"
    lines = trace.read_text().splitlines(keepends=True)
    dynbaker("run", graph, "-", "--certificate", "half.gz", feed="".join(lines[:150]))
    dynbaker("run", "half.gz", "-", "--certificate", "whole", feed="".join(lines[150:]))
    assert "with the same weights" in dynbaker("verify", "whole", graph, trace)[0]
    assert "but for another graph: " in dynbaker("verify", "half.gz", graph, trace, code=1)[1]


def test_it_takes_the_options_that_choose_the_input(folder):
    (folder / "growth.txt").write_text("add d z\nremove a d\n")
    given = ("graph.txt", "growth.txt", "--add-vertices", "--lenient")
    dynbaker("run", *given, "--certificate", "proof")
    assert "5 vertices and 4 edges" in dynbaker("verify", "proof", *given)[0]
    assert dynbaker("verify", "proof", *given[:3], code=2)[1].startswith("growth.txt:2: ")
