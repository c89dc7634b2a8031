import gzip
import re

import networkx as nx

from dynbaker.certificates.checker import Certificate
from tests.certificates.made import SAMPLE, changed, lines_of
from tests.cli.command import TRACES, dynbaker, on_terminal, screen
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
    (folder / "odd").write_text("\n\n".join(lines_of(changed(2, near="bc"))))
    assert dynbaker("verify", "odd", code=2)[1] == 'odd:3: "near" must be a list of strings\n'
    assert dynbaker("verify", "graph.txt", code=2)[1].startswith("graph.txt:1: ")
    assert "--lenient needs a GRAPH" in dynbaker("verify", SAMPLE, "--lenient", code=2)[1]


def test_a_wide_piece_is_accepted_with_the_memory_that_its_run_had_or_that_is_advised(folder):
    (folder / "wide.txt").write_text("".join(f"{u} {v}\n" for u, v in nx.paley_graph(13).edges))
    given = ("--problem", "ds", "--eps", "0.001", "--max-memory", "256K")
    dynbaker("run", "wide.txt", *given, "--certificate", "proof")
    assert "optimal" in dynbaker("verify", "proof", *given[-2:])[0]
    refusal = dynbaker("verify", "proof", "--max-memory", "16K", code=1)[1]
    advice = re.search(r"too wide .*; (--max-memory \S+) would do", refusal)[1]
    assert "optimal" in dynbaker("verify", "proof", *advice.split())[0]


def test_the_sample_of_the_manual_is_proved():
    assert Certificate(blocks("certificates.md", "json")[0].splitlines()).claims["is"] == (3, 3)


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
