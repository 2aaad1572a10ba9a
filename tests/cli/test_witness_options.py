"""What `run` and `batch` hand to the model of other OCR and of the scans, and where they keep the reader."""

import json
from pathlib import Path

import pytest
from api_calls import watch
from cli_books import (
    OCR,
    PAGE,
    RECORD,
    TRUE,
    alto,
    batch,
    contents,
    hocr,
    listing,
    mets,
    read,
    run,
    workspace,
    write,
)
from page_samples import simple_page

from ocrd_profiler import api, load_profile
from ocrd_profiler.io.names import name_witnesses


@pytest.fixture
def calls(monkeypatch):
    return watch(monkeypatch)


@pytest.fixture
def told(calls, monkeypatch):
    """`batch` profiles in other processes, so each book's profile tells what the API was given."""

    def profile_book(*arguments):
        book = watched(*arguments)
        book.profile.model["given"] = {"witnesses": calls.witness_pages, "images": calls.images}
        return book

    watched = api.profile_book
    monkeypatch.setattr(api, "profile_book", profile_book)
    return lambda book: json.loads(read(f"{book}/profile.json"))["model"]["given"]


def pages(*names):
    for number, name in enumerate(names, 1):
        write(f"ocr/{number}.xml", simple_page(OCR).replace("p.png", name))
    return "ocr"


def test_witnesses_of_any_format_find_their_pages_as_ground_truth_does(calls):
    write("abbyy/page_0001.xml", alto(TRUE))
    write("abbyy/2.xml", "<alto")
    write("abbyy/3.hocr", hocr(TRUE))
    write("abbyy/9.txt", TRUE)
    write("ocr2.txt", "\f".join([TRUE] * 3))
    log = run(pages("", "", ""), "--witness", "abbyy", "--witness", "ocr2.txt")
    assert calls.witness_pages == {"abbyy": ["1", "3"], "ocr2": ["1", "2", "3"]}
    assert not any(token.truth for page in calls.pages for token in page.tokens)
    assert {problem.where for problem in load_profile("profiled/profile.json").problems} == {
        "abbyy/2.xml",
        "abbyy/9.txt",
    }
    assert "Witnesses: abbyy on 2 of 3 pages, ocr2 on 3 of 3 pages" in log


def test_a_single_page_takes_the_witness_file_of_its_own_name(calls):
    for number in (1, 2, 3):
        write(f"abbyy/{number}.txt", f"{TRUE} {number}")
    log = run(write("2.txt", OCR), "--witness", "abbyy")
    assert [page.tokens[-1].text for page in calls.witnesses["abbyy"]] == ["2"]
    assert "abbyy/1.txt is left out" in log and "abbyy/3.txt is left out" in log


@pytest.mark.parametrize(
    "names",
    [
        {"abbyy": "x/abbyy", "kraken": "kraken.xml", "v1.2": "v1.2", "scan-ocr": "scan"},
        {"a_ocr": "a/ocr", "b_ocr": "b/ocr", "p.txt": "p.txt", "p.xml": "p.xml"},
        {"abbyy": "abbyy/{book}.xml", "kraken": "lib/{book}/kraken", "frk": "{book}.frk.txt"},
    ],
)
def test_a_witnesss_name_depends_neither_on_the_order_nor_on_the_book(names):
    paths = {name: Path(path) for name, path in names.items()}
    assert name_witnesses([*paths.values()]) == name_witnesses([*reversed(paths.values())] * 2) == paths


@pytest.mark.parametrize(
    ("command", "arguments", "cause"),
    [
        (run, ["--witness", "gone"], "gone: no such file or folder"),
        (run, ["--witness", "other", "-o", "other"], "other/1.xml: an input, which the output would replace"),
        (run, ["--images", "other/1.xml"], "other/1.xml: no such folder (--images)"),
        (batch, ["--images", "gone"], "gone: no such folder (--images)"),
        (batch, ["--witness", "gone/{book}"], "gone/{book}: exists for no book"),
        (batch, ["--witness", "other", "--method", "paper"], "witnesses need method full"),
        (batch, [f"--witness={number}" for number in range(9)], "the limit is 8"),
    ],
)
def test_a_bad_call_ends_in_one_line_and_changes_nothing(command, arguments, cause):
    write("other/1.xml", alto(TRUE))
    pages("")
    before = contents(".")
    (line,) = command("ocr", *arguments, status=1).splitlines()
    assert cause in line and contents(".") == before


def test_scans_are_found_in_the_folder_of_images_and_only_if_they_are_to_be_read(calls):
    folder = pages("C:\\scans\\first.png", "", "third.tif", "beside.png", "https://example.org/5.png")
    found = [write(name, "") for name in ("img/first.png", "img/2.TIF", "img/third.jp2", "ocr/beside.png")]
    write("img/1.png", "")
    write("ocr/6.txt", f"{OCR}\f{OCR}")
    run(folder, "--read-scans", "--images", "img", "--learn-only")
    assert calls.images == [*(str(Path(name).absolute()) for name in found), "https://example.org/5.png", "", ""]
    run(folder, "--images", "img", "--no-read-scans")
    assert calls.images == [""] * 7 and "2.TIF: not a readable image" in read("report.html")


def test_the_reader_is_written_beside_the_profile_passed_on_and_removed_when_stale(calls):
    calls.reader = b"weights"
    run(pages(""), "--learn-only")
    assert listing() == ["profile.json", "reader.safetensors"]
    for option in ("--profile", "--start-profile"):
        run("ocr", option, "profiled/profile.json", "-o", "second")
        assert calls.saved.reader == b"weights"
    write("profiled/old.json", read("profile.json"))
    assert "reader.safetensors: an input" in run("ocr", "--start-profile", "profiled/old.json", status=1)
    calls.reader = None
    Path("profiled", RECORD).unlink()
    run("ocr", "--learn-only")
    assert listing() == ["old.json", "profile.json"]


def test_a_books_witness_is_a_group_a_subfolder_or_a_path_with_its_name(told):
    workspace("a", OCR=[OCR, OCR], OCR2=[TRUE])
    write("b/OCR/1.txt", OCR)
    write("b/OCR2/1.txt", TRUE)
    workspace("c")
    write("abbyy/a.txt", f"{TRUE}\f{TRUE}")
    log = batch("a", "b", "c", "-I", "OCR", "--witness", "OCR2", "--witness", "abbyy/{book}.txt", "-j", "1")
    given = [told(book)["witnesses"] for book in "abc"]
    assert given == [{"OCR2": ["P1"], "abbyy": ["P1", "P2"]}, {"OCR2": ["1"]}, {}]
    assert "b: the witness abbyy is left out: there is no OCR at abbyy/b.txt" in log
    assert "c: the witness OCR2 is left out: the book has no file group or subfolder OCR2" in log


def test_a_scan_that_is_named_by_its_url_is_the_local_copy_in_the_mets(told):
    url = "https://example.org/1"
    write("a/1.xml", simple_page(OCR).replace("p.png", url))
    listed = mets({"OCR": [("P1", PAGE, "1.xml")], "OWN": [("P1", "image/png", write("a/copy.png", "")[2:])]})
    write("a/mets.xml", listed.replace('"copy.png"/>', f'"copy.png"/><FLocat xlink:href="{url}"/>'))
    batch("a", "--read-scans", "--learn-only")
    assert told("a")["images"] == [str(Path("a/copy.png").absolute())]


@pytest.mark.slow
def test_a_book_is_profiled_again_when_a_witness_a_scan_or_a_reader_changes(calls):
    calls.reader = b"weights"
    workspace("a", OCR=[OCR], OCR2=[TRUE])
    write("img/a/p.png", "first")
    run("a/OCR", "--learn-only", "-o", "start")
    arguments = ("a", "--witness", "OCR2", "--read-scans", "--images", "img/{book}", "--learn-only")
    arguments += ("--start-profile", "start/profile.json")
    batch(*arguments)
    assert "up to date" in batch(*arguments)
    changes = {"a/OCR2/1.xml": simple_page(OCR), "img/a/p.png": "other"}
    for name, content in (
        changes | dict.fromkeys(("start/reader.safetensors", "profiled/a/reader.safetensors"), "")
    ).items():
        write(name, content)
        assert "up to date" not in batch(*arguments), name
    assert load_profile("profiled/a/profile.json").reader == b"weights"
