import random
import shutil

import numpy as np
import pytest
from PIL import ImageFont

from ocrd_profiler.errors import ProfilerError
from ocrd_profiler.formats.mets import page_files
from ocrd_profiler.formats.page.document import read_page
from training.practice.compose import compose, divisions
from training.practice.early_latin import Habits, as_printed
from training.practice.typefaces import DEJAVU, with_stand_ins
from training.practice.typeset import Edition, print_page, scan, typeset

pytestmark = pytest.mark.slow

TEXT = "The miller & his daughter walked beside the river until the evening, considering their extraordinary fortune."

needs_tesseract = pytest.mark.skipif(not shutil.which("tesseract"), reason="Tesseract is not installed")


@pytest.fixture(scope="module")
def font():
    return ImageFont.truetype(DEJAVU.path(), 40)


def tokens(mets, group):
    return [token for page, path in page_files(mets, group).items() for token in read_page(path, page).page.tokens]


@needs_tesseract
def test_clean_print_is_read_as_it_was_set(tmp_path):
    mets = typeset(TEXT, tmp_path, Edition("eng", wear=0, lines=4))
    ocr, truth = tokens(mets, "OCR"), tokens(mets, "GT")
    assert [token.text for token in ocr] == [token.text for token in truth]
    assert " ".join(token.text for token in truth).replace("- ", "") == TEXT
    assert all(0.5 < token.confidence <= 1 for token in ocr)
    assert all(abs(read.box[0] - printed.box[0]) < 10 for read, printed in zip(ocr, truth, strict=True))


@needs_tesseract
def test_a_missing_model_is_named(tmp_path):
    with pytest.raises(ProfilerError, match="no-such-model"):
        typeset("word", tmp_path, Edition("no-such-model", lines=1))


def test_a_letter_that_the_font_lacks_is_refused(tmp_path):
    with pytest.raises(ProfilerError, match="no glyph for 書"):
        typeset("a 書", tmp_path, Edition("eng"))


def test_small_e_above_becomes_an_umlaut_where_the_font_lacks_it():
    assert with_stand_ins("Vo\u0364lcker", DEJAVU.path()) == "Völcker"


def test_wear_depends_on_the_seed_alone(font):
    edition = Edition("eng", lines=1)
    sheet, _ = print_page(list(compose("Thurm", font, 500, random.Random(0))), font, edition)
    first, again, other = (scan(sheet, edition, np.random.default_rng(seed)).tobytes() for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize("measure", [300, 450, 700])
def test_lines_fit_the_measure_and_lose_no_letter(font, measure):
    lines = list(compose(TEXT, font, measure, random.Random(0)))
    for line in lines:
        assert sum(map(font.getlength, line.words)) + line.space * (len(line.words) - 1) <= measure + 0.01
    assert " ".join(word for line in lines for word in line.words).replace("- ", "") == TEXT


def test_words_are_divided_between_syllables():
    assert divisions("geſchehen") == [("geſche-", "hen"), ("ge-", "ſchehen")]
    assert divisions("Thurm") == []


@pytest.mark.parametrize(
    ("habits", "printed"),
    [
        (Habits(), "ut poeta brevis et filii tantum caelestis poenas"),
        (Habits(long_s=True, ligatures=True), "ut poeta brevis et filii tantum cæleſtis pœnas"),
        (Habits(positional_v=True, final_j=True), "vt poeta breuis et filij tantum caelestis poenas"),
        (Habits(ampersand=True, accents=True), "ut poëta brevis & filii tantùm caelestis poenas"),
    ],
)
def test_latin_takes_on_its_printers_habits(habits, printed):
    assert as_printed("ut poeta brevis et filii tantum caelestis poenas", habits) == printed
