"""Damaged PDFs, FineReader and DjVu files and ZIPs. Each must give readable pages or one line that refuses it.

What is imported is exported again, so that odd boxes and texts reach the writers too.
"""

import gzip
import io
import re
import zipfile
from pathlib import Path
from random import Random

import pikepdf
from lxml import etree
from PIL import Image

from ocrd_profiler import ProfiledBook, ProfilerError, Settings, profile_words
from ocrd_profiler.exports.edition import Edition
from ocrd_profiler.exports.tei import ProcessingStep
from ocrd_profiler.io.archives import unpack_scans
from ocrd_profiler.io.files import loose_book
from ocrd_profiler.io.imports import imported
from ocrd_profiler.io.loader import LoadOptions, load_book

from .inputs import SMALL_PACK, assert_one_line
from .mutations import damaged_bytes

_SETTINGS = Settings("paper", str(SMALL_PACK), rounds=0, threads=1)
_NUMBERS = (b"0", b"-1", b"0.00001", b"90", b"9999", b"99999999999999", b"-99999999", b"1e999", b"nan", b"")
_CONTENT = (
    b"q 100 0 0 60 0 0 cm /Scan Do Q /Form Do BT 3 Tr /F 10 Tf 100 Tz 1 0 0 1 10 40 Tm (Der Gar-) Tj 0 -12 Td"
    b" [(ten) -500 (ist 12)] TJ 12 TL (A ij) ' 0 Tr 1 2 (Stamp) \" ET"
)
_FINEREADER = (
    b'<document producer="ABBYY"><page width="100" height="60"><block><text><par><line l="10" t="10" r="90" b="20">'
    b'<formatting><charParams l="10" t="10" r="20" b="20" charConfidence="50">a<charRecVariants>'
    b'<charRecVariant charConfidence="9">o</charRecVariant></charRecVariants></charParams><charParams> </charParams>'
    b'<charParams l="30" t="10" r="40" b="20">1</charParams></formatting></line><line l="10" t="30" r="90" b="40">'
    b"<formatting>der Gar-</formatting></line></par></text></block></page></document>"
)
_DJVU = (
    b'<DjVuXML><BODY><OBJECT usemap="a_1.djvu" width="100" height="60"><PARAGRAPH><LINE>'
    b'<WORD coords="10,20,40,10,18" x-confidence="50">der</WORD><WORD coords="50,20,90,10">Gar-</WORD></LINE><LINE>'
    b'<WORD><CHARACTER coords="10,40,20,30">t</CHARACTER></WORD></LINE></PARAGRAPH></OBJECT></BODY></DjVuXML>'
)


def _with_odd_numbers(rng: Random, data: bytes, share: float) -> bytes:
    return re.sub(rb"-?\b\d+\b", lambda found: rng.choice(_NUMBERS) if rng.random() < share else found[0], data)


def _assert_imported_or_refused(path: Path) -> None:
    output = path.parent / "out"
    try:
        book = load_book(imported(loose_book([path]), output), LoadOptions(read_blocks=True))
        book.require_pages()
        verdicts = tuple((None,) * len(page.tokens) for page in book.pages)
        profiled = ProfiledBook(tuple(book.pages), verdicts, profile_words([], _SETTINGS).profile)
        edition = Edition(book, profiled, _SETTINGS)
        edition.text()
        etree.fromstring(edition.tei(output, ProcessingStep("fuzz", "1", {})))
        with edition.pdf() as file, pikepdf.open(file) as pdf:  # type: ignore[arg-type]
            assert len(pdf.pages) >= len(book.pages)
    except ProfilerError as error:
        assert_one_line(error)


def pdf(rng: Random, folder: Path) -> None:
    """Damage the page's instructions, its dictionaries, or the file's bytes."""
    kind, content, saved = rng.randrange(4), _CONTENT, io.BytesIO()
    if kind < 2:
        content = _with_odd_numbers(rng, content, 0.1) if kind else damaged_bytes(rng, content, len(content))
    font = b"<< /Subtype /Type1 /BaseFont /Courier >>"
    entries = b"<< /CropBox [0 0 100 60] /Rotate 0 /Resources << /Font << /F %b >> >> >>" % font
    with pikepdf.new() as made:
        page = made.add_blank_page(page_size=(100, 60))
        for key, value in pikepdf.Object.parse(entries).items():
            page.obj[key] = value
        image = b"<< /Subtype /Image /Width 50 /Height 30 /ColorSpace /DeviceGray /BitsPerComponent 8 >>"
        page.Resources.XObject = pikepdf.Dictionary(
            Scan=made.make_stream(b"x" * 1500, pikepdf.Object.parse(image)),
            Form=made.make_stream(content[content.find(b"BT") :], Subtype=pikepdf.Name.Form, BBox=[0, 0, 100, 60]),
        )
        page.Contents = made.make_stream(content)
        made.save(saved, compress_streams=rng.random() < 0.5, static_id=True)
    data = saved.getvalue()
    if kind >= 2:
        data = _with_odd_numbers(rng, data, 0.02) if kind == 2 else damaged_bytes(rng, data, 600)
    (folder / "book.pdf").write_bytes(data)
    _assert_imported_or_refused(folder / "book.pdf")


def ocr_xml(rng: Random, folder: Path) -> None:
    data, kind = _with_odd_numbers(rng, rng.choice([_FINEREADER, _DJVU]), 0.15), rng.randrange(4)
    data = gzip.compress(data, mtime=0) if kind % 2 else data
    path = folder / ("book.xml.gz" if kind % 2 else "book.xml")
    path.write_bytes(damaged_bytes(rng, data, 30) if kind < 2 else data)
    _assert_imported_or_refused(path)


def scans_zip(rng: Random, folder: Path) -> None:
    packed, method = io.BytesIO(), rng.choice([zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED, zipfile.ZIP_LZMA])
    with zipfile.ZipFile(packed, "w") as archive:
        for name in ("a/1.png", rng.choice(["../2.png", "/2.png", "..\\2.png", "2" * 300 + ".png"])):
            archive.writestr(zipfile.ZipInfo(name), Image.new("L", (9, 9)).tobytes(), method)
    (folder / "scans.zip").write_bytes(damaged_bytes(rng, packed.getvalue(), 60))
    try:
        unpack_scans(folder / "scans.zip", folder / "out/scans")
    except ProfilerError as error:
        assert_one_line(error)
    assert {path.parent for path in folder.rglob("*.png")} <= {folder / "out/scans"}
