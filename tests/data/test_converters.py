"""The converters from TEI, Beta Code, PAGE and plain text to clean running text."""

import unicodedata

import pytest

from training.data.beta_code import to_unicode
from training.data.overlap import CorpusPages
from training.data.page_text import page_text
from training.data.plain_text import first_column, gutenberg_text, join_broken_words
from training.data.tei import TeiFile


def tei(body="", header="", doctype=""):
    namespace = "" if doctype else 'xmlns="http://www.tei-c.org/ns/1.0"'
    text = f"<text><front><p>Preface</p></front><body>{body}</body></text>"
    return TeiFile(
        f"{doctype}<TEI {namespace}><teiHeader><fileDesc>{header}</fileDesc></teiHeader>{text}</TEI>".encode()
    )


@pytest.mark.parametrize(
    ("body", "text"),
    [
        ("<head>I</head><p>La\n   muger</p><lg><l>uno</l><l>dos</l></lg>", "I\nLa muger\nuno\ndos"),
        ("<p>ha<hi>f</hi>wa<note>An editor's <hi>note</hi></note>, och<!-- sic --> wara</p>", "hafwa, och wara"),
        ("<p>woy-<lb/>\n  sko<lb/>iest</p>", "woysko iest"),
        ('<p>wirk\n<lb break="no"/>lich</p>', "wirklich"),
        ('<p>Ge-<lb/><fw>Sig. A2</fw><pb n="2"/>ſell</p>', "Geſell"),
        ("<p>Nord-<lb/>Amerika, 1640-<lb/>1650</p>", "Nord-Amerika, 1640- 1650"),
        ("<p><choice><orig>vn</orig><reg>un</reg></choice> roy</p>", "vn roy"),
        ("<p><choice><orig>vne cho</orig> <reg>une cho¬</reg> </choice> <lb/>ſe</p>", "vne choſe"),
        ("<p><choice><abbr>Hr.</abbr><expan>Herr</expan></choice></p>", "Hr."),
        ("<p><choice><sic>nnd</sic><corr>und</corr></choice> <sic>wol</sic></p>", "und wol"),
        ("<p><app><lem>λόγος</lem><rdg>νόμος</rdg></app></p>", "λόγος"),
    ],
)
def test_tei_gives_the_printed_text_of_the_body(body, text):
    assert tei(body).text() == text


def test_a_recipe_can_leave_out_more_elements():
    assert tei("<sp><speaker>Lelio.</speaker><p>Addio.</p></sp>").text(["//speaker"]) == "Addio."


def test_the_entities_of_old_tei_are_resolved_without_its_dtd():
    doctype = '<!DOCTYPE TEI SYSTEM "tei2.dtd" [<!ENTITY % more SYSTEM "drama.dtd"> %more;]>'
    assert tei("<p>&lsqb;caf&eacute;&rsqb; &amp; th&#233;&funder;</p>", doctype=doctype).text() == "[café] & thé"


def test_the_tcp_marks_a_word_with_illegible_letters():
    source = "<HEADER><SOURCEDESC><PUBLICATIONSTMT><DATE>M,D,XC. [1590]</DATE></PUBLICATIONSTMT></SOURCEDESC></HEADER>"
    file = TeiFile(f"<ETS>{source}<TEXT><BODY><P>the k<GAP/>ng<NOTE>Edward</NOTE></P></BODY></TEXT></ETS>".encode())
    assert (file.year, file.text()) == (1590, "the k\ufffdng")


@pytest.mark.parametrize(
    ("sources", "year"),
    [
        ('<bibl><date>1840</date></bibl><bibl type="firstEdition"><date>Madrid, 1852.</date></bibl>', 1852),
        ('<bibl><date when="2004-01-02"/></bibl><bibl><date>1898</date></bibl>', 1898),
        ("<bibl><date>no date</date></bibl>", None),
    ],
)
def test_the_year_is_that_of_the_first_edition(sources, year):
    header = f'<publicationStmt><date when="1499"/></publicationStmt><sourceDesc>{sources}</sourceDesc>'
    assert tei(header=header).year == year


def licences(*paths):
    return "".join(f'<licence target="https://creativecommons.org/{path}/"/>' for path in paths)


@pytest.mark.parametrize(
    ("terms", "name"),
    [
        (licences("licenses/by-sa/4.0"), "CC BY-SA 4.0"),
        (licences("publicdomain/zero/1.0"), "CC0"),
        ("<p>In the public\n domain</p>", "public domain"),
        (licences("licenses/by-nc/4.0"), None),
        (licences("licenses/by-nc-sa/4.0"), None),
        (licences("licenses/by/4.0", "licenses/by-nc/4.0"), None),
        ("<p>Free for personal or scientific use.</p>", None),
        ("", None),
    ],
)
def test_only_open_terms_count_as_a_licence(terms, name):
    of_the_print = "<sourceDesc><bibl><availability><p>In the public domain</p></availability></bibl></sourceDesc>"
    header = f"<publicationStmt><availability>{terms}</availability></publicationStmt>{of_the_print}"
    assert tei(header=header).licence == name


@pytest.mark.parametrize(
    ("code", "greek"),
    [
        ("*)axilleu/s: ti/ fh/|s;", "Ἀχιλλεύς· τί φῄς;"),
        ("tw=| sofw=| r(h/tori", "τῷ σοφῷ ῥήτορι"),
        ("*(/|adhs a)/|dei", "ᾍδης ᾄδει"),
        ("ba/cis yuxh=s", "βάξις ψυχῆς"),
        ("i/+dios i+/dios", "ΐδιος ΐδιος"),
        ("fh/s' e)gw/", "φήσ’ ἐγώ"),
        ("qeo/s, [lo/gos] ko/s[mos]", "θεός, [λόγος] κόσ[μος]"),
        ("h( ni_/kh", "ἡ νίκη"),
    ],
)
def test_beta_code_becomes_polytonic_greek_in_nfc(code, greek):
    assert to_unicode(code) == greek == unicodedata.normalize("NFC", greek)


def test_an_editors_english_does_not_become_greek():
    assert to_unicode("Here some lines are lost\nkai\\ ta\\ loipa/") == "καὶ τὰ λοιπά"


def test_a_dash_at_a_lines_end_joins_nothing():
    assert join_broken_words(["so -", "und Spra⸗", "wa"]) == "so - und Sprawa"


def test_page_gives_the_regions_in_reading_order_without_catchwords():
    def unicode(text):
        return f"<TextEquiv><Unicode>{text}</Unicode></TextEquiv>"

    page = f"""<PcGts xmlns="http://schema.primaresearch.org/PAGE/gts/pagecontent/2010-03-19"><Page>
    <ReadingOrder><RegionRefIndexed index="0" regionRef="b"/><RegionRefIndexed index="1" regionRef="a"/></ReadingOrder>
    <TextRegion id="a"><TextLine>{unicode("y hetman")}</TextLine><TextLine>{unicode("wielki")}</TextLine></TextRegion>
    <TextRegion id="b">{unicode("woy⸗&#13;&#10;sko")}</TextRegion>
    <TextRegion id="c" type="catch-word">{unicode("Krol")}</TextRegion></Page></PcGts>"""
    assert page_text(page.encode()) == "woysko\ny hetman wielki"


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_gutenbergs_licence_credits_and_markup_are_left_out(newline):
    book = (
        "Title\n\n*** START OF THIS PROJECT GUTENBERG EBOOK SAGOR ***\n\nProduced by volunteers\n\n"
        "Det war _en_ gång[1]--en\nkonung.\n\n    Olim rex erat.\n\n[Illustration: slott]\n\nSlut.\n\n"
        "*** END OF THIS PROJECT GUTENBERG EBOOK SAGOR ***\nThe licence"
    )
    assert gutenberg_text(book.replace("\n", newline), ["(?m)^    .*$"]) == "Det war en gång—en konung.\nSlut."


def test_of_a_table_of_spellings_the_old_one_is_taken():
    assert first_column("Il eſt icy\tIl est ici\n\nle Roy\tle Roi\n") == "Il eſt icy\nle Roy"


WORDS = [f"{a}{b}ás" for a in "bcdfglmn" for b in "aeiourstv"]


def test_a_text_overlaps_a_page_in_spite_of_case_accents_and_punctuation():
    corpus = CorpusPages({"page 1": " ".join(WORDS), "page 2": "otra cosa"})
    edition = ",\n".join(word.replace("ás", "aſ").capitalize() for word in WORDS[10:60])
    assert corpus.page_in(f"Prólogo. {edition} Fin.") == "page 1"


def test_a_quotation_is_no_overlap_however_often_it_comes():
    assert CorpusPages({"page 1": " ".join(WORDS)}).page_in(" ".join(WORDS[:15] * 20)) is None
