"""The levels of the paper's hierarchy in words, for the summary and for `inspect`."""

from typing import TYPE_CHECKING

from dynbaker.readers.text.messages import counted

if TYPE_CHECKING:
    from dynbaker.model.scheme import LevelFigures


def level_line(figures: "LevelFigures", *, complete: bool = True) -> str:
    """Describe one level. Unless its count is `complete`, the width is a lower bound."""
    parts = [
        counted(figures.universes, "universe"),
        "cut" if figures.cut else "not cut",
        f"width {'' if complete else 'at least '}{figures.width:,}",
    ]
    if figures.stash is not None:
        parts.append(f"stash {figures.stash:,}")
    if figures.epochs is not None:
        parts.append(counted(figures.epochs, "epoch"))
    return f"level {figures.level}: {', '.join(parts)}"
