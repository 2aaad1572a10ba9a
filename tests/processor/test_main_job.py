import os
import re
import shutil
from pathlib import Path

import pytest
from lxml import etree
from ocrd import Resolver
from ocrd_validators import WorkspaceValidator
from processor_runs import (
    PAGES,
    SAMPLE,
    command,
    edited,
    listed,
    pages_of,
    profile_of,
    run,
    snapshot,
    text_of,
    unlist_ocr,
)

from ocrd_profiler.formats.page.document import read_page, read_profiled
from ocrd_profiler.io import loader
from ocrd_profiler.processor import output_group

pytestmark = pytest.mark.slow


def candidates(workspace, number, source):
    """The first candidates of a page that come from a kind of feedback, by the word's first reading."""
    page, verdicts = read_profiled(workspace / f"OUT/OUT_{number:04}.xml", "page")
    pairs = zip(page.tokens, verdicts, strict=True)
    firsts = ((token.text, verdict.candidates[0]) for token, verdict in pairs if verdict and verdict.candidates)
    return {text: first.text for text, first in firsts if first.source == source}


def findings(workspace):
    report = WorkspaceValidator.validate(Resolver(), str(workspace / "mets.xml"), src_dir=str(workspace))
    return report.errors + report.warnings


def test_a_run_adds_each_page_the_profile_and_the_report(whole_book):
    assert [(file.ID, file.pageId, file.local_filename) for file in listed(whole_book)] == [
        *((f"OUT_{page[-4:]}", page, f"OUT/OUT_{page[-4:]}.xml") for page in PAGES),
        ("FULLDOWNLOAD_TSV_OUT_suspects", None, "OUT/suspects.tsv"),
        ("FULLDOWNLOAD_HTML_OUT", None, "OUT/report.html"),
        ("FULLDOWNLOAD_JSON_OUT", None, "OUT/profile.json"),
    ]
    assert len(list((whole_book / "OUT").iterdir())) == 7
    assert all("suspicious:true" in page and "suspicious:false" in page for page in pages_of(whole_book).values())
    assert 0 < profile_of(whole_book)["estimated_word_error_rate"] < 0.5


def test_the_report_refers_to_the_scans_from_where_it_lies(scanned):
    run(scanned, read_scans=False, rounds=0)
    assert re.findall(r'"url":"([^"]*\.png)"', text_of(scanned, "text/html")) == [
        f"../IMG/{page[-4:]}.png" for page in PAGES
    ]


def test_first_readings_stay(whole_book):
    for file in listed(whole_book, "OCR"):
        before = read_page(whole_book / file.local_filename, "page").page
        assert read_page(whole_book / f"OUT/OUT_{file.ID[-4:]}.xml", "page").page == before


def test_a_page_records_its_id_and_the_step(whole_book):
    root = etree.parse(whole_book / "OUT/OUT_0002.xml").getroot()
    assert root.get("pcGtsId") == "OUT_0002"
    assert root.find(".//{*}MetadataItem[@value='ocrd-profiler']//{*}Label[@type='method']").get("value") == "full"


def test_validation_finds_nothing_new(scanned):
    run(scanned, read_scans=False, correct=True)
    assert findings(scanned) == findings(SAMPLE)


def test_the_log_ends_with_a_summary(workspace, caplog):
    run(workspace, method="paper")
    ours = [record.getMessage() for record in caplog.records if record.name == "ocrd.profiler"]
    assert re.search(r"words on 4 pages: \d+ suspicious.*\nCommonest OCR errors: ", "\n".join(ours[-4:]), re.S)


@pytest.mark.parametrize(("level", "lines"), [("INFO", 0), ("DEBUG", 4)])
def test_only_the_debug_log_has_a_line_for_each_page(workspace, caplog, level, lines):
    caplog.set_level(level, "ocrd.processor.base")
    run(workspace)
    assert sum("PHYS_" in record.getMessage() for record in caplog.records if record.levelname == "INFO") == lines


def test_our_output_can_be_profiled_again(workspace):
    run(workspace)
    run(workspace, "OUT", "AGAIN")
    assert pages_of(workspace, "AGAIN") == pages_of(workspace)


def test_the_economies_of_a_large_book_change_no_result(workspace, whole_book, monkeypatch):
    monkeypatch.setattr(loader, "KEPT_BYTES", (workspace / "OCR/0001.xml").stat().st_size)
    monkeypatch.setattr(output_group, "MANY_FILES", 1)
    run(workspace)
    assert snapshot(workspace) == snapshot(whole_book)


def test_ground_truth_on_one_page_is_no_missing_input(workspace, monkeypatch, caplog):
    monkeypatch.setenv("OCRD_MISSING_INPUT", "ABORT")
    run(workspace, "OCR,GT")
    assert candidates(workspace, 1, "ground truth")["vou"] == "von"
    assert candidates(workspace, 2, "ground truth") == {}
    assert list(pages_of(workspace)) == PAGES
    assert [record.message for record in caplog.records if record.levelname != "INFO"] == []


def test_corrupt_ground_truth_leaves_its_page_profiled(workspace, whole_book):
    (workspace / "GT/0001.xml").write_text("<PcGts")
    run(workspace, "OCR,GT")
    assert pages_of(workspace) == pages_of(whole_book)
    (problem,) = profile_of(workspace)["problems"]
    assert problem["where"] == "PHYS_0001" and "GT/0001.xml" in problem["cause"]


def test_ground_truth_of_another_page_is_reported(workspace, whole_book):
    shutil.copy(workspace / "OCR/0003.xml", workspace / "GT/0001.xml")
    run(workspace, "OCR,GT")
    assert pages_of(workspace) == pages_of(whole_book)
    assert [problem["where"] for problem in profile_of(workspace)["problems"]] == ["PHYS_0001"]


def test_ground_truth_without_ocr_makes_no_page(workspace):
    unlist_ocr(workspace, 1)
    run(workspace, "OCR,GT")
    assert list(pages_of(workspace)) == PAGES[1:]
    assert {"where": PAGES[0], "cause": "ground truth is left out: the page has no OCR"} in profile_of(workspace)[
        "problems"
    ]


def test_ground_truth_at_an_index_of_the_same_line_is_feedback(workspace):
    path, line = workspace / "OCR/0001.xml", "Kurgtzer Bericht vou dem Thurm zu Eſchelrode."
    both = f'<TextEquiv index="0"><Unicode>{line.replace("vou", "von")}</Unicode></TextEquiv><TextEquiv index="1">'
    path.write_text(path.read_text("utf-8").replace(f"<TextEquiv><Unicode>{line}<", f"{both}<Unicode>{line}<"), "utf-8")
    run(workspace, ground_truth_index=0)
    assert candidates(workspace, 1, "ground truth")["vou"] == "von"


def test_an_index_that_holds_no_ground_truth_is_warned_of(workspace, caplog):
    run(workspace, ground_truth_index=0)
    assert "no page has ground truth at that index" in caplog.text


def test_corrections_in_the_workspace_change_the_text_and_unused_ones_are_reported(workspace):
    (workspace / "fixes.tsv").write_text("vou\tvon\nZebra\tZobel\n")
    run(workspace, corrections="fixes.tsv")
    assert read_page(workspace / "OUT/OUT_0001.xml", "page").page.tokens[2].text == "von"
    (problem,) = profile_of(workspace)["problems"]
    assert "Zebra" in problem["cause"] and "Zebra" in text_of(workspace, "text/html")


def test_a_file_that_the_mets_gives_as_a_url_is_fetched(workspace, whole_book):
    remote = shutil.move(workspace / "OCR/0002.xml", workspace.parent / "remote.xml")
    local = 'LOCTYPE="OTHER" OTHERLOCTYPE="FILE" xlink:href="OCR/0002.xml"'
    mets = workspace / "mets.xml"
    mets.write_text(mets.read_text().replace(local, f'LOCTYPE="URL" xlink:href="{Path(remote).as_uri()}"'))
    run(workspace)
    assert pages_of(workspace) == pages_of(whole_book)


def test_a_workflow_goes_from_the_scan_through_tesseract_to_flags(scanned):
    workspace = scanned
    languages = command(workspace, "tesseract", "--list-langs").stdout
    env = os.environ | {"TESSDATA_PREFIX": languages.split('"')[1], "OMP_THREAD_LIMIT": "1"}
    recognise = "tesserocr-recognize -I IMG -O TESS -P model Fraktur -P segmentation_level region"
    steps = (f"{recognise} -P textequiv_level glyph", "profiler -I TESS,GT -O OUT")
    result = command(workspace, "ocrd", "process", "-g", "PHYS_0001", *steps, env=env)
    assert result.returncode == 0, result.stderr
    page = pages_of(workspace)["PHYS_0001"]
    assert page.count("suspicious:false") > 100 and "suspicious:true" in page
    assert page.count("Glyph ") == pages_of(workspace, "TESS")["PHYS_0001"].count("Glyph ") > 500
    assert any(ocr != truth for ocr, truth in candidates(workspace, 1, "ground truth").items())


def test_done_pages_are_taken_beside_other_ground_truth(workspace):
    with edited(workspace) as mets:
        mets.add_file("GT-DONE", ID="DONE", pageId=PAGES[1], mimetype="text/xml", local_filename="OCR/0002.xml")
    run(workspace, "OCR,GT-DONE,GT", pages="PHYS_0001,PHYS_0002", correct=True, rounds=0)
    assert candidates(workspace, 1, "ground truth") and candidates(workspace, 2, "ground truth")
