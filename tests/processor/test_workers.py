import gc
import random
import re
import shutil
import subprocess

import psutil
import pytest
from processor_runs import PAGES, command, copy_without_scans, listed, mets_server, pages_of, profile_of, run, snapshot

from ocrd_profiler.book.tokens import Token

pytestmark = pytest.mark.slow


def misread(workspace, seed, rate=0.05):
    """Make the sample another book, with words of its own."""
    chance = random.Random(seed)

    def spoil(match):
        return "".join(chance.choice("ceilnrtu") if c.isalpha() and chance.random() < rate else c for c in match[0])

    for path in sorted((workspace / "OCR").iterdir()):
        path.write_text(re.sub(r"(?<=<Unicode>)\w+", spoil, path.read_text("utf-8")), "utf-8")
    return workspace


def test_selected_pages_are_judged_by_the_whole_book(workspace, whole_book):
    run(workspace, pages="PHYS_0002")
    assert pages_of(workspace) == {"PHYS_0002": pages_of(whole_book)["PHYS_0002"]}
    run(workspace, pages="PHYS_0001,PHYS_0003..PHYS_0004")
    assert snapshot(workspace / "OUT") == snapshot(whole_book / "OUT")
    assert len(listed(workspace)) == 7


@pytest.mark.parametrize("caching", ["false", "true"])
def test_overwriting_replaces_the_selected_pages_only(workspace, whole_book, monkeypatch, caching):
    monkeypatch.setenv("OCRD_METS_CACHING", caching)
    run(workspace)
    assert snapshot(workspace) == snapshot(whole_book)
    monkeypatch.setenv("OCRD_EXISTING_OUTPUT", "OVERWRITE")
    run(workspace, pages="PHYS_0003", threshold=0)
    before, after = pages_of(whole_book), pages_of(workspace)
    assert [page for page in PAGES if after[page] != before[page]] == ["PHYS_0003"]
    assert len(listed(workspace)) == 7


def test_existing_output_is_kept_and_the_rest_is_added(workspace, whole_book, caplog):
    run(workspace, pages="PHYS_0003", threshold=0)
    kept = pages_of(workspace)
    run(workspace)
    assert pages_of(workspace) == pages_of(whole_book) | kept != pages_of(whole_book)
    run(workspace, threshold=0)
    assert profile_of(workspace) == profile_of(whole_book)
    assert "has this output already" in caplog.text


def test_learning_alone_writes_just_the_profile(workspace, whole_book):
    run(workspace, learn_only=True)
    assert [path.name for path in (workspace / "OUT").iterdir()] == ["profile.json"]
    assert len(listed(workspace)) == 1
    assert profile_of(workspace) == profile_of(whole_book)


@pytest.mark.parametrize(("groups", "method"), [("OCR", "full"), ("OCR,GT", "full"), ("OCR", "paper")])
def test_a_page_with_a_saved_profile_gets_the_result_of_the_whole_book(workspace, groups, method):
    run(workspace, groups, "WHOLE", method=method)
    for page in PAGES:
        run(workspace, groups, pages=page, method=method, profile="WHOLE/profile.json")
    assert pages_of(workspace) == pages_of(workspace, "WHOLE")
    assert len(listed(workspace)) == 4


def test_a_page_in_its_own_process_needs_no_other_page(workspace, whole_book):
    for number in (1, 2, 4):
        (workspace / f"OCR/{number:04}.xml").unlink()
    saved = ("-P", "profile", whole_book / "OUT/profile.json")
    result = command(workspace, "ocrd-profiler", "-I", "OCR", "-O", "OUT", "-g", "PHYS_0003", *saved)
    assert result.returncode == 0 and "ERROR" not in result.stderr
    assert pages_of(workspace) == {"PHYS_0003": pages_of(whole_book)["PHYS_0003"]}


def test_a_start_profile_changes_what_is_learnt(workspace, whole_book):
    run(misread(workspace, 0), output="OTHER", learn_only=True)
    shutil.copytree(whole_book / "OCR", workspace / "OCR", dirs_exist_ok=True)
    run(workspace, start_profile="OTHER/profile.json")
    assert profile_of(workspace)["ocr_errors"] != profile_of(whole_book)["ocr_errors"]


def test_a_cached_worker_gives_two_books_the_results_of_fresh_runs(tmp_path, whole_book):
    plain, noisy = copy_without_scans(tmp_path / "plain"), misread(copy_without_scans(tmp_path / "noisy"), 1)
    run(noisy, output="FRESH")
    assert run(noisy, cached=True) is run(plain, cached=True)
    assert snapshot(plain) == snapshot(whole_book)
    assert pages_of(noisy) == pages_of(noisy, "FRESH") != pages_of(plain)

    applied = [run(book, output="APPLIED", cached=True, profile="OUT/profile.json") for book in (noisy, plain)]
    assert applied[0] is applied[1]
    assert [pages_of(book, "APPLIED") for book in (noisy, plain)] == [pages_of(noisy), pages_of(plain)]


def test_a_cached_worker_does_not_grow_over_fifty_books(tmp_path):
    def footprint():
        gc.collect()
        memory = psutil.Process().memory_info()
        # The packs are mapped, and what was read of them is the system's to drop.
        return memory.rss - memory.shared, sum(isinstance(thing, Token) for thing in gc.get_objects())

    for number in range(50):
        book = misread(copy_without_scans(tmp_path / str(number)), number, rate=0.02)
        mets = book / "mets.xml"
        mets.write_text(re.sub(r'<mets:fptr FILEID="OCR_000[234]"/>', "", mets.read_text()))
        run(book, cached=True)
        if number == 9:
            settled_bytes, settled_tokens = footprint()
    final_bytes, final_tokens = footprint()
    assert final_tokens == settled_tokens
    assert final_bytes - settled_bytes < 10 * 2**20


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    workspace = copy_without_scans(folder / "book")
    with mets_server(workspace, folder / "sock") as server:
        yield workspace, server


def test_parallel_pages_give_the_result_of_one_process(served, whole_book, monkeypatch):
    workspace, server = served
    monkeypatch.setenv("OCRD_MAX_PARALLEL_PAGES", "3")
    result = command(workspace, "ocrd-profiler", "-U", server, "-I", "OCR", "-O", "OUT")
    assert result.returncode == 0, result.stderr
    assert snapshot(workspace / "OUT") == snapshot(whole_book / "OUT")
    assert listed(workspace) == listed(whole_book)


def test_several_processes_write_one_group(served, whole_book):
    workspace, server = served
    step = ("ocrd-profiler", "-U", server, "-I", "OCR", "-O", "SHARED", "-g")
    jobs = [("PHYS_0001",), ("PHYS_0002",), ("PHYS_0003,PHYS_0004", "-P", "profile", whole_book / "OUT/profile.json")]
    processes = [subprocess.Popen((*step, *job), cwd=workspace) for job in jobs]
    assert [process.wait(300) for process in processes] == [0, 0, 0]
    assert pages_of(workspace, "SHARED") == pages_of(whole_book)
    assert profile_of(workspace, "SHARED") == profile_of(whole_book)
    assert len(listed(workspace, "SHARED")) == len(list((workspace / "SHARED").iterdir())) == 7


def test_behind_a_server_the_input_replaces_a_failed_pages_old_output(served, monkeypatch):
    workspace, server = served
    run(workspace, output="FIRST", server=server)
    run(workspace, "FIRST", "SECOND", server=server)
    (workspace / "FIRST/FIRST_0002.xml").write_text("<PcGts")
    monkeypatch.setenv("OCRD_EXISTING_OUTPUT", "OVERWRITE")
    run(workspace, "FIRST", "SECOND", server=server)
    assert (workspace / "SECOND/SECOND_0002.xml").read_text() == "<PcGts"
    assert len(listed(workspace, "SECOND")) == 7
