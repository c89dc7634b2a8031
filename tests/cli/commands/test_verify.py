import gzip

from dynbaker.certificates.checker import Certificate
from tests.certificates.made import SAMPLE, changed, lines_of
from tests.cli.command import dynbaker, on_terminal, screen
from tests.examples.pages import blocks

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
