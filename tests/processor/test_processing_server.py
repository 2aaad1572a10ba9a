"""The manual's workflows on OCR-D's real processing server, sent by its own client to two workers."""

import re
import shlex
from pathlib import Path
from tempfile import TemporaryDirectory, mkdtemp

import pytest
from ocrd_utils import safe_filename
from processor_runs import PAGES, command, copy_sample, mets_server, pages_of, profile_of, run, unlist_ocr
from processor_services import DOCS, LOOPBACK, Services

pytestmark = pytest.mark.server

CLIENT = "ocrd network client workflow run --block -m /data/book/mets.xml"


@pytest.fixture(scope="module")
def services():
    # A METS server's socket is named after its workspace's path, and has room for about 100 bytes.
    with TemporaryDirectory(dir="/tmp") as folder, Services(Path(folder)) as services:
        try:
            services.start_database()
            services.start_queue()
            services.start_workers("ocrd-profiler", 2)
            services.start_workers("ocrd-dummy", 1)
            services.start_server()
        except Exception:
            print(services.log_tails())
            raise
        yield services


@pytest.fixture
def book(services):
    """The sample, with a cover that has no OCR."""
    book = copy_sample(Path(mkdtemp(dir=services.folder)) / "b")
    unlist_ocr(book, 1)
    return book


@pytest.fixture(scope="module")
def local(tmp_path_factory):
    """The same book after a run without any server."""
    book = copy_sample(tmp_path_factory.mktemp("local") / "book")
    unlist_ocr(book, 1)
    run(book)
    return book


def documented(output_group):
    manual = "\n".join(page.read_text(encoding="utf-8") for page in DOCS.glob("*.md")).replace("\\\n", "")
    (line,) = re.findall(rf"^{CLIENT} .* -O {output_group}\b.*$", manual, re.M)
    return line


def submit(services, book, line, outcome="Workflow succeeded"):
    result = command(book, *shlex.split(line.replace("/data/book", str(book))), env=services.env)
    assert outcome in result.stdout, result.stdout + result.stderr + services.log_tails()


def test_a_whole_book_gets_the_result_of_a_local_run(services, book, local):
    submit(services, book, documented("WHOLE"))
    assert pages_of(book, "WHOLE") == pages_of(local)
    assert profile_of(book, "WHOLE") == profile_of(local)


def test_two_steps_give_each_page_the_result_of_the_whole_book(services, book, local):
    submit(services, book, documented("LEARNT"))
    submit(services, book, documented("PROFILED"))
    assert pages_of(book, "PROFILED") == pages_of(local)
    assert list(pages_of(local)) == PAGES[1:]


def test_learning_page_wise_behind_another_step_ends_with_the_whole_book(services, book, local):
    steps = '"dummy -I OCR -O COPY" "profiler -I COPY -O LEARNT -P learn_only true"'
    # The framework's own worker doesn't wait for a METS server that is still starting, so this one is up before.
    with mets_server(book, services.folder / f"{safe_filename(str(book))}.sock"):
        submit(services, book, f"{CLIENT} --page-wise {steps}")
    assert profile_of(book, "LEARNT") | {"problems": []} == profile_of(local) | {"problems": []}


def test_a_job_that_fails_says_why_in_its_log(services, book):
    submit(services, book, f'{CLIENT} "profiler -I OCR -O OUT -P profile absent.json"', "Workflow failed")
    logs = (services.folder / "logs/processing_jobs").iterdir()
    assert any("absent.json: no such file" in log.read_text(encoding="utf-8") for log in logs)


def test_the_services_listen_on_loopback_alone(services):
    assert services.listening_addresses() - {"::1"} == {LOOPBACK}
