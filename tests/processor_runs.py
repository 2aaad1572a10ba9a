"""Run the processor on copies of the sample workspace, and read what it wrote."""

import json
import shutil
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

from lxml import etree
from ocrd import Resolver, run_processor
from ocrd_models import OcrdMets
from ocrd_utils import MIMETYPE_PAGE

from ocrd_profiler.processor.profiler import Profiler

SAMPLE = Path(__file__).parent / "sample"
PAGES = ["PHYS_0001", "PHYS_0002", "PHYS_0003", "PHYS_0004"]


def copy_sample(target):
    return Path(shutil.copytree(SAMPLE, target))


def run(workspace, groups="OCR", output="OUT", pages=None, *, server=None, cached=False, **parameter):
    """The processor in this process, as a worker calls it."""
    opened = Resolver().workspace_from_url(str(workspace / "mets.xml"), mets_server_url=server)
    job = {"input_file_grp": groups, "output_file_grp": output, "page_id": pages, "parameter": parameter}
    return run_processor(Profiler, workspace=opened, instance_caching=cached, **job)


def command(workspace, *arguments, **options):
    return subprocess.run(arguments, cwd=workspace, capture_output=True, text=True, timeout=300, **options)


def listed(workspace, group="OUT", **query):
    return OcrdMets(filename=str(workspace / "mets.xml")).find_all_files(fileGrp=group, **query)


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
    return {path.relative_to(folder): path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@contextmanager
def background(*arguments, **options):
    with subprocess.Popen(arguments, **options) as process:
        try:
            yield process
        finally:
            process.terminate()
            try:
                process.wait(30)
            except subprocess.TimeoutExpired:
                process.kill()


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
