"""The options by which an input is read, and the opening of its files."""

import os
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from dynbaker.model.errors import InputError
from dynbaker.model.snapshot import Snapshot
from dynbaker.readers.gis.opening import open_input
from dynbaker.readers.streams.recipe import Recipe
from dynbaker.readers.tables.headings import Columns
from dynbaker.readers.tables.opening import Request, open_sheet
from dynbaker.readers.tables.sheet import Sheet
from dynbaker.readers.tables.weight_table import apply_weights, read_weights
from dynbaker.readers.text.constraints import ConstraintColumns
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.lengths import Lengths
from dynbaker.readers.text.messages import Notify, warn
from dynbaker.support.exact import Exact

if TYPE_CHECKING:
    from dynbaker.readers.gis.layer import Layer


@dataclass(frozen=True)
class ReadOptions:
    recipe: Recipe = field(default_factory=Recipe)
    format: str | None = None  # one of GRAPH_FORMATS; if None, it is detected
    weights: str | None = None  # the path of a table of vertices and weights
    weight_attr: str | None = None  # the vertex attribute or the column that holds the weights
    weighs: bool = True  # whether places have weights at all; clients have none
    may_move: bool = True  # whether --time could be added; sites, clients and polygons take none
    columns: str | None = None  # an edge's ends as "A,B", or a place as "X,Y" or "X,Y,ID"
    lenient: bool = False  # whether incomplete rows are skipped
    notify: Notify = warn  # is told of whatever was ignored, merged or assumed
    problems: int = 1  # a graph is refused if the memory cannot hold it with so many
    lengths: Lengths | None = None  # if given, the edges are roads and keep theirs
    constraints: ConstraintColumns = field(default_factory=ConstraintColumns)

    @cached_property
    def chosen(self) -> Columns | None:
        places = self.recipe.has_places
        return None if self.columns is None else Columns(self.columns, places=places)

    @property
    def own_weights(self) -> str | None:
        """The input's column of weights. Beside --weights, --weight-attr is about that table."""
        return None if self.weights else self.weight_attr

    def open(self, files: ExitStack, path: str, *, peek: bool = True) -> "Text | Layer":
        """Open a file or a pipe; `-` is standard input. It is closed with the other `files`."""
        if path == self.weights == "-":
            raise InputError("the graph and its weights cannot both come from standard input")
        text = Text(path, self.notify, self.problems, lenient=self.lenient)
        files.callback(text.close)
        if self.weights and self.weights != "-" and not os.path.exists(self.weights):
            self._weight_table()  # fails now, and not after a long read
        text.delimiter, text.lengths = self.recipe.cell_delimiter, self.lengths
        text.constraints = self.constraints
        return open_input(text, path, self.recipe.layer, peek=peek)

    def sheet(self, files: ExitStack, path: str, request: Request, *, live: bool = False) -> Sheet:
        """Open a table or a layer. If it is `live`, nothing is awaited beyond its first row."""
        text = self.open(files, path, peek=not live)
        if isinstance(text, Text):
            return open_sheet(text, request, self.format, live=live)
        return text.sheet()

    def weigh(self, graph: Snapshot, *, may_add: bool = False) -> Snapshot:
        """Apply the table of --weights, if there is one."""
        if not self.weights:
            return graph
        with self._weight_table() as table:
            return apply_weights(table, graph, self.weight_attr, may_add=may_add)

    def weights_by_name(self) -> dict[str, Exact]:
        if not self.weights:
            return {}
        with self._weight_table() as table:
            return read_weights(table, self.weight_attr)

    def _weight_table(self) -> closing[Text]:
        table = Text(str(self.weights), self.notify)
        table.constraints = self.constraints
        return closing(table)
