"""Deciding several rows at once: those on screen, ticked ones, groups, and the queue."""

import pytest
from report_books import book_of, candidate, page_of, suspect

pytestmark = pytest.mark.slow

WHOLLY_VISIBLE = """
return [...document.querySelectorAll(".row")].filter((row) => {
  const { left, top, bottom } = row.getBoundingClientRect();
  return [top + 2, bottom - 2].every((y) => row.contains(document.elementFromPoint(left + 200, y)));
}).length
"""


def misread(text, **confidences):
    """A book in which each of these words has n for u."""
    verdicts = {
        word: suspect(candidate(word.replace("n", "u", 1), ("u", "n", word.index("n")), confidence=confidence))
        for word, confidence in confidences.items()
    }
    return book_of([page_of(text)], verdicts)


def mixed_book():
    return misread("znm nnd anf nnd znm nnd", znm=0.6, nnd=0.85, anf=0.99)


def corrected(report):
    """The places of the corrected tokens."""
    return report.run("return decisions.all().filter(changesText).map(({ start }) => start)")


def test_without_ticks_only_the_rows_on_screen_are_accepted_and_the_next_come_up(show):
    report = show(misread("nnd " * 175, nnd=0.9), "#series/error")
    visible = report.run(WHOLLY_VISIBLE)
    assert 5 < visible < 30
    assert report.texts("#accept-all")[0].startswith(f"Accept {visible} on screen")
    report.press("A")
    assert corrected(report) == list(range(visible))
    report.press("AAAA")
    assert 50 < len(corrected(report)) <= 5 * visible
    assert corrected(report) == list(range(len(corrected(report))))


def test_rows_behind_the_inspector_or_scrolled_past_are_not_on_screen(show):
    report = show(misread("nnd " * 50, nnd=0.9), "#series/error")
    report.press("j")
    report.run("document.querySelector('.concordance > section').scrollTop = 420")
    report.settle()
    visible = report.run(WHOLLY_VISIBLE)
    report.click("#accept-all", f"Accept {visible} on screen")
    assert len(corrected(report)) == visible
    assert corrected(report)[0] > 5


def test_ticking_all_says_how_many_are_not_on_screen(show):
    report = show(misread("nnd " * 175, nnd=0.9), "#series/error")
    report.press("t")
    assert report.texts(".unseen") == [f"{175 - report.run(WHOLLY_VISIBLE)} not on screen"]
    report.click("#accept-all", "Accept 175 ticked")
    assert len(corrected(report)) == 175
    assert report.texts(".row :checked") == []


def test_a_click_with_shift_ticks_or_unticks_a_range(show):
    report = show(misread("nnd " * 9, nnd=0.9), "#series/error")
    report.click(".row:nth-child(2) input")
    report.click(".row:nth-child(8) input", shift=True)
    report.click(".row:nth-child(6) input")
    report.click(".row:nth-child(4) input", shift=True)
    report.press("A")
    assert corrected(report) == [1, 2, 6, 7]


def test_rows_are_ticked_by_keyboard_across_batches(show):
    report = show(misread("nnd " * 60, nnd=0.9), "#series/error")
    report.press("j ")
    report.click(".pager button", "Next")
    report.press("KKA")
    assert corrected(report) == [0, 48, 49, 50]


def test_rows_are_sorted_by_word_or_confidence_and_keep_their_ticks(show):
    report = show(mixed_book(), "#series/error")
    report.click(".row:nth-child(3) input")
    for order, words in (("word", "anf nnd nnd nnd znm znm"), ("least-sure", "znm znm nnd nnd nnd anf")):
        report.click(f"#sort-{order}")
        assert report.texts(".row .token") == words.split()
    assert report.texts(".row:has(:checked) .token") == ["anf"]
    report.click("#sort-surest")
    assert report.texts(".row .token")[0] == "anf"


def test_a_group_of_one_word_or_confidence_is_ticked_at_once(show):
    report = show(mixed_book(), "#series/error")
    report.click("#group-word")
    assert report.texts(".group .book") == ["nnd → und", "znm → zum", "anf → auf"]
    report.click(".group", "znm")
    report.press("A")
    assert corrected(report) == [0, 4]
    report.click("#group-confidence")
    assert report.texts(".group .book") == ["95% and more", "80 to 94%", "50 to 79%"]
    report.click(".group", "80 to")
    report.press("A")
    assert corrected(report) == [0, 1, 3, 4, 5]


def queued_book():
    text = "znm " * 6 + "nnd, " + "nnd " * 4 + "anf ans " + "non " * 9
    return misread(text, znm=0.6, nnd=0.9, anf=0.9, ans=0.8, non=0.3, **{"nnd,": 0.9})


def test_the_queue_begins_with_the_step_that_is_expected_to_mend_most(show):
    report = show(queued_book(), "#queue")
    assert report.texts(".choices .book") == ["nnd → und", "znm → zum", "Error u → n"]
    report.press("A")
    assert corrected(report) == [6, 7, 8, 9, 10]
    report.press("RA")
    assert corrected(report) == [6, 7, 8, 9, 10, 11, 12]
    assert "No likely proposal is open" in report.texts(".queue > p")[0]
    report.press("uu")
    assert report.texts(".series-heading h2") == ["znm → zum"]


def test_a_step_of_the_queue_can_be_skipped_retyped_or_decided_word_by_word(show):
    report = show(queued_book(), "#queue")
    report.press("nnjar")
    assert corrected(report) == [11]
    assert report.texts(".series-heading h2") == ["nnd → und"]
    assert report.texts("#inspector:not([hidden])") == []
    report.press("E")
    report.enter("uns")
    assert report.run("return [6, 7].map(currentText)") == ["uns,", "uns"]


def test_the_queue_takes_up_a_long_step_at_its_first_open_word(show):
    report = show(misread("nnd " * 80, nnd=0.9), "#queue")
    report.press("A")
    before = len(corrected(report))
    report.reload()
    report.press("A")
    assert before < len(corrected(report)) < 80


def test_accept_stays_in_view_in_a_narrow_window(show):
    report = show(misread("nnd " * 175, nnd=0.9), "#series/error")
    report.resize(600, 700)
    report.press("AAAj")
    report.run("byId('inspector').scrollTop = 999")
    for button in ("#accept-all", "#inspector .primary"):
        script = "const e = document.querySelector(arguments[0]), { left, top } = e.getBoundingClientRect();"
        assert report.run(script + "return document.elementFromPoint(left + 5, top + 5) === e", button)
    assert 5 < len(corrected(report)) == max(corrected(report)) + 1
