"""Small PAGE files built from lines of text, stand-in verdicts, and OCR-D's validators."""

from itertools import count
from xml.sax.saxutils import escape

from lxml import etree

from ocrd_profiler.book.conventions import has_letter
from ocrd_profiler.book.interpretation import Edit, Interpretation
from ocrd_profiler.book.verdict import Candidate, Verdict
from ocrd_profiler.formats.page.document import PageDocument
from ocrd_profiler.formats.xmlfile import parse_xml

NAMESPACE = "http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15"
WHY = Interpretation("Turm", (Edit("t", "th", 0),), "Thurm", (Edit("h", "n", 1),), 0.9)
LETTER, ROW = 20, 50


def coords(left, top, right, bottom):
    return f'<Coords points="{left},{top} {right},{top} {right},{bottom} {left},{bottom}"/>'


def equiv(text, attributes=""):
    return f"<TextEquiv {attributes}><Unicode>{escape(text)}</Unicode></TextEquiv>"


class Builder:
    """Writes elements with text on the given levels: r(egion), l(ine), w(ord) and g(lyph)."""

    def __init__(self, levels="rlw"):
        self.levels, self.ids, self.rows = levels, count(1), count(1)

    def word(self, text, left, top):
        box, name = coords(left, top, left + LETTER * len(text), top + 40), f"w{next(self.ids)}"
        glyphs = "".join(
            f'<Glyph id="{name}_g{n}">{coords(left + LETTER * n, top, left + LETTER * (n + 1), top + 40)}'
            f"{equiv(letter)}</Glyph>"
            for n, letter in enumerate(text if "g" in self.levels else "")
        )
        reading = equiv(text, 'conf="0.8"') if "w" in self.levels else ""
        return f'<Word id="{name}">{box}{glyphs}{reading}</Word>'

    def line(self, text, words=None):
        """`words` are the Words' texts, if they are not the line's split at spaces."""
        row, left, made = next(self.rows), 10, ""
        for word in (words or text.split()) if set("wg") & set(self.levels) else ():
            made += self.word(word, left, row * ROW)
            left += LETTER * (len(word) + 1)
        reading = equiv(text) if "l" in self.levels else ""
        return f'<TextLine id="l{row}">{coords(10, row * ROW, 1990, row * ROW + 40)}{made}{reading}</TextLine>'

    def region(self, text, name="r1", attributes="", inner=""):
        lines = "".join(map(self.line, text.split("\n"))) if self.levels != "r" else ""
        return region(inner + lines + (equiv(text) if "r" in self.levels else ""), name, attributes)


def region(content, name="r1", attributes=""):
    return f'<TextRegion id="{name}" {attributes}>{coords(0, 0, 2000, 3000)}{content}</TextRegion>'


def page_xml(content):
    return (
        f'<?xml version="1.0" encoding="UTF-8"?>\n<PcGts xmlns="{NAMESPACE}" pcGtsId="p">'
        "<Metadata><Creator>test</Creator>"
        "<Created>2020-01-01T00:00:00</Created><LastChange>2020-01-01T00:00:00</LastChange></Metadata>"
        f'<Page imageFilename="p.png" imageWidth="2000" imageHeight="3000">{content}</Page></PcGts>'
    )


def simple_page(text, levels="rlw"):
    return page_xml(Builder(levels).region(text))


def document(xml, ground_truth_index=None):
    data = xml.encode() if isinstance(xml, str) else xml
    return PageDocument(parse_xml(data, "p.xml"), "p.xml", "p", ground_truth_index)


def texts(page):
    return [token.text for token in page.tokens]


def judge(page, readings, correct=False):
    """Verdicts that offer `readings[text]`. A key with spaces is a split word."""
    words = texts(page)
    verdicts = [Verdict(False, 0.01) if has_letter(word) else None for word in words]
    for wrong, right in readings.items():
        pieces = wrong.split()
        for start in (n for n in range(len(words)) if words[n : n + len(pieces)] == pieces):
            for piece in range(len(pieces)):
                best = Candidate(right, 0.9, WHY, "profile", piece, len(pieces))
                verdicts[start + piece] = Verdict(True, 0.93, (best,), best if correct else None)
    return tuple(verdicts)


def annotated(xml, readings, correct=False):
    opened = document(xml)
    opened.annotate(judge(opened.page, readings, correct))
    return opened.to_bytes()


def levels(data, tag):
    """The readings of each such element, in the file's order."""
    root = etree.fromstring(data.encode() if isinstance(data, str) else data)
    return [
        [reading.findtext("{*}Unicode") for reading in element.findall("{*}TextEquiv")]
        for element in root.iter("{*}" + tag)
    ]


def firsts(data, tag):
    return [readings[0] for readings in levels(data, tag)]


def findings(data):
    """What the schema and `ocrd workspace validate` hold against the file."""
    from ocrd_models.ocrd_page import parseString
    from ocrd_validators import PageValidator, XsdPageValidator

    data = data.encode() if isinstance(data, str) else data
    errors = XsdPageValidator.validate(data).errors or PageValidator.validate(ocrd_page=parseString(data, True)).errors
    return [str(error) for error in errors]
