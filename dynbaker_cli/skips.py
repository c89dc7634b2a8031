"""What becomes of an update that does not apply."""

from collections.abc import Callable

from dynbaker.engine.draft import missing_error
from dynbaker.model.errors import InputError, UpdateError
from dynbaker.model.updates import Update
from dynbaker.readers.text.messages import counted

_SHOWN = 5


class Skips:
    """Stops the replay at such an update, or else counts it if the replay is `lenient`."""

    def __init__(self, file: str, notify: Callable[[str], None], *, lenient: bool) -> None:
        self._file, self._notify, self._lenient = file, notify, lenient
        self.count = 0
        self._unreported: list[str] = []
        self._newcomers = 0  # those that --add-vertices would have let through

    def refuse(self, update: Update, line: int, error: UpdateError) -> None:
        brings_vertex = update.verb == "weight" or (update.verb == "add" and update.u != update.v)
        lacks_vertex = any(error.args == missing_error(v).args for v in (update.u, update.v))
        newcomer = brings_vertex and lacks_vertex
        if not self._lenient:
            hint = "--add-vertices adds it" if newcomer else "--lenient skips such updates"
            raise InputError(f"{error} ({hint})", self._file, line) from None
        self.count += 1
        self._newcomers += newcomer
        if self.count <= _SHOWN:
            self._unreported.append(f"{self._file}:{line}: skipped: {error}")

    def report(self) -> None:
        """Name the first few, once the records of their steps are out."""
        while self._unreported:
            self._notify(self._unreported.pop(0))

    def conclude(self) -> None:
        """Say how many were skipped, if any."""
        if self.count:
            total = f"skipped {counted(self.count, 'update')} that did not apply"
            cause = f"; {self._newcomers:,} named a new vertex, which --add-vertices would add"
            self._notify(total + cause * bool(self._newcomers))
