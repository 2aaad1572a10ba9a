import multiprocessing
import os
import resource
import signal

import pytest
from ocrd import Resolver
from processor_runs import PAGES, command, listed, pages_of, profile_of, run, snapshot, text_of

from ocrd_profiler.errors import ProfilerError
from ocrd_profiler.formats.page.document import PageDocument
from ocrd_profiler.processor.output_group import OutputGroup

pytestmark = pytest.mark.slow


def corrupt(workspace, number=2):
    path = workspace / f"OCR/{number:04}.xml"
    path.write_bytes(path.read_bytes()[:900])
    return path


def refused(workspace, message, *arguments, **parameter):
    before = snapshot(workspace)
    with pytest.raises(ProfilerError, match=message) as caught:
        run(workspace, *arguments, **parameter)
    assert "\n" not in str(caught.value)
    assert snapshot(workspace) == before


@pytest.mark.parametrize(
    ("job", "message"),
    [
        ({"groups": "ABSENT"}, "ABSENT does not exist$"),
        ({"groups": "EMPTY"}, "group EMPTY has no files"),
        ({"groups": "IMG"}, "group IMG has no OCR, only image/png; run OCR"),
        ({"groups": "OCR,IMG"}, "group IMG has no OCR, only image/png"),
        ({"groups": "OCR,EMPTY"}, "group EMPTY has no files"),
        ({"groups": "OCR,GT,GT"}, "only one input group can be ground truth.*parameter witnesses$"),
        ({"groups": "OCR,GT", "output": "GT"}, "holds the ground truth"),
        ({"witnesses": "GT"}, "witnesses names GT, but the input groups .-I. are OCR$"),
        ({"groups": "OCR,GT", "witnesses": "OCR"}, "the first input group"),
        ({"groups": "OCR,GT", "witnesses": "GT,GT"}, "GT is named twice"),
        ({"groups": "OCR,GT,GT", "witnesses": "GT"}, "GT is named twice"),
        ({"groups": "OCR,GT", "witnesses": "GT", "output": "GT"}, "that is the output group"),
        ({"groups": "OCR,GT", "witnesses": "GT", "method": "paper"}, "witnesses need method full"),
        ({"groups": "OCR,IMG", "witnesses": "IMG"}, "group IMG has no OCR, only image/png"),
        ({"groups": "OCR,ABSENT", "witnesses": "ABSENT", "pages": "PHYS_0002"}, "ABSENT does not exist$"),
        ({"groups": "IMG", "pages": "PHYS_0002"}, "group IMG has no OCR"),
        ({"groups": "ABSENT", "pages": "PHYS_0002"}, "ABSENT does not exist$"),
        ({"pages": "PHYS_0009"}, "can't select pages PHYS_0009"),
        ({"output": ""}, "output group is required"),
        ({"output": "../OUT"}, "can't be the name of a group"),
        ({"language": "xx"}, "unknown language 'xx'"),
        ({"language": "AWAY/0001.png"}, "0001.png"),
        ({"without": "luck"}, "without names 'luck'"),
        ({"patterns": "absent.txt"}, "absent.txt: no such file"),
        ({"modern_lexicon": "AWAY/0001.png"}, "0001.png"),
        ({"corrections": "AWAY"}, "AWAY"),
        ({"profile": "mets.xml"}, "mets.xml"),
        ({"profile": "mets.xml", "learn_only": True}, "exclude each other"),
    ],
)
def test_bad_input_is_named_and_changes_nothing(workspace, monkeypatch, job, message):
    monkeypatch.chdir(workspace)
    opened = Resolver().workspace_from_url("mets.xml")
    opened.mets.add_file_group("EMPTY")
    opened.save_mets()
    refused(workspace, message, **job)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [(("-I", "ABSENT"), "ABSENT"), (("-I", "IMG"), "has no OCR"), (("-I", "OCR", "-P", "rounds", "1.5"), "rounds")],
)
def test_the_command_fails_with_one_line(workspace, arguments, cause):
    before = snapshot(workspace)
    result = command(workspace, "ocrd-profiler", "-O", "OUT", *arguments)
    (line,) = result.stderr.splitlines()
    assert result.returncode == 1 and cause in line and "<" not in line
    assert snapshot(workspace) == before


def test_parallel_pages_need_a_mets_server(workspace, monkeypatch):
    monkeypatch.setenv("OCRD_MAX_PARALLEL_PAGES", "2")
    refused(workspace, "needs a METS server")


@pytest.mark.parametrize("is_missing", [False, True])
def test_one_bad_page_of_four_is_named_and_the_rest_are_profiled(workspace, caplog, is_missing):
    path = corrupt(workspace)
    if is_missing:
        path.unlink()
    run(workspace)
    assert list(pages_of(workspace)) == ["PHYS_0001", "PHYS_0003", "PHYS_0004"]
    assert [problem["where"] for problem in profile_of(workspace)["problems"]] == ["PHYS_0002"]
    assert "OCR/0002.xml" in caplog.text and "OCR/0002.xml" in text_of(workspace, "text/html")
    assert "Traceback" not in caplog.text


@pytest.mark.parametrize(("name", "value"), [("OCRD_MISSING_OUTPUT", "ABORT"), ("OCRD_MAX_MISSING_OUTPUTS", "0.1")])
def test_the_user_can_have_a_corrupt_page_end_the_run(workspace, monkeypatch, name, value):
    corrupt(workspace)
    monkeypatch.setenv(name, value)
    refused(workspace, "OCR/0002.xml")


def test_the_user_can_have_a_missing_file_end_the_run(workspace, monkeypatch):
    (workspace / "OCR/0002.xml").unlink()
    monkeypatch.setenv("OCRD_MISSING_INPUT", "ABORT")
    refused(workspace, "OCR/0002.xml")


def test_the_user_can_have_a_failed_page_copied(workspace, monkeypatch):
    path = corrupt(workspace)
    monkeypatch.setenv("OCRD_MISSING_OUTPUT", "COPY")
    run(workspace)
    (copy,) = listed(workspace, pageId="PHYS_0002")
    assert (workspace / copy.local_filename).read_bytes() == path.read_bytes()


def test_a_job_whose_only_page_is_corrupt_fails(workspace):
    corrupt(workspace)
    refused(workspace, "1 of 1 pages failed", pages="PHYS_0002")


def test_a_page_that_fails_while_it_is_written_is_named_too(workspace, monkeypatch):
    to_bytes = PageDocument.to_bytes
    monkeypatch.setattr(PageDocument, "to_bytes", lambda self: 1 / 0 if self.page.id == PAGES[3] else to_bytes(self))
    run(workspace)
    assert list(pages_of(workspace)) == PAGES[:3]
    assert profile_of(workspace)["problems"] == [{"where": PAGES[3], "cause": "division by zero"}]


def test_overwriting_the_input_group_keeps_a_corrupt_page(workspace, monkeypatch):
    path = corrupt(workspace)
    monkeypatch.setenv("OCRD_EXISTING_OUTPUT", "OVERWRITE")
    run(workspace, output="OCR")
    assert [workspace / file.local_filename for file in listed(workspace, "OCR", pageId="PHYS_0002")] == [path]
    assert path.exists()


def inputs_of(workspace):
    return {path: content for path, content in snapshot(workspace).items() if path.parts[0] != "OUT"}


@pytest.mark.parametrize("step", ["write", "_publish"])
def test_a_rerun_completes_a_killed_run(workspace, whole_book, step):
    def die_at_third_page():
        original = getattr(OutputGroup, step)

        def dying(self, output, *content):
            original(self, output, *content)
            if output.page_id == "PHYS_0003":
                os.kill(os.getpid(), signal.SIGKILL)

        setattr(OutputGroup, step, dying)
        run(workspace)

    before = inputs_of(workspace)
    process = multiprocessing.get_context("fork").Process(target=die_at_third_page)
    process.start()
    process.join()
    assert process.exitcode == -signal.SIGKILL
    assert inputs_of(workspace) == before
    run(workspace)
    assert snapshot(workspace) == snapshot(whole_book)


def test_a_rerun_completes_a_run_that_met_a_full_disk(workspace, whole_book):
    # The system refuses to write past this size: the pages fit, and the profile or the report doesn't.
    room = max(path.stat().st_size for path in (whole_book / "OUT").iterdir()) - 1

    def limit_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

    before = snapshot(workspace)
    result = command(workspace, "ocrd-profiler", "-I", "OCR", "-O", "OUT", preexec_fn=limit_files)
    assert result.returncode == 1 and "Traceback" not in result.stderr
    assert "can't write the output" in result.stderr.splitlines()[-1]
    assert snapshot(workspace) == before
    run(workspace)
    assert snapshot(workspace) == snapshot(whole_book)


def test_a_full_disk_at_the_first_page_keeps_the_earlier_output(workspace, monkeypatch):
    def no_room(self, output, content):
        with open("/dev/full", "wb", buffering=0) as full:
            full.write(content)

    run(workspace)
    monkeypatch.setenv("OCRD_EXISTING_OUTPUT", "OVERWRITE")
    monkeypatch.setattr(OutputGroup, "write", no_room)
    refused(workspace, "No space left on device")


def test_scans_that_are_only_listed_by_their_urls_are_named(workspace, caplog):
    mets = workspace / "mets.xml"
    mets.write_text(mets.read_text().replace('href="IMG/', 'href="https://library.example/'))
    run(workspace, rounds=0)
    assert "the scans of 4 of 4 pages were not read" in caplog.text
