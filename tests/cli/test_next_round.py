"""`profile-ocr apply` merges exports into their run's output, and repeats the run."""

import json
import os
import re
import shutil
from pathlib import Path

import pytest
from cli_books import OCR, RECORD, batch, contents, read, rows, run, write
from click.testing import CliRunner

from ocrd_profiler.cli.main import main

MONDAY, TUESDAY = "2024-05-13T09:00:00.000Z", "2024-05-14T09:00:00.000Z"


def export(name, *lines, folder="profiled"):
    """A file with the header that the folder's report writes. A line is (ocr, correct, word, kind, time)."""
    origin = json.loads(re.search(r'"origin":(".*?")', read("report.html", folder))[1])
    body = "".join(f"{ocr}\t{correct}\t1\t{word}\t{kind}\t{time}\n" for ocr, correct, word, kind, time in lines)
    return os.path.abspath(write(name, f"ocr\tcorrect\tpage\tword\tkind\ttime\t{origin}\n{body}"))


def alte(correct, time=MONDAY, kind="word"):
    return "alte", correct, 5, kind, time


def apply(*arguments, status=0):
    result = CliRunner().invoke(main, ["apply", *arguments], catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result.output


@pytest.fixture
def book():
    write("my book/1.txt", OCR)
    run("my book", "--correct")


@pytest.mark.usefixtures("book")
def test_exports_add_up_from_any_folder_and_later_runs_keep_them(monkeypatch, tmp_path):
    first, second = export("a.tsv", alte("junge")), export("b.tsv", ("Frau", "Magd", 11, "word", MONDAY))
    monkeypatch.chdir("my book")
    apply(first)
    apply(second)
    monkeypatch.chdir(tmp_path)
    assert read("1.txt") == OCR.replace("alte", "junge").replace("Frau", "Magd").replace("Gartcn", "Garten")
    assert "review-decisions.tsv" in run("my book")
    assert read("1.txt") == OCR.replace("alte", "junge").replace("Frau", "Magd")


@pytest.mark.usefixtures("book")
def test_the_newer_decision_wins_whichever_export_comes_last():
    old, new = export("old.tsv", alte("junge")), export("new.tsv", alte("gute", TUESDAY))
    apply(new, old)
    assert "der gute Mann" in read("1.txt")
    assert "newer decisions on alte" in apply(old, export("stale.tsv", alte("arme", "earlier")))
    assert "der gute Mann" in read("1.txt")
    apply(export("reopened.tsv", alte("", "", "open")))
    assert "der alte Mann" in read("1.txt")


@pytest.mark.usefixtures("book")
def test_a_later_decision_on_one_word_replaces_one_on_a_phrase():
    apply(export("a.tsv", ("der alte", "deralte", 4, "word", MONDAY)), export("b.tsv", alte("gute", TUESDAY)))
    assert "der gute Mann" in read("1.txt") and json.loads(read("profile.json"))["problems"] == []


@pytest.mark.usefixtures("book")
def test_a_veto_in_the_list_of_changes_is_stored_as_a_veto():
    write("profiled/changes.tsv", read("changes.tsv").replace("\t\tletters", "\tx\tletters"))
    apply("profiled/changes.tsv")
    assert read("1.txt") == OCR and "\tveto\t" in read("review-decisions.tsv")


def test_a_review_revises_the_runs_corrections_file_and_keeps_its_other_lines():
    write("my book/1.txt", OCR)
    run("my book", "--corrections", write("fixes.tsv", "alte\tjunge\nFrau\tMagd\n"))
    apply(export("a.tsv", alte("", kind="open")))
    assert read("1.txt") == OCR.replace("Frau", "Magd")


@pytest.mark.parametrize("command", ["run", "batch"])
def test_a_run_that_drops_the_last_ones_corrections_says_so(command):
    write("a/1.txt", OCR)
    run("a", "--corrections", write("fixes.tsv", "alte\tjunge\n"), command=command)
    assert run("a", command=command).count("had corrections from fixes.tsv, and this one drops them") == 1
    assert command == "run" or "drops them" in rows()["a"]["note"]
    assert "drops them" not in run("a", command=command)


def test_one_book_of_a_collection_is_redone_and_the_others_keep_their_rows():
    for name in "ab":
        write(f"{name}/1.txt", OCR)
    options = "a", "b", "lost", "--correct"
    batch(*options, status=1)
    before, other = rows(), contents("profiled/b")
    apply(export("a.tsv", alte("junge"), folder="profiled/a"))
    assert "der junge Mann" in read("a/1.txt") and "Garten." in read("a/1.txt") and rows()["a"]["changed_words"] == "2"
    assert [rows()[name] for name in ("b", "lost")] == [before["b"], before["lost"]] and contents("profiled/b") == other
    assert "2 up to date" in batch(*options, status=1)


def test_input_and_output_may_move_together(monkeypatch, tmp_path):
    write("old/my book/1.txt", OCR)
    monkeypatch.chdir("old")
    run("my book")
    file = export("../a.tsv", alte("junge"))
    monkeypatch.chdir(tmp_path)
    os.rename("old", "new")
    assert "no longer at" in apply(file, status=1)
    apply(file, "-o", "new/profiled")
    assert "junge" in read("1.txt", "new/profiled")


@pytest.mark.usefixtures("book")
def test_one_bad_file_among_the_exports_changes_nothing():
    good, before = export("a.tsv", alte("junge")), contents("profiled")
    other_page = write("c.tsv", read("a.tsv", ".").replace("\t1\t5", "\t7\t5"))
    causes = {
        "gone.tsv": "No such file",
        write("typed.tsv", "alte\tgute\n"): "doesn't name its run",
        export("b.tsv"): "holds no decisions",
        export("d.tsv", alte("#NAME?")): "spreadsheet's error",
        other_page: "none of its pages",
    }
    for file, cause in causes.items():
        assert cause in apply(good, file, status=1)
    assert contents("profiled") == before


@pytest.mark.usefixtures("book")
def test_an_export_is_not_applied_to_another_book_that_has_taken_its_folder():
    file = export("a.tsv", alte("junge"))
    write("other/1.txt", OCR)
    run("other")
    assert "now holds a run on other files" in apply(file, status=1)


@pytest.mark.usefixtures("book")
@pytest.mark.parametrize("lost", ["my book", f"profiled/{RECORD}"])
def test_decisions_wait_for_the_next_run_if_this_one_cannot_be_repeated(lost):
    shutil.move(lost, "away")
    assert "The decisions are stored" in apply(export("a.tsv", alte("junge")), status=1)
    shutil.move("away", lost)
    run("my book")
    assert "junge" in read("1.txt")


@pytest.mark.usefixtures("book")
def test_a_spelling_is_stored_until_it_is_withdrawn():
    for kind, expected in (("spelling", '[["t","dt"]]'), ("no-spelling", "[]")):
        apply(write("a.csv", f"ocr,correct,kind\ndt,t,{kind}\n"), "-o", "profiled")
        assert f'"confirmedSpellings":{expected}' in read("report.html")
    assert Path("profiled/review-decisions.tsv").read_text("utf-8").count("\n") == 2


@pytest.mark.usefixtures("book")
@pytest.mark.parametrize("damaged", [{"inputs": [["my book"]]}, {"options": [7]}, {"output": ""}], ids=str)
def test_a_damaged_record_of_the_call_counts_as_none(damaged):
    record = json.loads(read(RECORD))
    record["note"]["call"] |= damaged
    write(f"profiled/{RECORD}", json.dumps(record))
    assert "has no record of its run's parameters" in apply(export("a.tsv", alte("junge")), status=1)


def test_control_characters_in_an_exports_folder_are_not_printed():
    file = write("a.tsv", "ocr\tcorrect\trun:folder=gone%0A%1B%AA\nalte\tjunge\n")
    assert r"a.tsv: its run's output is no longer at 'gone\n\x1b\udcaa';" in apply(file, status=1)
