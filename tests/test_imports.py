"""Imports run one way, room by room. Those inside functions count too."""

import ast
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]

# From the top down. A room may import only those on later lines, so the rooms of one line know
# nothing of each other. A module belongs to the longest name that it starts with.
COMMAND_LINE = """
    __main__
    main
    commands
    output regression busiest
    shortfall parameters final_check
    replay
    inputs steps skips failures plain_graph
    job terminal collector
    __init__
"""
CORE = """
    __init__
    api generators
    certificates survey
    readers.__init__
    readers.graphs readers.siting
    readers.formats
    readers.streams
    readers.gis
    readers.tables
    readers.text
    engine
    encodings
    certified paper
    problems model.graph model.scheme
    structures model.snapshot model.updates
    model.options support
    model.__init__ model.errors _kernel certificates.checker
"""
LINES = [
    [f"{package}.{room}" for room in line.split()]
    for package, rooms in (("dynbaker_cli", COMMAND_LINE), ("dynbaker", CORE))
    for line in rooms.strip().splitlines()
]
DEPTH = {room: depth for depth, line in enumerate(LINES) for room in line}


def room_of(name):
    """Return the room of a module or of a name in one. What a package offers is its __init__'s."""
    rooms = [room for room in DEPTH if f"{name}.".startswith(f"{room}.")]
    return max(rooms, key=len, default=f"{name.rpartition('.')[0] or name}.__init__")


def imported(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.fixture(scope="module")
def imports():
    """The names that each module of the source imports."""
    return {
        ".".join(path.relative_to(package.parent).with_suffix("").parts): set(imported(path))
        for package in (ROOT / "core" / "dynbaker", ROOT / "dynbaker_cli")
        for path in package.rglob("*.py")
    }


def crossings(imports):
    for module, names in imports.items():
        for name in names:
            if name.startswith("dynbaker") and room_of(name) != room_of(module):
                yield module, room_of(name)


def test_every_module_has_a_room_and_every_room_a_module(imports):
    doors = {module for module in imports if room_of(module).endswith(".__init__")}
    assert doors <= set(DEPTH)
    assert {room_of(module) for module in imports} == set(DEPTH) - {"dynbaker._kernel"}


def test_imports_run_downward(imports):
    upward = {(m, room) for m, room in crossings(imports) if DEPTH[room] <= DEPTH[room_of(m)]}
    assert upward == set()


def test_readers_know_no_scheme(imports):
    used = {room for module, room in crossings(imports) if module.startswith("dynbaker.readers.")}
    outside = {room.removeprefix("dynbaker.") for room in used if ".readers." not in room}
    assert outside == {
        "_kernel",
        "encodings",
        "model.errors",
        "model.snapshot",
        "model.updates",
        "support",
    }


def test_encodings_know_no_reader_and_no_scheme(imports):
    used = {room for module, room in crossings(imports) if module.startswith("dynbaker.encodings.")}
    assert {room.split(".")[1] for room in used} <= {"model", "support", "_kernel"}


def test_the_checker_needs_only_the_standard_library(imports):
    packages = {name.split(".")[0] for name in imports["dynbaker.certificates.checker"]}
    assert packages and packages <= sys.stdlib_module_names


def test_only_one_module_of_the_engine_knows_the_schemes(imports):
    schemes = {"dynbaker.certified", "dynbaker.paper"}
    knowing = {module for module, room in crossings(imports) if room in schemes}
    assert {module for module in knowing if ".engine." in module} == {"dynbaker.engine.starting"}


def test_the_api_loads_no_reader(imports):
    loaded, waiting = set(), [module for module in imports if module.startswith("dynbaker.api.")]
    while waiting:
        loaded.add(module := waiting.pop())
        for name in imports[module]:
            home = name.rpartition(".")[0]
            waiting += {name, home, f"{home}.__init__"}.intersection(imports) - loaded
    assert "dynbaker.certificates.writer" in loaded
    assert not [module for module in loaded if module.startswith("dynbaker.readers.")]
