import json
from fractions import Fraction
from itertools import combinations

from examples import calm, labels, sensors
from tests.examples.pages import blocks, run_example, run_page


def overlaps(shown, towns, letter):
    width, height = (Fraction(str(side)) for side in letter)
    boxes = []
    for name, corner in (label.split(":") for label in shown):
        town = towns[name]
        wide = width * len(town.name)
        x, y = Fraction(str(town.lon)), Fraction(str(town.lat))
        x, y = x - wide * ("w" in corner), y - height * ("s" in corner)
        boxes.append((name, x, x + wide, y, y + height))
    return any(
        a[0] == b[0] or (a[3] < b[4] and b[3] < a[4] and a[1] < b[2] and b[1] < a[2])
        for a, b in combinations(boxes, 2)
    )


def test_a_switch_cost_labels_more_people_than_greedy_with_fewer_changes(tmp_path, capsys):
    views = run_example("example.md", "labels.py", tmp_path)["views"]
    table, shown_table = capsys.readouterr().out, blocks("example.md", "text")[0]
    assert table.splitlines()[:3] == shown_table.splitlines()[:3]  # the rest depends on tuning

    ours = [set()]
    for record in map(json.loads, run_page("example.md", tmp_path / "alps")[1].splitlines()[1:]):
        ours.append(ours[-1] - set(record["is_out"]) | set(record["is_in"]))
    ours, theirs = ours[1:], labels.greedy(views)
    for shown in (ours, theirs):
        assert not overlaps(shown[40], {town.id: town for town in views[40]}, labels.LETTER)
    (people, changes), rival = labels.score(views, ours), labels.score(views, theirs)
    assert people > 1.07 * rival[0] and changes < rival[1]
    assert f"2500 {people:9.0f} {changes:8.1f}" in table


def test_the_plot_of_the_trade_is_drawn(tmp_path, monkeypatch):
    """On shorter runs than the manual's."""
    monkeypatch.setattr(labels, "FRAMES", 3)
    monkeypatch.setattr(sensors, "EVENTS", 20)
    monkeypatch.setattr(calm, "LABEL_COSTS", (2500,))
    assert blocks("constraints.md", "sh")[-1] == f"python -m {calm.__name__} calm.png\n"
    calm.main(tmp_path / "calm.png")
    assert (tmp_path / "calm.png").read_bytes().startswith(b"\x89PNG")


def test_the_script_that_labels_a_country(tmp_path, capsys):
    run_example("labels.md", "zooms.py", tmp_path, instead={"IT": "LU"})
    printed, shown = capsys.readouterr().out.splitlines(), blocks("labels.md", "text")[-1]
    assert [line[:4] for line in printed[:-1]] == [line[:4] for line in shown.splitlines()]
    assert printed[-2] == shown.splitlines()[-1]  # no label overlaps another


def test_a_change_is_a_town_that_stays_while_its_label_does_not():
    a, b, c, d = (labels.Town(name, name, 0, 0, pop) for pop, name in enumerate("abcd", 1))
    views = [{a, b, c}, {a, b, d}]
    assert labels.score(views, [{"a:ne", "b:ne", "c:ne"}, {"a:sw", "b:ne", "d:ne"}]) == (6.5, 1)


def evaluate(expression, properties, zoom):
    """Follow the MapLibre style specification, for the operators that the manual uses."""
    if not isinstance(expression, list):
        return expression
    if expression[0] == "literal":
        return expression[1]
    values = [evaluate(part, properties, zoom) for part in expression[1:]]
    match expression[0]:
        case "get":
            return properties.get(values[0])
        case "zoom":
            return zoom
        case "coalesce":
            return next(value for value in values if value is not None)
        case "<=":
            return values[0] <= values[1]
        case "match":
            return dict(zip(values[1:-1:2], values[2::2], strict=True)).get(values[0], values[-1])
    raise AssertionError(f"unknown operator {expression[0]}")


def test_the_manual_s_layer_shows_the_labels_of_each_zoom_inside_their_boxes(tmp_path):
    _, second, _ = run_page("labels.md", tmp_path)
    assert (tmp_path / "labels.html").read_text("utf-8").startswith("<!doctype html>")
    values = [int(line.split("\t")[2]) for line in second.splitlines()[1:]]
    towns = [
        f["properties"] for f in json.loads((tmp_path / "labels.geojson").read_text())["features"]
    ]
    layer = json.loads(blocks("labels.md", "json")[0])
    layout = layer["layout"]
    for zoom, value in zip(range(3, 9), [0, *values], strict=True):
        assert sum(town["pop"] for town in towns if evaluate(layer["filter"], town, zoom)) == value
    assert values[0] < values[-1]
    assert not evaluate(layer["filter"], {"minzoom": None}, 24)
    for anchor in ("bottom-left", "bottom-right", "top-left", "top-right"):
        ems = evaluate(layout["text-offset"], {"anchor": anchor}, 8)
        right, down = (round(layout["text-size"] * length, 1) for length in ems)
        assert (right, down) == (2 if "left" in anchor else -2, 2 if "top" in anchor else -2)
    assert evaluate(layout["text-anchor"], towns[0], 8) == towns[0]["anchor"]
