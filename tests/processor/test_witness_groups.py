"""What the processor hands to the model of other OCR and of the scans, and where it keeps the reader."""

import pytest
from api_calls import watch
from cli_books import OCR, TRUE, alto
from ocrd_utils import MIMETYPE_PAGE
from page_samples import simple_page
from processor_runs import PAGES, command, edited, listed, mets_server, profile_of, run

from ocrd_profiler import load_profile

pytestmark = pytest.mark.slow


@pytest.fixture
def calls(monkeypatch):
    return watch(monkeypatch)


@pytest.fixture
def book(workspace):
    """The sample with three lines a page, which are profiled in a moment."""
    for number in range(1, 5):
        page = simple_page(OCR).replace("p.png", f"IMG/{number:04}.png")
        (workspace / f"OCR/{number:04}.xml").write_text(page, "utf-8")
    (workspace / "GT/0001.xml").write_text(simple_page(TRUE), "utf-8")
    return workspace


def add_group(book, group, mimetype, contents):
    (book / group).mkdir()
    with edited(book) as mets:
        for page, content in contents.items():
            (book / group / page).write_text(content, "utf-8")
            mets.add_file(group, ID=f"{group}_{page}", pageId=page, mimetype=mimetype, local_filename=f"{group}/{page}")


def overviews(book):
    return [file.local_filename for file in listed(book) if file.ID.startswith("FULLDOWNLOAD_")]


def test_witnesses_of_any_format_may_lack_pages_and_stand_around_the_ground_truth(book, calls, caplog):
    add_group(book, "ALTO", "application/alto+xml", {PAGES[0]: alto(TRUE), PAGES[1]: "<alto", PAGES[3]: alto(TRUE)})
    add_group(book, "scan", "text/plain", {PAGES[2]: TRUE})
    run(book, "OCR,ALTO,GT,scan", witnesses="ALTO, scan", language="de", learn_only=True)
    assert calls.witness_pages == {"ALTO": [PAGES[0], PAGES[3]], "scan-ocr": [PAGES[2]]}
    assert [any(token.truth for token in page.tokens) for page in calls.pages] == [True, False, False, False]
    (problem,) = profile_of(book)["problems"]
    assert problem["where"] == PAGES[1] and f"the witness ALTO is left out: ALTO/{PAGES[1]}: not" in problem["cause"]
    assert "Witnesses: ALTO on 2 of 4 pages, scan-ocr on 1 of 4 pages" in caplog.text


def test_a_page_wise_job_reads_the_witnesses_of_its_own_pages_alone(book, calls, caplog):
    add_group(book, "OCR2", MIMETYPE_PAGE, {PAGES[0]: simple_page(TRUE), PAGES[1]: "<PcGts"})
    run(book, output="LEARNT", language="de", learn_only=True)
    for page, expected in ((PAGES[0], {"OCR2": PAGES[:1]}), (PAGES[2], {})):
        run(book, "OCR,OCR2", pages=page, witnesses="OCR2", profile="LEARNT/profile.json")
        assert calls.witness_pages == expected
    assert "left out" not in caplog.text and len(listed(book)) == 2


def test_a_witness_whose_step_has_written_nothing_so_far_does_not_end_a_job(book, caplog):
    with edited(book) as mets:
        mets.add_agent(name="ocr", notes=[({"option": "output-file-grp"}, "OCR2")])
    run(book, "OCR,OCR2", pages=PAGES[0], witnesses="OCR2", language="de")
    assert "OCR2: this witness is left out, since it has no files so far" in caplog.text
    assert [file.pageId for file in listed(book, mimetype=MIMETYPE_PAGE)] == PAGES[:1]


def test_the_command_takes_a_list_of_witnesses(book):
    for group in ("OCR2", "OCR3"):
        add_group(book, group, "text/plain", {PAGES[0]: TRUE})
    arguments = ("-I", "OCR,OCR2,OCR3", "-O", "OUT", "-P", "witnesses", "OCR2,OCR3", "-P", "language", "de")
    result = command(book, "ocrd-profiler", *arguments)
    assert result.returncode == 0 and "Witnesses: OCR2 on 1 of 4 pages, OCR3 on 1 of 4 pages" in result.stderr


def test_scans_are_found_by_path_url_or_id_and_only_if_they_are_to_be_read(book, scanned, calls):
    names = {2: "https://example.org/2", 3: "IMG_0003", 4: "https://example.org/4"}
    for number, name in names.items():
        (book / f"OCR/{number:04}.xml").write_text(simple_page(OCR).replace("p.png", name), "utf-8")
    with edited(book) as mets:
        for number in (2, 4):
            next(mets.find_files(ID=f"IMG_{number:04}")).url = names[number]
    (book / "IMG/0004.png").unlink()
    run(book, language="de", learn_only=True, read_scans=True)
    assert calls.read_scans and calls.images == [*(str(book / f"IMG/{n:04}.png") for n in (1, 2, 3)), names[4]]
    run(book, output="TEXT", language="de", learn_only=True, read_scans=False)
    assert calls.images == [""] * 4


def test_the_reader_is_listed_before_its_profile_and_goes_when_that_goes(book, calls, monkeypatch):
    calls.reader = b"weights"
    run(book, language="de")
    assert overviews(book) == [
        f"OUT/{name}" for name in ("suspects.tsv", "report.html", "reader.safetensors", "profile.json")
    ]
    calls.reader = None
    monkeypatch.setenv("OCRD_EXISTING_OUTPUT", "OVERWRITE")
    run(book, pages=PAGES[0], profile="OUT/profile.json")
    assert load_profile(book / "OUT/profile.json").reader == b"weights"
    run(book, language="de", report=False)
    assert (
        overviews(book) == ["OUT/suspects.tsv", "OUT/profile.json"] and not (book / "OUT/reader.safetensors").exists()
    )


def test_behind_a_mets_server_a_stale_reader_is_emptied(book, calls, monkeypatch):
    calls.reader = b"weights"
    run(book, language="de", learn_only=True)
    calls.reader = None
    monkeypatch.setenv("OCRD_EXISTING_OUTPUT", "OVERWRITE")
    with mets_server(book, book.parent / "sock") as server:
        run(book, server=server, language="de", learn_only=True)
    assert (book / "OUT/reader.safetensors").read_bytes()[8:] == b"{}" and profile_of(book)["reader"] is None


def test_a_worker_notices_a_reader_that_goes_or_comes(book, calls):
    calls.reader = b"weights"
    run(book, output="LEARNT", language="de", learn_only=True)
    path, seen = book / "LEARNT/reader.safetensors", []
    for page, content in zip(PAGES, (b"weights", b"damaged!", None, b"weights"), strict=True):
        path.unlink() if content is None else path.write_bytes(content)
        run(book, pages=page, cached=True, profile="LEARNT/profile.json")
        seen.append(calls.saved.reader)
    assert seen == [b"weights", None, None, b"weights"]
