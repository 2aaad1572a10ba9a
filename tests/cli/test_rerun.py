"""A run into a folder that has an earlier run's files, and other people's."""

import json
import signal
from pathlib import Path

import pytest
from cli_books import OCR, RECORD, TRUE, alto, contents, listing, read, run, start, write

from ocrd_profiler.io.folder import OutputFolder

pytestmark = pytest.mark.slow

WHOLE_RUN = ["profile.json", "report.html", "suspects.tsv"]


def test_a_second_run_replaces_the_first():
    run(write("p.txt", OCR))
    assert "Warning" not in run(write("p.txt", TRUE))
    assert "Gartcn" not in read("suspects.tsv")


@pytest.mark.parametrize(
    ("option", "left"),
    [("--no-report", ["profile.json", "suspects.tsv"]), ("--learn-only", ["profile.json"]), ("--report", WHOLE_RUN)],
)
def test_what_the_second_run_does_not_write_is_removed(option, left):
    run(write("p.txt", OCR), "--correct")
    run("p.txt", option)
    assert listing() == left


def test_a_page_that_has_become_unreadable_loses_its_copy():
    run(write("1.xml", alto(OCR)), write("2.xml", alto(OCR)))
    run("1.xml", write("2.xml", "<alto>"), status=1)
    assert listing() == ["1.xml", *WHOLE_RUN]


def test_a_page_that_has_left_the_folder_loses_its_copy_and_its_subfolder():
    for name in ("a/1.xml", "b/1.xml"):
        write(name, alto(OCR))
    run("a", "b")
    Path("b/1.xml").rename("b/2.xml")
    run("a", "b")
    assert listing() == ["1.xml", "2.xml", *WHOLE_RUN]


def test_pages_that_are_sent_one_by_one_add_up_with_a_warning():
    run(write("1.xml", alto(OCR)))
    assert "files of an earlier run, not of this one: 1.xml" in run(write("2.xml", alto(OCR)))
    assert listing() == ["1.xml", "2.xml", *WHOLE_RUN]
    run("1.xml", "2.xml", "--learn-only")
    assert listing() == ["profile.json"]


def test_a_run_that_reads_nothing_keeps_the_earlier_one_and_says_so():
    run(write("p.xml", alto(OCR)))
    before = contents("profiled")
    assert "profiled still holds an earlier run" in run(write("p.xml", "<alto>"), status=1)
    assert contents("profiled") == before


@pytest.mark.parametrize("first", ["--report", "--learn-only"])
def test_files_of_others_are_neither_removed_nor_replaced(first):
    run(write("p.txt", OCR), first)
    theirs = [write(f"profiled/{name}", "mine") for name in ("notes.txt", ".part-one/notes", ".part-two", "q.xml")]
    run("p.txt", "--learn-only")
    assert "q.xml: exists, and is not from an earlier run" in run(write("q.xml", alto(OCR)), status=1)
    assert [read(name, ".") for name in theirs] == ["mine"] * 4


def test_a_profile_json_of_another_program_is_not_replaced():
    write("profiled/profile.json", '{"name": "mine"}')
    assert "not from an earlier run" in run(write("p.txt", OCR), status=1)


def test_output_that_was_edited_outlives_later_runs():
    run(write("p.txt", OCR), "--correct")
    write("profiled/p.txt", "proofread")
    write("profiled/suspects.tsv", "filled in")
    output = run("p.txt")
    assert "kept as suspects.tsv.edited" in output and "not of this one: p.txt" in output
    write("profiled/suspects.tsv", "filled in again")
    run("p.txt")
    kept = [read(name) for name in ("p.txt", "suspects.tsv.edited", "suspects.tsv.edited2")]
    assert kept == ["proofread", "filled in", "filled in again"]


def test_earlier_output_that_is_now_an_input_stays():
    write("ocr/1.txt", OCR)
    run("ocr", "--correct")
    Path("ocr/1.txt").rename("ocr/page1.txt")
    run("ocr", "-g", "profiled/1.txt")
    assert "1.txt" in listing()


@pytest.mark.parametrize("record", [None, "{", '{"format_version": 1, "files": [], "note": 3}'])
def test_without_a_record_the_earlier_files_are_replaced_or_named_but_not_removed(record):
    run(write("1.xml", alto(OCR)), write("2.xml", alto(OCR)))
    Path("profiled", RECORD).unlink()
    if record:
        write(f"profiled/{RECORD}", record)
    assert "not of this one: report.html, 2.xml" in run(write("1.xml", alto(TRUE)), "--no-report")
    assert "Gartcn" not in read("1.xml")
    assert listing() == ["1.xml", "2.xml", *WHOLE_RUN]


def test_a_record_can_not_reach_outside_its_folder():
    run(write("p.txt", OCR))
    record = json.loads(read(RECORD))
    record["files"]["../copy.html"] = record["files"]["report.html"]
    Path("copy.html").write_bytes(Path("profiled/report.html").read_bytes())
    write(f"profiled/{RECORD}", json.dumps(record))
    run("p.txt")
    assert Path("copy.html").exists()


KILL_AT_A_MOVE = """
import itertools, os, pathlib
moves, move = itertools.count(1), pathlib.Path.replace
pathlib.Path.replace = lambda *paths: os.kill(os.getpid(), 9) if next(moves) == {} else move(*paths)
"""


@pytest.mark.parametrize("move", [1, 3])
def test_the_run_after_a_killed_one_leaves_nothing_of_it(move):
    killed = start("run", write("p.txt", OCR), "--correct", before=KILL_AT_A_MOVE.format(move))
    assert killed.wait() == -signal.SIGKILL
    assert list(Path("profiled").glob(".part-*"))
    assert "Warning" not in run("p.txt", "--no-report")
    assert listing() == ["profile.json", "suspects.tsv"]


def test_a_failure_while_writing_leaves_the_earlier_run_whole():
    def files(content, fail=False):
        yield Path("a"), content
        if fail:
            raise OSError(28, "No space left on device")

    folder = OutputFolder(Path("profiled"), [Path("a")])
    folder.write(files(b"first"))
    with pytest.raises(Exception, match="profiled: can't write the output: No space left"):
        folder.write(files(b"second", fail=True))
    assert (listing(), read("a")) == (["a"], "first")
