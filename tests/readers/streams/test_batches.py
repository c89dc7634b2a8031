"""The kernel reads a trace's plainest lines, and must read them as the words would be read."""

from itertools import product
from random import Random

import pytest

from dynbaker._kernel import UpdateMaker, read_updates
from dynbaker.model.errors import InputError
from dynbaker.model.updates import Batch, Update
from dynbaker.readers.streams.native import spell
from dynbaker.readers.streams.traces import LINES_AT_ONCE, read_trace
from dynbaker.readers.streams.verbs import make_update
from dynbaker.readers.text.quoting import split_words, unquote

VERBS = ["add", "remove", "weight", "add-vertex", "remove-vertex", "Add", "+", "require", ""]
WORDS = ["", "a", "0", "1", "07", "12", "1.5", "-3", "9" * 18, "9" * 19, '"a"', "#a", "ü", "a\tb"]


def test_the_kernel_takes_only_lines_that_spell_their_update_exactly():
    lines = [
        " ".join([v, *rest]) for n in range(4) for v in VERBS for rest in product(WORDS, repeat=n)
    ]
    updates, others = read_updates(UpdateMaker(Update), lines)
    assert others == [i for i, update in enumerate(updates) if update is None]
    taken = {line: update for line, update in zip(lines, updates, strict=True) if update}
    for line, update in taken.items():
        assert type(update) is Update and spell(update) == line
        assert update == make_update(list(map(unquote, split_words(line))))
    assert {"add a 1", "remove a 0", "weight a 0", "add-vertex a", "add-vertex a 12"} < set(taken)
    assert "remove-vertex a" in taken


@pytest.mark.parametrize("odd_share", [0, 0.1, 0.7])
def test_each_update_keeps_its_line_however_the_lines_are_read(tmp_path, odd_share):
    random, lines, expected = Random(0), [], []

    def write():
        u, v = str(random.randrange(99)), str(random.randrange(99))
        odd = random.choice([f"+ {u} {v}", f'add "{u}" {v}', f"add {u}  {v} # note"])
        lines.append(odd if random.random() < odd_share else f"add {u} {v}")
        return len(lines), Update("add", u, v)

    for size in [0, 3, None, 2 * LINES_AT_ONCE, None, *random.choices([None, 1, 40], k=99)]:
        if size is None:
            expected.append(write())
            continue
        lines.append("begin")
        begin, inside = len(lines), [write() for _ in range(size)]
        lines.append("commit")
        expected.append((begin, Batch([u for _, u in inside], [line for line, _ in inside])))
    (tmp_path / "t.txt").write_text("\n".join([*lines, "add a", "add a b"]))
    found = []
    with pytest.raises(InputError, match=f"t.txt:{len(lines) + 1}: expected 'add U V'"):
        found += read_trace(str(tmp_path / "t.txt"))
    listed = [
        (line, Batch(step.updates, [*step.lines]) if isinstance(step, Batch) else step)
        for line, step in found
    ]
    assert listed == expected
