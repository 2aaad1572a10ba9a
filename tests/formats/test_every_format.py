"""What holds for corrections and language tags whatever the format."""

import pytest
from format_samples import (
    FORMATS,
    SEEDED,
    alto,
    block,
    cell,
    draw_verdicts,
    hocr,
    hocr_line,
    hocr_word,
    opened,
    string,
    text_line,
    written,
)
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree
from page_samples import WHY, Builder, firsts, page_xml, simple_page

from ocrd_profiler.align.ground_truth import attach_ground_truth
from ocrd_profiler.book.conventions import normalise
from ocrd_profiler.book.tokens import Page, Token
from ocrd_profiler.book.verdict import Candidate, Verdict

every_format = pytest.mark.parametrize("kind", FORMATS)


def elements(kind, data):
    """The text of each word element."""
    if kind == "text":
        return data.decode().split()
    if kind == "PAGE":
        return firsts(data, "Word")
    root = etree.fromstring(data)
    return root.xpath("//@CONTENT") or root.xpath("//*[@class='ocrx_word']/text()")


def with_verdicts(kind, words, *verdicts):
    return opened(FORMATS[kind]([words])).annotated([verdicts], 0.5)


def unsuspicious(text, source="profile"):
    return Verdict(False, 0.02, (), Candidate(text, 0.4, WHY, source))


@every_format
@pytest.mark.parametrize(
    ("read", "true", "result"),
    [("ﬁudcn", "finden", "ﬁnden"), ("Kir\uf502c", "Kirche", "Kir\uf502e"), ("Ga\u0364ſtc", "Gäſte", "Ga\u0364ſte")],
)
def test_right_letters_keep_their_ligatures_and_accents(kind, read, true, result):
    assert elements(kind, written(FORMATS[kind]([[read]]), {read: true})) == [result]


@every_format
def test_a_correctors_word_is_written_as_it_was_typed(kind):
    assert elements(kind, with_verdicts(kind, ["ﬁudcn"], unsuspicious("finden", "corrections"))) == ["finden"]


@every_format
@pytest.mark.parametrize(
    ("words", "true", "result"),
    [
        (["Thurm,"], "Thurm.", ["Thurm."]),
        (["'Thurm"], "Thurm", ["Thurm"]),
        (["Thurm", ","], "Thurm.", ["Thurm", "."]),
        (["Thurm", ","], "Thurm", ["Thurm"]),
        (["(", "Thurm", ".", ")"], "(Thurm)", ["(", "Thurm", ")"]),
        (["Thurm", ","], "Thurm.,", ["Thurm.", ","]),
    ],
)
def test_punctuation_alone_is_corrected_on_a_word_that_is_not_suspicious(kind, words, true, result):
    output = with_verdicts(kind, [*words, "und"], unsuspicious(true), Verdict(False, 0.0))
    assert elements(kind, output) == [*result, "und"]
    assert not any(flag in output for flag in (b"suspicious:true", b"x_suspicious 1", b"TAGREFS"))


@pytest.mark.parametrize(("kind", "key"), [("PAGE", b"errorProbability"), ("hOCR", b"x_errorprob")])
def test_one_unjudged_word_among_judged_ones_has_no_probability(kind, key):
    assert with_verdicts(kind, ["Der", "λόγος"], Verdict(False, 0.1), Verdict(False, None)).count(key) == 1


@pytest.mark.parametrize("kind", ["PAGE", "ALTO", "hOCR"])
def test_an_element_that_holds_several_words_stays_one(kind):
    output = written(FORMATS[kind]([["x der Tnurm imwald Er ſtes"]]), {"x": "", "Tnurm": "Thurm", "imwald": "im wald"})
    assert elements(kind, written(output, {"Er ſtes": "Erſtes"})) == ["der Thurm im wald Erſtes"]


@SEEDED
@given(st.lists(st.lists(cell, min_size=1, max_size=5), max_size=3), st.sampled_from([" ", "  ", "\t"]), st.data())
def test_plain_text_changes_only_where_it_is_corrected(lines, space, data):
    text = "".join(f" {space.join(words)}{space}Ende\r\n" for words in lines)
    tokens = opened(text).pages[0].tokens
    assert opened(text).annotated([draw_verdicts(data, tokens, correct=False)[0]], 0.5).decode() == text
    verdicts, expected = draw_verdicts(data, tokens, correct=True, spared="Ende")
    output = opened(text).annotated([verdicts], 0.5).decode()
    assert (normalise("".join(output.split())), output.count("Ende\r\n")) == (expected, len(lines))


def page_in_languages():
    build = Builder()
    regions = build.region("ut ait", "a", 'primaryLanguage="Latin" secondaryLanguage="Greek"') + build.region(
        "Der Thurm ſteht noch", "b"
    )
    return (
        page_xml(regions).replace("<Page ", '<Page primaryLanguage="German" ').replace('"w6"', '"w6" language="Dutch"')
    )


TESSERACT = '<meta name="ocr-system" content="tesseract 5.3.0"/>'
LATIN = hocr_line(hocr_word("ut"))


@pytest.mark.parametrize(
    ("content", "languages"),
    [
        (simple_page("Der Thurm"), ()),
        (page_in_languages(), ("German", "Latin", "Dutch", "Greek")),
        (alto(block(text_line(string("ut", 'LANG="la"'), "Der", "Thurm"), attributes='LANG="ger"')), ("ger", "la")),
        (alto(block(text_line("la", "tour"), attributes='language="fr"')), ("fr",)),
        (hocr(hocr_line('<i lang="la">ut</i> Der Thurm')).replace("<html ", '<html lang="de" '), ("de", "la")),
        (hocr(f'<p lang="frk">{LATIN}</p>', LATIN, head=TESSERACT).replace("<html ", '<html lang="en" '), ("frk",)),
        (hocr(LATIN, head='<meta name="ocr-langs" content="la unknown"/>'), ("la",)),
    ],
    ids=lambda value: "-".join(value) if isinstance(value, tuple) else "",
)
def test_a_page_has_its_files_language_tags_with_the_commonest_first(content, languages):
    assert opened(content).pages[0].languages == languages


def test_ground_truth_leaves_a_page_its_year_and_languages():
    page = Page("p", (Token("Der"), Token("Tnurm")), 1650, ("ger",))
    found = attach_ground_truth(page, Page("p", (Token("Der"), Token("Thurm")), 1900, ("la",)))
    assert (found.year, found.languages, found.tokens[1].truth.text) == (1650, ("ger",), "Thurm")
