"""What is measured: a graph, a trace, and who runs them."""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import chain, islice
from pathlib import Path
from typing import Literal

import numpy as np

from benchmarks.settings import SEED
from dynbaker.generators import Family, TraceKind, Weighting
from dynbaker.generators.scenes import Motion, Scene, TownWeighting
from dynbaker.generators.towns import Towns
from dynbaker.generators.workload import Workload
from dynbaker.model.errors import InputError
from dynbaker.model.options import Options, Problem
from dynbaker.model.snapshot import Snapshot
from dynbaker.model.updates import Batch, Update
from dynbaker.readers import read_graph, read_trace

VERBS = ("add", "remove", "weight", "add-vertex", "remove-vertex", "query")  # those audited


@dataclass
class Task:
    """A graph and its trace, in memory."""

    graph: Snapshot
    updates: list[Update | Batch]  # one for each step

    @cached_property
    def final(self) -> Snapshot:
        return self.after(len(self.updates))

    def after(self, steps: int) -> Snapshot:
        """Return the graph after these steps, worked out with no help from the engine."""
        weights = dict(zip(self.graph.names, self.graph.weights, strict=True))
        added: dict[frozenset[Hashable], int] = {}  # the step that last added it, or 0 if removed
        gone: dict[Hashable, int] = {}  # the step that last removed it
        for step, (verb, u, v, weight) in enumerate(singles(self.updates[:steps]), 1):
            if verb in ("add", "remove"):
                added[frozenset((u, v))] = step if verb == "add" else 0
            elif verb == "remove-vertex":
                gone[u] = step
                del weights[u]
            elif verb != "query":
                weights[u] = weight
        number = {name: i for i, name in enumerate(weights)}
        kept = np.array([-1 if v in gone else number[v] for v in self.graph.names], np.int64)
        old = np.sort(kept[self.graph.edges], axis=1)
        old = old[old[:, 0] >= 0]
        changed, new = [], []
        for (u, v), step in added.items():
            if u in number and v in number:
                changed.append(sorted((number[u], number[v])))
                if step > max(gone.get(u, 0), gone.get(v, 0)):
                    new.append(changed[-1])
        code = np.array([len(number), 1])
        old = old[~np.isin(old @ code, np.reshape(changed, (-1, 2)) @ code)]
        edges = np.concatenate([old, np.reshape(new, (-1, 2))]).astype(np.int32)
        return Snapshot(list(weights), edges, list(weights.values()))


def singles(steps: Iterable[Update | Batch]) -> Iterator[Update]:
    return chain.from_iterable(s.updates if isinstance(s, Batch) else (s,) for s in steps)


@dataclass(frozen=True)
class Recipe:
    """A generated trace on a generated graph, or on the graph in a file."""

    graph: tuple[Family, int] | Path
    weighting: Weighting
    kind: TraceKind
    steps: int

    def __str__(self) -> str:
        graph = self.graph
        name = graph.name.split(".")[0] if isinstance(graph, Path) else "{} {:,}".format(*graph)
        return f"{name}, {self.weighting}" + f", {self.kind}" * bool(self.steps)

    def load(self, seed: int = SEED) -> Task:
        if isinstance(self.graph, Path):
            workload = Workload.around(_graph_in(self.graph), self.weighting, seed)
        else:
            workload = Workload.generate(*self.graph, self.weighting, seed)
        start, trace = workload.start(self.kind), workload.trace(self.kind)
        if self.kind == "grow":  # all vertices are there from the start, as DynWMIS needs
            start = replace(workload.graph, edges=start.edges)
            trace = (update for update in trace if update.verb == "add")
        return Task(start, list(islice(trace, self.steps)))


@lru_cache(maxsize=3)
def _graph_in(path: Path) -> Snapshot:
    return read_graph(str(path), notify=lambda notice: None).snapshot


@dataclass(frozen=True)
class Places:
    """Generated towns with four label positions or a radio range each. A step changes one town."""

    scene: Literal["labels", "radio"]
    towns: int
    km: float  # a label's height, or the range
    weighting: TownWeighting
    kind: Motion
    steps: int

    def __str__(self) -> str:
        return f"{self.towns:,} towns, {self.scene} {self.km:g} km, {self.weighting}, {self.kind}"

    def load(self, seed: int = SEED) -> Task:
        towns = Towns.generate(self.towns, seed)
        if self.scene == "labels":
            scene = Scene.labels(towns, self.km, 4, self.weighting)
        else:
            scene = Scene.radio(towns, self.km, self.weighting)
        return Task(scene.start(self.kind), list(islice(scene.trace(self.kind, seed), self.steps)))


@dataclass(frozen=True)
class Prepared:
    """A folder that holds graph.txt and trace.txt."""

    folder: Path

    def __str__(self) -> str:
        return str(self.folder)

    def load(self, seed: int = SEED) -> Task:
        updates = [update for _, update in read_trace(str(self.folder / "trace.txt"))]
        for update in singles(updates):
            if update.verb not in VERBS:
                raise InputError(f"{self.folder}: the benchmarks cannot audit '{update.verb}'")
        return Task(read_graph(str(self.folder / "graph.txt")).snapshot, updates)


@dataclass(frozen=True)
class Case:
    """One workload and the contestants that run it, named as in `contestants.CONTESTANTS`."""

    source: Recipe | Places | Prepared
    problems: tuple[Problem, ...] = ("is", "ds")
    contestants: tuple[str, ...] = ("dynbaker",)
    eps: float = float(Options.eps)
    bare: bool = False  # time whole runs of calls, with no clock or check between two updates
    memory: bool = False  # measure the memory, for which each process must start from nothing
