import pytest
from evaluation_books import page

from ocrd_profiler.book.profile import OcrError
from ocrd_profiler.evaluation.error_list import ErrorCount, compare_error_lists, true_errors
from ocrd_profiler.evaluation.words import label_page, scored_words


def scored(ocr, truth):
    labelled = label_page(page(f"Am Abend ging {ocr} nach Hause"), page(f"Am Abend ging {truth} nach Hause"))
    return list(scored_words(labelled, (None,) * len(labelled.tokens)))


@pytest.mark.parametrize(
    ("ocr", "truth", "errors"),
    [
        ("rnan", "man", {("m", "rn"): 1}),
        ("Dicnft", "Dienſt", {("e", "c"): 1, ("s", "f"): 1}),
        ("Sonue Mouat", "Sonne Monat", {("n", "u"): 2}),
        ("Kuccht", "Knecht", {("n", "u"): 1, ("e", "c"): 1}),
        ("derMann", "der Mann", {(" ", ""): 1}),
        ("Wan ders mann", "Wandersmann", {("", " "): 2}),
        ("Jsaak,", "Iſaak", {}),
    ],
)
def test_true_errors_are_counted_by_confusion(ocr, truth, errors):
    assert true_errors(scored(ocr, truth)) == errors


def test_a_list_with_the_true_proportions_matches_fully():
    match = compare_error_lists([OcrError("n", "u", 2), OcrError("ſ", "f", 1)], scored("Sonue fiud", "Sonne ſind"))
    assert (match.overlap, match.correlation, match.top10_shared) == (1, 1, 2)
    assert match.errors == (ErrorCount("n", "u", 2, 2), ErrorCount("s", "f", 1, 1))


def test_an_invented_error_lowers_the_overlap_by_its_share():
    match = compare_error_lists([OcrError("n", "u", 3), OcrError("h", "b", 1)], scored("Sonue", "Sonne"))
    assert (match.overlap, match.top10_shared) == (0.75, 1)


def test_faultless_ocr_has_no_list_to_match():
    match = compare_error_lists([OcrError("n", "u", 3)], scored("Sonne", "Sonne"))
    assert (match.overlap, match.correlation, match.top10_shared) == (None, None, 0)
