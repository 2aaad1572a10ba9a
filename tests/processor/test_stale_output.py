"""Nothing of an earlier run passes for the result of a later one, and no input is lost on the way."""

import os

import pytest
from processor_runs import PAGES, edited, listed, mets_server, pages_of, run, snapshot, text_of, unlist_ocr

pytestmark = pytest.mark.slow


@pytest.fixture
def profiled(workspace, monkeypatch):
    run(workspace)
    monkeypatch.setenv("OCRD_EXISTING_OUTPUT", "OVERWRITE")
    return workspace


def assert_output(workspace, numbers, *overviews):
    names = [*(f"OUT_{number:04}.xml" for number in numbers), *overviews]
    assert sorted(os.listdir(workspace / "OUT")) == sorted(file.basename for file in listed(workspace)) == names


def test_a_page_that_fails_and_a_report_that_is_not_wanted_are_removed(profiled):
    (profiled / "OCR/0002.xml").write_text("<PcGts")
    run(profiled, report=False)
    assert_output(profiled, [1, 3, 4], "profile.json", "suspects.tsv")


@pytest.mark.parametrize(("pages", "kept"), [(None, []), (PAGES[1], [1, 3, 4])])
def test_learning_alone_removes_the_selected_pages(profiled, pages, kept):
    run(profiled, pages=pages, learn_only=True)
    assert_output(profiled, kept, "profile.json")


@pytest.mark.parametrize(("pages", "report"), [(None, ["report.html", "suspects.tsv"]), (PAGES[1], [])])
def test_a_page_that_has_lost_its_ocr_loses_its_output(profiled, pages, report):
    unlist_ocr(profiled, 2)
    run(profiled, pages=pages)
    assert_output(profiled, [1, 3, 4], "profile.json", *report)


def test_a_page_judged_anew_by_a_saved_profile_outdates_the_report(profiled):
    run(profiled, pages=PAGES[1], profile="OUT/profile.json", threshold=0)
    assert_output(profiled, [1, 2, 3, 4], "profile.json")


def test_without_overwriting_no_page_is_removed(workspace):
    run(workspace)
    unlist_ocr(workspace, 2)
    run(workspace, pages=PAGES[1])
    run(workspace, learn_only=True)
    assert_output(workspace, [1, 2, 3, 4], "profile.json", "report.html", "suspects.tsv")


def test_learning_into_the_input_group_keeps_its_pages(workspace, monkeypatch):
    before = pages_of(workspace, "OCR")
    monkeypatch.setenv("OCRD_EXISTING_OUTPUT", "OVERWRITE")
    run(workspace, output="OCR", learn_only=True)
    assert pages_of(workspace, "OCR") == before


def test_a_file_that_another_group_lists_too_stays_on_disk(profiled):
    with edited(profiled) as mets:
        mets.add_file("KEPT", ID="KEPT_1", pageId=PAGES[0], mimetype="text/xml", local_filename="OUT/OUT_0001.xml")
    run(profiled, learn_only=True)
    assert sorted(os.listdir(profiled / "OUT")) == ["OUT_0001.xml", "profile.json"]
    assert pages_of(profiled) == {}


def test_behind_a_server_the_input_and_a_note_replace_what_cannot_be_removed(profiled):
    with mets_server(profiled, profiled.parent / "sock") as server:
        run(profiled, server=server, learn_only=True)
    assert pages_of(profiled) == pages_of(profiled, "OCR")
    assert text_of(profiled, "text/html").endswith("has replaced the results that this report showed.")


def test_any_run_clears_what_a_killed_job_on_other_pages_left(workspace):
    run(workspace)
    before = snapshot(workspace / "OUT")
    (workspace / "OUT/.part-0badf00d").mkdir()
    (workspace / "OUT/.part-0badf00d/OUT_0002.xml").write_text("<PcGts")
    run(workspace, pages=PAGES[0])
    assert snapshot(workspace / "OUT") == before
