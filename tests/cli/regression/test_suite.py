"""Paths on other systems. Python's own Windows path rules stand in for Windows."""

import ntpath
from types import SimpleNamespace

from dynbaker_cli.regression import saving, suite


def test_shards_are_cut_in_one_order_whatever_the_separator(folder, monkeypatch):
    names = ["c/a-b.yaml", "c/a/z.yaml", "c/a0.yaml", "c/aZ.yaml"]
    (folder / "c/a").mkdir(parents=True)
    for name in names:
        (folder / name).touch()
    assert suite.find_cases(["c"]) == names
    windows = [name.replace("/", "\\") for name in names]
    monkeypatch.setattr(suite, "_cases_under", lambda _: windows[::-1])
    monkeypatch.setattr(suite, "os", SimpleNamespace(sep="\\", path=ntpath))
    assert suite.find_cases(["c"]) == windows != sorted(windows)


def test_an_input_on_another_drive_keeps_its_whole_path(monkeypatch):
    monkeypatch.setattr(saving, "os", SimpleNamespace(path=ntpath))
    assert saving.relative_path(r"C:\data\g.txt", r"C:\cases") == r"..\data\g.txt"
    assert saving.relative_path(r"D:\data\g.txt", r"C:\cases") == r"D:\data\g.txt"
