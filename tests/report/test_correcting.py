from dataclasses import replace

import pytest
from report_books import book_of, candidate, only_in, page_of, suspect, tower_book, truths_from

from ocrd_profiler.align.corrections import attach_corrections, read_corrections
from ocrd_profiler.book.interpretation import Pattern
from ocrd_profiler.book.verdict import Verdict
from ocrd_profiler.report.rerun import Rerun
from ocrd_profiler.review.origin import Origin

pytestmark = pytest.mark.slow

U_READ_AS_N = "#series/error/u/n"


def exported(report, book=None):
    """The truths that the export gives the book's tokens, in reading order."""
    truths, problems = truths_from(report.export(), (book or tower_book()).pages)
    assert problems == []
    return list(truths.values())


def test_accepting_a_series_spares_what_was_rejected_or_retyped(show):
    report = show(tower_book(), U_READ_AS_N)
    report.press("jre")
    report.enter("mir")
    report.press("A")
    assert exported(report) == ["nnd", "mir", "und", "und,"]


def test_accepting_a_series_leaves_unlikely_proposals_open_unless_they_are_ticked(show):
    proposals = {"nnd": candidate("und", ("u", "n", 0)), "non": candidate("uon", ("u", "n", 0), confidence=0.2)}
    book = book_of([page_of("nnd non")], {word: suspect(proposal) for word, proposal in proposals.items()})
    report = show(book)
    for address in (U_READ_AS_N, "#series/suspects", U_READ_AS_N + "/all"):
        report.go(address)
        report.press("A")
        assert report.texts("#decided") == ["1"]
        report.press("u")
    report.press("tA")
    assert report.texts("#decided") == ["2"]


def test_a_message_covers_no_row(show):
    report = show(book_of([page_of("nnd\n" * 90)], {"nnd": suspect(candidate("und", ("u", "n", 0)))}), U_READ_AS_N)
    report.press("A")
    assert "Accepted" in report.texts("#status")[0]
    assert report.run(
        "return byId('status').getBoundingClientRect().top >= byId('view').getBoundingClientRect().bottom"
    )


@pytest.mark.parametrize("address", ["#page/0", U_READ_AS_N, "#series/suspects", "#queue"])
def test_undo_returns_to_the_word_that_it_undid(show, address):
    report = show(tower_book(), address)
    report.press("j")
    word = report.texts("#inspector .word")
    report.press("aur")
    assert exported(report) == word


def test_rejecting_a_series_confirms_its_readings(show):
    report = show(tower_book(), U_READ_AS_N)
    report.click("#reject-all")
    assert exported(report) == ["nnd", "nnr", "nnd", "nnd,"]


def test_retyping_an_error_series_puts_other_letters_in_its_place(show):
    report = show(tower_book(), U_READ_AS_N)
    report.press("E")
    report.enter("ü")
    assert exported(report) == ["ünd", "nür", "ünd", "ünd,"]


def test_retyping_a_word_keeps_each_occurrences_punctuation(show):
    report = show(tower_book(), "#series/word/Thal")
    report.press("E")
    report.enter("Theil")
    assert exported(report) == ["Theil", "„Theil“"]


def test_splits_merges_noise_and_a_second_candidate_are_exported(show):
    report = show(tower_book(), "#page/0")
    report.press("j2jjaa")
    report.go("#page/1/6")
    report.press("e")
    report.enter("", "\n\n")
    assert exported(report) == ["Sturm,", "Waſſer", "Waſſer", "ober farbe", ""]


def test_a_change_of_punctuation_alone_is_offered_on_a_word_that_is_no_suspect(show):
    comma, stop = candidate("Berg,"), candidate("Thal.", confidence=0.4)
    verdicts = {"Berg.": Verdict(False, 0.02, (comma,)), "Thal,": Verdict(False, 0.02, correction=stop)}
    book = book_of([page_of("Berg. und Thal,")], verdicts)
    report = show(book, "#series/punctuation")
    assert report.texts(".row .token") == ["Berg.", "Thal,"]
    report.go("#queue")
    assert report.texts(".series-heading h2") == ["word. → word,"]
    report.go("#page/0")
    report.press("jaa")
    assert exported(report, book) == ["Berg,", "Thal."]


def test_two_words_can_be_joined_by_hand(show):
    report = show(tower_book(), "#page/0/6")
    report.press("e")
    report.click("dialog button", "Join")
    report.enter("derber")
    assert "nnr derber  hatte" in report.texts(".sheet p")[1]
    assert exported(report) == ["derber", "derber"]


def test_an_error_that_is_really_a_spelling_becomes_a_pattern(show):
    report = show(tower_book(), "#series/error/u/v")
    report.click("#spelling")
    assert read_corrections(report.export()).patterns == (Pattern("u", "v"),)
    assert exported(report) == ["vnter"]


def test_an_added_letter_becomes_a_pattern_with_its_neighbour(show):
    report = show(book_of([page_of("umb")], {"umb": suspect(candidate("um", ("", "b", 2)))}), "#series/error")
    report.press("S")
    assert read_corrections(report.export()).patterns == (Pattern("m", "mb"),)


def test_decisions_and_their_undo_survive_a_reload(show):
    report = show(tower_book(), U_READ_AS_N)
    report.press("jaA")
    report.reload()
    assert len(report.texts(".row.is-corrected")) == 4
    report.press("u")
    assert len(report.texts(".row.is-corrected")) == 1
    report.press("U")
    assert len(report.texts(".row.is-corrected")) == 4


@only_in("chromium")  # Firefox keeps a storage for each file
def test_decisions_belong_to_the_book_and_not_to_the_file_or_title(show):
    show(tower_book(), U_READ_AS_N).press("A")
    assert show(book_of([page_of("ein anderes Buch")], {})).texts("#decided") == [""]
    assert show(tower_book(), title="Renamed", name="other.html").texts("#decided") == ["4"]


def test_the_decisions_name_the_command_that_applies_them(show, tmp_path):
    show(tower_book(), U_READ_AS_N).press("A")
    rerun = Rerun("corrections-a.tsv", Origin.at(tmp_path))
    assert show(tower_book(), "#decisions", rerun=rerun).texts("pre") == ["profile-ocr apply corrections-a.tsv"]
    [without_run] = show(tower_book(), "#decisions").texts("pre")
    assert without_run == "profile-ocr apply corrections-A-book.tsv -o OUTPUT_FOLDER"


def test_a_newcomer_is_told_where_to_start_until_the_first_decision(show):
    report = show(tower_book())
    report.click("#start a", "Queue")
    report.press("A")
    report.go("#overview")
    assert report.texts("#start") == []


def test_a_browser_that_cannot_store_decisions_says_so(show):
    report = show(tower_book(), U_READ_AS_N)
    report.run("Storage.prototype.setItem = () => { throw new DOMException('full', 'QuotaExceededError') }")
    report.press("A")
    assert "Export them" in report.texts("#unsaved:not([hidden])")[0]
    assert len(exported(report)) == 4


def test_the_next_export_keeps_the_corrections_of_the_run(show, tmp_path):
    path = tmp_path / "earlier.tsv"
    path.write_text("Tnurm\tThurm\nWaſ ſer\tWaſſer\nv\tu\t\t\tspelling\n", encoding="utf-8")
    corrections, book = read_corrections(path), tower_book()
    book = replace(book, pages=attach_corrections(book.pages, corrections)[0])
    report = show(book, U_READ_AS_N, spellings=corrections.patterns)
    report.press("ja")
    assert exported(report) == ["Thurm,", "und", "Waſſer", "Waſſer"]
    assert read_corrections(report.export()).patterns == (Pattern("u", "v"),)


def test_an_edit_of_the_export_wins_over_the_exported_decision_but_not_over_a_later_one(show):
    book = tower_book()
    report = show(book, U_READ_AS_N)
    report.press("jaa")
    export = report.export()
    export.write_text(export.read_text(encoding="utf-8").replace("\tund\t", "\tuns\t"), encoding="utf-8")
    report.press("kr")
    rerun = replace(book, pages=attach_corrections(book.pages, read_corrections(export))[0])
    assert exported(show(rerun)) == ["uns", "nnr"]


def test_markup_and_formulas_stay_text_and_come_back_unchanged(show):
    words = ["<script>", "</script><b>x", "<!--", "=1+1", "'=1+1", '"Ja"', "-a;=b", "{{script}}", "007", "#", "wahr"]
    words += ["fu\u0308r", "__proto__"]
    book = book_of([page_of(" ".join(words), "=P")], dict.fromkeys(words, suspect(candidate("<i>=2</i>"))))
    report = show(book, "#page/0", title="</title><b>{{book}}")
    assert report.texts(".sheet span") == words
    assert report.texts("h1") == ["</title><b>{{book}}"]
    report.go("#series/suspects")
    report.press("R")
    assert report.texts("b, main script, main i") == []
    assert exported(report, book) == words
    cells = report.export().read_text(encoding="utf-8").replace("\n", "\t").split("\t")
    assert not [cell for cell in cells if cell.lstrip('"').startswith(("=", "-", "0"))]
    report.press("uje")
    report.enter("=1+1")
    report.press("a")
    assert exported(report, book) == ["=1+1", "<i>=2</i>"]
