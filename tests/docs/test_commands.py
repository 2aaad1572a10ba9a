"""The commands of the README and the tutorial run in a bare clone, and do what the text says."""

import csv
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from lxml import etree

ROOT = Path(__file__).parents[2]
README, TUTORIAL = ROOT / "README.md", ROOT / "docs/tutorial.md"

NOT_RUN = {
    "make test": "it would run this test again",
    "pip install .": "the commands are installed already, and `make check-install` tries a fresh install",
}


def blocks(page):
    """Each fenced block's language and text."""
    return re.findall(r"^```(\w*)\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


def command_of(line):
    return line.partition(" #")[0].strip()


def run_page(page, clone):
    """Run the shell blocks in one shell. Returns what each has printed, by its place among all blocks."""
    folder = clone.parent / page.stem
    folder.mkdir()
    logs, script = {}, "set -euo pipefail\n"
    for place, (language, text) in enumerate(blocks(page)):
        if language == "sh":
            logs[place] = folder / f"{place}.log"
            lines = [line for line in text.splitlines() if command_of(line) not in NOT_RUN]
            script += "\n".join([f"exec >{shlex.quote(str(logs[place]))} 2>&1", *lines, ""])
    # The flags of an outer `make test` would overrule VENV.
    env = {name: value for name, value in os.environ.items() if name not in ("MAKEFLAGS", "MFLAGS")}
    env |= {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{env['PATH']}", "VENV": str(clone.parent / "venv")}
    status = subprocess.run(["bash", "-c", script], cwd=clone, env=env, stdin=subprocess.DEVNULL).returncode
    printed = {place: log.read_text(encoding="utf-8") for place, log in logs.items() if log.exists()}
    assert status == 0, "".join(printed.values())
    return printed


@pytest.fixture(scope="module")
def clone(tmp_path_factory):
    """The tracked files, beside a venv that has only make's stamps. So make installs nothing, and uses PATH."""
    folder = tmp_path_factory.mktemp("manual")
    tracked = subprocess.check_output(["git", "ls-files", "-z"], cwd=ROOT, text=True).split("\0")
    for name in (name for name in tracked if (ROOT / name).is_file()):
        (folder / "clone" / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, folder / "clone" / name)
    (folder / "venv").mkdir()
    for stamp in (".product", ".extra-scans"):
        (folder / "venv" / stamp).touch()
    return folder / "clone"


@pytest.fixture(scope="module")
def build(clone):
    """The folder `build` after the README's commands."""
    run_page(README, clone)
    return clone / "build"


@pytest.fixture(scope="module")
def printed(clone):
    return run_page(TUTORIAL, clone)


@pytest.fixture(scope="module")
def book(clone, printed):
    """The workspace after the tutorial."""
    return clone / "build/tutorial"


def words(group):
    """The readings of each word, page after page."""
    pages = map(etree.parse, sorted(group.glob("*.xml")))
    found = (word for page in pages for word in page.iter("{*}Word"))
    return [[text.text or "" for text in word.iterfind("{*}TextEquiv/{*}Unicode")] for word in found]


def text(group):
    return " ".join(readings[0] for readings in words(group))


def profile(group):
    return json.loads((group / "profile.json").read_bytes())


def test_no_command_escapes_these_tests():
    found = [*blocks(README), *blocks(TUTORIAL)]
    assert {language for language, _ in found} == {"sh", "text"}
    assert set(NOT_RUN) <= {command_of(line) for _, block in found for line in block.splitlines()}


@pytest.mark.parametrize("output", ["demo/PROFILED", "demo-scans/PROFILED", "demo/CORRECTED", "pages", "ranked/demo"])
def test_each_run_of_the_readme_writes_the_pages_a_profile_and_a_report(build, output):
    assert len(list((build / output).glob("*.xml"))) == 4
    assert profile(build / output)["problems"] == []
    assert (build / output / "report.html").stat().st_size


def test_the_demo_with_scans_reads_them(build):
    group = build / "demo-scans/PROFILED"
    assert profile(group)["reader"] and (group / "reader.safetensors").is_file()
    assert "witnesses:scan;" in (group / "PROFILED_0002.xml").read_text(encoding="utf-8")


def test_the_readme_corrects_only_where_it_says_so(build):
    assert "kaum cine Mühle" in text(build / "pages")
    assert "kaum eine Mühle" in text(build / "demo/CORRECTED")


def test_the_readmes_batch_ranks_both_books(build):
    with open(build / "ranked/books.tsv", encoding="utf-8-sig", newline="") as table:
        statuses = {row["book"]: row["status"] for row in csv.DictReader(table, delimiter="\t")}
    assert statuses == {"demo": "ok", "demo-scans": "ok"}
    assert "demo-scans/report.html" in (build / "ranked/index.html").read_text(encoding="utf-8")


def test_the_tutorials_commands_print_what_it_shows(printed):
    for place, (language, shown) in enumerate(blocks(TUTORIAL)):
        for line in shown.splitlines() if language == "text" else ():
            assert re.search(".*".join(map(re.escape, line.split("…"))), printed[place - 1]), line


def test_profiling_offers_candidates_and_keeps_the_text(book):
    assert text(book / "PROFILED") == text(book / "OCR") == text(ROOT / "tests/sample/OCR")
    assert ["cine", "eine"] in [readings[:2] for readings in words(book / "PROFILED")]
    assert (book / "PROFILED/report.html").is_file()


def test_the_review_is_applied_and_the_ocrs_readings_stay(book):
    corrected = text(book / "CORRECTED")
    for phrase in ("kam ſie die", "welches ſie auch", "die Bürger nicht", "dem Thurm mitten", "Morgen wuſte kein"):
        assert phrase in corrected
    assert ["Bürger", "Virger"] in [readings[:2] for readings in words(book / "CORRECTED")]
    assert profile(book / "CORRECTED")["problems"] == []
    assert "source:corrections" not in (book / "CORRECTED/CORRECTED_0001.xml").read_text(encoding="utf-8")


def test_more_than_a_third_of_the_first_pages_errors_are_removed(printed):
    assert float(re.search(r"word errors removed +(\S+)", printed[max(printed)])[1]) > 1 / 3
