"""Profile the sample, look at it with its scans, correct it in Chromium, and profile it again."""

import shutil

import pytest
from click.testing import CliRunner
from processor_runs import PAGES, copy_sample, profile_of, run

from ocrd_profiler.cli.main import main
from ocrd_profiler.evidence.corrections import read_corrections
from ocrd_profiler.formats.mets import page_files
from ocrd_profiler.formats.page.document import read_page


@pytest.fixture(scope="module")
def profiled(tmp_path_factory):
    workspace = copy_sample(tmp_path_factory.mktemp("profiled") / "sample")
    run(workspace)
    return workspace


@pytest.fixture
def workspace(profiled, tmp_path):
    return shutil.copytree(profiled, tmp_path / "sample")


def words_of(workspace, group):
    files = page_files(workspace / "mets.xml", group)
    return {(page, token.id): token.text for page, path in files.items() for token in read_page(path, page).page.tokens}


def report(workspace, *arguments, group="OUT"):
    output = str(workspace / "pictures.html")
    return CliRunner().invoke(main, ["report", "-m", str(workspace), "-I", group, "-o", output, *arguments])


def test_a_series_accepted_in_the_report_is_corrected_by_the_next_run(browser, workspace):
    browser.open(workspace / "OUT" / "report.html")
    browser.go("#series/error")
    browser.click(".choices a", "→")
    wrong, right = browser.texts(".row .token"), browser.texts(".row .outcome .book")
    browser.click("#accept-all")
    export = browser.export()

    run(workspace, output="FIXED", corrections=str(export))

    before, after = words_of(workspace, "OCR"), words_of(workspace, "FIXED")
    changed = [place for place in before if after.get(place) != before[place]]
    assert len(changed) >= 3
    assert changed == [(word.page, word.word) for word in read_corrections(export).words]
    assert browser.run("return arguments[0].map(legible)", [before[place] for place in changed]) == wrong
    assert browser.run("return arguments[0].map(legible)", [after[place] for place in changed]) == right
    assert profile_of(workspace, "FIXED")["problems"] == []


def test_a_formula_typed_in_the_report_reaches_the_page_as_text(browser, workspace):
    browser.open(workspace / "OUT" / "report.html")
    browser.go("#page/0")
    for text in ("=1+1", "<script>"):
        browser.press("je")
        browser.enter(text)
    run(workspace, output="FIXED", corrections=str(browser.export()))
    assert {"=1+1", "<script>"} <= set(words_of(workspace, "FIXED").values())


def test_the_command_gives_each_occurrence_its_picture_and_shares_the_decisions(browser, workspace):
    assert report(workspace).exit_code == 0
    browser.open(workspace / "OUT" / "report.html")
    browser.go("#series/suspects")
    browser.press("jr")
    suspects = browser.texts(".row .token")
    browser.open(workspace / "pictures.html")
    browser.go("#series/suspects")
    assert browser.texts(".row .token") == suspects
    assert len(browser.texts(".row .picture")) == len(suspects) > 0
    assert len(browser.texts(".row.is-kept")) == 1


def test_a_missing_scan_and_a_broken_page_are_named_and_the_rest_is_shown(browser, workspace):
    (workspace / "IMG" / "0002.png").unlink()
    page_files(workspace / "mets.xml", "OUT")[PAGES[2]].write_text("<PcGts")
    assert "pictures on 2 of 3 pages" in report(workspace).output
    browser.open(workspace / "pictures.html")
    assert browser.texts(".problems strong") == [PAGES[2], PAGES[1]]


def test_a_range_of_pages_can_take_its_scans_from_a_group(workspace):
    assert "pictures on 2 of 2 pages" in report(workspace, "-g", f"{PAGES[1]}..{PAGES[2]}", "--images", "IMG").output


@pytest.mark.parametrize(
    ("group", "arguments", "cause"),
    [
        ("OCR", [], "has no profile"),
        ("NONE", [], "no file group NONE"),
        ("OUT", ["-g", "P9"], "has no page 'P9'"),
        ("OUT", ["--images", "OCR"], "has no local images"),
        ("OUT", ["-o", "mets.xml"], "must end in .html"),
    ],
)
def test_bad_input_gives_one_line_and_no_report(workspace, group, arguments, cause):
    result = report(workspace, *arguments, group=group)
    [line] = result.output.splitlines()
    assert result.exit_code == 1 and cause in line
    assert not (workspace / "pictures.html").exists()
