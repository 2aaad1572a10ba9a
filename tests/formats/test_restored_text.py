"""What the scan restores: empty lines, dropped words, garbled stretches, numbers and marks."""

from dataclasses import replace

import pytest
from boxed_samples import alto_box, assert_valid, file_of, heard, placed, scan, spaced_file
from format_samples import (
    FORMATS,
    SEEDED,
    alto,
    block,
    hocr,
    hocr_line,
    hocr_word,
    opened,
    string,
    text_line,
    tokens_of,
)
from hypothesis import given, settings
from hypothesis import strategies as st
from page_samples import WHY, firsts

from ocrd_profiler.align.ground_truth import attach_ground_truth
from ocrd_profiler.book.tokens import Page, Token
from ocrd_profiler.book.verdict import Candidate, Verdict
from ocrd_profiler.formats.corrections import text_changes

markup = pytest.mark.parametrize("kind", ["PAGE", "PAGE glyphs", "ALTO", "hOCR"])


@markup
def test_an_empty_line_has_a_placeholder_only_on_request_and_renames_no_word(kind):
    content = file_of(kind, "Der Thurm\n\nſteht")
    plain, tokens = opened(content).pages[0].tokens, opened(content, True).pages[0].tokens
    assert [(token.text, token.line) for token in tokens] == [("Der", 0), ("Thurm", 0), ("", 1), ("ſteht", 2)]
    assert tokens[2].box == (10, 100, 1990, 140)
    assert [token.id for token in plain] == [token.id for token in tokens if token.text]
    assert heard(opened(content, True), {}) == heard(opened(content), {})


@markup
def test_a_restored_line_is_only_a_candidate_until_it_is_the_correction(kind):
    output = heard(opened(file_of(kind, "Der Thurm\n\nſteht"), True), {2: scan("der Stadt")}, correct=False)
    assert_valid(kind, output)
    assert tokens_of(output) == ["Der", "Thurm", "ſteht"]
    (candidate,) = opened(output, True).written_verdicts()[0][2].candidates
    assert (candidate.text, candidate.witnesses) == ("der Stadt", ("scan",))
    again = heard(opened(output, True), {2: scan("der Burg")})
    assert_valid(kind, again)
    assert tokens_of(again) == ["Der", "Thurm", "der", "Burg", "ſteht"] and b"Stadt" not in again


@markup
def test_a_run_that_reads_nothing_in_an_empty_line_takes_an_earlier_candidate_back(kind):
    first = heard(opened(file_of(kind, "Der Thurm\n\nſteht"), True), {2: scan("der Stadt")}, correct=False)
    second = heard(opened(first, True), {})
    assert_valid(kind, second)
    assert b"der Stadt" in first and b"der Stadt" not in second


@markup
@pytest.mark.parametrize("text", ["\nſteht", "Der\n\n\nſteht", "Der\n", "\n"], ids=repr)
def test_a_restored_line_gets_words_in_its_extent_and_its_place_in_the_region(kind, text):
    document = opened(file_of(kind, text), True)
    place, line = next((n, token) for n, token in enumerate(document.pages[0].tokens) if not token.text)
    output = heard(document, {place: scan("der Stadt", extent=(100, line.box[1], 280, line.box[3]))})
    assert_valid(kind, output)
    assert placed(output)[place : place + 2] == [("der", 100, 160, True), ("Stadt", 180, 280, True)]
    if "PAGE" in kind:
        rows = text.split("\n")
        rows[rows.index("")] = "der Stadt"
        assert (firsts(output, "TextRegion"), firsts(output, "TextLine")) == (["\n".join(rows)], rows)


@markup
@pytest.mark.parametrize("text", ["Der 34 Thurm", "Der “ Thurm", "Der\n\nThurm"], ids=["number", "mark", "empty line"])
def test_a_run_with_no_verdict_on_a_token_takes_back_an_earlier_runs(kind, text):
    first = heard(opened(file_of(kind, text), True), {1: scan("77777")}, correct=False)
    assert b"77777" in first and opened(first, True).written_verdicts()[0][1]
    again = heard(opened(first, True), {})
    assert_valid(kind, again)
    assert b"77777" not in again and opened(again, True).written_verdicts()[0][1] is None


def test_an_empty_line_may_have_the_engines_doubts():
    content = hocr(hocr_line(hocr_word(" ", "bbox 0 0 9 9; x_conf 3")))
    assert [(token.text, token.choices) for token in opened(content, True).pages[0].tokens] == [("", None)]


def test_alto_with_a_string_for_each_line_gets_one_for_a_restored_line():
    lines = text_line("Der Thurm"), text_line(string(""), attributes=alto_box(10, 100, 500, 140))
    assert b'CONTENT="der Stadt"' in heard(opened(alto(block(*lines)), True), {2: scan("der Stadt")})


@markup
def test_a_line_whose_noise_was_removed_is_not_restored(kind):
    output = heard(opened(file_of(kind, "Der\nx")), {1: scan("")})
    assert [token.text for token in opened(output, True).pages[0].tokens] == ["Der"]


@markup
@pytest.mark.parametrize(
    ("text", "offer", "words"),
    [
        ("___ Thurm", scan("Der Thurm", extent=(10, 50, 190, 90)), [("Der", 10, 75, True), ("Thurm", 90, 190, False)]),
        (
            "Thurm ___",
            scan("Thurm der", extent=(10, 50, 190, 90)),
            [("Thurm", 10, 110, False), ("der", 130, 190, True)],
        ),
        ("_ hurm", scan("Thurm", extent=(10, 50, 130, 90)), [("Thurm", 10, 130, True)]),
        (
            "Dcr lio h Thurm",
            scan("Der hohe Thurm", pieces=4),
            [("Der", 10, 70, False), ("hohe", 93, 187, True), ("Thurm", 210, 310, False)],
        ),
    ],
)
def test_words_that_the_ocr_saw_keep_their_boxes_and_restored_ones_share_the_rest(kind, text, offer, words):
    document = opened(file_of(kind, text))
    output = heard(document, {0: replace(offer, pieces=len(document.pages[0].tokens))})
    assert_valid(kind, output)
    assert placed(output) == [
        (word, pytest.approx(a, abs=25), pytest.approx(b, abs=25), guess) for word, a, b, guess in words
    ]


@markup
@pytest.mark.parametrize(
    ("place", "new", "result"), [(1, "1650", "Anno 1650 —"), (2, "", "Anno 1850"), (2, "§", "Anno 1850 §")]
)
def test_a_number_or_a_mark_may_have_a_verdict(kind, place, new, result):
    content = file_of(kind, "Anno 1850 —")
    verdicts = opened(heard(opened(content), {place: scan(new)}, correct=False)).written_verdicts()[0]
    assert [candidate.text for candidate in verdicts[place].candidates] == [new] and verdicts[3 - place] is None
    output = heard(opened(content), {place: scan(new)})
    assert_valid(kind, output)
    assert tokens_of(output) == result.split()


def test_ground_truth_passes_over_a_placeholder():
    page = Page("p", (Token("Der"), Token("", line=1), Token("Tnurm", line=2)))
    tokens = attach_ground_truth(page, Page("p", (Token("Der"), Token("Thurm", line=1)))).tokens
    assert [token.truth and token.truth.text for token in tokens] == ["Der", None, "Thurm"]


def as_written(tokens):
    return " ".join(token.written or token.text for token in tokens)


spaced = st.lists(
    st.sampled_from(["Korn ", "nnd ", "a,b ", "(a) ", "( ", ", ", "ab, ", "- ", "7. "]), min_size=1, max_size=4
)


@pytest.mark.parametrize("kind", ["PAGE", "ALTO", "hOCR", "text"])
@settings(SEEDED, max_examples=40)
@given(spaced, spaced | st.just([]), st.booleans(), st.data())
def test_the_file_reads_as_the_list_of_changes_says_with_every_space(kind, old, new, exact, data):
    text, typed = f"Der {''.join(old)}Ende Ende", "".join(new).strip()
    document = opened(spaced_file(kind, text))
    tokens = document.pages[0].tokens
    assert as_written(tokens) == text
    count = data.draw(st.integers(1, len(tokens) - 1))
    offer = Candidate(typed, 1.0, WHY, "corrections", pieces=count, exact=exact)
    verdicts = (Verdict(True, 1.0, (offer,), offer), *[None] * (len(tokens) - 1))
    changes = text_changes(document.pages[0], verdicts)
    after = changes[0].text if changes else as_written(tokens[:count])
    assert after == typed or not exact
    output = document.annotated([verdicts], 0.5)
    assert as_written(opened(output).pages[0].tokens) == f"{after} {as_written(tokens[count:])}".strip()


@pytest.mark.parametrize("kind", FORMATS)
def test_a_corrector_may_join_a_word_with_its_loose_hyphen(kind):
    output = heard(opened(FORMATS[kind]([["Korn", "-"]])), {0: Candidate("Korn-", 1, WHY, "corrections", exact=True)})
    assert as_written(opened(output).pages[0].tokens) == "Korn-"
