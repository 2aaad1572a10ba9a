"""What an index and a viewer need of a file: terms on the right word and within reach, and no empty elements."""

import pytest
from boxed_samples import alto_box, file_of, heard, placed, scan, spaced_file
from format_samples import (
    FORMATS,
    SEEDED,
    alto,
    alto_findings,
    block,
    cell,
    draw_verdicts,
    hocr,
    hocr_line,
    hocr_word,
    opened,
    string,
    text_line,
    tokens_of,
    written,
)
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree
from page_samples import judge

from ocrd_profiler.book.conventions import normalise
from ocrd_profiler.book.interpretation import Interpretation
from ocrd_profiler.book.verdict import Candidate, Verdict
from ocrd_profiler.formats.files import correct_across_files

markup = pytest.mark.parametrize("kind", ["PAGE", "ALTO", "hOCR"])


def published(content, readings=(), alternatives="search"):
    document = opened(content)
    return document.annotated([judge(page, dict(readings), True) for page in document.pages], 0.5, alternatives)


def readings(output):
    """Each word element's text, followed by its alternatives."""
    root = etree.fromstring(output)
    found = [
        [word.get("CONTENT"), *word.xpath("*[local-name()='ALTERNATIVE']/text()")] for word in root.iter("{*}String")
    ]
    found += [word.xpath("*/*[local-name()='Unicode']/text()") for word in root.iter("{*}Word")]
    found += [list(word.itertext()) for word in root.xpath("//*[@class='ocrx_word']")]
    return ["|".join(texts) for texts in found]


def reading(text, modern=None, **options):
    return Candidate(text, 0.4, Interpretation(modern or text, (), text, (), 0.4), **options)


def offering(*candidates, correction=None):
    return Verdict(True, 0.5, candidates, correction)


def searchable(kind, words, *verdicts):
    return readings(opened(file_of(kind, " ".join(words))).annotated([verdicts], 0.5, "search"))


@markup
def test_a_restored_word_is_no_term_of_its_neighbour(kind):
    restored = reading("was very")
    verdicts = offering(restored, correction=restored), offering(reading("very fertile"))
    assert searchable(kind, ["was", "fertilc"], *verdicts) == ["was", "very", "fertilc|fertile"]


@markup
def test_each_word_has_its_own_share_of_a_candidate_for_several(kind):
    verdicts = (offering(reading("Der Thurm", "Der Turm", piece=n, pieces=2)) for n in range(2))
    assert searchable(kind, ["Dcr", "Tnurm"], *verdicts) == ["Dcr|Der", "Tnurm|Thurm|Turm"]


@markup
def test_words_that_the_ocr_merged_are_all_terms_of_the_merge(kind):
    assert searchable(kind, ["imwald"], offering(reading("im wald"))) == ["imwald|im|wald"]


@markup
def test_a_modern_form_goes_to_its_word_however_unlike_it_is(kind):
    parted = reading("vnnd vns", "und uns")
    assert searchable(kind, ["vnndvns"], offering(parted, correction=parted)) == ["vnnd|und", "vns|uns"]


@markup
def test_a_mark_that_stands_apart_gets_no_term(kind):
    both = reading("» Thurm", "Turm", pieces=2)
    assert searchable(kind, ["»", "Tnurm"], offering(both, correction=both), None) == ["»", "Thurm|Turm"]


@pytest.mark.parametrize(
    ("kind", "found"),
    [("ALTO", ["(|Wasser", "Waſſer"]), ("hOCR", ["(|Wasser", "Waſſer"]), ("PAGE", ["(", "Waſſer|Wasser"])],
)
def test_solr_gets_the_terms_on_the_first_element_after_a_space(kind, found):
    assert readings(published(spaced_file(kind, "Das (Waſſer (da"))) == ["Das", *found, "(", "da"]


@pytest.mark.parametrize("box", [alto_box(5, 0, 90, 20), ""], ids=["with a box", "without"])
def test_no_shape_hides_a_strings_terms(box, caplog):
    shape = '<Shape><Polygon POINTS="5,0 90,2 90,20 5,18"/></Shape>'
    output = published(alto(block(text_line(string("Das", box, shape), string("Waſſer", box, shape)))))
    plain, with_terms = etree.fromstring(output).iter("{*}String")
    assert [etree.QName(child).localname for child in (*plain, *with_terms)] == ["Shape", "ALTERNATIVE"]
    assert opened(output).pages[0].tokens[1].box == (5, 0, 90, 20)
    assert alto_findings(output) == caplog.messages == []


def test_a_shape_that_is_all_a_string_has_for_its_place_stays_with_a_warning(caplog):
    output = published(
        alto(block(text_line(string("Waſſer", "", '<Shape><Circle HPOS="9" VPOS="9" RADIUS="5"/></Shape>'))))
    )
    assert b"<Circle" in output and "1 with a Shape but no box" in caplog.text


@pytest.mark.parametrize(
    "content",
    [
        alto(block(text_line(string("da Tnurm, ſo ſo", 'ID="s" ' + alto_box(0, 0, 150, 20))))),
        hocr(hocr_line(hocr_word("da <em>Tnurm,</em> ſo ſo", "bbox 0 0 150 20"))),
    ],
    ids=["ALTO", "hOCR"],
)
def test_an_element_for_a_whole_line_is_parted_so_that_each_word_has_its_terms(content):
    output = published(content, {"Tnurm,": "Thurm,"})
    assert readings(output) == ["da", "Thurm,|Turm", "ſo|so", "ſo|so"]
    assert placed(output) == [
        ("da", 0, 20, True),
        ("Thurm,", 30, 90, True),
        ("ſo", 100, 120, True),
        ("ſo", 130, 150, True),
    ]
    assert readings(published(content, {"Tnurm,": "Thurm,"}, "none")) in (["da Thurm, ſo ſo"], ["da |Thurm,| ſo ſo"])


def divided(first, second):
    halves = enumerate((first, second), 1)
    return [text_line(string(half, f'SUBS_TYPE="HypPart{n}" SUBS_CONTENT="{first + second}"')) for n, half in halves]


def test_a_book_gets_one_warning_for_the_hyphenated_words_whose_terms_solr_misses(caplog):
    documents = [opened(alto(block(*divided("Waſ", "ſer"), *divided("Gar", "ten")))) for _ in range(3)]
    correct_across_files(documents, [judge(document.pages[0], {}) for document in documents], 0.5, "search")
    (warning,) = caplog.messages
    assert "solr-ocrhighlighting" in warning and "3 hyphenated" in warning


def alternatives_of(output):
    return [(one.text or "").strip() for one in etree.fromstring(output).iter("{*}ALTERNATIVE")]


def test_the_candidate_that_removes_a_word_has_text_and_is_read_back_as_none():
    output = written(FORMATS["ALTO"]([["Der", ";i"]]), {";i": ""}, correct=False)
    assert alternatives_of(output) == [";i"]
    assert [candidate.text for candidate in opened(output).written_verdicts()[0][1].candidates] == [""]


@pytest.mark.parametrize("is_earlier_release", [False, True])
def test_a_restored_line_has_no_empty_alternative_and_stays_a_correction(is_earlier_release):
    output = heard(opened(file_of("ALTO", "Der\n"), True), {1: scan("Stadt")})
    if is_earlier_release:
        assert output.count(ours := b'"profiler {ocr:true; empty:true;}">Stadt<') == 1
        output = output.replace(ours, b'"OCR"><')
    again = heard(opened(output, True), {})
    assert alternatives_of(again) == ["Stadt"]
    assert opened(again).pages[0].tokens[1].correction_confidence == 0.8
    assert alternatives_of(published(again, alternatives="none")) == []


@markup
@pytest.mark.parametrize("alternatives", ["none", "search"])
@pytest.mark.parametrize("is_earlier_run", [False, True])
def test_a_file_for_publication_has_no_empty_word(kind, alternatives, is_earlier_run):
    content = FORMATS[kind]([["x", "Der", "x", "Thurm"], ["x"], ["da"]])
    content = written(content, {"x": ""}) if is_earlier_run else content
    assert readings(published(content, {"x": ""}, alternatives)) == ["Der", "Thurm", "da"]


def test_the_engines_empty_words_go_too_but_not_their_spaces_or_pictures():
    words = hocr_word("Der") + hocr_word(" ") + hocr_word("Thurm") + hocr_word("") + hocr_word('<img src="a.png"/>')
    output = published(hocr(hocr_line(words)), alternatives="none")
    assert (readings(output), tokens_of(output)) == (["Der", "Thurm", ""], ["Der", "Thurm"])
    assert b"</span> <span" in output and b"<img" in output


HYPHENATED = text_line(string("Gar") + '<HYP CONTENT="-"/>') + text_line("ten")


@pytest.mark.parametrize(
    ("end", "children"),
    [("", ["Wa", "-"]), ("<SP/>", ["Wa", "-"]), ("<SP/>" + string(""), ["Wa-", None, ""])],
    ids=["String", "SP", "empty String"],
)
def test_a_restored_hyphen_leaves_the_line_valid_however_it_ends(end, children):
    output = written(alto(block(text_line(string("Wa") + end), text_line("gen"), HYPHENATED)), {"Wa": "Wa-"})
    assert [child.get("CONTENT") for child in etree.fromstring(output).find(".//{*}TextLine")] == children
    assert (alto_findings(output), tokens_of(output)[0]) == ([], "Wa-")


@pytest.mark.parametrize("kind", ["ALTO", "hOCR"])
@settings(SEEDED, max_examples=60)
@given(
    st.lists(st.lists(cell | st.just(""), min_size=1, max_size=4), max_size=3),
    st.sampled_from(["candidates", "none", "search"]),
    st.booleans(),
    st.data(),
)
def test_any_corrections_leave_a_valid_file_with_its_text_and_nothing_empty(kind, lines, alternatives, correct, data):
    content = FORMATS[kind](lines)
    if kind == "ALTO":
        content = content.replace("</TextLine>", "<SP/></TextLine>").replace(
            "</TextBlock>", HYPHENATED + "</TextBlock>"
        )
    document = opened(content)
    verdicts, expected = draw_verdicts(data, document.pages[0].tokens, correct)
    output = document.annotated([verdicts], 0.5, alternatives)
    assert normalise("".join(tokens_of(output))) == expected
    assert all(alternatives_of(output)) and (alternatives == "candidates" or all(readings(output)))
    assert kind == "hOCR" or alto_findings(output) == []
