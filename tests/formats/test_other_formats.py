"""ALTO, hOCR and plain text."""

import json

import pytest
from lxml import etree
from page_samples import judge, simple_page, texts

from ocrd_profiler.formats.files import read_document

TEXT = "Der Tnurm, Er ſtes x Stnn-\nde oberfarbe\n"
FIX = {"Tnurm,": "Thurm,", "Er ſtes": "Erſtes", "x": "", "Stnn-": "Stun-", "oberfarbe": "ober farbe"}
CORRECTED = "Der Thurm, Erſtes Stun-\nde ober farbe\n"


def strings(*words):
    return "<SP/>".join(
        f'<String ID="s{word}" CONTENT="{word}" HPOS="{100 * n}" VPOS="0" WIDTH="90.0" HEIGHT="40" WC="0.8"/>'
        for n, word in enumerate(words)
    )


def half(word, part):
    return f'<String CONTENT="{word}" SUBS_TYPE="HypPart{part}" SUBS_CONTENT="Stnnde"/>'


def spans(line):
    return " ".join(
        f'<span class="ocrx_word" id="w{word}" title="bbox {100 * n} 0 {100 * n + 90} 40; x_wconf 80">{word}</span>'
        for n, word in enumerate(line.split())
    )


def hocr(*lines):
    body = "".join(f'<span class="ocr_line" title="bbox 0 0 900 40">{line}</span>\n' for line in lines)
    return f'<html><head><title></title></head><body><div class="ocr_page">{body}</div></body></html>'


ALTO = (
    '<alto xmlns="http://www.loc.gov/standards/alto/ns-v4#"><Layout><Page ID="p"><PrintSpace><TextBlock ID="b">'
    f'<TextLine>{strings("Der", "Tnurm,", "Er", "ſtes", "x")}<SP/>{half("Stnn", 1)}<HYP CONTENT="-"/></TextLine>'
    f"<TextLine>{half('de', 2)}<SP/>{strings('oberfarbe')}</TextLine></TextBlock></PrintSpace></Page></Layout></alto>"
)
HOCR = hocr(*map(spans, TEXT.splitlines()))
FILES = {
    "page.xml": simple_page(TEXT.strip()),
    "alto.xml": ALTO,
    "alto-2.xml": ALTO.replace("ns-v4", "ns-v2"),
    "alto-without-hyp.xml": ALTO.replace('<HYP CONTENT="-"/>', ""),
    "alto-with-a-coded-hyp.xml": ALTO.replace('<HYP CONTENT="-"/>', '<HYP CONTENT="173"/>'),
    "alto-without-spaces.xml": ALTO.replace("<SP/>", ""),
    "alto-with-no-suffix": ALTO,
    "xhtml.hocr": HOCR.replace("<html>", '<html xmlns="http://www.w3.org/1999/xhtml">'),
    "html.html": "<!DOCTYPE html>" + HOCR.replace("<title>", '<meta charset="utf-8"><title>&nbsp;'),
    "bold.hocr": HOCR.replace(">Tnurm,<", "><strong>Tnurm,</strong><"),
    "letters.hocr": HOCR.replace(">Er<", '>\n <span class="ocrx_cinfo">E</span>\n <span class="ocrx_cinfo">r</span><'),
    "alternatives.hocr": HOCR.replace(">Der<", '><span class="alternatives"><ins>Der</ins><del>Oer</del></span><'),
    "lines-alone.hocr": hocr(*TEXT.splitlines()),
    "plain.txt": TEXT,
    "dos.txt": TEXT + "\x1a",
    "windows.txt": "\ufeff" + TEXT.replace("\n", "\r\n"),
}


@pytest.fixture
def opened(tmp_path):
    def open_file(name, content=None, encoding="utf-8"):
        content = FILES[name] if content is None else content
        (tmp_path / name).write_bytes(content.encode(encoding) if isinstance(content, str) else content)
        return read_document(tmp_path / name, "p")

    return open_file


def output(document, correct=False):
    return document.annotated([judge(page, FIX, correct) for page in document.pages], 0.5)


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_every_format_gives_the_same_tokens(opened, name, encoding):
    (page,) = opened(name, FILES[name].lstrip("\ufeff") if encoding == "utf-16" else None, encoding).pages
    assert [(token.text, token.line) for token in page.tokens] == [
        (word, number) for number, line in enumerate(TEXT.splitlines()) for word in line.split()
    ]


@pytest.mark.parametrize("name", FILES)
def test_annotation_changes_no_text_and_piles_nothing_up(opened, name):
    once = output(opened(name))
    assert texts(opened(name, once).pages[0]) == TEXT.split()
    assert output(opened(name, once)) == once


@pytest.mark.parametrize("name", FILES)
def test_corrections_reach_the_text_of_every_format(opened, name):
    assert texts(opened(name, output(opened(name), correct=True)).pages[0]) == CORRECTED.split()


@pytest.mark.parametrize("name", ["alto.xml", "xhtml.hocr"])
def test_the_engines_confidence_and_box_reach_the_token(opened, name):
    token = opened(name).pages[0].tokens[1]
    assert (token.confidence, token.box) == (0.8, (100, 0, 190, 40))


def test_alto_gets_its_candidates_as_alternatives_and_a_tag_on_suspects(opened):
    root = etree.fromstring(output(opened("alto.xml")))
    found = {string.get("CONTENT"): string for string in root.iter("{*}String")}
    assert [alternative.text for alternative in found["Tnurm,"]] == ["Thurm,"]
    assert [alternative.text for alternative in found["Stnn"]] == ["Stun"]
    assert "modern:Turm;" in found["Tnurm,"][0].get("PURPOSE")
    assert (found["Tnurm,"].get("TAGREFS"), found["Der"].get("TAGREFS")) == (root[0][0].get("ID"), None)


def test_alto_2_has_no_tags(opened):
    assert b"TAGREFS" not in output(opened("alto-2.xml"))


def test_a_corrected_alto_string_keeps_the_ocr_and_updates_the_whole_word(opened):
    root = etree.fromstring(output(opened("alto.xml"), correct=True))
    assert [string.get("SUBS_CONTENT") for string in root.iterfind(".//*[@SUBS_TYPE]")] == ["Stunde", "Stunde"]
    assert root.find(".//*[@CONTENT='Erſtes']")[0].text == "Er ſtes"
    assert [etree.QName(child).localname for child in root.find(".//{*}TextLine")] == [
        *["String", "SP"] * 3,
        *["String", "HYP"],
    ]


def test_alto_margins_are_not_running_text(opened):
    margin = f'<TopMargin><TextBlock ID="h"><TextLine>{strings("Vorrede")}</TextLine></TextBlock></TopMargin>'
    tokens = opened("alto.xml", ALTO.replace("<PrintSpace>", margin + "<PrintSpace>")).pages[0].tokens
    assert [token.running for token in tokens[:2]] == [False, True]


def test_altos_reading_order_is_followed(opened):
    block = f'<TextBlock ID="a"><TextLine>{strings("Zuerſt")}</TextLine></TextBlock></PrintSpace>'
    order = '<ReadingOrder><OrderedGroup><ElementRef REF="a"/><ElementRef REF="b"/></OrderedGroup></ReadingOrder>'
    xml = ALTO.replace("</PrintSpace>", block).replace("<Layout>", order + "<Layout>")
    assert texts(opened("alto.xml", xml).pages[0])[:2] == ["Zuerſt", "Der"]


def test_hocr_gets_verdicts_and_candidates_in_attributes(opened):
    data = output(opened("xhtml.hocr"))
    word = etree.fromstring(data).find(".//*[@id='wTnurm,']")
    assert word.get("title") == "bbox 100 0 190 40; x_wconf 80; x_suspicious 1; x_errorprob 0.93"
    assert [(offer["text"], offer["confidence"]) for offer in json.loads(word.get("data-candidates"))] == [
        ("Thurm,", 0.9)
    ]
    assert b"<title></title>" in data


def test_corrected_plain_text_keeps_its_layout(opened):
    assert (
        output(opened("plain.txt", f"  {TEXT}\n\f{TEXT}\f"), correct=True).decode() == f"  {CORRECTED}\n\f{CORRECTED}\f"
    )


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("book.txt", "eins\n\fzwei\n\f"),
        (
            "book.hocr",
            hocr("eins").replace("</body>", '<div class="ocr_page"><p class="ocr_line">zwei</p></div></body>'),
        ),
        (
            "book.xml",
            "<alto>"
            + "".join(
                f"<Page><TextBlock><TextLine>{strings(word)}</TextLine></TextBlock></Page>" for word in ("eins", "zwei")
            )
            + "</alto>",
        ),
    ],
)
def test_one_file_may_hold_several_pages(opened, name, content):
    assert [(page.id, texts(page)) for page in opened(name, content).pages] == [("p:1", ["eins"]), ("p:2", ["zwei"])]


def test_text_that_begins_with_an_angle_bracket_is_text(opened):
    assert texts(opened("plain.txt", "<Der Thurm").pages[0]) == ["<Der", "Thurm"]


@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_corrected_plain_text_keeps_its_line_ends_and_unicode_form(opened, line_end):
    text = f"fu\u0308r\t{TEXT}".replace("\n", line_end)
    assert opened("plain.txt", text).pages[0].tokens[-1].line == 1
    assert output(opened("plain.txt", text), correct=True).decode() == f"fu\u0308r\t{CORRECTED}".replace("\n", line_end)
