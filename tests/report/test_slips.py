"""No key or click destroys work, or decides a word that nobody saw."""

import pytest
from report_books import book_of, candidate, page_of, suspect, tower_book
from report_browser import LEFT, RIGHT

pytestmark = pytest.mark.slow

DECIDED = "return decisions.all().map((decision) => [ocrText(decision), decision.text])"
HELD = """
const event = new KeyboardEvent("keydown", { key: arguments[0], repeat: true, bubbles: true, cancelable: true });
return !document.activeElement.dispatchEvent(event);
"""
FIELD = "return document.querySelector('dialog[open] :is(input, textarea)').value"


def cursor(report):
    return "".join(report.texts(".sheet .chosen"))


def test_the_cursor_covers_a_joined_word_whole_and_no_key_takes_it_apart(show):
    report = show(tower_book(), "#page/0/5")
    report.press("e")
    report.click("dialog button", "Join")
    report.enter("nurder")
    assert cursor(report) == "Waſſer"
    report.go("#page/0/6")
    report.press("ar1")
    assert report.run(DECIDED) == [["nnr der", "nurder"]]
    report.press(RIGHT)
    assert cursor(report) == "Berg"
    report.press(LEFT + LEFT)
    assert cursor(report) == "Thal"
    report.go("#series/suspects")
    report.click(".row .token", "nnr")
    report.press("ar")
    assert report.run(DECIDED) == [["nnr der", "nurder"]]


def test_the_cursor_passes_over_typed_words_and_done_pages(show):
    report = show(tower_book(), "#page/1")
    report.press("d\n")
    report.go("#page/1/1")
    report.press("a")
    report.go("#page/0/2")
    report.press("e")
    report.enter("uns")
    report.press("k")
    assert cursor(report) == "Tnurm,"
    report.press("j")
    assert cursor(report) == "nnr"
    report.press("jjjj")
    assert cursor(report) == "vnter"
    assert report.run(DECIDED) == [["nnd", "uns"]]


def test_a_join_keeps_what_was_typed_and_an_earlier_join(show):
    report = show(book_of([page_of("Wa ſ fcr kunſt")], {}), "#page/0/2")
    report.press("e")
    report.enter("ſer", then="")
    report.click("dialog button", "Join")
    assert report.run(FIELD) == "ſerkunſt"
    report.press("\n" + LEFT + "e")
    report.click("dialog button", "Join")
    report.press("\n" + LEFT + "e")
    report.click("dialog button", "Join")
    report.press("\n")
    assert report.run(DECIDED) == [["Wa ſ fcr kunſt", "Waſſerkunſt"]]


def test_a_later_piece_of_a_proposed_join_can_be_retyped_alone(show):
    report = show(tower_book(), "#page/0/10")
    report.press("e")
    report.click("dialog button", "Only “ſer”")
    report.enter("ſehr")
    report.go("#page/0/9")
    report.press("a1")
    assert report.run(DECIDED) == [["ſer", "ſehr"]]


def test_deciding_a_pages_last_suspect_leaves_the_page_to_be_marked_as_done(show):
    report = show(tower_book(), "#page/0")
    report.press("jaaaaar" + "aa" + "d")
    assert report.run("return [...decisions.donePages]") == [0]
    assert report.run(DECIDED)[-1] == ["vnter", "vnter"]


def test_retyping_a_word_that_is_no_suspect_keeps_the_place(show):
    report = show(tower_book(), "#page/0/3")
    report.press("e")
    report.enter("des")
    assert cursor(report) == "des"


def two_steps():
    verdicts = {"nnd": suspect(candidate("und", ("u", "n", 0))), "znm": suspect(candidate("zum", ("u", "n", 1)))}
    return book_of([page_of("nnd " * 5 + "znm " * 4)], verdicts)


def test_a_double_click_or_space_after_a_click_takes_one_step_of_the_queue(show):
    report = show(two_steps(), "#queue")
    report.click("#accept-all", times=2)
    report.press(" \n")
    assert len(report.run(DECIDED)) == 5


def test_a_double_click_accepts_one_word(show):
    report = show(two_steps(), "#page/0/0")
    report.click("#inspector button", "Accept", times=2)
    assert len(report.run(DECIDED)) == 1


def test_a_held_key_decides_nothing_and_types_nothing_into_the_editor_that_it_opened(show):
    report = show(two_steps(), "#page/0/0")
    for key in "ar1d":
        report.run(HELD, key)
    assert report.run(DECIDED) == report.texts("dialog[open]") == []
    report.press("e")
    assert report.run(HELD, "e") and report.run(HELD, "Enter")
    report.press("x")
    assert not report.run(HELD, "x")


def test_the_keys_work_after_a_choice_in_the_page_list(show):
    report = show(tower_book(), "#page/0")
    report.run("const list = byId('page-list'); list.focus(); list.value = 1; list.dispatchEvent(new Event('change'))")
    report.settle()
    report.press(RIGHT)
    assert cursor(report) == "„Thal“"
    report.run("byId('page-list').focus()")
    report.press("j")
    assert cursor(report) == "nnd"


@pytest.mark.parametrize(("address", "key"), [("#page/0/2", "e"), ("#page/0/2", "l"), ("#series/word/nnd", "E")])
def test_an_empty_field_removes_words_only_after_a_warning(show, address, key):
    report = show(tower_book(), address)
    report.press(key)
    report.enter("")
    assert "as noise" in report.texts("#editor-warning:not([hidden])")[0]
    assert report.run(DECIDED) == []
    report.press("\n")
    assert ["nnd", ""] in report.run(DECIDED)


def test_a_word_that_a_run_would_refuse_stays_in_the_editor(show):
    report = show(tower_book(), "#page/0/2")
    report.press("e")
    report.run("document.activeElement.value = 'n'.repeat(101)")
    report.press("\n")
    assert report.texts("dialog[open] #editor-warning") == ["A word can have 100 characters at most."]


def test_back_finds_the_rows_the_ticks_and_the_cursor(show):
    report = show(book_of([page_of("nnd " * 120)], {"nnd": suspect(candidate("und", ("u", "n", 0)))}), "#series/error")
    report.click(".pager button", "Next")
    report.press("j" * 20 + " ")
    place = "return document.querySelector('.row.chosen').getBoundingClientRect().top"
    top = report.run(place)
    report.click(".row.chosen .place")
    assert cursor(report) == "nnd"
    report.run("history.back()")
    report.wait_for(".row")
    assert report.texts(".pager span") == ["51–100 of 120"]
    assert report.run(place) == pytest.approx(top, abs=1)
    report.press("A")
    assert report.run("return decisions.all().map(({ start }) => start)") == [70]
