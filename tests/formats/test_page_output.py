import gc
from dataclasses import replace
from xml.sax.saxutils import escape

import pytest
from lxml import etree
from page_samples import (
    WHY,
    Builder,
    annotated,
    document,
    equiv,
    findings,
    judge,
    levels,
    page_xml,
    region,
    simple_page,
    texts,
)

from ocrd_profiler.book.interpretation import Edit, Interpretation
from ocrd_profiler.book.verdict import Candidate, Verdict
from ocrd_profiler.errors import ProfilerError
from ocrd_profiler.formats.page.document import read_profiled
from ocrd_profiler.formats.tags import read_offer

PAGE = simple_page("Der Tnurm, 1650")
FIX = {"Tnurm,": "Thurm,"}


def words(data):
    return list(etree.fromstring(data).iter("{*}Word"))


def line_of(text, word_texts):
    return page_xml(region(Builder().line(text, word_texts)))


def test_a_suspect_has_its_tag_and_its_candidate_behind_the_reading():
    word = words(annotated(PAGE.replace('id="w2"', 'id="w2" custom="readingOrder {index:6;}"'), FIX))[1]
    assert word.get("custom") == "readingOrder {index:6;} profiler {suspicious:true; errorProbability:0.93;}"
    details = "profiler {source:profile; modern:Turm; historicalTrace:[(t:th,0)]; printed:Thurm; ocrTrace:[(h:n,1)];}"
    assert [(reading[0].text, dict(reading.attrib)) for reading in word.findall("{*}TextEquiv")] == [
        ("Tnurm,", {"index": "1", "conf": "0.8"}),
        ("Thurm,", {"index": "2", "conf": "0.9", "dataType": "other", "dataTypeDetails": details}),
    ]


def test_every_word_with_a_letter_is_tagged_and_a_number_is_not():
    first, _, number = words(annotated(PAGE, FIX))
    assert (first.get("custom"), number.get("custom")) == ("profiler {suspicious:false; errorProbability:0.01;}", None)


def test_the_inputs_alternatives_glyphs_and_style_stay():
    old = equiv("Tnurm,", 'conf="0.8"')
    xml = simple_page("Der Tnurm,", "rlwg").replace(old, old + equiv("Wurm,") + '<TextStyle bold="true"/>')
    output = annotated(xml, FIX)
    assert levels(output, "Word")[1] == ["Tnurm,", "Thurm,", "Wurm,"]
    assert levels(output, "Glyph") == levels(xml, "Glyph")
    assert words(output)[1][-1].get("bold") == "true"
    assert findings(output) == []


@pytest.mark.parametrize("text_levels", ["rlw", "l", "r", "g"])
@pytest.mark.parametrize("correct", [False, True])
def test_profiling_the_output_again_piles_nothing_up(text_levels, correct):
    once = annotated(simple_page("Der Tnurm, fteht", text_levels), FIX, correct)
    twice = annotated(once, FIX, correct)
    assert annotated(twice, FIX, correct) == twice
    assert levels(twice, "Word") == levels(once, "Word")
    assert twice.count(b"profiler {") == once.count(b"profiler {")


def test_a_second_opinion_replaces_the_first():
    again = annotated(annotated(PAGE, FIX), {})
    assert levels(again, "Word")[1] == ["Tnurm,"]
    assert b"suspicious:true" not in again


def test_made_words_are_marked_as_estimated_and_lie_along_the_line():
    tokens = document(annotated(simple_page("ab cdef", "l"), {})).page.tokens
    assert [(token.box, token.estimated) for token in tokens] == [
        ((10, 50, 576, 90), True),
        ((859, 50, 1990, 90), True),
    ]


@pytest.mark.parametrize(
    "points", ["10,50 1990,250 1990,290 10,90", "10,50 700,50 700,80 1200,80 1200,50 1990,50 1990,90 900,84 10,90"]
)
def test_made_words_stay_inside_a_skewed_or_jagged_line(points):
    xml = simple_page("Der alte Thurm ſteht noch", "l").replace("10,50 1990,50 1990,90 10,90", points)
    assert points in xml
    assert findings(annotated(xml, {})) == []


def test_made_words_get_ids_that_are_free():
    xml = page_xml(Builder("l").region("eins", "l1_w1"))
    assert document(xml).page.tokens[0].id == "l1_w1_2"


def test_punctuation_in_a_word_of_its_own_is_taken_off_the_candidates():
    xml = line_of("(Tnurm), Er ſtes.", ["(", "Tnurm", ")", ",", "Er", "ſtes", "."])
    output = annotated(xml, {"(Tnurm),": "(Thurm),", "Er ſtes.": "Erſtes."})
    offered = [["("], ["Tnurm", "Thurm"], [")"], [","], ["Er", "Erſtes"], ["ſtes", "Erſtes"], ["."]]
    assert levels(output, "Word") == offered


def test_a_word_with_a_space_is_offered_whole():
    output = annotated(line_of("der Tnurm, Er ſtes", ["der Tnurm,", "Er ſtes"]), FIX | {"Er ſtes": "Erſtes"})
    assert levels(output, "Word") == [["der Tnurm,", "der Thurm,"], ["Er ſtes", "Erſtes", "Erſtes"]]
    assert "suspicious:true; errorProbability:0.9307;" in words(output)[0].get("custom")


@pytest.mark.parametrize(
    "word_texts",
    [None, ["der Tnurm,", "Er ſtes", "oberfarbe", "7"], ["der", "Tnurm", ",", "Er", "ſtes", "oberfarbe", "7"]],
)
def test_the_output_reads_back_as_the_same_tokens_and_verdicts(tmp_path, word_texts):
    opened = document(line_of("der Tnurm, Er ſtes oberfarbe 7", word_texts))
    verdicts = judge(opened.page, FIX | {"Er ſtes": "Erſtes", "oberfarbe": "ober farbe"})
    opened.annotate(verdicts)
    (tmp_path / "out.xml").write_bytes(opened.to_bytes())
    assert read_profiled(tmp_path / "out.xml", "p") == (opened.page, verdicts)


@pytest.mark.parametrize("source", ["ground truth", "corrections"])
def test_source_and_awkward_traces_read_back_unchanged(tmp_path, source):
    why = Interpretation(None, (), "a;}b", (Edit(":", ",)", 1), Edit("", "\\u003b", 2), Edit(" ", "", 3)), 1.0)
    verdicts = (
        Verdict(True, None, (Candidate('<a;}"b', 1.0, why, source), Candidate("", 0.5, replace(WHY, weight=0.5)))),
    )
    opened = document(simple_page("ab"))
    opened.annotate(verdicts)
    (tmp_path / "out.xml").write_bytes(opened.to_bytes())
    assert read_profiled(tmp_path / "out.xml", "p")[1] == verdicts
    assert f"source:{source};".encode() in opened.to_bytes()


def test_a_file_that_was_never_profiled_is_not_read_as_flawless(tmp_path):
    (tmp_path / "ocr.xml").write_text(PAGE)
    with pytest.raises(ProfilerError, match="ocr.xml: no word has a profiler tag"):
        read_profiled(tmp_path / "ocr.xml", "p")


def test_the_processing_step_and_id_are_recorded():
    opened = document(PAGE)
    opened.add_processing_step("ocrd-profiler", {"rounds": 4}, {"ocrd-profiler": "1.0"})
    opened.set_id("OUT_1")
    root = etree.fromstring(opened.to_bytes())
    assert root.get("pcGtsId") == "OUT_1"
    assert [(label.get("type"), label.get("value")) for label in root.iter("{*}Label")] == [
        ("rounds", "4"),
        ("ocrd-profiler", "1.0"),
    ]
    assert findings(opened.to_bytes()) == []


OCR4ALL = (
    simple_page("Der Thurm\nfteht noch", "rl")
    .replace(equiv("Der Thurm"), equiv("Der Thurm", 'index="0"') + equiv("Der Tnurm", 'index="1"'))
    .replace(equiv("fteht noch"), equiv("fteht noch", 'index="1"'))
)


def test_ocr4alls_index_0_is_read_as_ground_truth_of_its_line():
    opened = document(OCR4ALL, ground_truth_index=0)
    assert texts(opened.page) == ["Der", "Tnurm", "fteht", "noch"]
    assert [(token.text, token.line) for token in opened.ground_truth.tokens] == [("Der", 0), ("Thurm", 0)]


def test_without_the_parameter_index_0_is_the_reading():
    opened = document(OCR4ALL)
    assert (texts(opened.page)[1], opened.ground_truth) == ("Thurm", None)


def test_ocr4alls_ground_truth_stays_in_a_valid_output_and_is_found_again():
    opened = document(OCR4ALL, ground_truth_index=0)
    opened.annotate(judge(opened.page, {}))
    output = opened.to_bytes()
    assert levels(output, "TextLine")[0] == ["Der Tnurm", "Der Thurm"]
    assert findings(output) == []
    assert document(output, ground_truth_index=0).ground_truth == opened.ground_truth


@pytest.mark.parametrize("text", ['<b>&amp;"x', "]]></Unicode><Word/>", "a\tb", "&#10;'\u2028x"])
def test_markup_in_a_new_word_or_a_candidate_stays_text(text):
    page = simple_page("Der Tnurm", "l").replace("Tnurm", escape(text)).replace('id="l1"', 'id="l&quot;&lt;1"')
    read = document(page)
    why = replace(WHY, modern=text, printed=text)
    verdict = Verdict(True, 0.9, (Candidate(f"x{text}", 0.9, why),))
    read.annotate((verdict, *[None] * (len(read.page.tokens) - 1)))
    first, second = words(read.to_bytes())
    assert [first.get("id"), second.get("id")] == ['l"<1_w1', 'l"<1_w2']
    assert [own.text for own in first.iter("{*}Unicode")] == ["Der", f"x{text}"]
    assert [own.text for own in second.iter("{*}Unicode")] == [text]
    written = first[-1]
    assert read_offer("", 0.9, written.get("dataTypeDetails")).candidate.interpretation == why


def test_a_page_that_was_read_leaves_nothing_to_the_garbage_collector():
    document(PAGE)
    gc.collect()
    gc.disable()
    try:
        document(PAGE)
        assert gc.collect() == 0
    finally:
        gc.enable()
