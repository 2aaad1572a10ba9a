"""PAGE files as they really come give the tokens of the clean one."""

import codecs
import re
import unicodedata

import pytest
from page_samples import (
    Builder,
    annotated,
    coords,
    document,
    equiv,
    findings,
    levels,
    page_xml,
    region,
    simple_page,
    texts,
)

from ocrd_profiler.book.conventions import normalise

TEXT = "Der alte Tnurm, (ein ſchöner) Stun-\nde für Gäſte."
CLEAN = simple_page(TEXT)
LINES = [("Der", 0), ("alte", 0), ("Tnurm,", 0), ("(ein", 0), ("ſchöner)", 0), ("Stun-", 0)]
LINES += [("de", 1), ("für", 1), ("Gäſte.", 1)]
TRANSKRIBUS = '<TranskribusMetadata docId="7" pageNr="1"><Property key="k" value="v"/></TranskribusMetadata>'


def version(date, xml=CLEAN):
    return xml.replace("2019-07-15", date)


def readings_of_tnurm(*equivs):
    return CLEAN.replace(equiv("Tnurm,", 'conf="0.8"'), "".join(equivs))


def with_words(*word_lists, spaced=False):
    build = Builder()
    lines = zip(TEXT.split("\n"), word_lists, strict=True)
    return page_xml(region("".join(build.line(" ".join(words) if spaced else text, words) for text, words in lines)))


def mixed_lines():
    build = Builder()
    first = build.line(TEXT.split("\n")[0])
    build.levels = "l"
    return page_xml(region(first + build.line(TEXT.split("\n")[1]) + equiv(TEXT)))


PUNCTUATION = (["Der", "alte", "Tnurm", ",", "(", "ein", "ſchöner", ")", "Stun", "-"], ["de", "für", "Gäſte", "."])
LATIN_1 = CLEAN.replace("ſ", "&#383;")

VARIANTS = {
    "clean": CLEAN,
    "2013": version("2013-07-15").replace('<TextRegion id="r1"', '<TextRegion id="r1" primaryScript="Latin"'),
    "2017": version("2017-07-15"),
    "2018": version("2018-07-15"),
    "2010 with Point elements": re.sub(
        r'<Coords points="([^"]*)"/>',
        lambda match: "<Coords>" + re.sub(r"(\d+),(\d+)", r'<Point x="\1" y="\2"/>', match[1]) + "</Coords>",
        version("2010-03-19"),
    ),
    "no namespace": re.sub(' xmlns="[^"]*"', "", CLEAN),
    "pc prefix": re.sub("<(/?)([A-Z])", r"<\1pc:\2", CLEAN).replace("xmlns=", "xmlns:pc="),
    "Transkribus": version("2013-07-15").replace("</Metadata>", TRANSKRIBUS + "</Metadata>"),
    "UTF-16": CLEAN.replace("UTF-8", "UTF-16").encode("utf-16"),
    "UTF-16 declared as UTF-8": CLEAN.encode("utf-16"),
    "UTF-8 declared as UTF-16": CLEAN.replace("UTF-8", "UTF-16"),
    "Latin-1": LATIN_1.replace("UTF-8", "ISO-8859-1").encode("latin-1"),
    "Latin-1 declared as UTF-8": LATIN_1.encode("latin-1"),
    "UTF-8 declared as Latin-1": CLEAN.replace("UTF-8", "ISO-8859-1"),
    "byte-order mark": codecs.BOM_UTF8 + CLEAN.encode(),
    "blank line before the declaration": "\n" + CLEAN,
    "NFD": unicodedata.normalize("NFD", CLEAN),
    "comments and CDATA": CLEAN.replace(">Tnurm,<", "><![CDATA[Tnu]]><!-- sic -->rm,<").replace(
        "<Word", "<!--c--><Word"
    ),
    "text on regions alone": simple_page(TEXT, "r"),
    "text on regions with empty lines": page_xml(
        region(
            "".join(f'<TextLine id="l{n}">{coords(0, 50 * n, 900, 50 * n + 40)}</TextLine>' for n in (1, 2))
            + equiv(TEXT)
        )
    ),
    "text on regions with padded lines": simple_page(TEXT.replace("\n", " \n\n "), "r"),
    "text on lines alone": simple_page(TEXT, "l"),
    "text on lines with empty words": re.sub('<TextEquiv conf="0.8">.*?</TextEquiv>', "", CLEAN),
    "text on words alone": simple_page(TEXT, "w"),
    "text on glyphs alone": simple_page(TEXT, "g"),
    "lines with and without words": mixed_lines(),
    "doubled and no-break spaces": simple_page(TEXT.replace("Der ", "Der  ").replace("für ", "für\xa0"), "rl"),
    "a space inside a Word": with_words(["Der", "alte Tnurm,", "(ein ſchöner)", "Stun-"], ["de für Gäſte."]),
    "punctuation as Words": with_words(*PUNCTUATION),
    "punctuation as Words, spaced in the line": with_words(*PUNCTUATION, spaced=True),
    "indexes from 0": readings_of_tnurm(equiv("Tnurm,", 'index="0"'), equiv("Wurm,", 'index="1"')),
    "indexes out of order": readings_of_tnurm(equiv("Wurm,", 'index="10"'), equiv("Tnurm,", 'index="2"')),
    "no indexes": readings_of_tnurm(equiv("Tnurm,"), equiv("Wurm,")),
    "only the alternative has an index": readings_of_tnurm(equiv("Wurm,", 'index="1"'), equiv("Tnurm,")),
    "only the reading has an index": readings_of_tnurm(equiv("Wurm,"), equiv("Tnurm,", 'index="1"')),
    "an empty TextEquiv first": readings_of_tnurm(equiv("", 'index="0"'), equiv("Tnurm,", 'index="1"')),
    "a TextEquiv without Unicode": readings_of_tnurm("<TextEquiv/>", equiv("Tnurm,")),
}


@pytest.mark.parametrize("kind", VARIANTS)
def test_the_file_gives_the_tokens_of_the_clean_one(kind):
    assert [(token.text, token.line) for token in document(VARIANTS[kind]).page.tokens] == LINES


@pytest.mark.parametrize("kind", VARIANTS)
@pytest.mark.parametrize("correct", [False, True])
def test_the_file_is_written_as_valid_page_with_the_candidate(kind, correct):
    output = annotated(VARIANTS[kind], {"Tnurm,": "Thurm,"}, correct)
    assert texts(document(output).page) == [text.replace("Tn", "Th") if correct else text for text, _ in LINES]
    assert sum("Thurm" in word[0 if correct else 1] for word in levels(output, "Word") if len(word) > 1) == 1
    # OCR-D counts punctuation that stands against its word as an inconsistency of the input.
    assert len(findings(output)) == (2 if kind == "punctuation as Words" else 0)


def test_u_with_a_small_o_is_u_with_a_ring():
    first, second = document(simple_page("zu\u0366 zů")).page.tokens
    assert normalise(first.text) == normalise(second.text)


def test_a_token_has_its_words_id_confidence_and_box():
    token = document(CLEAN).page.tokens[1]
    assert (token.id, token.confidence, token.box, token.estimated) == ("w2", 0.8, (90, 50, 170, 90), False)


@pytest.mark.parametrize(("written", "read"), [("93", 0.93), ("0,5", 0.5), ("NaN", None), ("-1", None), ("", None)])
def test_a_confidence_is_a_share_or_unknown(written, read):
    assert document(CLEAN.replace('conf="0.8"', f'conf="{written}"')).page.tokens[0].confidence == read


def test_punctuation_inside_a_word_is_glued_where_the_line_says_so():
    xml = page_xml(region(Builder().line("das Futter-at — nun", ["das", "Futter", "-", "at", "—", "nun"])))
    assert texts(document(xml).page) == ["das", "Futter-at", "—", "nun"]


def test_a_quotation_mark_belongs_to_the_word_that_it_touches():
    build = Builder()
    words = build.word("ſprach", 10, 50) + build.word('"', 200, 50) + build.word("Ja", 220, 50)
    xml = page_xml(region(f'<TextLine id="l">{coords(0, 50, 900, 90)}{words}</TextLine>'))
    assert texts(document(xml).page) == ["ſprach", '"Ja']


def test_a_row_of_dots_does_not_grow_into_the_word():
    assert texts(document(simple_page("Vorrede" + " ." * 30 + " 7")).page)[0] == "Vorrede..."


def test_right_to_left_words_are_read_and_made_in_ocrds_order():
    xml = simple_page("eins zwei", "rl").replace('id="l1"', 'id="l1" readingDirection="right-to-left"')
    output = annotated(xml, {})
    assert levels(output, "Word") == [["zwei"], ["eins"]]
    assert texts(document(output).page) == ["eins", "zwei"]
    assert findings(output) == []


@pytest.mark.parametrize("content", ["", '<ReadingOrder><OrderedGroup id="g"/></ReadingOrder>', region(equiv(""))])
def test_a_blank_page_has_no_tokens_and_stays_valid(content):
    assert document(page_xml(content)).page.tokens == ()
    assert findings(annotated(page_xml(content), {})) == []


def test_transkribus_metadata_is_kept_in_a_form_that_the_schema_allows():
    output = annotated(VARIANTS["Transkribus"], {})
    assert b'<Label type="docId" value="7"/>' in output
    assert b'<Label type="k" value="v"/>' in output


def test_a_relation_of_2013_gets_its_source_and_target():
    link = (
        '<Relations><Relation type="link"><RegionRef regionRef="a"/><RegionRef regionRef="b"/></Relation></Relations>'
    )
    build = Builder()
    output = annotated(version("2013-07-15", page_xml(link + build.region("D", "a") + build.region("er", "b"))), {})
    assert b'<TargetRegionRef regionRef="b"/>' in output
    assert findings(output) == []
