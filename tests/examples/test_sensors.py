import re

import numpy as np

from tests.examples.pages import ROOT, blocks, run_example
from tests.oracle import optimum

SCRIPT = ROOT / "examples" / "sensors.py"


def test_the_script_keeps_a_cheap_cover_and_agrees_with_its_page(tmp_path, capsys):
    example = run_example("example.md", "sensors.py", tmp_path)
    assert (tmp_path / "sensors.png").read_bytes().startswith(b"\x89PNG")

    places, costs, gateways = example["outcomes"][0][:3]
    chosen = sorted(gateways.solution())
    distances = np.linalg.norm(places[:, None] - places[chosen], axis=2)
    assert distances.min(axis=1).max() <= example["RANGE"]
    assert gateways.value == sum(costs[sensor] for sensor in chosen)
    network = example["radio_network"](places, costs)
    for _, data in network.nodes(data=True):
        data["weight"] = data["cost"]
    assert gateways.bound <= optimum("ds", network) <= gateways.value <= 1.2 * gateways.bound

    tables = capsys.readouterr().out, blocks("example.md", "text")[1]
    printed, shown = (
        np.loadtxt(t.splitlines(), skiprows=1, usecols=(0, 1, 2, 3)).T for t in tables
    )
    assert list(printed[0]) == list(shown[0])
    assert all(np.maximum(printed[2], shown[2]) <= np.minimum(printed[1], shown[1]))
    assert printed[3][-1] < printed[3][0] / 2


def test_the_page_quotes_the_script():
    script = re.sub(r"(?m)^ +", "", SCRIPT.read_text())
    for block in blocks("example.md", "python"):
        assert re.sub(r"(?m)^ +", "", block) in script
