"""Inside the command line, imports run one way."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import dynbaker_cli

ROOT = Path(dynbaker_cli.__file__).parent


def rooms_imported(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom | ast.Import):
            start = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            names = ((start + alias.name).split(".") for alias in node.names)
            yield from (name[1] for name in names if name[0] == "dynbaker_cli")


def test_no_two_rooms_depend_on_each_other():
    needs = {}
    for path in ROOT.rglob("*.py"):
        room = path.relative_to(ROOT).parts[0].removesuffix(".py")
        needs.setdefault(room, set()).update(set(rooms_imported(path)) - {room})
    order = list(TopologicalSorter(needs).static_order())
    assert order.index("terminal") < order.index("output") < order.index("commands")
    assert [room for room in needs if "commands" in needs[room]] == ["main"]
