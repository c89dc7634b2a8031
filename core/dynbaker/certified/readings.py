"""The two readings of a graph cut into pieces: pinned for the set, priced for the bound."""

from collections.abc import Iterator

import numpy as np

from dynbaker.certified.pieces import Cut, PieceSolver
from dynbaker.certified.prices import ROUNDING, Piece
from dynbaker.certified.problem import Task
from dynbaker.certified.region import Region
from dynbaker.structures.layering import cut_into_pieces
from dynbaker.support.arrays import Flags, Floats, Indices
from dynbaker.support.ragged import Lists


def cuts(graph: Lists, todo: Flags, size: int, rng: np.random.Generator) -> Iterator[Indices]:
    """Yield ever finer pieces of the vertices that the caller leaves flagged in `todo`."""
    while size > 1 and todo.any():
        yield cut_into_pieces(graph, todo, size, rng).component
        size //= 3


def read_pinned(
    solver: PieceSolver, task: Task, chosen: Flags, label: Indices, budget: float
) -> None:
    """Improve `chosen` piece by piece, with the cut held as it is."""
    problem, graph = solver.problem, task.graph
    theirs = label[graph.items]
    on_cut = graph.counts((theirs >= 0) & (theirs < label[graph.owners()])) > 0
    pinned, allowed, needs = problem.pin(task, chosen, np.where(on_cut, -1, label))
    gain = problem.sign * task.cost * allowed
    # A vertex that costs more than the piece's whole set is useless, and would ruin its scale.
    spent = np.bincount(pinned + 1, task.cost * (chosen & allowed))
    gain = np.maximum(gain, -2 * spent[pinned + 1])
    optima = solver.solve(Cut(graph, pinned, gain, allowed, needs), chosen & allowed, budget)
    problem.keep_better(task, chosen, np.where(allowed, optima.chosen, chosen))


def read_priced(
    solver: PieceSolver,
    region: Region,
    rows: Lists,
    prices: Floats,
    excess: Floats,
    label: Indices,
    budget: float,
) -> tuple[list[Piece], Flags]:
    """Keep the constraints inside each piece and price only the cut.

    Return the pieces where that beats pricing everything, and flag all pieces that fitted.
    """
    problem, count = solver.problem, len(label)
    slot, slots = label + 1, int(label.max(initial=-1)) + 2  # slot 0 is for the unlabelled
    row_slot = slot[rows.items[rows.start[:-1]]]
    owners = rows.owners()
    kept = prices * (rows.counts(slot[rows.items] != row_slot[owners]) == 0)
    refund = np.bincount(rows.items, kept[owners], count)
    unpaid = np.bincount(slot, np.maximum(excess, 0), slots)
    priced = problem.sign * np.bincount(row_slot, kept, slots) + unpaid

    # Raising a gain keeps the bound true, and keeps a huge weight from ruining the piece's scale.
    scale = np.bincount(slot, refund, slots) + unpaid
    gain = np.maximum(excess + problem.sign * refund, -2 * scale[slot])
    allowed = (gain > 0) | (problem.sign < 0)
    needs = problem.needs_in_pieces(region.graph, region.inner, label)
    cut = Cut(region.graph, label, gain, allowed, needs)
    optima = solver.solve(cut, np.zeros(count, bool), budget)

    additions = np.bincount(slot, minlength=slots) + np.bincount(slot[rows.items], minlength=slots)
    error = (scale + np.bincount(slot, np.abs(gain), slots)) * (additions + 4) * ROUNDING
    bonus = (priced - error)[1:] - optima.best
    members = Lists.of_pairs(slots, slot, region.vertices)
    useful = (optima.solved & (bonus > 0)).nonzero()[0].tolist()
    pieces = [Piece(members.row(p + 1).copy(), float(bonus[p])) for p in useful]
    return pieces, np.append(optima.solved, False)[label]
