from dataclasses import replace

import pytest
from report_books import book_of, candidate, page_of, suspect, tower_book

from ocrd_profiler.book.profile import Problem
from ocrd_profiler.book.verdict import Verdict

pytestmark = pytest.mark.slow


def test_the_overview_shows_quality_pages_errors_and_spellings(show):
    report = show(tower_book())
    assert report.texts(".figure")[1:] == ["9", "22", "German"]
    assert report.texts(".strip a.q4") == ["1", "2"]
    assert report.texts(".chart.error > a .book") == [*("u → n", "h → n", "extra space", "lost space", "u → v")]
    assert report.texts(".chart.pattern > a .book") == ["t → th"]
    assert report.texts("main .notice") == []


def test_the_quality_of_input_and_output_and_the_period_are_each_labelled(show):
    rates = {"estimated_word_error_rate": 0.208, "estimated_output_word_error_rate": 0.182}
    report = show(book_of([page_of("Berg " * 600)], {}, period=(1620, 1680), **rates))
    assert report.texts(".figure")[:2] == ["20.8%", "18.2%"]
    assert report.texts(".figures strong") == ["Input", "Output"]
    assert report.texts(".figures > :last-child p") == ["German", "most like print of 1620 to 1680"]


def test_a_very_short_texts_quality_is_a_range(show):
    report = show(book_of([page_of("Berg " * 20)], {}, estimated_word_error_rate=0.1))
    assert report.texts(".figure")[0] == "2–31%"


def test_every_bar_and_count_is_as_long_as_the_list_that_it_opens(show):
    report = show(tower_book())
    links = "return [...document.querySelectorAll(arguments[0])].map(a => [a.hash, a.lastChild.textContent])"
    counts = report.run(links, ".chart > a, .figure a")
    for kind in ("error", "word"):
        report.go(f"#series/{kind}")
        counts += report.run(links, ".choices a")[:6]
    assert ["#series/error//%20", "1"] in counts  # the split word has two tokens
    for address, size in counts:
        report.go(address)
        assert len(report.texts(".row")) == int(size), address


def test_words_that_no_pack_can_read_are_shown_as_not_judged(show):
    book = book_of([page_of("Berg λόγος 1650 καί")], dict.fromkeys(("λόγος", "καί"), Verdict(False, None)))
    report = show(book)
    report.click(".figures .quiet a", "2")
    assert report.texts(".row .token") == ["λόγος", "καί"]
    report.go("#page/0/1")
    assert report.texts(".sheet .unjudged") == ["λόγος", "καί"]
    assert report.texts("#inspector .summary .quiet")[0].startswith("Not judged")


def test_the_periods_of_a_language_count_together(show):
    report = show(book_of([page_of("Berg")], {}, languages={"la 1500-1800": 0.4, "de 1600s": 0.35, "de 1500s": 0.25}))
    assert report.texts(".figures > :last-child p") == ["German", "most like print of the 1600s, with 40% Latin"]


def test_a_suspect_shows_its_candidates_and_why(show):
    report = show(tower_book(), "#page/0")
    assert report.texts(".sheet .suspect")[:3] == ["Tnurm,", "nnd", "nnr"]
    report.click(".sheet .suspect", "Tnurm")
    assert report.texts("#inspector .chain") == ["Turm → Thurm → Tnurm", "Sturm → Sturm → Tnurm"]
    assert report.texts("#inspector .chip")[:2] == ["spelling: t → th", "error: h → n"]


def test_a_candidate_names_its_witnesses_as_text(show):
    backed = candidate("Thurm", ("h", "n", 1), witnesses=("<b>OCR2</b>\t", "scan"))
    verdicts = {"Tnurm": suspect(backed, candidate("Sturm", ("St", "Tn", 0), confidence=0.05))}
    report = show(book_of([page_of("Der Tnurm")], verdicts), "#series/error/h/n")
    assert report.texts(".row .witnesses") == ["seen in <b>OCR2</b>\t, scan"]
    report.go("#page/0/1")
    assert len(report.texts("#inspector li")) == 2
    assert report.texts("#inspector .witnesses") == ["backed by <b>OCR2</b>\t, scan"]


def test_an_errors_bar_opens_every_occurrence_in_context(show):
    report = show(tower_book())
    report.click(".chart.error > a", "u → n")
    assert report.texts(".row .token") == ["nnd", "nnr", "nnd", "nnd,"]
    assert report.texts(".row .before")[0] == "Der Tnurm,"
    report.click("#unsure")
    assert report.texts(".row .token")[4:] == ["nicht"]


def test_a_spellings_concordance_has_sound_words_and_suspects(show):
    report = show(tower_book(), "#series/pattern/t/th")
    assert report.texts(".row .token") == ["Tnurm,", "Thal", "„Thal“"]
    assert report.texts(".row mark.spelling") == ["Th", "Th"]


def test_a_spelling_is_found_in_a_lower_cased_profile(show):
    book = tower_book()
    lowered = tuple(replace(word, ocr=word.ocr.lower()) for word in book.profile.word_types)
    book = replace(book, profile=replace(book.profile, word_types=lowered))
    assert "„Thal“" in show(book, "#series/pattern/t/th").texts(".row .token")


def test_a_word_is_found_by_keyboard_without_its_long_s(show):
    report = show(book_of([page_of("ſo iſt es, iſt!")], {}), "#series/word")
    report.press("/ist\n")
    assert report.texts(".row .token") == ["iſt", "iſt!"]


def test_problems_are_shown(show):
    report = show(book_of([page_of("Berg")], {}, problems=(Problem("P7", "not well-formed <XML>"),)))
    assert report.texts(".problems li") == ["P7: not well-formed <XML>"]


def test_a_book_that_no_language_fits_says_so_and_gives_no_estimate(show):
    report = show(book_of([page_of("talo")], {}, language_fits=False, estimated_word_error_rate=None))
    assert report.texts("main .notice strong") == ["No language pack fits this book."]
    assert report.texts(".figure")[0] == "Unknown"


def test_a_book_judged_without_a_pack_says_so_and_names_the_scripts_that_were_left(show):
    facts = {"language_fits": False, "words_without_pack": 1, "unjudged_scripts": ("Hebrew",)}
    report = show(book_of([page_of("talo")], {}, **facts))
    assert report.texts("main .notice strong") == [
        "No language pack was used for this book.",
        "Words in Hebrew script are not judged.",
    ]


@pytest.mark.parametrize("pages", [[], [page_of("")]])
def test_a_book_without_words_says_so_and_every_view_opens(show, pages):
    report = show(book_of(pages, {}, estimated_word_error_rate=None))
    assert report.texts("main .notice strong") == ["This book has no words."]
    for address in ("#page", "#queue", "#series", "#series/word", "#series/x/y", "#decisions", "#%"):
        report.go(address)
        report.press("jarnA tJd+l")
        assert report.texts("main > *") != [""]


def test_a_long_series_is_drawn_a_batch_at_a_time(show):
    pages = [page_of("nnd " * 40, f"P{n}") for n in range(100)]
    report = show(book_of(pages, {"nnd": suspect(candidate("und", ("u", "n", 0)))}), "#series/error")
    report.click(".pager button", "Next")
    assert len(report.texts(".row")) == 50
    assert report.texts(".pager span") == ["51–100 of 4,000"]


def test_no_view_scrolls_sideways_on_a_phone(show):
    report = show(tower_book())
    report.resize(360, 700)
    for address in ("#overview", "#queue", "#page/0/1", "#series/error", "#decisions"):
        report.go(address)
        report.press("ja")
        script = "return [...document.querySelectorAll('html, main, aside')].map(e => e.scrollWidth - e.clientWidth)"
        assert report.run(script) == [0, 0, 0], address
