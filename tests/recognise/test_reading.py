"""The sample's scans as a witness, with the real reader."""

import json
import logging
from dataclasses import replace

import numpy as np
import pytest
import safetensors.numpy
from model_books import TEXT, Judged, corrected, judge
from PIL import Image
from processor_runs import copy_sample, listed, pages_of, run
from rapidfuzz.distance import Levenshtein
from scanned_sample import PAGES

from ocrd_profiler import ProfilerError, Settings, apply_profile, profile_book
from ocrd_profiler.book.conventions import letter_runs
from ocrd_profiler.recognise.reader import built_in_reader

pytestmark = pytest.mark.slow

READING = Settings(read_scans=True, correct=True)


@pytest.fixture(scope="module")
def book():
    return profile_book(PAGES, READING)


def errors_left(judged):
    return Levenshtein.distance(*(letter_runs(text.replace("⸗\n", "")) for text in (_text(judged), TEXT)))


def _text(judged):
    return " ".join(corrected(judged)).replace("⸗ ", "").replace("- ", "")


def test_the_scan_leaves_far_fewer_errors_than_the_text_alone(book):
    assert not book.profile.problems
    assert errors_left(Judged(book)) < 0.6 * errors_left(judge(PAGES, correct=True, read_scans=False))
    corrections = [own.correction for page in book.verdicts for own in page if own and own.correction]
    assert sum(own.witnesses == ("scan",) for own in corrections) > 0.7 * len(corrections)


def test_a_page_is_judged_alike_by_the_saved_reader(book):
    assert book.profile.reader != built_in_reader().to_bytes()
    assert apply_profile(PAGES[2:3], book.profile, READING).verdicts == book.verdicts[2:3]
    assert apply_profile(PAGES[2:3], replace(book.profile, reader=None), READING).verdicts != book.verdicts[2:3]


def test_a_start_profile_brings_its_reader(book):
    heading = replace(PAGES[0], tokens=tuple(token for token in PAGES[0].tokens if token.line < 3))
    assert profile_book([heading], READING, book.profile).profile.reader == book.profile.reader


def test_two_runs_agree_and_the_processor_stores_the_reader(tmp_path, caplog):
    first, second = (copy_sample(tmp_path / name) for name in "ab")
    for workspace in (first, second):
        for number in (2, 3, 4):
            (workspace / f"IMG/{number:04}.png").unlink()
        with caplog.at_level(logging.INFO, "ocrd.profiler"):
            run(workspace, read_scans=True, report=False)
    assert pages_of(first) == pages_of(second)
    assert "witnesses:scan;" in pages_of(first)["PHYS_0001"]
    assert (first / "OUT/reader.safetensors").read_bytes() == (second / "OUT/reader.safetensors").read_bytes()
    assert "Learning the book's type: 100%" in caplog.text
    run(first, output="PAGE", pages="PHYS_0001", read_scans=True, profile="OUT/profile.json")
    assert len(listed(first, "PAGE")) == 1
    problems = json.loads((first / "OUT/profile.json").read_bytes())["problems"]
    assert [own["where"] for own in problems] == ["PHYS_0002", "PHYS_0003", "PHYS_0004"]


def _changed(change):
    def write(folder):
        with Image.open(PAGES[1].image) as image:
            change(image.convert("L")).save(folder / "scan.png")
        return str(folder / "scan.png")

    return write


@pytest.mark.parametrize(
    ("image", "cause"),
    [
        (lambda folder: str(folder / "absent.png"), "absent.png: No such file"),
        (lambda folder: "https://scans.invalid/2.png", "remote"),
        (lambda folder: "", "names no image"),
        (_changed(lambda image: image.crop((0, 0, 900, 300))), "don't match"),
        (lambda folder: PAGES[2].image, "nothing like the OCR"),
        (_changed(lambda image: image.rotate(180)), "nothing like the OCR"),
        (_changed(lambda image: image.point(lambda _: 255)), "nothing like the OCR"),
    ],
    ids=["missing", "remote", "unnamed", "cropped", "another page", "upside down", "blank"],
)
def test_a_page_with_a_useless_scan_is_named_and_judged_by_its_text(book, image, cause, tmp_path, caplog):
    page = replace(PAGES[1], image=image(tmp_path))
    judged = apply_profile([page], book.profile, READING)
    assert judged.verdicts == apply_profile([page], book.profile, replace(READING, read_scans=False)).verdicts
    (problem,) = judged.profile.problems
    assert problem.where == page.id and cause in problem.cause and cause in caplog.text


def test_stains_do_not_make_a_page_worse(book, tmp_path):
    def stained(image):
        pixels, chance = np.array(image), np.random.default_rng(1)
        for y, x in chance.integers(0, pixels.shape, (60, 2)):
            pixels[y : y + 30, x : x + 45] = chance.choice([0, 255])
        return Image.fromarray(pixels)

    pages = [replace(PAGES[1], image=_changed(stained)(tmp_path))]
    with_scan, without = (apply_profile(pages, book.profile, replace(READING, read_scans=own)) for own in (True, False))
    assert errors_left(Judged(with_scan)) <= errors_left(Judged(without))


def _saved(change=lambda state, header: None):
    reader = built_in_reader()
    state = {name: values.copy() for name, values in reader.weights.items()}
    header = {"format_version": 4, "alphabet": reader.alphabet, "dilations": reader.dilations}
    change(state, header)
    return safetensors.numpy.save(state, {"ocrd_profiler": json.dumps(header)})


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (lambda: b"\x80\x04pickled", "not a reader"),
        (lambda: _saved()[:-9], "not a reader"),
        (lambda: _saved(lambda state, header: header.update(format_version=5)), "reader format 5"),
        (lambda: _saved(lambda state, header: header.update(dilations=[1, 10**9])), "layers"),
        (lambda: _saved(lambda state, header: state.update({"edges.bias": np.zeros(3)})), "wrong size"),
        (lambda: _saved(lambda state, header: header.update(alphabet="abc")), "alphabet"),
        (lambda: _saved(lambda state, header: state.pop("classes.bias")), "not a reader"),
        (lambda: _saved(lambda state, header: state["classes.bias"].fill(np.nan)), "no number"),
    ],
)
def test_a_damaged_reader_is_refused(book, data, message):
    with pytest.raises(ProfilerError, match=f"reader.safetensors: .*{message}"):
        apply_profile(PAGES[:1], replace(book.profile, reader=data()), READING)


def test_without_pytorch_the_built_in_reader_reads_and_the_log_says_so(monkeypatch, caplog):
    monkeypatch.setattr("ocrd_profiler.recognise.choice.find_spec", lambda name: None)
    judged = profile_book(PAGES[:1], READING)
    assert "pip install '.[scans]'" in caplog.text and judged.profile.reader == built_in_reader().to_bytes()
    assert judged.verdicts == profile_book(PAGES[:1], replace(READING, read_scans=None)).verdicts
