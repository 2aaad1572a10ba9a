import random

import pytest
from rapidfuzz.distance import Levenshtein

from benchmarks.large_book import make_large_book
from benchmarks.ocr_noise import Noise
from ocrd_profiler.book.conventions import letter_runs
from ocrd_profiler.book.tokens import Page, Token
from ocrd_profiler.formats.mets import page_files
from ocrd_profiler.formats.page.document import read_page
from training.sources import DATA

pytestmark = pytest.mark.slow


def noise(read, printed):
    pair = tuple(Page("p", tuple(map(Token, text.split()))) for text in (read, printed))
    return Noise([pair, pair])


@pytest.mark.parametrize(
    ("read", "printed", "word", "misread"),
    [
        ("der Thurrn da", "der Thurm da", "Baum", "Baurn"),
        ("derThurm", "der Thurm", "ein ", "ein"),
        ("der Wein berg", "der Weinberg", "Anfall", "An fall"),
        ("das Waffer", "das Waſſer", "laſſen", "laffen"),
    ],
)
def test_a_learnt_error_is_made_in_other_words(read, printed, word, misread):
    assert noise(read, printed).misread(word, random.Random(0)) == misread


def test_conventions_and_punctuation_are_not_learnt_as_errors():
    assert noise("das Wasser. fließt", "das Waſſer fließt").hazard("Waſſer ") == 0


@pytest.mark.skipif(not (DATA / "text/de-1600s.jsonl.bz2").exists(), reason="needs the German texts in ../shared")
def test_the_large_book_has_full_pages_of_new_text_with_a_tenth_misread(tmp_path):
    mets = make_large_book(tmp_path, 12, truth=True)
    ocr, truth = (
        [read_page(path, page).page.tokens for page, path in page_files(mets, group).items()] for group in ("OCR", "GT")
    )
    assert [path.read_bytes().count(b"<Word ") for path in page_files(mets, "GT").values()] == [300] * 12
    assert len({tuple(token.text for token in page) for page in truth}) == 12
    assert all(token.box and token.confidence is not None for page in ocr for token in page)
    read, printed = ([letter_runs(token.text) for page in pages for token in page] for pages in (ocr, truth))
    assert 0.07 < Levenshtein.normalized_distance(read, printed) < 0.14
