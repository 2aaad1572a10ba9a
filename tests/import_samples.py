"""Small PDFs, FineReader files and DjVu files, as their producers write them."""

import io
import zlib
from pathlib import Path

import pikepdf
from pikepdf import Dictionary, Name
from PIL import Image, ImageDraw

from ocrd_profiler.formats.imported.layout import open_as
from ocrd_profiler.formats.sniff import file_format

SAMPLE = Path(__file__).parent / "sample"
TEXT = """Am Abend kam der alte Mann nach Hause,
und seine Frau war schon in dem Gartcn.
Sie sprachen lange von den Kindern."""
SCAN = b"q 300 0 0 200 0 0 cm /Scan Do Q\n"
"""The page is 300 by 200 points, and its scan has twice as many pixels each way."""


def shown(text=TEXT, mode=3, top=170):
    """Whole lines in Courier, whose letters are 6 points wide."""
    lines = (f"1 0 0 1 20 {top - 15 * row} Tm ({line}) Tj" for row, line in enumerate(text.split("\n")))
    return f"BT {mode} Tr /F 10 Tf {' '.join(lines)} ET\n".encode("cp1252")


def scan_picture():
    """It has a black square in its top left corner."""
    picture = Image.new("L", (600, 400), 255)
    ImageDraw.Draw(picture).rectangle((0, 0, 19, 19), fill=0)
    return picture


def image_stream(pdf, kind):
    picture, content = scan_picture(), io.BytesIO()
    entries = {"Subtype": Name.Image, "Width": 600, "Height": 400, "ColorSpace": Name.DeviceGray, "BitsPerComponent": 8}
    if kind == "bitonal":
        data = zlib.compress(picture.convert("1").tobytes())
        return pdf.make_stream(data, Filter=Name.FlateDecode, **entries | {"BitsPerComponent": 1})
    picture.save(content, kind)
    return pdf.make_stream(content.getvalue(), Filter=Name("/DCTDecode" if kind == "JPEG" else "/JPXDecode"), **entries)


def make_pdf(*contents, kind="JPEG", **entries):
    """A PDF with a page for each content. `entries` go into each page's dictionary."""
    pdf = pikepdf.new()
    font = Dictionary(Type=Name.Font, Subtype=Name.Type1, BaseFont=Name.Courier, Encoding=Name.WinAnsiEncoding)
    for content in contents or [SCAN + shown()]:
        page = pdf.add_blank_page(page_size=(300, 200))
        page.Contents = pdf.make_stream(content)
        page.Resources = Dictionary(Font=Dictionary(F=font), XObject=Dictionary(Scan=image_stream(pdf, kind)))
        for key, value in entries.items():
            page.obj[f"/{key}"] = value
    return pdf


def write_pdf(name, *contents, **more):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    make_pdf(*contents, **more).save(name)
    return name


def _placed(text):
    """Each line's top, and its words with their left edges, in the pixels of the PDF's scan."""
    for row, line in enumerate(text.split("\n")):
        words = line.split()
        yield 44 + 30 * row, [(word, 40 + 12 * len(" ".join([*words[:n], ""]))) for n, word in enumerate(words)]


def finereader(*texts):
    """The letter c has a confidence of 9%, and all others of 95%."""

    def line(top, words):
        signs = enumerate(" ".join(word for word, _ in words))
        characters = "".join(
            f'<charParams l="{40 + 12 * n}" t="{top}" r="{52 + 12 * n}" b="{top + 21}" '
            f'charConfidence="{9 if sign == "c" else 95}">{sign}</charParams>'
            for n, sign in signs
        )
        return f'<line l="40" t="{top}" r="560" b="{top + 21}"><formatting>{characters}</formatting></line>'

    pages = ("".join(line(*placed) for placed in _placed(text)) for text in texts)
    body = "".join(f'<page width="600" height="400"><block><text><par>{p}</par></text></block></page>' for p in pages)
    return f'<document xmlns="http://www.abbyy.com/FineReader_xml/FineReader10-schema-v1.xml">{body}</document>'


def djvu(**texts):
    """Each page's text, by the name of its leaf."""

    def line(top, words):
        placed = (
            f'<WORD coords="{x},{top + 21},{x + 12 * len(w)},{top}" x-confidence="80">{w}</WORD>' for w, x in words
        )
        return f"<LINE>{''.join(placed)}</LINE>"

    pages = (
        f'<OBJECT usemap="{name}.djvu" width="600" height="400"><HIDDENTEXT><PAGECOLUMN><REGION><PARAGRAPH>'
        f"{''.join(line(*placed) for placed in _placed(text))}</PARAGRAPH></REGION></PAGECOLUMN></HIDDENTEXT></OBJECT>"
        for name, text in texts.items()
    )
    return f'<?xml version="1.0"?><!DOCTYPE DjVuXML><DjVuXML><BODY>{"".join(pages)}</BODY></DjVuXML>'


def imported_pages(name):
    return list(open_as(file_format(Path(name)), Path(name)).pages())


def words_of(page):
    return [word for lines in page.regions for line in lines for word in line.words]


def text_of(page):
    return "\n".join(" ".join(word.text for word in line.words) for lines in page.regions for line in lines)
