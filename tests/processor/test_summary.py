from dataclasses import replace

from ocrd_profiler.book.profile import HistoricalPattern, OcrError, PageEstimate, Problem, Profile
from ocrd_profiler.book.summary import summary_lines

PROFILE = Profile(
    method="full",
    languages={"de": 0.9, "la": 0.098, "fr": 0.002},
    language_fits=True,
    words=1200,
    estimated_word_error_rate=0.125,
    ocr_errors=(OcrError("n", "u", 40.2), OcrError(" ", "", 7)),
    historical_patterns=(HistoricalPattern("t", "th", 31),),
    pages=(PageEstimate("p1", 1200, 140, 0.125),),
    word_types=(),
    model={},
)


def test_the_summary_gives_quality_languages_errors_and_spellings():
    assert summary_lines(PROFILE) == [
        "1,200 words on 1 page: 140 suspicious, an estimated 12.5% wrong",
        "Languages: de 90%, la 10%",
        "Commonest OCR errors: n → u (40), ␣ → ∅ (7)",
        "Commonest old spellings: t → th (31)",
    ]


def test_a_book_that_no_pack_fits_gets_no_figures():
    (line,) = summary_lines(replace(PROFILE, language_fits=False, estimated_word_error_rate=None))
    assert "no language pack fits" in line and "%" not in line


def test_a_book_without_words_is_not_blamed_on_the_packs():
    empty = replace(PROFILE, words=0, estimated_word_error_rate=None)
    assert summary_lines(empty) == ["0 words on 1 page: nothing to judge"]


def test_many_problems_stay_on_one_line():
    problems = tuple(Problem(f"p{number}", "corrupt") for number in range(7))
    last = summary_lines(replace(PROFILE, problems=problems))[-1]
    assert last == "7 problems with the input: p0, p1, p2, p3, p4 and 2 more"
