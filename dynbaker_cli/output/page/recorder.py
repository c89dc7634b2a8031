"""Follow a replay, and keep the frames of its page."""

from collections.abc import Hashable

from dynbaker.encodings.rules import Place
from dynbaker.engine import Engine
from dynbaker.engine.zooms import ZoomEngine
from dynbaker.model.updates import Batch
from dynbaker.readers.streams.native import spell
from dynbaker_cli.inputs import Inputs
from dynbaker_cli.job import Job
from dynbaker_cli.output.marks import SIGNS, marks_of
from dynbaker_cli.output.page.contents import contents
from dynbaker_cli.output.page.document import document
from dynbaker_cli.output.page.frames import Film, Frame, Move
from dynbaker_cli.output.page.scene import Scene
from dynbaker_cli.steps import Block


class Recorder:
    """A block must end at each step that the recorder `wants`. `take` sees every block.

    Under a trace, a place is present while one of its vertices is, and weighs as the heaviest.
    """

    def __init__(self, inputs: Inputs, job: Job) -> None:
        self._scene = scene = Scene.of(inputs)
        self._job, self._film = job, Film()
        self._journal = scene.journal.follow() if scene.journal else None
        self._shown: dict[str, Place] = {}  # the places of the latest frame
        self._sets: list[set[Hashable]] = []  # each problem's there, and then each of SIGNS
        self._moved: dict[str, Place | None] = dict(scene.places)  # since that frame
        self._touched: set[Hashable] = set()  # likewise: the vertices that a trace named

    def wants(self, number: int) -> bool:
        return number % self._film.stride == 0

    def take(self, block: Block, engine: Engine) -> None:
        if self._journal is not None:
            for _ in block.updates:
                self._moved.update(self._journal.popleft())
        elif self._job.trace is not None:
            for step in block.updates:
                updates = step.updates if isinstance(step, Batch) else [step]
                self._touched.update(u for verb, u, *_ in updates if verb != "remove")
                if self._job.add_vertices:
                    self._touched.update(update.v for update in updates)
        if self.wants(block.first + len(block) - 1):
            self._add_frame(block, engine)

    def html(self, title: str, engine: Engine, last: Block) -> bytes:
        """Return the HTML of a run that has ended with this block."""
        if self._film.frames[-1].step.number < last.last_step.number:
            self._add_frame(last, engine)
        return document(title, contents(self._scene, self._film, engine.options))

    def _add_frame(self, block: Block, engine: Engine) -> None:
        step = block.last_step
        if step.time is not None:
            caption = step.time.text if step.time.is_date else f"time {step.time.text}"
        elif step.update is None:
            style = self._scene.style
            caption = f"zoom {style.zooms[0]}" if style else "start"
        else:
            caption = block.spellings[-1] if block.spellings else spell(step.update)
        if isinstance(engine, ZoomEngine):
            level = engine.labelling.levels[-1]
            caption += ", bound for those admitted" * (level.admitted < level.candidates)
        sets = [set(engine.solution(problem)) for problem in engine.schemes]
        marks = marks_of(engine)
        sets += [set(marks.get(sign, ())) for sign in SIGNS]
        earlier = self._sets or [set() for _ in sets]
        flips = [before ^ now for before, now in zip(earlier, sets, strict=True)]
        self._sets = sets
        self._film.add(Frame(step._replace(update=None), caption, self._moves(engine), flips))

    def _moves(self, engine: Engine) -> dict[str, Move]:
        scene = self._scene
        for name in sorted(set(map(scene.place_of, self._touched)) & scene.places.keys()):
            weights = [engine.weight(v) for v in scene.vertices(name) if v in engine]
            place = scene.places[name]
            self._moved[name] = place._replace(weight=max(weights)) if weights else None
        moves: dict[str, Move] = {}
        for name, now in self._moved.items():
            before = self._shown.pop(name, None)
            if now is not None:
                self._shown[name] = now
            if now != before:
                moves[name] = before, now
        self._moved, self._touched = {}, set()
        return moves
