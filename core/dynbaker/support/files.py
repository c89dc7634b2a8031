"""Output files: checked before the work starts, then replaced whole or not at all."""

import errno
import os
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO

from dynbaker.model.errors import InputError


def check_outputs(outputs: Iterable[str | None], inputs: Iterable[str | None] = ()) -> None:
    """Raise InputError unless each output can be written, and is neither an input nor another."""
    taken = {os.path.realpath(path): "an input" for path in inputs if path and path != "-"}
    for path in outputs:
        if path is None or _is_standard_output(path):
            continue
        with _naming(path):
            target = os.path.realpath(path)
            if os.path.isdir(target) or not os.path.basename(path):
                raise OSError(errno.EISDIR, "it names a folder")
            if os.path.exists(path) and not os.access(path, os.W_OK):
                raise OSError(errno.EACCES, os.strerror(errno.EACCES))
            if _is_stream(path):
                continue
            if target in taken:
                raise OSError(errno.EEXIST, f"it is also {taken[target]} of this command")
            taken[target] = "another output"
            with suppress(FileNotFoundError):
                os.stat(target)  # fails on a name that is too long, or a loop of links
            with _draft_beside(target):
                pass


@contextmanager
def replacing(path: str) -> Iterator[BinaryIO]:
    """Yield a file that takes the place of `path` if the block ends well.

    Standard output (`-`), devices and pipes cannot be replaced, and are written directly.
    """
    if _is_standard_output(path):
        sys.stdout.flush()
        yield sys.stdout.buffer
        sys.stdout.flush()
    elif _is_stream(path):
        with _naming(path), open(path, "wb") as stream:
            yield stream
    else:
        target = os.path.realpath(path)  # a symbolic link stays one
        with _naming(path), _draft_beside(target) as draft:
            with open(draft, "wb") as file:
                with suppress(FileNotFoundError):
                    shutil.copymode(target, draft)
                yield file
                file.flush()
                os.fsync(file.fileno())
            os.replace(draft, target)


def write_lines(path: str, lines: Iterable[str]) -> None:
    """Replace `path` with these lines in UTF-8. The line ends are added here."""
    with replacing(path) as file:
        file.writelines(f"{line}\n".encode() for line in lines)


def _is_standard_output(path: str) -> bool:
    try:
        return path == "-" or os.path.samestat(os.stat(path), os.fstat(sys.stdout.fileno()))
    except OSError:
        return False


def _is_stream(path: str) -> bool:
    return os.path.exists(path) and not os.path.isfile(path)


@contextmanager
def _draft_beside(target: str) -> Iterator[str]:
    draft = os.path.join(os.path.dirname(target), f".dynbaker-{os.urandom(8).hex()}.tmp")
    try:
        open(draft, "xb").close()
        yield draft
    finally:
        with suppress(OSError):
            os.remove(draft)


@contextmanager
def _naming(path: str) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except FileNotFoundError:
        raise InputError("cannot be written: its folder does not exist", path) from None
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror or error}", path) from None
