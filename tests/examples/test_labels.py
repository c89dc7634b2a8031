import runpy
from fractions import Fraction
from itertools import combinations

from tests.examples.pages import ROOT, blocks


def overlaps(labels, towns, letter):
    width, height = (Fraction(str(side)) for side in letter)
    boxes = []
    for name, corner in (label.split(":") for label in labels):
        town = towns[name]
        wide = width * len(town.name)
        x, y = Fraction(str(town.lon)), Fraction(str(town.lat))
        x, y = x - wide * ("w" in corner), y - height * ("s" in corner)
        boxes.append((name, x, x + wide, y, y + height))
    return any(
        a[0] == b[0] or (a[3] < b[4] and b[3] < a[4] and a[1] < b[2] and b[1] < a[2])
        for a, b in combinations(boxes, 2)
    )


def test_the_first_frames_are_well_labelled_and_agree_with_the_page(tmp_path, capsys):
    example = runpy.run_path(str(ROOT / "examples" / "labels.py"))
    views = example["frames"]()[:2]
    example["write_table"](views, tmp_path / "alps.csv")
    first, second = records = example["label"](tmp_path)
    assert (tmp_path / "alps.png").read_bytes().startswith(b"\x89PNG")

    towns = {town.id: town for town in views[1]}
    ours = set(first["is_in"]) - set(second["is_out"]) | set(second["is_in"])
    people = []
    for labels in (ours, example["greedy"](views[1])):
        assert not overlaps(labels, towns, example["LETTER"])
        people.append(sum(towns[label.split(":")[0]].pop for label in labels))
    assert people[1] < people[0] == second["is"] >= 0.99 * second["is_upper"]

    example["compare"](views, records)
    tables = capsys.readouterr().out, blocks("example.md", "text")[0]
    printed, shown = ([*map(float, table.splitlines()[2].split())] for table in tables)
    assert (printed[:2], printed[4:6]) == (shown[:2], shown[4:6])
    assert max(printed[3], shown[3]) <= min(printed[6], shown[6])
