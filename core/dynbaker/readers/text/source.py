"""The bytes of a file or a pipe, unpacked, in chunks as they arrive."""

import os
import sys
from collections.abc import Callable, Generator, Iterator
from contextlib import nullcontext
from io import BufferedReader
from itertools import chain
from pathlib import PurePath
from typing import cast

from dynbaker.model.errors import InputError
from dynbaker.readers.text.compression import Expansion, compressor_of, decompress

CHUNK = 1 << 18  # bytes: the arrays that parse one chunk stay in the processor's cache

_TAR_MAGIC_AT = 257
_MAGIC_LENGTH = _TAR_MAGIC_AT + 8
_WRAPPERS = (".gz", ".bz2", ".xz", ".zip", ".tar", ".tgz")
_LAYERS = 3  # a compressed file in a compressed archive
_NOT_TEXT = {
    b"\xd0\xcf\x11\xe0": "an old Excel workbook; save the sheet as CSV or .xlsx",
    b"SQLite format 3\0": "a database; a GeoPackage must be an ordinary file, not packed or piped",
    b"\0\0\x27\x0a": "part of a shapefile; give its .shp as an ordinary file, or a zip of all",
    b"\x28\xb5\x2f\xfd": "compressed with zstd; unpack it, or use gzip, bzip2 or xz",
    b"7z\xbc\xaf": "a 7z archive; unpack it",
    b"{\\rtf": "rich text; save it as plain text",
    b">>planar_code": "plantri's planar code; have plantri write graph6 with -g",
}


def is_pipe(path: str) -> bool:
    """Tell whether a program may be writing this input, and waiting for answers in between."""
    return path == "-" or not os.path.isfile(path)


def extension_of(path: str) -> str:
    """Return a file's extension in lower case, looking past those of compressors and archives.

    >>> extension_of("NY.GR.tar.xz")
    '.gr'
    """
    name = PurePath(path.lower())
    while name.suffix in _WRAPPERS:
        name = PurePath(name.stem)
    return name.suffix


def read_chunks(
    path: str, name: str, on_member: Callable[[str], None]
) -> Generator[bytes, None, None]:
    """Open a file, or standard input for `-`, and yield b"". Then yield its content.

    Of an archive, that is the one file in it, whose name `on_member` is told.
    """
    if path == "-" and sys.stdin is None:
        raise InputError("standard input is closed", name)
    if "\0" in path:
        raise InputError("a file name cannot hold a NUL character", name)
    try:
        with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as file:
            yield b""
            chunks = iter(lambda: cast(BufferedReader, file).read1(CHUNK), b"")
            yield from _content(chunks, on_member)
    except InputError as error:
        raise InputError(error.reason, name) from None
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror or error}", name) from None


def first_bytes(chunks: Iterator[bytes], count: int) -> bytes:
    """Take chunks until they hold `count` bytes, but wait for nothing beyond the first line."""
    head = b""
    for chunk in chunks:
        head += chunk
        if len(head) >= count or b"\n" in head or b"\r" in head:
            break
    return head


def _content(chunks: Iterator[bytes], on_member: Callable[[str], None]) -> Iterator[bytes]:
    expansion = Expansion()
    chunks = expansion.counted(chunks)
    for _ in range(_LAYERS + 1):
        head = first_bytes(chunks, _MAGIC_LENGTH)
        for magic, what in _NOT_TEXT.items():
            if head.startswith(magic):
                raise InputError(f"this is {what}")
        chunks = chain([head], chunks)
        if kind := compressor_of(head):
            chunks = expansion.limited(decompress(chunks, kind, CHUNK))
        elif kind := _archiver_of(head):
            from dynbaker.readers.text.archives import only_file

            chunks = expansion.limited(only_file(chunks, kind, CHUNK, on_member))
        else:
            return chunks
    raise InputError(f"the file is packed more than {_LAYERS} times over; unpack it")


def _archiver_of(head: bytes) -> str | None:
    if head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return "zip"
    return "tar" if head.startswith((b"ustar\0", b"ustar  \0"), _TAR_MAGIC_AT) else None
