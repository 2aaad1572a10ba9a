"""Seeded random pages, with random verdicts."""

import math

from hypothesis import given, settings
from hypothesis import strategies as st
from page_samples import WHY, Builder, annotated, document, equiv, findings, levels, page_xml, region, simple_page

from ocrd_profiler.book.conventions import has_letter
from ocrd_profiler.book.verdict import Candidate, Verdict

SEEDED = settings(derandomize=True, deadline=None, max_examples=120, database=None)

word = st.text("abſöE7<&\"',.(-", min_size=1, max_size=5)
cell = st.one_of(word, word, word, st.builds("{} {}".format, word, word))


@st.composite
def pages(draw):
    text_levels = draw(st.sampled_from(["rlw", "rlwg", "rl", "l", "r", "w", "g", "lg", "rw"]))
    lines = draw(st.lists(st.lists(word if "g" in text_levels else cell, min_size=1, max_size=6), max_size=3))
    build, text = Builder(text_levels), "\n".join(" ".join(words) for words in lines)
    content = "" if text_levels == "r" else "".join(build.line(" ".join(words), words) for words in lines)
    return page_xml(region(content + (equiv(text) if "r" in text_levels else "")))


def draw_verdicts(data, tokens, correct):
    """Verdicts, and the text that their corrections should give."""
    verdicts, expected = [], []
    while len(verdicts) < len(tokens):
        start = len(verdicts)
        own = [
            token for token in tokens[start : start + data.draw(st.integers(1, 3))] if token.line == tokens[start].line
        ]
        offers = data.draw(st.lists(st.one_of(cell, st.just("")), max_size=2))
        applied = correct and offers and any(has_letter(token.text) for token in own)
        expected += offers[:1] if applied else [token.text for token in own]
        for piece, token in enumerate(own):
            candidates = tuple(Candidate(text, 0.4, WHY, "profile", piece, len(own)) for text in offers)
            verdict = Verdict(bool(offers), data.draw(st.floats(0, 1)), candidates, candidates[0] if applied else None)
            verdicts.append(verdict if has_letter(token.text) else None)
    return tuple(verdicts), "".join(expected).replace(" ", "")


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
    assert "".join(token.text for token in document(output).page.tokens) == expected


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
