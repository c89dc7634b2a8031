import gzip
import io
import lzma
import tarfile
import zipfile

import pytest

METIS = b"2 1\n2\n1\n"


def zipped(files, method=zipfile.ZIP_DEFLATED):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, method)
    return out.getvalue()


def tarred(files):
    out = io.BytesIO()
    with tarfile.open(fileobj=out, mode="w") as archive:
        for name, content in files.items():
            member = tarfile.TarInfo(name)
            member.size, member.type = len(content), b"5" if name[-1] == "/" else b"0"
            archive.addfile(member, io.BytesIO(content))
    return out.getvalue()


PACKERS = [zipped, tarred, lambda files: lzma.compress(tarred(files), preset=0)]


@pytest.mark.parametrize("pack", PACKERS)
@pytest.mark.parametrize("member", [{"d/g.graph": METIS}, {"g.graph.gz": gzip.compress(METIS)}])
def test_the_one_data_file_is_read_by_its_own_extension(folder, set_chunk, pack, member):
    set_chunk(100)
    files = {"d/": b"", "d/README.txt": b"a b c d", "__MACOSX/._g": b"\0", **member}
    assert folder.graph("download", pack(files)) == ({"1": 1, "2": 1}, {("1", "2")}, None)
    assert "from the archive" in folder.said


@pytest.mark.parametrize("pack", PACKERS)
def test_an_archive_without_exactly_one_whole_file_is_refused(folder, pack):
    assert "several files, such as 'a', 'b'" in folder.fault("g", pack({"a": METIS, "b": METIS}))
    assert "no data file" in folder.fault("g", pack({"README": METIS}))
    whole = pack({"g": b"".join(b"%d x\n" % i for i in range(9999))})
    assert "cut short" in folder.fault("g", whole[: len(whole) // 2])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (zipped({"[Content_Types].xml": b"", "word/document.xml": b""}), "save the sheet as CSV"),
        (zipped({"g": METIS}, zipfile.ZIP_BZIP2), "unpack it"),
        (zipped({"g": b"a b\n"}, zipfile.ZIP_STORED).replace(b"a b", b"a c"), "damaged"),
        (gzip.compress(zipped({"a": gzip.compress(gzip.compress(METIS))})), "3 times over"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_names_its_cause(folder, content, cause):
    assert cause in folder.fault("g", content)
