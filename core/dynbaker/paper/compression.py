"""The dynamic maintenance of one universe's compressed instance."""

from collections.abc import Mapping

import numpy as np

from dynbaker.paper import tuning
from dynbaker.paper.assignment import NO_TERM, Assignment
from dynbaker.paper.context import Context
from dynbaker.paper.terms import COMPRESSED, Batch, Frozen, Term
from dynbaker.structures.changing import ChangingTables
from dynbaker.structures.stash import Compressed, Stash


class Compression:
    """The paper's I*, which equals I{Z} for the stash Z.

    Invariant, after `flush`: `terms` and `constant` have the optimum of the universe as it is now.
    A vertex that is newer than the tables is in the stash from the start.

    Tables with spare room take a shortcut. The child at level 1 would solve I* by tables on a
    forest, and Z already has one. So a term that fits this forest stays in it, and the tables on
    its root path are filled again. Only the paths of the other terms are opened into `terms`.
    """

    def __init__(
        self, frozen: Frozen, tables: ChangingTables, nodes: Mapping[int, int], context: Context
    ) -> None:
        self.stash = Stash(tables, merge=context.rule.maximises)
        self.stashed = 0  # the size of Z, opened or not
        self.terms: dict[int, Term] = {}
        self._frozen, self._tables, self._nodes, self._context = frozen, tables, nodes, context
        self._in_z = np.zeros(len(frozen.names), np.bool_)
        self._terms_put_in: dict[int, tuple[int, Term]] = {}  # with their keys, by factor
        self._cut_constant = frozen.constant  # of terms that the cut left with no variable
        self._keys: dict[Compressed, int] = {}  # of the compressed vertices among `terms`
        self._changed: dict[Compressed, None] = {}  # since the last flush
        self._batch = Batch()

    @property
    def constant(self) -> int:
        """The cost of all that has no neighbour in the stash."""
        return self._cut_constant + self.stash.constant

    def remove(self, terms: Mapping[int, Term], constant: int = 0) -> None:
        self._cut_constant -= constant
        for key, term in terms.items():
            if not self._take_out(key, term):
                self._stash(term.scope)
                self._drop(key)

    def add(self, terms: Mapping[int, Term], constant: int = 0) -> None:
        self._cut_constant += constant
        for key, term in terms.items():
            if not self._put_in(key, term):
                self._stash(term.scope)
                self._put(key, term)

    def flush(self) -> Batch:
        """Return the updates to I* since the last call."""
        self._refill()
        names = self._frozen.names
        for vertex in self._changed:
            if vertex in self._keys:
                self._drop(self._keys.pop(vertex))
            if vertex.appendices:
                key = self._keys[vertex] = next(self._context.keys)
                scope = tuple(map(names.item, vertex.scope))
                self._put(key, Term(scope, vertex.cells, COMPRESSED))
        self._changed.clear()
        batch, self._batch = self._batch, Batch()
        self._context.work += tuning.RELAY_WORK * len(batch)
        return batch

    def expand(self, solution: Assignment) -> Assignment:
        """Turn a solution of I* into one of the universe that costs the same."""
        frozen, tables = self._frozen, self._tables
        keys = np.full(tables.first_table, NO_TERM)
        keys[: len(frozen.keys)] = frozen.keys
        keys[list(self._terms_put_in)] = [key for key, _ in self._terms_put_in.values()]
        terms = {key: self.terms[key] for key in self._keys.values()}
        cells = solution.cells_read(Frozen.of_terms(terms, self._context.domains)).tolist()
        roots = tables.forest.roots().tolist()
        tops = {root: 0 for root in roots if root not in self.stash.members}
        for vertex, cell in zip(self._keys, cells, strict=True):
            tops.update(dict.fromkeys(vertex.appendices, cell))
        old = solution.on(frozen.names)
        old.decode(tables, keys, np.fromiter(tops, np.int32), np.fromiter(tops.values(), np.int64))
        newer = solution.where(~np.isin(solution.names, frozen.names))
        return Assignment.union([old.where(frozen.constrained()), newer])

    def _stash(self, vertices: tuple[int, ...]) -> None:
        for vertex in vertices:
            for opening in self.stash.add(self._nodes.get(vertex, -1)):
                self._context.work += tuning.OPENING_WORK
                self.stashed += not self._in_z.item(opening.node)
                self._in_z[opening.node] = True
                if opening.source is not None:
                    self._changed[opening.source] = None
                for hanging in opening.hanging:
                    self._changed[hanging] = None
                # Only the terms that exist: a node is adjacent to some of its Reach, not to all.
                for number in opening.factors:
                    self._put(*self._terms_put_in.get(number) or self._frozen.term(number))

    def _holder(self, term: Term) -> int | None:
        """Return the node that would hold a term in the tables, if the shortcut can apply."""
        if not self._tables.spare or not all(vertex in self._nodes for vertex in term.scope):
            return None
        node = max(map(self._nodes.__getitem__, term.scope), key=self._tables.forest.depth.item)
        return None if node in self.stash.members else node

    def _key_of(self, factor: int) -> int:
        if factor in self._terms_put_in:
            return self._terms_put_in[factor][0]
        return self._frozen.keys.item(factor)

    def _take_out(self, key: int, term: Term) -> bool:
        """Remove a term by the shortcut, if that applies."""
        if (node := self._holder(term)) is None:
            return False
        tables = self._tables
        factors = (f for f in tables.factors_on(node) if f < tables.first_table)
        (number,) = (f for f in factors if self._key_of(f) == key)
        tables.take_out(number)
        return True

    def _put_in(self, key: int, term: Term) -> bool:
        """Add a term by the shortcut, if that applies."""
        if (node := self._holder(term)) is None:
            return False
        scope = tuple(map(self._nodes.__getitem__, term.scope))
        if (number := self._tables.put_in(node, scope, term.cells)) is None:
            return False
        self._terms_put_in[number] = key, term
        return True

    def _refill(self) -> None:
        if (refill := self._tables.refill(self.stash.members)) is None:
            return
        nodes, context = refill.nodes, self._context
        for top, before in refill.before.items():
            if vertex := self.stash.renew(top, before):
                self._changed[vertex] = None
        self.stashed += len(nodes) - int(np.count_nonzero(self._in_z.take(nodes)))
        self._in_z[nodes] = True
        bag_cells = self._tables.forest.cells.take(nodes) @ self._frozen.instance.domain.take(nodes)
        context.work += tuning.REFILL_WORK + tuning.CELL_WORK * int(bag_cells)
        context.tallies[1].count_epoch(1, refill.width, cut=False)

    def _put(self, key: int, term: Term) -> None:
        self.terms[key] = term
        self._batch.add(key, term)

    def _drop(self, key: int) -> None:
        self._batch.remove(key, self.terms.pop(key))
