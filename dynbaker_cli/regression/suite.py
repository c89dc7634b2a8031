"""The case files of a suite: find them, and store those that are renewed."""

import os
from collections.abc import Iterable, Iterator
from typing import NoReturn
from unicodedata import normalize

from dynbaker.model.errors import InputError
from dynbaker.support.files import check_outputs
from dynbaker_cli.regression.verdicts import Verdict


def find_cases(paths: Iterable[str]) -> list[str]:
    """Return each case once, in an order that is the same on every machine."""
    cases: dict[str, str] = {}
    for path in paths:
        if not os.path.exists(path):
            raise InputError("there is no such case or folder", path)
        found = sorted(_cases_under(path), key=portable) if os.path.isdir(path) else [path]
        if not found:
            raise InputError("this folder holds no cases (*.yaml); see `dynbaker record`", path)
        for case in found:
            cases.setdefault(os.path.realpath(case), os.path.normpath(case))
    return list(cases.values())


def store(verdict: Verdict) -> Verdict:
    """Write the case that a verdict renews, if any. Return the verdict that then holds."""
    if verdict.renewed is not None:
        from dynbaker_cli.regression.saving import save_case

        try:
            check_outputs([verdict.path])
            save_case(verdict.renewed, verdict.path)
        except InputError as error:
            return Verdict(verdict.path, "unusable", str(error), verdict.seconds)
    return verdict._replace(renewed=None)


def portable(path: str) -> str:
    """Return the spelling of a path that is the same on every system."""
    return normalize("NFC", path.replace(os.sep, "/"))


def _cases_under(folder: str) -> Iterator[str]:
    def refuse(error: OSError) -> NoReturn:
        raise error

    for parent, folders, files in os.walk(folder, onerror=refuse):
        folders[:] = [name for name in folders if not name.startswith(".")]
        for name in files:
            if name.lower().endswith((".yaml", ".yml")) and not name.startswith("."):
                yield os.path.join(parent, name)
