from dataclasses import replace

from ocrd_profiler.book.profile import HistoricalPattern, OcrError, PageEstimate, Problem, Profile
from ocrd_profiler.book.summary import scan_warnings, summary_lines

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
    period=(1750, 1849),
    estimated_output_word_error_rate=0.06,
)
NO_RATES = {"estimated_word_error_rate": None, "estimated_output_word_error_rate": None}


def test_the_summary_gives_quality_languages_errors_and_spellings():
    assert summary_lines(PROFILE) == [
        "1,200 words on 1 page: 140 suspicious; wrong words, by estimate: input 12.5%, output 6.0%",
        "Languages: de 90%, la 10%; period of the spelling: 1750 to 1849",
        "Commonest OCR errors: n → u (40), ␣ → ∅ (7)",
        "Commonest old spellings: t → th (31)",
    ]


def test_a_book_that_no_pack_fits_gets_no_figures():
    (line,) = summary_lines(replace(PROFILE, language_fits=False, unjudged_words=1200, **NO_RATES))
    assert "no language pack fits" in line and "profile-ocr build-language" in line and "%" not in line


def test_a_short_text_gets_its_rates_with_their_uncertainty():
    short = replace(PROFILE, words=20, estimated_word_error_rate=0.1, estimated_output_word_error_rate=0.05)
    assert summary_lines(short)[0].endswith(
        "input 10% (2 to 31% in so short a text), output 5% (0 to 24% in so short a text)"
    )


def test_a_long_text_of_which_little_was_judged_is_a_short_one():
    line = summary_lines(replace(PROFILE, unjudged_words=1150))[0]
    assert "1,150 not judged" in line and "so short a text" in line


def test_what_a_profile_of_format_1_lacks_is_not_shown():
    lines = summary_lines(replace(PROFILE, period=None, estimated_output_word_error_rate=None))
    assert lines[0].endswith("by estimate: input 12.5%") and lines[1] == "Languages: de 90%, la 10%"


def test_a_book_without_words_is_not_blamed_on_the_packs():
    empty = replace(PROFILE, words=0, **NO_RATES)
    assert summary_lines(empty) == ["0 words on 1 page: nothing to judge"]


def test_many_problems_stay_on_one_line():
    problems = tuple(Problem(f"p{number}", "corrupt") for number in range(7))
    last = summary_lines(replace(PROFILE, problems=problems))[-1]
    assert last == "7 problems with the input: p0, p1, p2, p3, p4 and 2 more"


def test_the_summary_counts_the_changes_and_says_what_the_scans_have_shown():
    profile = replace(PROFILE, changed_words=71, scan_coverage=0.2, missed_text=0.4)
    assert "140 suspicious, 71 changed;" in summary_lines(profile)[0]
    assert summary_lines(profile)[-1] == "Scans: usable for 20% of the words; 40.0% of the print lies in no line"
    little_use, missed = scan_warnings(profile)
    assert "the scans were of little use" in little_use and "missed 40% of the print" in missed
    assert scan_warnings(PROFILE) == scan_warnings(replace(PROFILE, scan_coverage=0.9, missed_text=0.02)) == []
