"""Jobs for single pages, as a workflow makes them: for every page, and before the whole book has OCR."""

import re

import pytest
from processor_runs import PAGES, list_ocr, listed, mets_server, pages_of, profile_of, run, unlist_ocr

from ocrd_profiler.errors import ProfilerError
from ocrd_profiler.processor.run import WorkspaceRun

pytestmark = pytest.mark.slow


def learnt_pages(workspace, group="OUT"):
    return [page["id"] for page in profile_of(workspace, group)["pages"]]


def warnings(caplog):
    return "\n".join(record.getMessage() for record in caplog.records if record.levelname == "WARNING")


@pytest.mark.parametrize("is_saved", [False, True])
def test_a_page_without_ocr_is_passed_over_with_a_warning(workspace, whole_book, caplog, is_saved):
    unlist_ocr(workspace, 2)
    run(workspace, "OCR,GT", pages=PAGES[1], profile=str(whole_book / "OUT/profile.json") if is_saved else "")
    assert warnings(caplog) == "group OCR has no OCR for pages PHYS_0002, so they get no output"
    assert listed(workspace) == [] and not (workspace / "OUT").exists()


def test_the_user_can_have_a_page_without_ocr_end_its_job(workspace, monkeypatch):
    unlist_ocr(workspace, 2)
    monkeypatch.setenv("OCRD_MISSING_INPUT", "ABORT")
    with pytest.raises(ProfilerError, match="no OCR for pages PHYS_0002$"):
        run(workspace, pages=PAGES[1])


def test_a_cover_passes_through_two_steps_before_the_first_has_written_anything(workspace, caplog):
    unlist_ocr(workspace, 1)
    run(workspace, "OCR", "FIRST", PAGES[0])
    run(workspace, "FIRST", "SECOND", PAGES[0])
    assert "group FIRST has no OCR for pages PHYS_0001" in warnings(caplog)


def test_a_blank_page_can_be_the_first_with_ocr(workspace):
    path = workspace / "OCR/0001.xml"
    path.write_text(re.sub(r"(<Page [^>]*>).*</Page>", r"\1</Page>", path.read_text("utf-8"), flags=re.S), "utf-8")
    unlist_ocr(workspace, 2, 3, 4)
    run(workspace, pages=PAGES[0])
    assert list(pages_of(workspace)) == learnt_pages(workspace) == PAGES[:1]


def test_learning_from_part_of_a_book_is_named_in_the_log_and_the_profile(workspace, caplog):
    unlist_ocr(workspace, 2, 4)
    run(workspace, pages=PAGES[0])
    cause = "learnt without 2 of 4 pages, which have no OCR so far: PHYS_0002, PHYS_0004"
    assert cause in warnings(caplog)
    assert profile_of(workspace)["problems"] == [{"where": "OCR", "cause": cause}]


@pytest.mark.parametrize("last_job", [PAGES[3], None])
def test_a_profile_is_learnt_anew_when_pages_have_been_added(workspace, whole_book, last_job):
    unlist_ocr(workspace, 2, 3, 4)
    run(workspace, pages=PAGES[0], learn_only=True)
    list_ocr(workspace, 2, 3, 4)
    run(workspace, pages=last_job, learn_only=True)
    assert profile_of(workspace) == profile_of(whole_book)


def test_any_job_can_learn_the_book_and_the_others_keep_its_profile(workspace, caplog):
    unlist_ocr(workspace, 1)
    (workspace / "OCR/0002.xml").write_text("<PcGts")
    for page in PAGES:
        run(workspace, pages=page, learn_only=True)
    assert learnt_pages(workspace) == PAGES[2:]
    assert caplog.text.count("has this output already") == 3


def test_a_damaged_profile_is_learnt_anew(workspace, whole_book):
    run(workspace, learn_only=True)
    (workspace / "OUT/profile.json").write_text("[]")
    run(workspace, learn_only=True)
    assert profile_of(workspace) == profile_of(whole_book)


def test_a_slow_job_does_not_replace_a_profile_of_more_pages(workspace, whole_book, monkeypatch):
    def overtaken(slow):
        monkeypatch.setattr(WorkspaceRun, "publish", publish)
        list_ocr(workspace, 3, 4, server=server)
        run(workspace, pages=PAGES[3], server=server)
        publish(slow)

    publish = WorkspaceRun.publish
    unlist_ocr(workspace, 3, 4)
    monkeypatch.setattr(WorkspaceRun, "publish", overtaken)
    with mets_server(workspace, workspace.parent / "sock") as server:
        run(workspace, pages=PAGES[0], server=server)
    assert profile_of(workspace) == profile_of(whole_book)
    assert set(pages_of(workspace)) == {PAGES[0], PAGES[3]}
    assert len(listed(workspace)) == 5


def test_a_profile_from_before_a_page_had_ocr_is_warned_of(workspace, caplog):
    unlist_ocr(workspace, 4)
    run(workspace, output="LEARNT", learn_only=True)
    list_ocr(workspace, 4)
    caplog.clear()
    for page in PAGES[2:]:
        run(workspace, pages=page, profile="LEARNT/profile.json")
    assert warnings(caplog) == "the profile was learnt before there was OCR for PHYS_0004; learn it again"
