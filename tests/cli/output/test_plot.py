from xml.etree import ElementTree

from tests.cli.command import dynbaker


def test_an_svg_keeps_a_name_as_text(folder):
    name = r"$\oops$ <東京>.txt"
    (folder / name).write_text("add a c\nweight a 1.7e308\nweight d 1.7e308\nweight a 1\n")
    _, err = dynbaker("run", "graph.txt", name, "--plot", "run.svg", "--quiet")
    text = "".join(ElementTree.parse(folder / "run.svg").getroot().itertext())
    for words in (name, "independent set", "dominating set", "update time"):
        assert words in text
    assert "Warning" not in err


def test_a_png_of_a_single_step(folder):
    _, err = dynbaker("run", "graph.txt", "--problem", "ds", "--plot", "run.PNG", "--quiet")
    assert (folder / "run.PNG").read_bytes().startswith(b"\x89PNG")
    assert "Warning" not in err
