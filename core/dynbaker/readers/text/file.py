"""An open text file that knows its name and its line, for messages."""

import re
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from dynbaker.model.errors import InputError
from dynbaker.readers.text import limits
from dynbaker.readers.text.constraints import ConstraintColumns
from dynbaker.readers.text.decoding import decode
from dynbaker.readers.text.lengths import Lengths
from dynbaker.readers.text.messages import Notify, printable, shown
from dynbaker.readers.text.numbers import parse_weight
from dynbaker.readers.text.source import extension_of, read_chunks
from dynbaker.support.exact import Exact

_Given = TypeVar("_Given")
_Parsed = TypeVar("_Parsed")

_HEAD_LENGTH = 1 << 16  # characters from which a format or a table's layout is judged


class Origin:
    """An input as messages name it. If it is `lenient`, its incomplete rows are skipped."""

    def __init__(self, path: str, notify: Notify, problems: int = 1, *, lenient: bool = False):
        self.name = "<stdin>" if path == "-" else printable(path)
        self.notify, self.lenient = notify, lenient
        self.lengths: Lengths | None = None  # gathers those of the edges, if they are wanted
        self.constraints = ConstraintColumns()  # gathers the vertices' cells, if any are wanted
        self.vertex_bytes = limits.VERTEX_BYTES + problems * limits.PROBLEM_BYTES

    def close(self) -> None:
        """Release what the input holds open."""

    def error(self, reason: str, line: int | None = None) -> InputError:
        return InputError(reason, self.name, line)

    @contextmanager
    def at(self, line: int | None) -> Iterator[None]:
        """Give this place to an InputError that has none. For each row of a file, use `parse`."""
        try:
            yield
        except InputError as error:
            raise error if error.file else self.error(error.reason, line) from None

    def parse(self, parser: Callable[[_Given], _Parsed], given: _Given, line: int) -> _Parsed:
        """Return `parser(given)`, or raise its InputError at this line."""
        try:
            return parser(given)
        except InputError as error:
            raise self.error(error.reason, line) from None

    def notice(self, remark: str, line: int | None = None) -> None:
        self.notify(str(self.error(remark, line)))


class Text(Origin):
    """Decoded text, to be taken by lines, by blocks of lines, or in arbitrary pieces.

    Invariant: `line` lines have been taken. The rest is `_block` from `_offset`, then `_ahead`,
    then `_pieces`. A fault in the bytes is raised only once all that precedes it has been taken.
    """

    def __init__(self, path: str, notify: Notify, problems: int = 1, *, lenient: bool = False):
        super().__init__(path, notify, problems, lenient=lenient)
        self.delimiter: str | None = None  # of a table's cells, if the user has stated it
        self.line = 0
        self.extension = extension_of(path)  # of an archive's file, once some text has arrived
        self.blank_allowance = limits.BLANK_LENGTH
        self._blank = 0  # the length of the latest pieces that were all white space
        self._chunks = read_chunks(path, self.name, self._enter)
        next(self._chunks)
        self._pieces = filter(None, decode(self._chunks, self.notice))
        self._ahead: deque[str] = deque()
        self._fault: InputError | None = None
        self._block, self._offset = "", 0

    def close(self) -> None:
        self._chunks.close()

    def _enter(self, member: str) -> None:
        self.extension = extension_of(member)
        self.notice(f"read {shown(member)} from the archive")

    def weight(self, word: str, line: int) -> Exact:
        return self.parse(parse_weight, word, line)

    def read_instead(self, table: bytes) -> None:
        """Read this CSV in place of the file's own bytes, of which none may have been taken."""
        self._pieces, self.extension = filter(None, decode(iter([table]), self.notice)), ".csv"

    def start(self, *, wait: bool = True) -> str:
        """Return the next characters without taking them; unless `wait`, those that are here."""
        parts = [self._block[self._offset :], *self._ahead]
        length = sum(map(len, parts))
        while wait and length <= _HEAD_LENGTH and (piece := self._receive()):
            self._ahead.append(piece)
            parts.append(piece)
            length += len(piece)
        return "".join(parts)[:_HEAD_LENGTH]

    def head(self, *, wait: bool = True) -> list[str]:
        """Return the whole lines of the `start`."""
        lines = self.start(wait=wait).split("\n")
        cut = not (wait and self.fits_in_head())
        return lines[:-1] if not lines[-1] or (cut and len(lines) > 1) else lines

    def fits_in_head(self) -> bool:
        """Tell whether the latest `head` was all that is left of the text."""
        length = len(self._block) - self._offset + sum(map(len, self._ahead))
        return length <= _HEAD_LENGTH and self._fault is None

    def lines(self) -> Iterator[str]:
        """Take lines one by one, without their ends. `line` is the number of the latest."""
        while self._fill():
            start, self._offset = self._offset, self._block.index("\n", self._offset) + 1
            self.line += 1
            yield self._block[start : self._offset - 1]

    def skip(self, count: int) -> None:
        for _ in zip(range(count), self.lines(), strict=False):
            pass

    def skip_comments(self, mark: str = "") -> None:
        """Take the lines that are empty, or that start with the regular expression `mark`."""
        comment = rf"|[^\S\n]*+(?:{mark}).*+\n" if mark else ""
        pattern = re.compile(rf"(?:\s*\n{comment})*+")
        while self._fill():
            skipped = pattern.match(self._block, self._offset)
            assert skipped is not None  # the pattern matches the empty string
            self.line += skipped[0].count("\n")
            self._offset = skipped.end()
            if self._offset < len(self._block):
                return

    def put_back(self, line: str) -> None:
        """Undo the taking of the latest line."""
        self._offset -= len(line) + 1
        self.line -= 1

    def blocks(self) -> Iterator[tuple[int, str]]:
        """Take whole lines as they arrive. Yield the first one's number, and them with ends."""
        while self._fill():
            first, block = self.line + 1, self._block[self._offset :]
            self._block, self._offset = "", 0
            self.line += block.count("\n")
            yield first, block

    def pieces(self) -> Iterator[str]:
        """Take the text in pieces that are cut anywhere, with no limit on a line's length."""
        while piece := self._take():
            self.line += piece.count("\n")
            yield piece

    def whole(self) -> str:
        pieces, length = [], 0
        for piece in self.pieces():
            length += len(piece)
            if length > limits.DOCUMENT_LENGTH:
                raise self.error(
                    f"the document is past the limit of {limits.DOCUMENT_LENGTH:,} characters; "
                    "an edge list may be longer"
                )
            pieces.append(piece)
        return "".join(pieces)

    def _fill(self) -> bool:
        """Have at least one whole line in the block, or return False at the end of the text."""
        if self._offset < len(self._block):
            return True
        parts, length = [], 0
        while piece := self._take():
            end = piece.find("\n")
            length += len(piece) if end < 0 else end
            if length > limits.LINE_LENGTH:
                reason = f"the line is past the limit of {limits.LINE_LENGTH:,} characters"
                raise self.error(reason, self.line + 1)
            if end >= 0:
                lines, _, rest = piece.rpartition("\n")
                parts.append(lines)
                if rest:
                    self._ahead.appendleft(rest)
                break
            parts.append(piece)
        self._block, self._offset = "".join([*parts, "\n"]) if parts else "", 0
        return bool(parts)

    def _take(self) -> str:
        piece = self._ahead.popleft() if self._ahead else self._receive()
        if piece or self._fault is None:
            return piece
        raise self._fault if self._fault.file else self.error(self._fault.reason, self.line + 1)

    def _receive(self) -> str:
        try:
            piece = "" if self._fault else next(self._pieces, "")
        except InputError as fault:
            self._fault = fault
            return ""
        self._blank = self._blank + len(piece) if piece.isspace() else 0
        if self._blank > self.blank_allowance:
            self._fault = InputError(
                "a run of empty lines or spaces is past the limit of "
                f"{self.blank_allowance:,} characters"
            )
        return piece
