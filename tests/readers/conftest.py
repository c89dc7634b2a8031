from typing import NamedTuple

import pytest

from dynbaker.model.errors import InputError
from dynbaker.readers import read_graph, read_trace
from dynbaker.readers.text import messages, source


class Reading(NamedTuple):
    """A graph in a form that is easy to compare."""

    weights: dict
    edges: set
    trace: list | None


class Folder:
    """Writes a file into the working directory and reads it back."""

    def __init__(self, path):
        self.path = path
        self.notices = []

    @property
    def said(self):
        return "\n".join(x for x in self.notices if not isinstance(x, messages.Reading))

    @property
    def reading(self):
        return "\n".join(x for x in self.notices if isinstance(x, messages.Reading))

    def write(self, name, content):
        (self.path / name).unlink(missing_ok=True)  # ext4 sends a truncated file to the disk
        (self.path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def graph(self, name, content, **options):
        self.notices.clear()
        file = read_graph(self.write(name, content), notify=self.notices.append, **options)
        names, edges, weights = file.snapshot.names, file.snapshot.edges, file.snapshot.weights
        pairs = {tuple(sorted((names[u], names[v]))) for u, v in edges.tolist()}
        assert len(pairs) == len(edges) and all(u != v for u, v in pairs)
        assert len(set(names)) == len(names) and all(type(name) is str for name in names)
        assert all(w >= 0 and (type(w) is int) == (w.denominator == 1) for w in weights)
        return Reading(dict(zip(names, weights, strict=True)), pairs, file.trace and [*file.trace])

    def trace(self, name, content):
        self.notices.clear()
        return list(read_trace(self.write(name, content), notify=self.notices.append))

    def fault(self, name, content, read=None, **options):
        with pytest.raises(InputError) as caught:
            (read or self.graph)(name, content, **options)
        return str(caught.value)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Folder(tmp_path)


@pytest.fixture
def set_chunk(monkeypatch):
    """Make reads short, so that small files are cut into many blocks."""
    return lambda size: monkeypatch.setattr(source, "CHUNK", size)
