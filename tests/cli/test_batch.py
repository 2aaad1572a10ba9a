"""`profile-ocr batch`: its books, their output and their table."""

import json
import os
import pty
import unicodedata
from contextlib import suppress
from pathlib import Path

import pytest
from cli_books import OCR, PAGE, TRUE, alto, batch, contents, listing, mets, read, rows, run, start, workspace, write
from page_samples import simple_page
from PIL import Image

from ocrd_profiler.batch.register import BookRegister
from ocrd_profiler.pipeline import Job

pytestmark = pytest.mark.slow

BAD = OCR.replace("e", "c").replace("n", "u")


def profile(book):
    return json.loads(read(f"{book}/profile.json"))


def page_ids(book):
    return [page["id"] for page in profile(book)["pages"]]


def test_each_book_gets_its_own_output_and_a_row_with_the_worst_first():
    books = workspace("lib/good", OCR=[TRUE, TRUE]), workspace("lib/bad", OCR=[TRUE + "\n" + BAD])
    before = contents("lib")
    batch(*books, "-I", "OCR")
    assert list(rows()) == ["bad", "good"]
    for book, row in rows().items():
        assert (row["status"], row["language"], row["words"]) == ("ok", "de", str(profile(book)["words"]))
        rate = profile(book)["estimated_word_error_rate"]
        assert float(row["estimated_word_error_rate"]) == pytest.approx(rate, abs=1e-4)
    assert "e→c" in rows()["bad"]["commonest_errors"].split()
    assert (rows()["good"]["pages"], page_ids("good")) == ("2", ["P1", "P2"])
    assert listing("profiled/good") == ["1.xml", "2.xml", "mets.xml", "profile.json", "report.html", "suspects.tsv"]
    assert contents("lib") == before


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_book_gets_what_run_gives_it_whatever_else_is_in_the_batch(jobs):
    write("a/1.xml", simple_page(OCR))
    write("a/2.xml", alto(TRUE))
    write("b/1.txt", BAD)
    batch("b", "a", "--correct", "--jobs", jobs)
    run("a", "--correct", "-o", "alone")
    for name in set(listing("alone")) - {"report.html"}:  # a report shows the command that made it
        assert read(f"a/{name}") == read(name, "alone")


@pytest.mark.parametrize("mimetype", ["text/xml", "application/xml", "application/alto+xml"])
@pytest.mark.parametrize("book", ["PPN1", "PPN1/PPN1.xml"])
def test_a_librarys_alto_is_read_in_the_order_of_its_mets_with_its_scans(mimetype, book):
    pages = [("PHYS_1", mimetype, "alto/z.xml"), ("PHYS_2", mimetype, "file://alto/a.xml")]
    groups = {"FULLTEXT": [*pages, ("", "application/tei+xml", "tei.xml")], "MAX": [("PHYS_1", "image/png", "1.png")]}
    write("PPN1/PPN1.xml", mets(groups))
    write("PPN1/PPN1_anchor.xml", mets({}))
    write("PPN1/alto/z.xml", alto(OCR).replace("<String ", '<String HPOS="1" VPOS="1" WIDTH="9" HEIGHT="9" '))
    write("PPN1/alto/a.xml", alto(TRUE))
    Image.new("L", (20, 20)).save("PPN1/1.png")
    batch(book)
    assert page_ids("PPN1") == ["PHYS_1", "PHYS_2"]
    assert "Garten." in read("PPN1/z.xml")
    assert '"../../PPN1/1.png"' in read("PPN1/report.html")


def test_of_a_pages_files_in_one_group_the_page_xml_is_read():
    files = [("P1", "text/plain", "1.txt"), ("P1", "image/png", "1.png"), ("P1", PAGE, "1.xml")]
    write("a/mets.xml", mets({"OCR": [*files, ("", "text/html", "report.html")]}))
    write("a/1.xml", simple_page(OCR))
    batch("a/mets.xml", "-I", "OCR")
    assert page_ids("a") == ["P1"]


def test_the_pages_carry_the_year_and_the_language_of_their_mets(monkeypatch):
    record = (
        "<originInfo><dateIssued>1650</dateIssued></originInfo><language><languageTerm>ger</languageTerm></language>"
    )
    write(
        f"{workspace('a')}/mets.xml",
        mets({"OCR": [("P1", PAGE, "OCR/1.xml")]}, f"<dmdSec><mods>{record}</mods></dmdSec>"),
    )
    real = Job.judge

    def spy(job, pages, *arguments, **more):
        write("hints", repr((pages[0].year, pages[0].languages)))
        return real(job, pages, *arguments, **more)

    monkeypatch.setattr(Job, "judge", spy)
    batch("a")
    assert read("hints", ".") == "(1650, ('ger',))"


def test_each_book_takes_the_first_group_that_it_has_be_it_a_subfolder():
    workspace("a", OCR=[OCR], FULLTEXT=[OCR, OCR])
    workspace("b", FULLTEXT=[OCR] * 3)
    write("c/OCR/1.txt", OCR)
    batch("a", "b", "c", "-I", "OCR", "-I", "FULLTEXT", "--learn-only")
    assert {book: row["pages"] for book, row in rows().items()} == {"a": "1", "b": "3", "c": "1"}


def test_ground_truth_comes_from_a_second_group_where_a_book_has_it():
    batch(workspace("a", OCR=[OCR, OCR], GT=[TRUE]), workspace("b"), "-I", "OCR,GT")
    assert ["ground truth" in read(name) for name in ("a/1.xml", "a/2.xml", "b/1.xml")] == [True, False, False]
    assert "no book has ground truth in TG" in batch("a", "b", "-I", "OCR,TG")


def test_each_book_can_have_its_own_corrections_and_ground_truth():
    for book in "abc":
        write(f"{book}/1.txt", OCR)
    write("decisions/a.tsv", "Gartcn\tPark\n")
    write("gt/b/1.txt", OCR.replace("Gartcn", "Weinberg"))
    batch("a", "b", "c", "--corrections", "decisions/{book}.tsv", "-g", "gt/{book}")
    assert "Park." in read("a/1.txt")
    assert ["Weinberg" in read(f"{book}/suspects.tsv") for book in "abc"] == [False, True, False]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_list_of_books_is_read_however_it_was_saved(encoding):
    decomposed = unicodedata.normalize("NFD", "Bücher")
    for book in ("a b", decomposed, "lists/near", "d"):
        write(f"{book}/1.txt", OCR)
    Path("lists/books.txt").write_bytes('# mine\r\n"a b"\r\n\r\nBücher/ \r\nnear\r\nd\r\n'.encode(encoding))
    batch("d", "--books-from", "lists/books.txt", "--learn-only")
    assert sorted(rows()) == [decomposed, "a b", "d", "near"]


def test_a_list_of_books_can_be_piped():
    batch("--books-from", "-", input=workspace("a") + "\n")
    assert list(rows()) == ["a"]


@pytest.mark.parametrize(
    ("paths", "names"),
    [
        (["lib/a/OCR", "lib/b/OCR", "lib/c"], ["a_OCR", "b_OCR", "c"]),
        (["x/vol1/mets.xml", "y/VOL1", "x/vol1/", "x/../y/VOL1"], ["x_vol1", "y_VOL1"]),
        (["index.html", ".part-1"], ["index.html_2", "part-1"]),
    ],
)
def test_each_book_comes_once_and_has_a_folder_of_its_own(paths, names):
    assert [entry.name for entry in BookRegister(Path("out")).name_books(paths, lambda path: "")] == names


def test_names_stay_text_in_the_table_and_plain_ones_stay_as_they_are():
    names = ["=1+1", "0012", "3-May", "a\tb", "1650-glauber", "6883_6884", "PPN123"]
    batch(*names, status=1)
    assert list(rows()) == ["'=1+1", "'0012", "'3-May", "a b", *names[4:]]


def test_a_name_in_no_encoding_is_profiled_and_linked():
    batch(os.path.dirname(write(os.fsdecode(b"b\xfccher/1.txt"), OCR)))
    assert rows()["b\ufffdcher"]["status"] == "ok"
    assert 'href="b%FCcher/report.html"' in read("index.html")


def test_broken_books_get_their_cause_and_no_estimate_and_the_others_go_on():
    remote = ("P2", "text/xml", "https://library.example/2.xml")
    write("cut/mets.xml", "<mets>")
    workspace("other-group", GT=[TRUE])
    write("remote/mets.xml", mets({"OCR": [remote]}))
    write("images/mets.xml", mets({"OCR": [("P1", "image/png", "1.png")]}))
    write("twice/mets.xml", mets({"OCR": [("P1", PAGE, "1.xml"), ("P1", PAGE, "2.xml")]}))
    write("empty/notes.doc", "")
    workspace("library/a")
    write(f"{workspace('corrupt')}/OCR/1.xml", "<PcGts>")
    write(f"{workspace('one-corrupt', OCR=[OCR, OCR])}/OCR/2.xml", "<PcGts>")
    write(f"{workspace('one-remote')}/mets.xml", mets({"OCR": [("P1", PAGE, "OCR/1.xml"), remote]}))
    causes = {
        "gone": "no such file or folder",
        "cut": "mets.xml: not well-formed",
        "other-group": "no file group OCR; it has GT",
        "remote": "no local copies",
        "images": "no OCR, only image/png",
        "twice": "two files for page P1",
        "empty": "has no files that end in",
        "library": "as in library/*",
        "corrupt": "1.xml: not well-formed",
        "one-corrupt": "2.xml: not well-formed",
        "one-remote": "2.xml: the METS lists no local copy",
    }
    output = batch(*causes, workspace("whole"), "-I", "OCR", status=1)
    assert rows()["whole"]["status"] == "ok"
    for book, cause in causes.items():
        row = rows()[book]
        assert (row["status"], row["estimated_word_error_rate"]) == ("incomplete" if "one-" in book else "failed", "")
        assert cause in row["cause"] and f"Warning: {book}: " in output
    assert page_ids("one-corrupt") == ["P1"]


def test_a_choice_of_groups_is_left_to_the_user():
    assert "name one of OCR, GT with -I" in batch(workspace("a", OCR=[OCR], GT=[TRUE]), status=1)


def test_a_book_without_words_has_no_estimate_but_is_not_broken():
    batch(workspace("a", OCR=[""]))
    assert (rows()["a"]["status"], rows()["a"]["cause"]) == ("unjudged", "it has no words")


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        (lambda: os.kill(os.getpid(), 9), "was killed"),
        (lambda: os._exit(3), "ended with status 3"),
        (lambda: 1 / 0, "ZeroDivisionError"),
    ],
)
def test_a_worker_that_dies_costs_its_book_alone(monkeypatch, fault, cause):
    real = Job.judge
    monkeypatch.setattr(
        Job, "judge", lambda job, pages, *a, **k: fault() if len(pages) == 2 else real(job, pages, *a, **k)
    )
    batch(workspace("a"), workspace("b", OCR=[OCR, OCR]), workspace("c"), workspace("d"), "-j", "2", status=1)
    assert {book: row["status"] for book, row in rows().items()} == {"a": "ok", "b": "failed", "c": "ok", "d": "ok"}
    assert cause in rows()["b"]["cause"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["lib/a", "-o", "lib"], "lib/a: a book, which the output would change"),
        (["lib/a/mets.xml", "-o", "lib/a"], "lib/a: a book, which the output would change"),
        (["lib/a", "-o", "site"], "index.html: exists, and is not from an earlier run"),
        (["lib/a", "--language", "klingon"], "klingon"),
        (["lib/a", "--corrections", "{book}.tsv"], "exists for no book"),
        (["lib/a", "-g", "gone"], "gone: no such file"),
        (["--books-from", "none.txt"], "none.txt: names no book"),
    ],
)
def test_a_bad_call_ends_in_one_line_and_changes_nothing(arguments, cause):
    workspace("lib/a")
    write("site/index.html", "mine")
    write("none.txt", "\n")
    before = listing("."), contents(".")
    (line,) = batch(*arguments, status=1).splitlines()
    assert cause in line
    assert (listing("."), contents(".")) == before


def test_a_terminal_gets_one_bar_and_no_lines_about_good_books():
    screen, terminal = pty.openpty()
    process = start("batch", workspace("a"), "gone", workspace("b"), stderr=terminal)
    os.close(terminal)
    text = b""
    with suppress(OSError), open(screen, "rb", buffering=0) as file:  # Linux ends a terminal with an error
        while block := file.read(4096):
            text += block
    assert process.wait() == 1
    warning, bar, *closing = [line.rpartition("\r")[2] for line in text.decode().split("\r\n")]
    assert warning.endswith("gone: no such file or folder") and "#" not in warning
    assert "####" in bar and "3/3" in bar
    assert closing[0].endswith("Books: 2 ok, 1 failed")


def test_a_list_with_an_endless_line_is_refused():
    write("list", "a" + "\u0301\u0316" * 300_000)
    assert "list: a line is longer than the limit of 4,096" in batch("--books-from", "list", status=1)


@pytest.mark.parametrize("name", ["PHYS_0002.xml", "PHYS_0002.gt.txt"])
def test_ground_truth_goes_by_its_pages_id_before_the_number_of_a_file(name):
    write("a/mets.xml", mets({"ALTO": [(f"PHYS_000{n + 1}", "text/xml", f"{n}.xml") for n in (1, 2)]}))
    write("a/1.xml", alto(OCR))
    write("a/2.xml", alto(OCR))
    write(f"done/{name}", simple_page(TRUE) if name.endswith(".xml") else TRUE)
    batch("a", "--ground-truth", "done")
    assert ["source:ground truth" in read(f"a/{n}.xml") for n in (1, 2)] == [True, False]


def _file(name, attributes=""):
    return f'<file ID="f{name}" {attributes}><FLocat xlink:href="./{name}.xml"/></file>'


def _scan(name, attributes=""):
    return f'<file ID="i{name}" {attributes}><FLocat xlink:href="./{name}.jpg"/></file>'


@pytest.mark.parametrize(
    ("groups", "kind", "page", "ids"),
    [
        (
            "".join("<fileGrp>" + _scan(n, 'USE="master"') + _file(n, 'USE="ocr"') + "</fileGrp>" for n in "ab"),
            "",
            '<div TYPE="np:page"><fptr FILEID="i{0}"/><fptr FILEID="f{0}"/></div>',
            ["page_1", "page_2"],
        ),
        (
            f'<fileGrp ID="MASTER"><fileGrp ID="PAGEXML">{_file("a")}{_file("b")}</fileGrp>'
            f'<fileGrp ID="IMG">{_scan("a")}{_scan("b")}</fileGrp></fileGrp>',
            'TYPE="MANUSCRIPT"',
            '<div ID="P{0}" TYPE="SINGLE_PAGE"><fptr><area FILEID="f{0}"/></fptr></div>',
            ["Pb", "Pa"],
        ),
        (
            f'<fileGrp USE="Text">{_file("a")}</fileGrp><fileGrp USE="Text">{_file("b")}</fileGrp>',
            'TYPE="physical"',
            '<div ID="P{0}" TYPE="CONTENT_PAGE"><fptr><par><area FILEID="f{0}"/></par></fptr></div>',
            ["Pb", "Pa"],
        ),
    ],
    ids=["a group for each page", "nested groups without USE", "two groups of one USE"],
)
def test_all_pages_are_read_in_order_from_a_mets_of_another_profile(groups, kind, page, ids):
    pages = f"<structMap {kind}><div>{page.format('b')}{page.format('a')}</div></structMap>"
    write("a/mets.xml", mets({}).partition("<fileSec>")[0] + f"<fileSec>{groups}</fileSec>{pages}</mets>")
    write("a/a.xml", alto("Ende"))
    write("a/b.xml", alto("Der Anfang"))
    batch("a", "--learn-only")
    assert [(found["id"], found["words"]) for found in profile("a")["pages"]] == list(zip(ids, (2, 1), strict=True))


def test_a_mets_may_escape_its_files_names_and_the_locale_may_lack_their_letters():
    names = {"Bär.xml": "Bär.xml", "B%C3%A4r%202.xml": "Bär 2.xml", "100%25.xml": "100%25.xml"}
    write("a/mets.xml", mets({"OCR": [(f"P{n}", "text/xml", href) for n, href in enumerate(names)]}))
    for name in names.values():
        write(f"a/{name}", alto(OCR))
    with pytest.MonkeyPatch.context() as patch:
        for variable, value in {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}.items():
            patch.setenv(variable, value)
        assert start("batch", "a").wait() == 0
    assert set(names.values()) < set(listing("profiled/a"))
