import pytest
from lxml import etree
from page_samples import (
    Builder,
    annotated,
    document,
    equiv,
    findings,
    firsts,
    levels,
    page_xml,
    region,
    simple_page,
    texts,
)


def corrected(text, readings, text_levels="rlw"):
    output = annotated(simple_page(text, text_levels), readings, correct=True)
    assert findings(output) == []
    return output


def boxes(data):
    return [token.box for token in document(data).page.tokens]


def test_the_correction_comes_first_and_the_ocrs_reading_stays_on_every_level():
    output = corrected("Der Tnurm\nſteht", {"Tnurm": "Thurm"})
    assert levels(output, "Word") == [["Der"], ["Thurm", "Tnurm"], ["ſteht"]]
    assert levels(output, "TextLine") == [["Der Thurm", "Der Tnurm"], ["ſteht"]]
    assert levels(output, "TextRegion") == [["Der Thurm\nſteht", "Der Tnurm\nſteht"]]


def test_a_corrected_word_is_judged_by_its_new_reading():
    word = etree.fromstring(corrected("Tnurm", {"Tnurm": "Thurm"})).find(".//{*}Word")
    assert word.get("custom") == "profiler {suspicious:false; errorProbability:0.1; corrected:true;}"


def test_a_split_word_becomes_one_word_that_spans_its_pieces():
    output = corrected("Er ſtes Buch", {"Er ſtes": "Erſtes"})
    assert levels(output, "Word") == [["Erſtes", "Er ſtes"], ["Buch"]]
    assert boxes(output)[0] == (10, 50, 150, 90)


def test_a_merge_becomes_two_words_that_share_its_box():
    output = corrected("oberfarbe", {"oberfarbe": "ober farbe"})
    assert levels(output, "Word") == [["ober", "oberfarbe"], ["farbe", "oberfarbe"]]
    assert boxes(output) == [(10, 50, 90, 90), (90, 50, 190, 90)]
    assert all(token.estimated for token in document(output).page.tokens)


def test_glyphs_follow_their_letters_into_the_new_words():
    output = corrected("imwalb Er ſt", {"imwalb": "im wald", "Er ſt": "Erſt"}, "rlwg")
    words = etree.fromstring(output).iter("{*}Word")
    assert [firsts(etree.tostring(word), "Glyph") for word in words] == [list("im"), list("wald"), list("Erſt")]
    assert boxes(output)[:2] == [(10, 50, 50, 90), (50, 50, 130, 90)]


@pytest.mark.parametrize(("ocr", "true"), [("Thurrn", "Thurm"), ("gem", "gern"), ("urm", "Thurm"), ("a", "x y z")])
def test_no_glyph_is_lost_when_the_number_of_letters_changes(ocr, true):
    glyphs = levels(corrected(ocr, {ocr: true}, "rlwg"), "Glyph")
    assert "".join(readings[-1] for readings in glyphs) == ocr


@pytest.mark.parametrize("text", ["x Der Thurm", "Der x Thurm", "Der Thurm x"])
@pytest.mark.parametrize("text_levels", ["rlwg", "w"])
def test_noise_leaves_the_line_and_stays_in_its_alternative(text, text_levels):
    output = corrected(text, {"x": ""}, text_levels)
    assert firsts(output, "Word") == ["Der", "Thurm"]
    assert levels(output, "TextLine") == [["Der Thurm", text]]


def test_a_line_of_noise_stays_empty_when_it_is_read_again():
    output = corrected("oben\nxx\nunten", {"xx": ""})
    assert texts(document(output).page) == ["oben", "unten"]


def test_a_page_of_noise_stays_empty_when_it_is_read_again():
    assert document(corrected("xx", {"xx": ""})).page.tokens == ()


def test_a_number_can_be_corrected_to_a_word():
    assert levels(corrected("10 iſt", {"10": "ſo"}), "Word")[0] == ["ſo", "10"]


def test_a_second_correction_keeps_the_ocrs_reading_and_not_the_first_correction():
    output = annotated(corrected("Tnurm", {"Tnurm": "Wurm"}), {"Wurm": "Thurm"}, correct=True)
    assert levels(output, "Word") == levels(output, "TextLine") == [["Thurm", "Tnurm"]]


def test_punctuation_keeps_its_own_word_and_its_place_in_the_line():
    xml = page_xml(region(Builder().line("Tnurm, und", ["Tnurm", ",", "und"])))
    output = annotated(xml, {"Tnurm,": "Thurm,"}, correct=True)
    assert (firsts(output, "Word"), firsts(output, "TextLine")) == (["Thurm", ",", "und"], ["Thurm, und"])


def test_punctuation_that_was_a_letter_joins_its_word():
    assert levels(corrected("vie ! mehr", {"vie!": "viel"}), "Word") == [["viel", "vie !"], ["mehr"]]


def test_a_word_with_a_space_stays_one_word_when_one_half_is_corrected():
    xml = page_xml(region(Builder().line("der Tnurm", ["der Tnurm"])))
    output = annotated(xml, {"Tnurm": "Thurm"}, correct=True)
    assert (firsts(output, "Word"), findings(output)) == (["der Thurm"], [])


def test_a_joined_word_stays_inside_a_jagged_line():
    jagged = "10,50 52,50 52,70 68,70 68,50 1990,50 1990,90 10,90"
    xml = simple_page("Er ſtes", "rlwg").replace("10,50 1990,50 1990,90 10,90", jagged)
    output = annotated(xml, {"Er ſtes": "Erſtes"}, correct=True)
    assert (findings(output), boxes(output)) == ([], [(10, 50, 150, 90)])


def test_an_outer_regions_text_is_corrected_too():
    xml = page_xml(region(Builder().region("Der Tnurm", "inner") + equiv("Der Tnurm"), "outer"))
    assert firsts(annotated(xml, {"Tnurm": "Thurm"}, correct=True), "TextRegion") == ["Der Thurm"] * 2


def test_a_relation_goes_with_the_word_that_it_points_at():
    ends = '<SourceRegionRef regionRef="w1"/><TargetRegionRef regionRef="w2"/>'
    xml = page_xml(f'<Relations><Relation id="x" type="link">{ends}</Relation></Relations>' + Builder().region("Er ſt"))
    output = annotated(xml, {"Er ſt": "Erſt"}, correct=True)
    assert b"w2" not in output
    assert findings(output) == []
