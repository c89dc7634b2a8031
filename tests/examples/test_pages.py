"""The manual's Python runs, its links lead somewhere, and it leaves out no option or member."""

import doctest
import inspect
import re

import pytest

from dynbaker import DominatingSet, IndependentSet, SetCover
from dynbaker_cli.main import dynbaker as commands
from tests.examples.pages import PAGES, README, ROOT, blocks, pages_with, table, text_of


def prose_of(text):
    return re.sub(r"(?ms)^```.*?^```", "", text)


def links_in(text):
    return re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose_of(text))


def mentions(text, name):
    return re.search(rf"`{name}(?![\w-])", text) is not None


@pytest.mark.parametrize("page", pages_with("pycon"))
def test_the_python_of_a_page(page):
    session = "\n".join(blocks(page, "pycon"))
    test = doctest.DocTestParser().get_doctest(session, {}, page, None, 0)
    assert doctest.DocTestRunner().run(test).failed == 0


@pytest.mark.parametrize("page", [*PAGES, "../CONTRIBUTING.md"])
def test_every_link_leads_to_a_file_and_a_heading(page):
    here = ROOT / "docs" / page
    for name, anchor in links_in(text_of(page)):
        target = here.parent / name if name else here
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", prose_of(target.read_text("utf-8")))
            anchors = [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]
            assert anchor in anchors, name


def test_the_readme_lists_every_page():
    listed = [links_in(row[0])[0][0] for row in table(README, "page")]
    assert sorted(listed) == [f"docs/{page}" for page in PAGES if page != README]


@pytest.mark.parametrize(("command", "page"), [("run", "commands.md"), ("check", "regression.md")])
def test_a_page_lists_every_option_of_its_command(command, page):
    names = (name for option in commands.get_command(None, command).params for name in option.opts)
    rows = "\n".join(re.findall(r"(?m)^\| (`-.*?) \|", text_of(page)))
    assert [name for name in names if name[0] == "-" and not mentions(rows, name)] == []


def test_an_option_that_is_left_to_another_page_is_there():
    for options, link in table("commands.md", "options"):
        text = text_of(links_in(link)[0][0])
        assert [name for name in re.findall(r"--[\w-]+", options) if not mentions(text, name)] == []


@pytest.mark.parametrize("kind", [IndependentSet, DominatingSet, SetCover])
def test_the_python_page_has_every_argument_and_member(kind):
    names = [*inspect.signature(kind).parameters, *(n for n in dir(kind) if n[0] != "_")]
    assert [name for name in names if not mentions(text_of("python.md"), name)] == []
