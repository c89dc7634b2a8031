"""The errors that dynbaker raises on purpose."""

from collections.abc import Mapping, Sequence
from fractions import Fraction


class DynbakerError(Exception):
    """The base of every error below."""


class InputError(DynbakerError, ValueError):
    """A file, a weight or an option cannot be used. The message starts `FILE:LINE:` if known."""

    def __init__(self, reason: str, file: str | None = None, line: int | None = None) -> None:
        place = "" if file is None else f"{file}: " if line is None else f"{file}:{line}: "
        super().__init__(place + reason)
        self.reason = reason
        self.file = file
        self.line = line


class UpdateError(DynbakerError, ValueError):
    """An update does not apply to the graph as it is. Nothing was changed."""


class LimitError(DynbakerError):
    """The promise cannot be kept within the memory limit. The message says what would fit."""


class TooWideError(LimitError):
    """The paper scheme's tables do not fit. `suggestions` are changes of the options that work."""

    def __init__(self, lines: Sequence[str], suggestions: Mapping[str, object]) -> None:
        super().__init__(lines, suggestions)
        self.lines, self.suggestions = list(lines), dict(suggestions)

    def __str__(self) -> str:
        changes = ", ".join(
            f"{name}={float(value) if isinstance(value, Fraction) else value!r}"
            for name, value in self.suggestions.items()
        )
        return "\n".join([*self.lines, f"    {changes}"] if changes else self.lines)
