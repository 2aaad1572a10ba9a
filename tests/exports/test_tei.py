"""The TEI export, from a workspace whose files mark their regions."""

import os
import subprocess

import pytest
from cli_books import PAGE, batch, mets, read, write
from lxml import etree

MODS = """<dmdSec ID="D"><mdWrap><xmlData><mods xmlns="http://www.loc.gov/mods/v3">
<titleInfo><nonSort>Der</nonSort><title>Thurm &amp; Garten</title><subTitle>Ein Bericht</subTitle></titleInfo>
<name><namePart type="given">Anna</namePart><namePart type="family">Muster</namePart></name>
<name><displayForm>Ein Drucker</displayForm><role><roleTerm>prt</roleTerm></role></name>
<originInfo><place><placeTerm>Leipzig</placeTerm></place><dateIssued>1750</dateIssued></originInfo>
<originInfo eventType="digitization"><publisher>Die Bibliothek</publisher><dateIssued>2020</dateIssued></originInfo>
<identifier type="vd 18">123</identifier></mods></xmlData></mdWrap></dmdSec>"""
REGIONS = (
    [("page-number", "7"), ("heading", "Der Abend"), ("drop-capital", "A"), ("paragraph", "m Abend kam er in den Gar-")]
    + [("footnote", "*) Siehe <oben>."), ("catch-word", "ten")],
    [("header", "Der Abend"), ("page-number", "8"), ("paragraph", "ten zu uns."), ("heading", "Der Morgen")]
    + [("paragraph", "Dann ging er fort.")],
    [],
)


def page(number, regions):
    parts = (
        f'<TextRegion id="r{n}" type="{kind}"><TextLine id="l{n}"><TextEquiv><Unicode>{text.replace("<", "&lt;")}'
        "</Unicode></TextEquiv></TextLine></TextRegion>"
        for n, (kind, text) in enumerate(regions)
    )
    start = '<PcGts xmlns="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15">'
    return f'{start}<Page imageFilename="https://example.org/{number}.jpg">{"".join(parts)}</Page></PcGts>'


@pytest.fixture
def tei():
    files = [(f"P{n}", PAGE, write(f"book/{n}.xml", page(n, regions))[5:]) for n, regions in enumerate(REGIONS, 1)]
    write("book/mets.xml", mets({"OCR": files}, MODS))
    batch("book", "--export", "tei,text")
    return etree.fromstring(read("book/fulltext.tei.xml").replace(' xmlns="', ' x="').encode())


def test_the_header_has_the_prints_description_and_our_step(tei):
    assert [(part.tag, part.text) for part in tei.find(".//sourceDesc/bibl")] == [
        *(("title", "Der Thurm & Garten"), ("title", "Ein Bericht"), ("author", "Muster, Anna")),
        *(("pubPlace", "Leipzig"), ("date", "1750"), ("idno", "123")),
    ]
    assert tei.find(".//application").get("ident") == "profile-ocr" and "tei,text" in tei.findtext(".//application/p")


def test_the_body_has_every_line_at_its_place(tei):
    assert etree.tostring(tei.find(".//body"), encoding="unicode").replace("\n", "").strip() == (
        '<body><div><pb n="7" facs="https://example.org/1.jpg"/><fw type="pageNum" place="top">7</fw>'
        '<head><lb/>Der Abend</head><p><lb/>Am Abend kam er in den Gar<pc force="weak">-</pc>'
        '<note place="foot"><lb/>*) Siehe &lt;oben&gt;.</note><fw type="catch" place="bottom">ten</fw>'
        '<pb n="8" facs="https://example.org/2.jpg" break="no"/><fw type="header" place="top">Der Abend</fw>'
        '<fw type="pageNum" place="top">8</fw><lb break="no"/>ten zu uns.</p></div>'
        '<div><head><lb/>Der Morgen</head><p><lb/>Dann ging er fort.</p><pb facs="https://example.org/3.jpg"/></div>'
        "</body>"
    )


def test_in_running_text_a_footnote_waits_for_its_paragraphs_end(tei):
    assert read("book/fulltext.txt").split("\n\n")[:3] == [
        "[scan 1, p. 7] Der Abend",
        "Am Abend kam er in den Garten [scan 2, p. 8] zu uns.",
        "[footnote, scan 1, p. 7] *) Siehe <oben>.",
    ]


@pytest.mark.skipif("TEI_SCHEMA" not in os.environ, reason="needs jing, and the path of tei_all.rng in TEI_SCHEMA")
def test_it_is_valid(tei):
    done = subprocess.run(["jing", os.environ["TEI_SCHEMA"], "profiled/book/fulltext.tei.xml"], capture_output=True)
    assert done.returncode == 0, done.stdout


def test_a_scan_that_lies_on_the_librarys_server_is_named_by_its_url():
    write("book/1.txt", "Am Abend")
    urls = {group: [("P1", "image/jpeg", f"https://example.org/{group}/1.jpg")] for group in ("THUMBS", "DEFAULT")}
    write("book/mets.xml", mets({"OCR": [("P1", "text/plain", "1.txt")], **urls}))
    batch("book", "--export", "tei")
    assert '<pb facs="https://example.org/DEFAULT/1.jpg"/>' in read("book/fulltext.tei.xml")
