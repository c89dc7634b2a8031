"""The one file in a zip or tar archive. Nothing is extracted under its own name."""

import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from tempfile import SpooledTemporaryFile
from typing import IO, TypeVar

from dynbaker.model.errors import InputError
from dynbaker.readers.text.messages import listing, shown

_Member = TypeVar("_Member")

_IN_MEMORY = 1 << 24  # bytes; a larger archive is copied to a temporary file
_NAMES_SHOWN = 5
_BESIDE_THE_DATA = re.compile(
    r"(.*/)?((readme|licen[cs]e|copying)([._-][^/]*)?|meta\.[^/]*|\._[^/]*|\.ds_store)", re.I
)
_OFFICE_PARTS = {"[Content_Types].xml", "META-INF/manifest.xml"}
_DAMAGE = (zipfile.BadZipFile, tarfile.TarError, zlib.error, EOFError, NotImplementedError)


def only_file(
    chunks: Iterator[bytes], kind: str, size: int, on_name: Callable[[str], None]
) -> Iterator[bytes]:
    """Tell `on_name` which file the archive holds, and yield that in chunks of `size` bytes.

    The archive is copied first: it may come from a pipe, and only its end shows all that it holds.
    """
    with SpooledTemporaryFile(_IN_MEMORY) as copy:
        for chunk in chunks:
            copy.write(chunk)
        copy.seek(0)
        try:
            name, file = _open_zip(copy) if kind == "zip" else _open_tar(copy)
            on_name(name)
            with file:
                yield from iter(lambda: file.read(size), b"")
        except InputError:
            raise
        except (*_DAMAGE, ValueError, OverflowError) as error:
            reason = f"the {kind} archive is damaged or cut short: {shown(str(error))}"
            raise InputError(reason) from None


def _open_zip(copy: IO[bytes]) -> tuple[str, IO[bytes]]:
    archive = zipfile.ZipFile(copy)
    if not _OFFICE_PARTS.isdisjoint(archive.namelist()):
        raise InputError("this is a workbook or another office document; save the sheet as CSV")
    name, member = _only((x.filename, x) for x in archive.infolist() if x.filename[-1:] != "/")
    if member.flag_bits & 1:
        raise InputError("the zip archive has a password; unpack it")
    # With any other method, zipfile puts no bound on what one read may expand to.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError("the zip archive is packed by another method than deflate; unpack it")
    return name, archive.open(member)


def _open_tar(copy: IO[bytes]) -> tuple[str, IO[bytes]]:
    archive = tarfile.TarFile(fileobj=copy)
    name, member = _only((x.name, x) for x in archive if x.isfile())
    file = archive.extractfile(member)
    assert file is not None  # the member is a regular file
    return name, file


def _only(members: Iterable[tuple[str, _Member]]) -> tuple[str, _Member]:
    data = (member for member in members if not _BESIDE_THE_DATA.fullmatch(member[0]))
    found = list(islice(data, _NAMES_SHOWN))
    if not found:
        raise InputError("the archive holds no data file")
    if len(found) > 1:
        names = listing(name for name, _ in found)
        raise InputError(f"the archive holds several files, such as {names}; unpack one")
    return found[0]
