"""Profile the sample, look at it with its scans, correct it in Chromium, and profile it again."""

import json
import shutil
import zipfile

import cli_books
import pytest
from click.testing import CliRunner
from ocrd_validators import XsdPageValidator
from page_samples import firsts
from processor_runs import PAGES, SAMPLE, command, copy_sample, profile_of, run
from report_books import only_in

from ocrd_profiler.align.corrections import read_corrections
from ocrd_profiler.cli.main import main
from ocrd_profiler.formats.mets import page_files
from ocrd_profiler.formats.page.document import read_page, read_profiled

pytestmark = pytest.mark.slow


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


def apply(export):
    result = CliRunner().invoke(main, ["apply", str(export)], catch_exceptions=False)
    assert result.exit_code == 0, result.output


@only_in("chromium")
def test_a_series_accepted_in_the_report_is_corrected_by_the_next_run(browser, workspace):
    browser.open(workspace / "OUT" / "report.html")
    browser.go("#series/error")
    browser.click(".choices a", "→")
    wrong, right = browser.texts(".row .token"), browser.texts(".row .outcome .book")
    browser.click("#tick-all")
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


def test_the_processors_own_report_has_the_words_pictures(browser, workspace):
    browser.open(workspace / "OUT" / "report.html")
    browser.go("#series/suspects")
    browser.wait_for(".row image[href^='../IMG/']")
    assert len(browser.texts(".row .picture")) == len(browser.texts(".row"))


@only_in("chromium")
def test_a_formula_typed_in_the_report_reaches_the_page_as_text(browser, workspace):
    browser.open(workspace / "OUT" / "report.html")
    browser.go("#page/0")
    for text in ("=1+1", "<script>"):
        browser.press("je")
        browser.enter(text)
    run(workspace, output="FIXED", corrections=str(browser.export()))
    assert {"=1+1", "<script>"} <= set(words_of(workspace, "FIXED").values())


@only_in("chromium")
def test_the_reports_command_repeats_the_run_with_its_parameters_for_three_rounds(browser, workspace):
    run(workspace, output="FIXED", correct=True, read_scans=False)
    typed = []
    for page, word in enumerate(("Erſtens", "was?Nein", "Drittens")):
        browser.open(workspace / "FIXED" / "report.html")
        browser.go(f"#page/{page}/3")
        browser.press("e")
        browser.enter(word)
        typed.append(word)
        browser.go("#decisions")

        result = command(browser.export().parent, "sh", "-ec", browser.texts("#rerun-command")[0])

        assert result.returncode == 0, result.stderr
        assert set(typed) <= set(words_of(workspace, "FIXED").values())
        assert profile_of(workspace, "FIXED")["changed_words"] > len(typed)  # `correct` is still on
        assert profile_of(workspace, "FIXED")["problems"] == []


def finish_a_page(browser, report):
    """Put a word before the second page's text, mark the page as done, and give its text."""
    browser.open(report)
    browser.go("#page/1/0")
    line = browser.run("return finishedText(lineAt(pages[1].start))")
    browser.press("l")
    browser.enter(f"Zuvor {line}")
    browser.press("d\n")
    browser.go("#decisions")
    return browser.run("return finishedText({ start: pages[1].start, pieces: pages[1].forms.length })").split()


def written_text(path):
    """A loose mark is a word of its own in the file and on screen, though the model joins it to its neighbour."""
    return " ".join(firsts(path.read_bytes(), "TextLine")).split()


def sources_of_first_candidates(path):
    return {verdict.candidates[0].source for verdict in read_profiled(path, "")[1] if verdict and verdict.candidates}


@only_in("chromium")
def test_a_done_page_reads_as_on_screen_after_the_next_run_and_is_still_done(browser, workspace):
    text = finish_a_page(browser, workspace / "OUT" / "report.html")
    run(workspace, output="FIXED", corrections=str(browser.export()))
    path = page_files(workspace / "mets.xml", "FIXED")[PAGES[1]]
    assert written_text(path) == firsts(path.read_bytes(), "Word") == text
    assert not any(verdict.suspicious for verdict in read_profiled(path, "")[1] if verdict)
    assert profile_of(workspace, "FIXED")["problems"] == []
    browser.run("localStorage.clear()")
    browser.open(workspace / "FIXED" / "report.html")
    assert browser.texts(".strip .q-done") == ["2 ✓"]


@only_in("chromium")
def test_exported_ground_truth_is_valid_page(browser, workspace):
    assert report(workspace).exit_code == 0
    text = finish_a_page(browser, workspace / "pictures.html")
    zipfile.ZipFile(browser.export("#export-truth")).extractall(workspace)
    [path] = (workspace / "GT-DONE").iterdir()
    assert XsdPageValidator.validate(path).errors == []
    assert (written_text(path), read_page(path, "").image_filename) == (text, "IMG/0002.png")


@only_in("chromium")
def test_ground_truth_from_a_report_on_loose_files_is_paired_with_its_page(browser, tmp_path):
    def profile(output, *arguments):
        files = str(SAMPLE / "OCR")
        assert CliRunner().invoke(main, ["run", files, "-o", str(tmp_path / output), *arguments]).exit_code == 0

    profile("first")
    finish_a_page(browser, tmp_path / "first" / "report.html")
    browser.go("#page/1")
    profile("second", "--ground-truth", str(browser.export("#export-page")))
    assert sources_of_first_candidates(tmp_path / "second" / "0002.xml") == {"ground truth"}


@pytest.mark.parametrize("in_mets", [False, True], ids=["pages in one file", "ALTO in a METS"])
@only_in("chromium")
def test_a_done_page_is_applied_and_can_be_reopened_in_another_browser(browser, tmp_path, monkeypatch, in_mets):
    monkeypatch.chdir(tmp_path)
    texts = "Es war einmal ein König in einem fernen Lande.", cli_books.OCR
    cli_books.write("book.txt", "\f".join(texts))
    files = [(f"PHYS_{n}", "text/xml", f"{3 - n}.xml") for n in (1, 2)]  # the numbers of files and pages differ
    cli_books.write("book/mets.xml", cli_books.mets({"ALTO": files}))
    for (_, _, name), text in zip(files, texts, strict=True):
        cli_books.write(f"book/{name}", cli_books.alto(text))
    output = tmp_path / ("OUT/book" if in_mets else "OUT")
    cli_books.run("book" if in_mets else "book.txt", "-o", "OUT", command="batch" if in_mets else "run")
    finish_a_page(browser, output / "report.html")
    apply(browser.export())
    page = output / ("1.xml" if in_mets else "book.txt")
    assert "Zuvor" in page.read_text(encoding="utf-8")
    assert json.loads((output / "profile.json").read_bytes())["problems"] == []

    browser.run("localStorage.clear()")
    browser.open(output / "report.html")
    browser.go("#page/1")
    browser.press("d")
    apply(browser.export())
    browser.run("localStorage.clear()")
    browser.open(output / "report.html")
    assert browser.texts(".strip .q-done") == [] and browser.texts("#decided") == ["1"]
    assert "Zuvor" in page.read_text(encoding="utf-8")

    browser.go("#page/1/0")
    browser.press("o")
    assert "Reopened" in browser.texts("#inspector")[0]
    assert not any("Zuvor" in text for text in browser.texts("#inspector, .sheet"))
    apply(browser.export())
    assert not page.exists() or "Zuvor" not in page.read_text(encoding="utf-8")


@only_in("chromium")
def test_the_exports_of_two_parts_add_up_and_can_undo_automatic_changes(browser, workspace):
    run(workspace, output="FIXED", correct=True, read_scans=False)
    exports, vetoed = [], []
    for page in PAGES[:2]:
        assert report(workspace, "-g", page, group="FIXED").exit_code == 0
        browser.open(workspace / "pictures.html")
        browser.go("#changes")
        browser.press("jr")
        exports.append(browser.export())
        vetoed += read_corrections(exports[-1]).words
    assert browser.texts(".row .place")[0] == "page 2" and exports[0].name != exports[1].name
    before = words_of(workspace, "FIXED")

    for export in exports:
        apply(export)

    after = words_of(workspace, "FIXED")
    assert [word.is_veto for word in vetoed] == [True, True]
    assert all(before[word.page, word.word] != after[word.page, word.word] == word.ocr.split()[0] for word in vetoed)
    assert profile_of(workspace, "FIXED")["problems"] == []


@only_in("chromium")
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


@only_in("chromium")
def test_a_missing_scan_and_a_broken_page_are_named_and_the_rest_is_shown(browser, workspace):
    (workspace / "IMG" / "0002.png").unlink()
    page_files(workspace / "mets.xml", "OUT")[PAGES[2]].write_text("<PcGts")
    assert "pictures on 2 of 3 pages" in report(workspace).output
    browser.open(workspace / "pictures.html")
    assert browser.texts(".problems strong") == [PAGES[2], "Page 2"]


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
