"""What earlier releases wrote still opens and applies. Only the commands and the public API are used here."""

import csv
import json
import re
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner
from lxml import etree
from released.interface import program

from ocrd_profiler import Page, Settings, Token, apply_profile, dump_profile, load_profile, profile_book

FIRST, SECOND, THIRD = (Path(__file__).parent / name for name in ("0.1.0", "f0494aa", "c64e47a"))
SAMPLE = Path(__file__).parents[1] / "sample"
SOURCES = Path(__file__).parent / "sources"
TEXT = (SOURCES / "page.txt").read_text(encoding="utf-8")

METHODS = pytest.mark.parametrize("method", ["full", "paper"])
FORMATS = pytest.mark.parametrize("name", ["page.xml", "alto.xml", "hocr.html"])
SINCE_SECOND = pytest.mark.parametrize("release", [SECOND, THIRD], ids=lambda folder: folder.name)


@pytest.fixture(params=[FIRST, SECOND, THIRD], ids=lambda folder: folder.name)
def release(request):
    """The folder with a release's outputs."""
    return request.param


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def profile_ocr(*arguments):
    result = CliRunner().invoke(program("profile-ocr"), list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.stdout


def page_of(text):
    lines = enumerate(text.splitlines())
    return Page("page", tuple(Token(word, line=number) for number, line in lines for word in line.split()))


def verdicts_by_word(book):
    return {token.text: verdict for token, verdict in zip(book.pages[0].tokens, book.verdicts[0], strict=True)}


def assert_judged(book, wrong, truth, right):
    verdicts = verdicts_by_word(book)
    assert verdicts[wrong].suspicious and verdicts[wrong].candidates[0].text == truth
    assert not verdicts[right].suspicious


def assert_contains(data, stored):
    """The JSON data equals what was stored, but for keys that were added since."""
    if isinstance(stored, dict):
        for key, value in stored.items():
            assert_contains(data[key], value)
    elif isinstance(stored, list):
        for entry, value in zip(data, stored, strict=True):
            assert_contains(entry, value)
    else:
        assert data == stored


def first_readings(path):
    """The words of a PAGE, ALTO or hOCR file."""
    root = etree.parse(path)
    return [
        *(word.findtext("{*}TextEquiv/{*}Unicode") for word in root.iter("{*}Word")),
        *(word.get("CONTENT") for word in root.iter("{*}String")),
        *(word.text for word in root.iterfind(".//*[@class='ocrx_word']")),
    ]


def content(path):
    """A PAGE, ALTO or hOCR file's page, without the metadata that records each run."""
    root = etree.parse(path)
    return etree.tostring(next(root.iter("{*}Page", "{*}body")), method="c14n").decode()


@pytest.mark.parametrize("name", ["full", "paper", "own-pack"])
def test_a_profile_is_read_whole(name, release):
    path = release / f"profile-{name}.json"
    stored, again = json.loads(path.read_bytes()), json.loads(dump_profile(load_profile(path)))
    assert_contains(again, {key: stored[key] for key in stored.keys() - {"format_version", "model"}})
    if release == FIRST:
        assert (again["period"], again["estimated_output_word_error_rate"], again["unjudged_words"]) == (None, None, 0)


@METHODS
def test_a_profile_applies_and_still_does_when_saved_again(method, release):
    profile = load_profile(release / f"profile-{method}.json")
    book = apply_profile([page_of(TEXT)], profile)
    assert_judged(book, "nicbt", "nicht", "Thal")
    Path("again.json").write_text(dump_profile(profile), encoding="utf-8")
    assert apply_profile([page_of(TEXT)], load_profile("again.json")).verdicts == book.verdicts


@METHODS
def test_a_profile_starts_the_learning_of_another_book(method, release):
    start = load_profile(release / f"profile-{method}.json")
    book = profile_book([page_of("Das Thal iſt nicbt weit von der Stadt")], Settings(method=method), start)
    assert_judged(book, "nicbt", "nicht", "Thal")


@METHODS
def test_the_command_applies_a_profile(method, release):
    profile_ocr("run", SOURCES / "page.txt", "--profile", release / f"profile-{method}.json", "-o", "out")
    rows = [line.split("\t") for line in Path("out/suspects.tsv").read_text(encoding="utf-8-sig").splitlines()]
    assert any(row[0] == "nicbt" and "nicht" in row for row in rows)
    assert json.loads(Path("out/profile.json").read_bytes())["method"] == method


@pytest.mark.parametrize("use", ["full", "paper", "saved profile"])
def test_a_pack_gives_its_words_and_its_patterns(use, release):
    pages, pack = [page_of((SOURCES / "pack-page.txt").read_text(encoding="utf-8"))], str(release / "own.pack")
    if use == "saved profile":
        book = apply_profile(pages, load_profile(release / "profile-own-pack.json"), Settings(language=pack))
    else:
        book = profile_book(pages, Settings(method=use, language=pack))
    assert_judged(book, "Zwirbelknccht", "Zwirbelknecht", "Thurm")
    assert ("t", "th") in {(pattern.modern, pattern.historical) for pattern in book.profile.historical_patterns}


def test_every_decision_of_an_export_is_applied(release):
    profile_ocr("run", SOURCES / "page.xml", "--corrections", release / "corrections.tsv", "-o", "out")
    decided = {"Tnurm": "Thurm", "uud": "und", "Kirchc": "Kirche", "Waſ ſer": "Waſſer", "derBrücke": "der Brücke"}
    expected = re.sub("|".join(decided), lambda found: decided[found[0]], TEXT).replace("Qwertz", "")
    assert first_readings("out/page.xml") == expected.split()
    assert load_profile("out/profile.json").problems == ()


def test_a_table_of_suspects_serves_as_corrections_once_filled_in(release):
    table = (release / "suspects.tsv").read_text(encoding="utf-8")
    Path("filled.tsv").write_text(table.replace("nicbt\t\t", "nicbt\tnicht\t"), encoding="utf-8")
    profile_ocr("run", SOURCES / "page.xml", "--corrections", "filled.tsv", "-o", "out")
    assert first_readings("out/page.xml") == TEXT.replace("nicbt", "nicht").split()


def test_a_veto_in_a_list_of_changes_keeps_its_word_and_no_other():
    profile_ocr("run", SOURCES / "page.xml", "--correct", "-o", "free")
    assert "nicbt" not in first_readings("free/page.xml")
    profile_ocr("run", SOURCES / "page.xml", "--correct", "--corrections", THIRD / "changes.tsv", "-o", "out")
    assert "nicbt" in first_readings("out/page.xml") and "Tnurm," not in first_readings("out/page.xml")
    assert load_profile("out/profile.json").problems == ()


def test_a_veto_that_is_applied_to_a_run_holds_in_later_runs():
    profile_ocr("run", SOURCES / "page.xml", "--correct", "-o", "out")
    profile_ocr("apply", THIRD / "changes.tsv", "-o", "out")
    assert "nicbt" in first_readings("out/page.xml")
    profile_ocr("run", SOURCES / "page.xml", "--correct", "-o", "out")
    assert "nicbt" in first_readings("out/page.xml") and "Tnurm," not in first_readings("out/page.xml")


@FORMATS
def test_old_marks_are_replaced_as_if_they_had_never_been_there(name, release):
    shutil.copy(release / f"annotated-{name}", name)
    profile_ocr("run", name, "-o", "again")
    profile_ocr("run", SOURCES / name, "-o", "fresh")
    assert content(f"again/{name}") == content(f"fresh/{name}")


@FORMATS
def test_a_corrected_file_keeps_its_corrections_and_the_ocrs_readings(name, release):
    stored = release / f"corrected-{name}"
    profile_ocr("run", stored, "-o", "out")
    assert "Thurm," in first_readings(stored)
    assert first_readings(f"out/{stored.name}") == first_readings(stored)
    assert re.search('[>"]Tnurm,[<"]', content(f"out/{stored.name}"))


@pytest.fixture
def workspace(release):
    """The stored page and its profile as a processor's output group, beside ground truth with two words mended."""
    truth = (SOURCES / "page.xml").read_text(encoding="utf-8").replace("Tnurm", "Thurm").replace("nicbt", "nicht")
    Path("truth.xml").write_text(truth, encoding="utf-8")
    for name in ("annotated-page.xml", "profile-full.json"):
        shutil.copy(release / name, name)
    shutil.copy(SOURCES / "mets.xml", "mets.xml")


def test_the_flags_and_candidates_in_a_page_are_read_back(workspace, release):
    run = json.loads(profile_ocr("evaluate", "-I", "PROFILED", "--json"))["run"]
    flagged = (release / "annotated-page.xml").read_text(encoding="utf-8").count("suspicious:true")
    assert (run["all_words"]["tp"], run["all_words"]["fp"], run["candidates"]["top1"]) == (2, flagged - 2, 1)
    stored = load_profile(release / "profile-full.json")
    assert run["estimated_error_rate"] == pytest.approx(stored.estimated_word_error_rate, abs=0.005)


def test_a_report_is_made_from_a_page_and_its_profile(workspace):
    profile_ocr("report", "-I", "PROFILED", "--no-pictures")
    report = Path("report.html").read_text(encoding="utf-8")
    assert "Tnurm," in report and "Kirchen," in report  # a word, and another's second candidate


@pytest.mark.slow
@SINCE_SECOND
def test_a_saved_reader_opens_with_its_profile_and_reads_the_scan(release):
    stored = release / "with-reader"
    reader = (stored / "reader.safetensors").read_bytes()
    assert load_profile(stored / "profile.json").reader == reader
    page, profile = SAMPLE / "OCR/0001.xml", stored / "profile.json"
    profile_ocr(
        "run", page, "--images", SAMPLE / "IMG", "--read-scans", "--profile", profile, "--no-report", "-o", "out"
    )
    written = load_profile("out/profile.json")
    assert (written.reader, written.problems) == (reader, ())
    assert re.search(r"witnesses:[^;]*scan", Path("out/0001.xml").read_text(encoding="utf-8"))


@pytest.mark.slow
def test_a_saved_reader_of_format_3_takes_the_place_of_the_built_in_one():
    def judged(profile, output):
        page = SAMPLE / "OCR/0001.xml"
        profile_ocr("run", page, "--images", SAMPLE / "IMG", "--profile", profile, "--no-report", "-o", output)
        return content(f"{output}/0001.xml")

    stored = THIRD / "with-reader/profile.json"
    assert b'format_version\\": 3' in load_profile(stored).reader[:100]
    with_reader, without = judged(stored, "with"), judged(shutil.copy(stored, "alone.json"), "without")
    assert with_reader != without and all(re.search(r"witnesses:[^;]*scan", page) for page in (with_reader, without))


@SINCE_SECOND
def test_a_batch_folder_is_known_as_ours_and_brought_up_to_date(release):
    shutil.copytree(release / "batch", "batch")
    Path("batch/page/notes.txt").write_text("A user's file.")
    for book in ("page.txt", "pack-page.txt"):
        shutil.copy(SOURCES / book, book)
        assert load_profile(Path("batch", Path(book).stem, "profile.json")).words
    profile_ocr("batch", "page.txt", "pack-page.txt", "--no-report", "--jobs", "1", "-o", "batch")
    rows = csv.DictReader(Path("batch/books.tsv").read_text(encoding="utf-8-sig").splitlines(), delimiter="\t")
    assert {row["book"]: (row["status"], row["words"]) for row in rows} == {
        "page": ("ok", "107"),
        "pack-page": ("ok", "11"),
    }
    assert Path("batch/page/notes.txt").read_text() == "A user's file."
    # A file that passed for a user's edit would have been set aside under another name.
    assert {path.name for path in Path("batch/page").glob("[!.]*")} == {"notes.txt", "profile.json", "suspects.tsv"}


def test_a_veto_in_a_batch_folder_waits_for_the_next_batch():
    shutil.copytree(THIRD / "batch", "batch")
    changes = Path("batch/page/changes.tsv")
    changes.write_text(re.sub(r"(\tnicbt\t.*)", r"\1x", changes.read_text(encoding="utf-8")), encoding="utf-8")
    # That release kept no record of its call, so `apply` can't repeat it.
    result = CliRunner().invoke(program("profile-ocr"), ["apply", str(changes)], catch_exceptions=False)
    assert result.exit_code == 1 and "repeat that command yourself. The decisions are stored" in result.output
    profile_ocr("batch", shutil.copy(SOURCES / "page.txt", "page.txt"), "--correct", "--no-report", "-o", "batch")
    text = Path("batch/page/page.txt").read_text(encoding="utf-8")
    assert "nicbt" in text and "Tnurm" not in text
