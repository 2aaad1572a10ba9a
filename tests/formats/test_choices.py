"""An engine's own alternatives and character confidences reach the tokens, and nothing else does."""

import shutil
import subprocess
from pathlib import Path

import pytest
from format_samples import (
    FORMATS,
    SEEDED,
    alto,
    block,
    cell,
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
from page_samples import coords, document, equiv, page_xml, region
from PIL import Image

from ocrd_profiler.book.tokens import Choices

BOX = coords(0, 0, 900, 40)


def choices_of(content):
    return {token.text: token.choices for token in opened(content).pages[0].tokens}


def readings_of(content):
    return {text: list(choices.readings) for text, choices in choices_of(content).items() if choices}


def equivs(*texts):
    return "".join(equiv(text, f'index="{index}"') for index, text in enumerate(texts, 1))


def glyph(*options):
    own = (equiv(text, f'index="{n}" conf="{conf}"') for n, (text, conf) in enumerate(options, 1))
    return f"<Glyph>{BOX}{''.join(own)}</Glyph>"


def glyphs(texts, confidences):
    return "".join(map(glyph, zip(texts, confidences, strict=True)))


def word(*content):
    return f"<Word>{BOX}{''.join(content)}</Word>"


def page(*content):
    return page_xml(region(f'<TextLine id="l">{BOX}{"".join(content)}</TextLine>'))


def alto_line(*parts):
    return alto(block(text_line(*parts)))


def alternative(text, purpose=None):
    return f"<ALTERNATIVE{f' PURPOSE={purpose!r}' if purpose else ''}>{text}</ALTERNATIVE>"


def either(first, *others):
    rejected = "".join(f'<del class="alt">{other}</del>' for other in others)
    return f'<span class="alternatives"><ins class="alt">{first}</ins>{rejected}</span>'


DOUBTED = glyph(("D", 0.9), ("O", 0.05)) + glyph(("c", 0.5), ("e", 0.4), ("o", 0.001)) + glyph(("r", 1))
VARIANTS = (
    '<Glyph CONTENT="D" GC="0.9"><Variant CONTENT="O" VC="0.05"/></Glyph><Glyph CONTENT="c" GC="0.5">'
    '<Variant CONTENT="e" VC="0.4"/><Variant CONTENT="o" VC="0.001"/></Glyph><Glyph CONTENT="r" GC="1"/>'
)
LISTS = "".join(
    '<span class="ocr_symbol"><span class="ocrx_cinfo">'
    + "".join(f'<span class="ocrx_cinfo" title="x_confs {conf}">{text}</span>' for text, conf in options.items())
    + "</span></span>"
    for options in ({" ": 99}, {"": 95, "D": 90, "O": 5}, {"c": 50, "e": 40, "o": 0}, {"r": 100})
)
SAME_DOUBTS = {
    "PAGE": page(word(DOUBTED, equivs("Dcr", "Dir")), word(equiv(","))),
    "PAGE line": page(word(DOUBTED), word(equiv(",")), equivs("Dcr,", "Dir,")),
    "ALTO": alto_line(string("Dcr", inner=alternative("Dir") + VARIANTS), ","),
    "hOCR": hocr(hocr_line(hocr_word(f"D{either('c', 'i')}r{LISTS}") + hocr_word(","))),
}


@pytest.mark.parametrize("content", SAME_DOUBTS.values(), ids=SAME_DOUBTS)
class TestEveryFormat:
    def test_the_words_alternatives_come_before_its_characters_choices(self, content):
        assert choices_of(content) == {"Dcr,": Choices(("Dir,", "Der,", "Ocr,"), (0.9, 0.5, 1, None))}

    def test_our_candidates_are_not_the_engines(self, content):
        once = written(content, {"Dcr,": "Dur,"}, correct=False)
        assert b"Dur" in once and choices_of(once) == choices_of(content)
        assert written(once, {"Dcr,": "Dur,"}, correct=False) == once

    def test_a_corrected_word_has_no_choices(self, content):
        assert choices_of(written(content, {"Dcr,": "Dur,"})) == {"Dur,": None}


@pytest.mark.parametrize("make", FORMATS.values(), ids=FORMATS)
def test_a_file_without_doubts_has_no_choices(make):
    assert choices_of(make([["Der", "Tnurm"]])) == {"Der": None, "Tnurm": None}


@pytest.mark.parametrize(
    "content",
    [
        lambda read, other: page(equivs(read, other)),
        lambda read, other: page(word(equivs(read, other))),
        lambda read, other: alto_line(string(read, inner=alternative(other))),
        lambda read, other: hocr(hocr_line(either(read, other))),
    ],
)
def test_each_token_gets_its_share_of_a_reading_of_several(content):
    made = content("Dcr alte Thurrn / imwald Er ſt kam", "Der alte Thurm/ im wald Erſt kam")
    expected = {"Dcr": ["Der"], "Thurrn/": ["Thurm/"], "imwald": ["im wald"]}
    assert readings_of(made) == readings_of(written(made, {"kam": "kann"}, correct=False)) == expected
    assert readings_of(content("Dcr alte Thurrn", "Something else entirely")) == {}


def test_there_are_at_most_eight_readings_and_none_is_the_token():
    found = readings_of(page(word(equivs("ﬁn", "fin", "ſin", "ſin", *(f"f{sign}n" for sign in "abcdefghjk")))))
    assert found == {"ﬁn": ["ſin", *(f"f{sign}n" for sign in "abcdefg")]}


@pytest.mark.parametrize(
    ("text", "parts", "expected"),
    [
        ("fix", ["ﬁ", "x"], (0.1, 0.1, 0.2)),
        ("ﬁx", ["f", "i", "x"], (0.1, 0.3)),
        ("o\u0308l", ["o", "\u0308", "l"], (0.1, 0.3)),
        ("öl", ["o", "\u0308", "l"], (0.1, 0.3)),
        ("o\u0364l", ["o\u0364", "l"], (0.1, 0.1, 0.2)),
    ],
)
def test_confidences_follow_the_tokens_characters(text, parts, expected):
    (found,) = choices_of(page(word(glyphs(parts, (0.1, 0.2, 0.3)[: len(parts)]), equiv(text)))).values()
    assert found == Choices((), expected)


def test_a_choice_for_half_a_ligature_keeps_the_other_half():
    assert readings_of(page(word(glyph(("f", 0.6), ("ſ", 0.4)), glyphs("ie", (1, 1)), equiv("ﬁe")))) == {"ﬁe": ["ſie"]}


def test_glyphs_that_spell_another_word_are_stale():
    assert choices_of(page(word(DOUBTED, equiv("Das")))) == {"Das": None}
    assert choices_of(alto_line(string("Das", 'CC="12"', VARIANTS))) == {"Das": None}


@pytest.mark.parametrize("index", [0, 2])
def test_ground_truth_is_no_alternative(index):
    own = equiv("Der", f'index="{index}"') + equiv("Dcr", 'index="1"') + equiv("Dir", 'index="3"')
    letters = glyph(("D", 1)) + glyph(("c", 1), *[("e", 1)] * bool(index)) + glyph(("r", 1))
    for content in (page(own), page(word(letters, own), own)):
        read = document(content, index)
        assert read.page.tokens[0].choices.readings == ("Dir",)
        assert document(read.to_bytes(), index).page == read.page
        assert readings_of(read.to_bytes())["Dcr"][0] == "Dir"


def test_an_alternative_with_another_purpose_is_no_reading():
    purposes = {"Turm": "normalisation", "Th.": "abbreviation", "tower": "English", "Tnurm": "OCR variant"}
    inner = "".join(alternative(*entry) for entry in purposes.items())
    assert readings_of(alto_line(string("Thurm", inner=inner))) == {"Thurm": ["Tnurm"]}
    assert readings_of(page(word(equivs("Thurm"), equiv("Turm", 'index="2" comments="normalized"')))) == {}


def test_altos_digits_run_from_sure_to_unsure_and_its_hyphen_stays():
    line = string("zu dcm", 'CC="00090"') + "<SP/>" + string("Thnr", 'CC="0 0 9 0"', alternative("Thur"))
    assert choices_of(alto_line(line + '<HYP CONTENT="-"/>')) == {
        "zu": Choices((), (1, 1)),
        "dcm": Choices((), (1, 0, 1)),
        "Thnr-": Choices(("Thur-",), (1, 1, 0, 1, None)),
    }


def cinfo(text, title):
    return f'<span class="ocrx_cinfo" title="{title}">{text}</span>'


@pytest.mark.parametrize(
    "line",
    [
        hocr_line("zu m", "x_confs 10 20 99 30"),
        hocr_line(cinfo("zu m", "x_confs 10 20 30")),
        hocr_line(hocr_word("zu", "x_confs 0.1 0.2") + " " + hocr_word("m", "x_confs 0.3")),
        hocr_line(hocr_word(cinfo("z", "x_conf 10") + cinfo("u", "x_conf 20")) + hocr_word(cinfo("m", "x_conf 30"))),
    ],
)
def test_hocr_has_confidences_on_any_level(line):
    expected = {"zu": Choices((), (0.1, 0.2)), "m": Choices((), (0.3,))}
    assert choices_of(hocr(line)) == choices_of(written(hocr(line), {"m": "im"}, correct=False)) == expected


def test_a_choice_that_tesseracts_dictionary_overruled_is_a_reading():
    lists = "".join(f'<span class="ocrx_cinfo">{cinfo(sign, "x_confs 90")}</span>' for sign in " ftl")
    assert choices_of(hocr(hocr_line(hocr_word("fil" + lists)))) == {"fil": Choices(("ftl",), (0.9, None, 0.9))}


@SEEDED
@given(st.lists(st.tuples(cell | st.just("a \u0364b"), cell), min_size=1, max_size=4))
def test_any_words_have_a_confidence_for_each_character(pairs):
    words = [word(glyphs(text, [0.5] * len(text)), equivs(text, other)) for text, other in pairs]
    line = equivs(*map(" ".join, zip(*pairs, strict=True)))
    for token in opened(page(*words, line)).pages[0].tokens:
        assert token.text not in (token.choices or Choices()).readings
        assert "\u0364b" in str(pairs) or token.choices.confidences == (0.5,) * len(token.text)


@pytest.mark.skipif(not shutil.which("tesseract"), reason="needs Tesseract")
@pytest.mark.parametrize(("mode", "boxes"), [(0, 1), (1, 0), (2, 0), (2, 1)])
def test_tesseracts_own_output(tmp_path, mode, boxes):
    Image.open(Path(__file__).parents[1] / "sample/IMG/0002.png").crop((74, 302, 455, 349)).save(tmp_path / "line.png")
    options = ["--psm", "7", "-c", f"lstm_choice_mode={mode}", "-c", f"hocr_char_boxes={boxes}", "hocr"]
    output = subprocess.run(["tesseract", tmp_path / "line.png", "-", *options], capture_output=True, check=True)
    found = choices_of(output.stdout)
    assert {"und", "darauff"} <= set(found)
    for text in ("und", "darauff"):
        assert len(found[text].confidences) == len(text) and min(found[text].confidences[:3]) > 0.5
        assert bool(found[text].readings) == bool(mode)
        assert all(sum(map(str.__ne__, text, reading)) == 1 for reading in found[text].readings)
