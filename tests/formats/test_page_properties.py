"""Seeded random pages, with random verdicts."""

import math
import re

import pytest
from format_samples import SEEDED, canonical, cell, draw_verdicts, parsed, word
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree
from page_samples import Builder, annotated, document, equiv, findings, levels, page_xml, region, simple_page

from ocrd_profiler.book.conventions import normalise

pytestmark = pytest.mark.slow


@st.composite
def pages(draw):
    text_levels = draw(st.sampled_from(["rlw", "rlwg", "rl", "l", "r", "w", "g", "lg", "rw"]))
    lines = draw(st.lists(st.lists(word if "g" in text_levels else cell, min_size=1, max_size=6), max_size=3))
    build, text = Builder(text_levels), "\n".join(" ".join(words) for words in lines)
    content = "" if text_levels == "r" else "".join(build.line(" ".join(words), words) for words in lines)
    return page_xml(region(content + (equiv(text) if "r" in text_levels else "")))


@SEEDED
@given(pages(), st.data())
def test_annotation_never_changes_a_first_reading_and_always_validates(xml, data):
    opened = document(xml)
    opened.annotate(draw_verdicts(data, opened.page.tokens, correct=False)[0])
    output = opened.to_bytes()
    assert findings(output) == []
    assert document(output).page == opened.page
    for tag in ("TextRegion", "TextLine", "Word", "Glyph"):
        for before, after in zip(levels(xml, tag), levels(output, tag), strict=False):
            assert after[: len(before)] == before


@SEEDED
@given(pages(), st.data())
def test_correction_gives_the_corrected_text_and_always_validates(xml, data):
    opened = document(xml)
    verdicts, expected = draw_verdicts(data, opened.page.tokens, correct=True)
    opened.annotate(verdicts)
    output = opened.to_bytes()
    assert findings(output) == []
    assert normalise("".join(token.text for token in document(output).page.tokens)) == expected


@SEEDED
@given(st.lists(st.floats(0.2, 1), min_size=5, max_size=24), st.lists(word, min_size=1, max_size=12))
def test_made_words_lie_inside_any_outline(radii, words):
    angles = [2 * math.pi * n / len(radii) for n in range(len(radii))]
    star = (
        f"{1000 + round(900 * r * math.cos(a))},{99 + round(60 * r * math.sin(a))}"
        for r, a in zip(radii, angles, strict=True)
    )
    xml = simple_page(" ".join(words), "l").replace("10,50 1990,50 1990,90 10,90", " ".join(star))
    assert findings(annotated(xml, {})) == findings(xml)


def without_our_marks(data):
    root = parsed(data)
    for element in root.xpath("//*[contains(@custom, 'estimated:true') or starts-with(@dataTypeDetails, 'profiler')]"):
        element.getparent().remove(element)
    for element in root.iter("{*}Word", "{*}TextEquiv"):
        element.attrib.pop("index", None)
        if custom := re.sub(r" ?profiler {.*?}", "", element.attrib.pop("custom", "")):
            element.set("custom", custom)
    return root


@SEEDED
@given(pages().filter(lambda xml: "<Glyph" not in xml or 'conf="0.8"' in xml), st.data())
def test_annotating_and_stripping_our_marks_gives_the_input_back(xml, data):
    xml = xml.replace("<Word ", '<Word custom="person {offset:0; length:1;}" ')
    opened = document(xml)
    opened.annotate(draw_verdicts(data, opened.page.tokens, correct=False)[0])
    assert canonical(without_our_marks(opened.to_bytes())) == canonical(parsed(xml.encode()))


@SEEDED
@given(st.lists(word, max_size=4), st.lists(word, max_size=4), st.sampled_from(["rlw", "rl", "rlwg"]), st.data())
def test_a_tagged_name_stays_tagged_whatever_is_corrected_around_it(before, after, text_levels, data):
    text = " ".join([*before, "Eaba", "Eaba", "Eaba", *after])
    tag = f'custom="person {{offset:{text.index("Eaba Eaba Eaba") + 5}; length:4;}}"'
    opened = document(re.sub("<(TextLine|TextRegion) ", rf"<\1 {tag} ", simple_page(text, text_levels)))
    opened.annotate(draw_verdicts(data, opened.page.tokens, correct=True, spared="Eaba")[0])
    for element in etree.fromstring(opened.to_bytes()).iter("{*}TextLine", "{*}TextRegion"):
        offset, length = map(int, re.findall(r"\d+", element.get("custom")))
        assert element.findtext("{*}TextEquiv/{*}Unicode")[offset - 5 : offset + length + 5] == "Eaba Eaba Eaba"
