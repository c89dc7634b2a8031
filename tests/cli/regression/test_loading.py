from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest

from dynbaker.model.errors import InputError
from dynbaker_cli.job import Job
from dynbaker_cli.regression.case import Case, Checkpoint, Work
from dynbaker_cli.regression.loading import load_case
from dynbaker_cli.regression.saving import save_case

FROZEN = (Path(__file__).parents[1] / "version-1" / "case.yaml").read_text("utf-8")


@pytest.mark.parametrize(
    "name",
    [
        "a\x85b",
        "\u2028",
        "\udcff",
        " a ",
        "no",
        "007",
        "1e3",
        "null",
        "a: {b} #c",
        "\x1b[2J\x9b",
        "東京",
    ],
)
def test_every_setting_name_and_digit_survives(folder, name):
    job = Job(
        *(name, "trace.txt", "weights.csv", "csv", name, "1,2"),
        *(True, Fraction(1, 10**7), "ds", "paper", 3, 25, True, 12345, 9),
    )
    numbers = (Decimal(f"{10**40}.{1:040}"), Decimal("1e-30"))
    checkpoints = [Checkpoint(0, None, {"ds": (Decimal(7), Decimal(0))})]
    checkpoints.append(Checkpoint(5, f"add {name} x", {"ds": numbers}))
    case = Case(job, dict.fromkeys(job.inputs, "0" * 64), 5, Work(1, 2), checkpoints)
    save_case(case, "case.yaml")
    assert load_case("case.yaml") == case
    assert (folder / "case.yaml").read_text("utf-8").replace("\n", "").isprintable()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("version: 1", "version: 4\nnovelty: 1", r"case.yaml:2: .* format version 4.*upgrade"),
        ("version: 1", "", "not a case"),
        ("version: 1", "version: !!python/object/apply:os.mkdir [ran]", "single value"),
        ("version: 1", "version: [", "not valid YAML"),
        ("version: 1", "version: " + "[" * 600, "nested too deeply"),
        ("version: 1", "version: \0", "not text"),
        ("seed:", "sead:", r"case.yaml:\d+: unknown key 'sead'"),
        ("seed: 0", "seed: 0\n  seed: 1", "repeated"),
        ("eps: 0.1", "eps: 2", "eps: '2' is not a decimal from 0 to"),
        ("is: 2.6", "is: .nan", "not a number"),
        ("is: 2.6, ", "", "'is' is missing"),
        ("step: 2", "step: 1", "step 1 cannot follow step 1"),
    ],
    ids=lambda text: ascii(text[:20]),
)
def test_a_damaged_case_names_its_fault(folder, old, new, message):
    (folder / "case.yaml").write_text(FROZEN.replace(old, new), "utf-8")
    with pytest.raises(InputError, match=message):
        load_case("case.yaml")
    assert not (folder / "ran").exists()
