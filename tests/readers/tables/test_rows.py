from contextlib import closing

import pytest

from dynbaker.model.errors import InputError
from dynbaker.readers.tables.rows import SPACE, Table
from dynbaker.readers.text.file import Text

ODDITIES = [*' \t\v\x1f\xa0"#%:\n', "# ", "sep=;", "\n\n", "\n ", "\n# a", "2024-01-01 10:00"]


def outcome(rows):
    try:
        return list(rows)
    except InputError as error:
        return error.reason, error.line


@pytest.mark.parametrize("delimiter", [",", "\t", SPACE])
def test_a_block_that_is_cut_at_once_gives_the_rows_of_its_lines(tmp_path, delimiter):
    """Each oddity goes into each gap of a plain table, which only then needs the general way."""
    path, plain = tmp_path / "t.csv", [*f"a{delimiter}b\nc{delimiter}d\n"]

    def line_by_line(table, lines):
        yield from table.rows(1, lines)
        table.finish()

    for oddity in ["", delimiter, *ODDITIES, "sep=;\n"]:
        for gap in range(len(plain)):
            content = "".join([*plain[:gap], oddity, *plain[gap:]])
            path.write_text(content, encoding="utf-8")
            with closing(Text(str(path), print)) as text:
                expected = outcome(line_by_line(Table(text, delimiter), content[:-1].split("\n")))
                assert outcome(Table(text, delimiter).remaining_rows()) == expected, content
