"""A second `profile-ocr batch` does only what is missing or has changed."""

import os
import shutil
import signal
import subprocess
from pathlib import Path

import pytest
from cli_books import OCR, RECORD, TRUE, batch, contents, listing, read, rows, start, workspace, write
from page_samples import simple_page
from PIL import Image

from ocrd_profiler.batch import fingerprint
from ocrd_profiler.language.registry import BUILT_IN

pytestmark = pytest.mark.slow


@pytest.fixture(autouse=True)
def _books(_own_folder):
    workspace("lib/a", OCR=[OCR, OCR], GT=[TRUE])
    write("lib/b/1.xml", simple_page(OCR))


def call(*options, **more):
    return batch("lib/a", "lib/b", "-I", "OCR,GT", *options, **more)


def stamps():
    return {path.parent.name: (path.stat().st_ino, path.stat().st_mtime_ns) for path in Path().glob("*/*/profile.json")}


def redone(*options):
    before = stamps()
    call(*options)
    return "".join(sorted(book for book, stamp in stamps().items() if stamp != before.get(book)))


def test_the_same_call_again_profiles_nothing_and_gives_the_same_table():
    call()
    before = contents("profiled")
    os.utime("lib/b/1.xml", (0, 0))
    assert redone("--threads", "1", "--jobs", "1") == ""
    assert contents("profiled") == before


def overwrite_unseen():
    status = os.stat("lib/b/1.xml")
    write("lib/b/1.xml", simple_page(TRUE))
    os.utime("lib/b/1.xml", ns=(status.st_atime_ns, status.st_mtime_ns))


CHANGES = {
    "a page, with its size and date kept": (overwrite_unseen, "b"),
    "a new page": (lambda: write("lib/b/2.txt", OCR), "b"),
    "a new scan": (lambda: Image.new("1", (3000, 3000)).save("lib/b/1.png"), "b"),
    "ground truth": (lambda: write("lib/a/GT/1.xml", simple_page(OCR)), "a"),
    "a page's ID": (lambda: write("lib/a/mets.xml", read("mets.xml", "lib/a").replace("P2", "P3")), "a"),
    "a lost page": (lambda: os.remove("profiled/a/2.xml"), "a"),
    "a lost folder": (lambda: shutil.rmtree("profiled/b"), "b"),
    "a damaged profile": (lambda: write("profiled/a/profile.json", ""), "a"),
    "an empty page": (lambda: write("profiled/a/2.xml", ""), "a"),
    "a page that is cut off": (lambda: write("profiled/a/2.xml", read("a/2.xml")[:500]), "a"),
    "a zeroed table of suspects": (lambda: write("profiled/b/suspects.tsv", "\0" * 512), "b"),
    "a METS that is cut off": (lambda: write("profiled/a/mets.xml", read("a/mets.xml")[:200]), "a"),
    "a book's damaged record": (lambda: write(f"profiled/a/{RECORD}", "{"), "a"),
    "a damaged record and profile": (
        lambda: [write(f"profiled/b/{name}", "{") for name in (RECORD, "profile.json")],
        "b",
    ),
    "the collection's damaged record": (lambda: write(f"profiled/{RECORD}", ""), ""),
    "a lost table": (lambda: os.remove("profiled/books.tsv"), ""),
    "suspects that are being filled in": (lambda: write("profiled/a/suspects.tsv", "mine"), ""),
}


@pytest.mark.parametrize("what", CHANGES)
def test_only_the_book_that_a_change_concerns_is_redone(what):
    change, books = CHANGES[what]
    call()
    change()
    assert redone() == books
    assert sorted(rows()) == ["a", "b"]


def test_other_options_redo_every_book_and_leave_nothing_of_the_earlier_output():
    call()
    assert redone("--threshold", "0.9") == "ab"
    assert redone("--learn-only") == "ab"
    assert listing() == ["a", "a/profile.json", "b", "b/profile.json", "books.tsv", "index.html"]
    assert redone("--learn-only") == ""


def test_a_file_that_an_option_names_counts_by_its_content():
    options = "--special-lexicon", write("names.txt", "Gartcn\n"), "--corrections", "{book}.tsv"
    write("a.tsv", "Gartcn\tGarten\n")
    call(*options)
    write("b.tsv", "Gartcn\tPark\n")
    assert redone(*options) == "b"
    write("names.txt", "Garthe\n")
    assert redone(*options) == "ab"


def test_another_model_of_the_same_version_redoes_every_book(monkeypatch):
    assert list(fingerprint._PACKAGE.rglob("*.pack"))
    monkeypatch.setattr(fingerprint, "_PACKAGE", Path("install"))
    write("install/packs/de.pack", "one")
    call()
    write("install/__pycache__/job.pyc", "")
    assert redone() == ""
    write("install/packs/de.pack", "two")
    assert redone() == "ab"


def test_a_pack_that_is_installed_in_place_of_a_built_in_one_redoes_every_book(monkeypatch):
    monkeypatch.setenv("OCRD_PROFILER_PATH", os.path.abspath("packs"))
    os.mkdir("packs")
    call()
    shutil.copy(BUILT_IN / "la.pack", "packs/de.pack")
    assert redone() == "ab"


def test_a_page_that_left_the_mets_leaves_the_output():
    call()
    workspace("lib/a", OCR=[OCR])
    call()
    assert "a/1.xml" in listing() and "a/2.xml" not in listing()


def test_a_book_that_breaks_loses_its_estimate_but_not_its_output():
    call()
    Path("lib/b").rename("away")
    call(status=1)
    assert rows()["b"]["estimated_word_error_rate"] == "" and "still holds an earlier run" in rows()["b"]["cause"]
    assert "b/report.html" not in read("index.html")
    Path("away").rename("lib/b")
    assert redone() == ""


def test_an_incomplete_book_fails_every_run_until_it_is_mended():
    write("lib/b/2.xml", "<PcGts>")
    call(status=1)
    assert "2.xml: not well-formed" in call(status=1)
    write("lib/b/2.xml", simple_page(OCR))
    assert redone() == "b"


def test_books_of_an_earlier_call_are_kept_and_named():
    call()
    assert "also holds a from an earlier run" in batch("lib/b")
    assert list(rows()) == ["b"] and "a/profile.json" in listing()


def test_the_output_is_not_taken_for_a_book_if_a_star_names_it():
    os.mkdir("lib/out")
    batch("lib/b", "lib/out", "-o", "lib/out")
    assert "1 ok (1 up to date" in batch("lib/b", "lib/out", "-o", "lib/out")


SIGNAL_WHILE_B_IS_WRITTEN = """
import os, pathlib, time
move = pathlib.Path.replace
def replace(source, target):
    if target.parts[-2:] == ("b", "report.html"):
        os.kill(os.getppid(), {})
        time.sleep(600)
    return move(source, target)
pathlib.Path.replace = replace
"""


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGINT, signal.SIGTERM], ids=["kill", "Ctrl+C", "term"])
def test_a_run_that_is_cut_short_ends_its_workers_and_the_next_does_the_rest(number):
    before = "import signal\nsignal.signal(signal.SIGINT, signal.default_int_handler)"
    before += SIGNAL_WHILE_B_IS_WRITTEN.format(int(number))
    process = start("batch", "lib/a", "lib/b", "-I", "OCR,GT", "-j", "1", before=before, stderr=subprocess.PIPE)
    _, log = process.communicate(timeout=300)  # a worker that lived on would hold the pipe open
    assert process.returncode != 0 and b"Traceback" not in log
    assert rows()["b"]["status"] == "waiting"
    assert rows()["a"]["status"] == "ok"
    assert redone() == "b"
    assert listing("profiled/b") == ["1.xml", "profile.json", "report.html", "suspects.tsv"]


def test_a_page_that_was_proofread_in_the_output_is_kept_and_named():
    call()
    write("profiled/b/1.xml", simple_page(TRUE))
    log = call()
    assert "2 up to date" in log and "1.xml was changed after it was written" in log


@pytest.mark.parametrize("first_is", ["there", "deleted", "known by the table alone"])
def test_a_later_book_of_the_same_name_gets_another(first_is):
    batch("lib/b")
    before = contents("profiled/b")
    if first_is == "deleted":
        shutil.rmtree("lib/b")
    elif first_is != "there":
        os.remove(f"profiled/{RECORD}")
    write("feb/b/1.xml", simple_page(TRUE))
    assert "feb/b is called feb_b" in batch("feb/b")
    assert contents("profiled/b") == before and list(rows()) == ["feb_b"]


def test_a_book_keeps_its_name_and_its_decisions_when_the_collection_grows_or_moves():
    options = "--corrections", "decisions/{book}.tsv"
    write("decisions/b.tsv", "Gartcn\tPark\n")
    write("feb/b/1.xml", simple_page(TRUE))
    batch("lib/b", *options)
    assert "1 up to date" in batch("feb/b", "lib/b", *options)
    os.rename("lib", "archive")
    assert "2 up to date" in batch("feb/b", "archive/b", *options)
    assert {book: row["source"] for book, row in rows().items()} == {"b": "archive/b", "feb_b": "feb/b"}
    assert ">Park.<" in read("b/1.xml")


def test_decisions_under_a_name_that_no_book_has_any_more_are_named():
    for book in "ab":
        write(f"decisions/{book}.tsv", "Gartcn\tPark\n")
    os.rename("lib/b", "lib/c")
    log = batch("lib/a", "lib/c", "-I", "OCR", "--corrections", "decisions/{book}.tsv")
    assert "no book of this call has the name of decisions/b.tsv" in log


def test_a_named_pipe_blocks_nothing_wherever_it_lies():
    for folder in ("lib/c", "lib/d", "lib/e"):
        write(f"{folder}/1.txt", OCR)
    os.remove("lib/a/OCR/2.xml")
    for pipe in ("lib/a/OCR/2.xml", "lib/b/2.xml", "lib/c/mets.xml", "d.tsv", "lib/f.xml"):
        os.mkfifo(pipe)
    batch(*(f"lib/{name}" for name in (*"abcde", "f.xml")), "-I", "OCR", "--corrections", "{book}.tsv", status=1)
    assert [book for book, row in rows().items() if "not a regular file" not in row["cause"]] == ["e"]
