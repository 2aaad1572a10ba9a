"""Every change has a category, by which a library can count changes or forbid them."""

import pytest

from ocrd_profiler import ProfilerError, Settings
from ocrd_profiler.book.categories import categories, category
from ocrd_profiler.io.changes import HEADER, merged_table


@pytest.mark.parametrize(
    ("before", "after", "expected"),
    [
        ("Tnurm", "Thurm", "letters"),
        ("hist0ry", "history", "letters"),
        ("Hauſ", "Haus", "letters"),
        ("Tn;rm", "Thurm", "letters"),
        ("SEhen", "sehen", "case"),
        ("habe,", "habe.", "marks"),
        (";", "", "marks"),
        ("others.²", "others.", "marks"),
        ("wir-uns", "wir uns", "marks"),
        ("I8I5", "1815", "numbers"),
        ("50", "5", "numbers"),
        ("1,50", "1.50", "numbers"),
        ("42½", "42", "numbers"),
        ("XIV", "XV", "numbers"),
        ("oberfarbe", "ober farbe", "spaces"),
        ("Waſ ſer", "Waſſer", "spaces"),
        ("Korn ,", "Korn,", "spaces"),
        ("was", "was very", "restored"),
        ("", "a whole line", "restored"),
        ("iil", "", "removed"),
        ("was i", "was", "removed"),
    ],
)
def test_a_change_is_named_by_what_it_does(before, after, expected):
    assert category(before, after) == expected


def test_a_change_of_several_kinds_has_all_of_them():
    assert categories("Tnurm.", "Thurm, 340") >= {"letters", "restored", "numbers"}
    assert categories("Waſ fer.", "Waſſer,") == {"letters", "spaces", "marks"}


def test_keep_takes_any_case_and_spaces_and_refuses_an_unknown_category():
    assert Settings(keep="Marks, numbers").kept_categories == {"marks", "numbers"}
    with pytest.raises(ProfilerError, match="keep names 'digits'.*letters, case"):
        Settings(keep="marks,digits")


def test_the_rows_of_an_earlier_release_get_their_category_when_a_job_adds_a_page():
    old = HEADER.replace("\tcategory", "") + 'p1\tw1\t"habe,"\thabe.\t0.900\tautomatic\tscan\t1 2 3 4\t\n'
    new = HEADER + "p2\tw1\tuud\tund\t0.900\tautomatic\t\t1 2 3 4\t\tletters\n"
    rows = merged_table(old, new, {"p1"}, {"p2"}, ["p1", "p2"]).splitlines()
    assert [row.split("\t")[-2:] for row in rows] == [["veto", "category"], ["", "marks"], ["", "letters"]]
