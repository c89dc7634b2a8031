"""The frames of a page. Each holds only what changed, and a long run is thinned as it grows."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import TypeAlias

from dynbaker.encodings.rules import Place
from dynbaker_cli.steps import Step

MOST_FRAMES = 1000  # about one for each pixel of the slider
MOST_CHANGES = 300_000  # after step 0. A move takes about 50 bytes, and a vertex in or out 7

Move: TypeAlias = tuple[Place | None, Place | None]  # a place before and after; None if absent


@dataclass
class Frame:
    """What changed from the frame before until `step`, which is described by `caption`."""

    step: Step
    caption: str
    moves: dict[str, Move]
    flips: list[set[Hashable]]  # what entered or left each problem's set, and then each of SIGNS

    def __len__(self) -> int:
        return len(self.moves) + sum(map(len, self.flips))

    def absorb(self, later: "Frame") -> None:
        self.step, self.caption = later.step, later.caption
        for name, (between, after) in later.moves.items():
            before = self.moves.pop(name, (between, None))[0]
            if before != after:
                self.moves[name] = before, after
        for flips, more in zip(self.flips, later.flips, strict=True):
            flips ^= more


class Film:
    """Invariant: frame i is at step i·`stride`, except that the last may be at an earlier one."""

    def __init__(self, most_frames: int = MOST_FRAMES, most_changes: int = MOST_CHANGES) -> None:
        self._most_frames, self._most_changes = most_frames, most_changes
        self._changes = 0
        self.frames: list[Frame] = []
        self.stride = 1

    def add(self, frame: Frame) -> None:
        """Add the frame of the next multiple of `stride`, or of the run's last step."""
        frames = self.frames
        self._changes += len(frame) if frames else 0
        if frames and frames[-1].step.number % self.stride:
            self._changes -= len(frames[-1]) + len(frame)
            frames[-1].absorb(frame)
            self._changes += len(frames[-1])
        else:
            frames.append(frame)
        while len(frames) > 2 and (
            len(frames) - 1 > self._most_frames or self._changes > self._most_changes
        ):
            for earlier, later in zip(frames[1::2], frames[2::2], strict=False):
                earlier.absorb(later)
            del frames[2::2]
            self.stride *= 2
            self._changes = sum(map(len, frames[1:]))
