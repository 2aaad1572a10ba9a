"""Run the processor on copies of the sample workspace, and read what it wrote."""

import json
import os
import shutil
import subprocess
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
from lxml import etree
from ocrd import Resolver, run_processor
from ocrd_models import OcrdMets
from ocrd_utils import MIMETYPE_PAGE

from ocrd_profiler.processor.profiler import Profiler

SAMPLE = Path(__file__).parent / "sample"
PAGES = ["PHYS_0001", "PHYS_0002", "PHYS_0003", "PHYS_0004"]


def copy_sample(target):
    return Path(shutil.copytree(SAMPLE, target))


def copy_without_scans(target):
    """The scans move to where no run finds them, since reading them takes most of a run's time."""
    (copy_sample(target) / "IMG").rename(target / "AWAY")
    return target


def run(workspace, groups="OCR", output="OUT", pages=None, *, server=None, cached=False, **parameter):
    """The processor in this process, as a worker calls it."""
    opened = Resolver().workspace_from_url(str(workspace / "mets.xml"), mets_server_url=server)
    job = {"input_file_grp": groups, "output_file_grp": output, "page_id": pages, "parameter": parameter}
    return run_processor(Profiler, workspace=opened, instance_caching=cached, **job)


def command(workspace, *arguments, **options):
    return subprocess.run(arguments, cwd=workspace, capture_output=True, text=True, timeout=300, **options)


def listed(workspace, group="OUT", **query):
    return OcrdMets(filename=str(workspace / "mets.xml")).find_all_files(fileGrp=group, **query)


@contextmanager
def edited(workspace, server=None):
    """The METS, which is saved afterwards."""
    opened = Resolver().workspace_from_url(str(workspace / "mets.xml"), mets_server_url=server)
    yield opened.mets
    opened.save_mets()


def unlist_ocr(workspace, *numbers):
    with edited(workspace) as mets:
        for number in numbers:
            mets.remove_file(ID=f"OCR_{number:04}")


def list_ocr(workspace, *numbers, server=None):
    with edited(workspace, server) as mets:
        for number in numbers:
            entry = {"ID": f"OCR_{number:04}", "pageId": PAGES[number - 1], "local_filename": f"OCR/{number:04}.xml"}
            mets.add_file("OCR", mimetype=MIMETYPE_PAGE, **entry)


def pages_of(workspace, group="OUT"):
    """Each listed page's content, without the metadata, which records the parameters."""
    return {
        file.pageId: etree.tostring(etree.parse(workspace / file.local_filename).find("{*}Page"), encoding="unicode")
        for file in listed(workspace, group, mimetype=MIMETYPE_PAGE)
    }


def text_of(workspace, mimetype, group="OUT"):
    (file,) = listed(workspace, group, mimetype=mimetype)
    return (workspace / file.local_filename).read_text(encoding="utf-8")


def profile_of(workspace, group="OUT"):
    return json.loads(text_of(workspace, "application/json", group))


def snapshot(folder):
    """Each file's content, but for the folder's own path, by which a report finds the way back to its run."""
    own = os.fsencode(folder.absolute())
    return {
        path.relative_to(folder): path.is_file() and path.read_bytes().replace(own, b"") for path in folder.rglob("*")
    }


@contextmanager
def background(*arguments, **options):
    """A process that is stopped afterwards, with all that it has started."""
    with subprocess.Popen(arguments, **options) as process:
        try:
            yield process
        finally:
            offspring = psutil.Process(process.pid).children(recursive=True) if process.poll() is None else []
            process.terminate()
            try:
                process.wait(30)
            except subprocess.TimeoutExpired:
                process.kill()
            for child in offspring:
                with suppress(psutil.NoSuchProcess):
                    child.kill()


def wait_for(attempt, process, seconds=180):
    """The first true result of `attempt`, which depends on a background process."""
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        assert process.poll() is None, f"{process.args} has ended"
        if result := attempt():
            return result
        time.sleep(0.1)
    raise TimeoutError(f"{process.args} gave no answer in {seconds} s")


@contextmanager
def mets_server(workspace, socket):
    def answers():
        try:
            return Resolver().workspace_from_url(str(workspace / "mets.xml"), mets_server_url=str(socket))
        except OSError:
            return None

    with background("ocrd", "workspace", "-d", workspace, "-U", socket, "server", "start") as process:
        wait_for(answers, process)
        yield str(socket)
