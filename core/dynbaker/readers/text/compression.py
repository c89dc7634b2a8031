"""gzip, bzip2 and xz, known by their first bytes, and the limits on what they may expand to."""

import bz2
import lzma
import re
import zlib
from collections.abc import Callable, Iterator
from typing import Protocol

from dynbaker.model.errors import InputError
from dynbaker.readers.text import limits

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


def compressor_of(head: bytes) -> str | None:
    return next((kind for kind, (magic, _) in _COMPRESSORS.items() if re.match(magic, head)), None)


def decompress(chunks: Iterator[bytes], kind: str, size: int) -> Iterator[bytes]:
    """Decompress one stream after another, into chunks of at most `size` bytes.

    BZ2File and LZMAFile are not used: they take a damaged later stream for the end of the file.
    """
    stream: _Decompressor | None = None
    for data in chunks:
        while stream or (data := data.lstrip(b"\0")):  # streams may be padded with zeros
            stream = stream or _COMPRESSORS[kind][1]()
            try:
                content = stream.decompress(data, size)
            except (OSError, lzma.LZMAError, zlib.error) as error:
                raise InputError(f"the {kind} data is damaged: {error}") from None
            data = getattr(stream, "unconsumed_tail", b"")  # only zlib hands its input back
            if content:
                yield content
            if stream.eof:
                data, stream = stream.unused_data, None
            elif not content and not data:
                break
    if stream:
        raise InputError(f"the {kind} data ends early: the file is cut short")


class Expansion:
    """Holds what is unpacked from a file, at any depth, against the bytes that were read."""

    def __init__(self) -> None:
        self._read = 0

    def counted(self, chunks: Iterator[bytes]) -> Iterator[bytes]:
        for chunk in chunks:
            self._read += len(chunk)
            yield chunk

    def limited(self, chunks: Iterator[bytes]) -> Iterator[bytes]:
        size = 0
        for chunk in chunks:
            size += len(chunk)
            if size > limits.DECOMPRESSED_BYTES:
                raise InputError(
                    "the decompressed data is past the limit of "
                    f"{limits.DECOMPRESSED_BYTES:,} bytes"
                )
            if size > limits.FREE_EXPANSION + limits.EXPANSION * self._read:
                raise InputError(
                    f"the data expands past the limit of {limits.EXPANSION:,} times its size; "
                    "if that is meant, unpack the file first"
                )
            yield chunk
