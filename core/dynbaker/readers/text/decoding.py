"""From bytes to text, in pieces as they arrive. Every line end becomes a line feed."""

import codecs
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import chain

from dynbaker.model.errors import InputError
from dynbaker.readers.text.source import first_bytes

_LEGACY = "Windows-1252"
_MARKS = {  # UTF-32 comes first: its little-endian mark starts with UTF-16's
    codecs.BOM_UTF32_LE: "UTF-32-LE",
    codecs.BOM_UTF32_BE: "UTF-32-BE",
    codecs.BOM_UTF16_LE: "UTF-16-LE",
    codecs.BOM_UTF16_BE: "UTF-16-BE",
    codecs.BOM_UTF8: "UTF-8",
    b"<\0\0\0": "UTF-32-LE",  # XML needs no mark
    b"\0\0\0<": "UTF-32-BE",
}
_XML_DECLARATION = re.compile(r"""<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)["']""", re.I | re.A)
_EBCDIC = "cp037"  # its relatives spell a declaration alike
# A declaration of one of these is often wrong, and the bytes tell which of them is meant.
_WESTERN = ("utf-8", "utf-8-sig", "ascii", "iso8859-1", "cp1252")
_NO_CHARACTER_SETS = ("idna", "punycode", "unicode-escape", "raw-unicode-escape")
_SNIFFED_BYTES = 128
_UTF8_AS_LEGACY = re.compile("Ã[\xa0-\xbf]|â€")  # how accents and typographic marks come out
_MIXED = f"the file mixes UTF-8 with another encoding, such as {_LEGACY}; save it as UTF-8"


def decode(chunks: Iterator[bytes], on_legacy: Callable[[str], None]) -> Iterator[str]:
    """Yield the text. At a fault, yield what precedes it, then raise an InputError with no place.

    Unmarked text is UTF-8, unless its first character beyond ASCII is not: then it is
    Windows-1252, and `on_legacy` is told so.
    """
    after_return = False
    for piece in _characters(chunks, on_legacy):
        if not piece:
            continue
        # A line is complete at its carriage return, so a reader of a pipe need not wait for more.
        text = piece.removeprefix("\n") if after_return else piece
        after_return = piece.endswith("\r")
        if "\r" in text:
            text = text.replace("\r\n", "\n").replace("\r", "\n")
        text, nul, _ = text.partition("\0")
        yield text
        if nul:
            raise InputError("there is a NUL character: this is damaged, an archive, or not text")


def _characters(chunks: Iterator[bytes], on_legacy: Callable[[str], None]) -> Iterator[str]:
    head = first_bytes(chunks, _SNIFFED_BYTES)
    marked = _marked_encoding(head)
    encoding = marked or "UTF-8"
    decoder = codecs.getincrementaldecoder(encoding)()
    undecided = marked is None
    for chunk in chain([head], chunks, [None]):
        try:
            piece, fault = decoder.decode(chunk or b"", final=chunk is None), None
        except UnicodeDecodeError as error:
            if undecided and error.object[: error.start].isascii():
                on_legacy(f"the text is not UTF-8, so it is read as {_LEGACY}")
                yield from _legacy_characters(chain([error.object], chunks))
                return
            piece = error.object[: error.start].decode(encoding, "ignore")
            fault = f"the text is not valid {encoding}" if marked else _MIXED
        undecided = undecided and piece.isascii()
        yield piece.replace("\ufeff", "")  # joined files have byte-order marks further down too
        if fault:
            raise InputError(fault)


def _legacy_characters(chunks: Iterator[bytes]) -> Iterator[str]:
    for chunk in chunks:
        piece, undefined, _ = chunk.decode(_LEGACY, "replace").partition("\ufffd")
        if mixed := _UTF8_AS_LEGACY.search(piece):
            yield piece[: mixed.start()]
            raise InputError(_MIXED)
        yield piece
        if undefined:
            raise InputError(f"the text is neither UTF-8, UTF-16 nor {_LEGACY}; save it as UTF-8")


def _marked_encoding(head: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding
    if declared := _declared_encoding(head):
        return declared
    # UTF-16 without a mark shows in the zero half of each space, digit and line end.
    start = head[:_SNIFFED_BYTES]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) >= max(1 + (len(start) > 3), len(start) // 16, 4 * min(even, odd)):
        return "UTF-16-BE" if even > odd else "UTF-16-LE"
    return None


def _declared_encoding(head: bytes) -> str | None:
    """Return the encoding that an XML declaration names, if that is how it is itself written."""
    for family in ("latin-1", _EBCDIC):
        if declared := _XML_DECLARATION.match(head[:_SNIFFED_BYTES].decode(family)):
            with suppress(LookupError, UnicodeError):
                fits = head[: declared.end()].decode(declared[1]) == declared[0]
                if fits and codecs.lookup(declared[1]).name not in _WESTERN + _NO_CHARACTER_SETS:
                    return declared[1]
    return None
