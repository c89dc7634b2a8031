"""The bytes of a file or a pipe, decompressed, in chunks as they arrive."""

import bz2
import lzma
import re
import sys
import zlib
from collections.abc import Callable, Generator, Iterator
from contextlib import nullcontext
from io import BufferedReader
from itertools import chain
from pathlib import PurePath
from typing import Protocol, cast

from dynbaker.errors import InputError
from dynbaker.readers.text import limits

CHUNK = 1 << 18  # bytes: the arrays that parse one chunk stay in the processor's cache

_MAGIC_LENGTH = 10
_XZ_MEMORY = 2 << 30  # the largest dictionary that xz writes takes 1.5 GiB


class _Decompressor(Protocol):
    @property
    def eof(self) -> bool: ...
    @property
    def unused_data(self) -> bytes: ...
    def decompress(self, data: bytes, max_length: int, /) -> bytes: ...


_COMPRESSORS: dict[str, tuple[bytes, Callable[[], _Decompressor]]] = {
    "gzip": (rb"\x1f\x8b", lambda: zlib.decompressobj(16 + zlib.MAX_WBITS)),
    "bzip2": (rb"BZh[1-9](1AY&SY|\x17rE8P\x90)", bz2.BZ2Decompressor),
    "xz": (rb"\xfd7zXZ\x00", lambda: lzma.LZMADecompressor(memlimit=_XZ_MEMORY)),
}
_NOT_TEXT = {
    b"PK\x03\x04": "a zip archive or a workbook; unpack it, or save the sheet as CSV",
    b"\xd0\xcf\x11\xe0": "an Excel workbook; save the sheet as CSV",
    b"\x28\xb5\x2f\xfd": "compressed with zstd; unpack it, or use gzip, bzip2 or xz",
    b"{\\rtf": "rich text; save it as plain text",
}


def extension_of(path: str) -> str:
    """Return a file's extension in lower case, looking past a compressor's."""
    name = PurePath(path.lower())
    if name.suffix in (".gz", ".bz2", ".xz"):
        name = PurePath(name.stem)
    return name.suffix


def read_chunks(path: str, name: str) -> Generator[bytes, None, None]:
    """Open a file, or standard input for `-`, and yield b"". Then yield its content."""
    if path == "-" and sys.stdin is None:
        raise InputError("standard input is closed", name)
    if "\0" in path:
        raise InputError("a file name cannot hold a NUL character", name)
    try:
        with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as file:
            yield b""
            chunks = iter(lambda: cast(BufferedReader, file).read1(CHUNK), b"")
            yield from _content(chunks, name)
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


def _content(chunks: Iterator[bytes], name: str) -> Iterator[bytes]:
    head = first_bytes(chunks, _MAGIC_LENGTH)
    for magic, what in _NOT_TEXT.items():
        if head.startswith(magic):
            raise InputError(f"this is {what}", name)
    chunks = chain([head], chunks)
    kind = next((kind for kind, (magic, _) in _COMPRESSORS.items() if re.match(magic, head)), None)
    if kind is None:
        yield from chunks
        return
    size = 0
    for chunk in _decompress(chunks, kind, name):
        size += len(chunk)
        if size > limits.DECOMPRESSED_BYTES:
            raise InputError(
                f"the decompressed data is past the limit of {limits.DECOMPRESSED_BYTES:,} bytes",
                name,
            )
        yield chunk


def _decompress(chunks: Iterator[bytes], kind: str, name: str) -> Iterator[bytes]:
    """Decompress one stream after another.

    BZ2File and LZMAFile are not used: they take a damaged later stream for the end of the file.
    """
    stream: _Decompressor | None = None
    for data in chunks:
        while stream or (data := data.lstrip(b"\0")):  # streams may be padded with zeros
            stream = stream or _COMPRESSORS[kind][1]()
            try:
                content = stream.decompress(data, CHUNK)
            except (OSError, lzma.LZMAError, zlib.error) as error:
                raise InputError(f"the {kind} data is damaged: {error}", name) from None
            data = getattr(stream, "unconsumed_tail", b"")  # only zlib hands its input back
            if content:
                yield content
            if stream.eof:
                data, stream = stream.unused_data, None
            elif not content and not data:
                break
    if stream:
        raise InputError(f"the {kind} data ends early: the file is cut short", name)
