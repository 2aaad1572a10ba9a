"""Packs that users build, on our own texts in old spelling."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest
from click.testing import CliRunner

from ocrd_profiler import api
from ocrd_profiler.align.ground_truth import attach_ground_truth
from ocrd_profiler.book.conventions import letter_runs
from ocrd_profiler.cli.main import main
from ocrd_profiler.formats.mets import page_files
from ocrd_profiler.formats.page.document import read_page
from ocrd_profiler.settings import Settings
from training.practice.typeset import Edition, typeset

pytestmark = pytest.mark.slow

TEXTS = Path(__file__).parent / "texts"


def build(path, *arguments):
    result = CliRunner().invoke(main, ["build-language", "-o", str(path), *map(str, arguments)])
    assert result.exit_code == 0, result.output
    return str(path)


def read_by_tesseract(code, model, folder):
    """The text's pages of OCR, and each token's true reading."""
    if not shutil.which("tesseract") or model not in subprocess.getoutput("tesseract --list-langs").split():
        pytest.skip(f"Tesseract's model {model} is not installed")
    mets = typeset((TEXTS / f"{code}.txt").read_text(encoding="utf-8"), folder, Edition(model, wear=1.5))
    ocr, truth = ([read_page(path, n).page for n, path in page_files(mets, group).items()] for group in ("OCR", "GT"))
    return ocr, [token for pair in zip(ocr, truth, strict=True) for token in attach_ground_truth(*pair).tokens]


@pytest.mark.parametrize(("code", "model"), [("fr", "fra"), ("en", "eng")])
def test_one_command_makes_a_pack_that_corrects_real_ocr(code, model, tmp_path):
    pages, tokens = read_by_tesseract(code, model, tmp_path / "workspace")
    book = api.profile_book(pages, Settings(language=build(tmp_path / f"{code}.pack", "--language", code)))
    verdicts = [verdict for page in book.verdicts for verdict in page]
    judged = [(token, verdict) for token, verdict in zip(tokens, verdicts, strict=True) if verdict and token.truth]
    wrong = [(token, verdict) for token, verdict in judged if letter_runs(token.text) != letter_runs(token.truth.text)]
    flagged = sum(verdict.suspicious for _, verdict in judged)
    found = sum(verdict.suspicious for _, verdict in wrong)
    mended = sum(letter_runs(v.candidates[0].text) == letter_runs(t.truth.text) for t, v in wrong if v.candidates)
    print(
        f"{code}: {len(judged)} words, {len(wrong)} wrong, {flagged} flagged, {found} of them rightly, {mended} mended"
    )
    assert len(wrong) >= 20
    assert found >= 0.85 * len(wrong)
    assert found >= 0.7 * flagged
    assert mended >= 0.75 * len(wrong)


@pytest.mark.parametrize("method", ["full", "paper"])
def test_a_list_of_dictionary_forms_serves_for_polytonic_greek(method, tmp_path):
    text = (TEXTS / "grc.txt").read_text(encoding="utf-8")
    # Dictionaries have no grave accent, and many type the acute as U+1F71 and its kin.
    forms = text.replace("ἄνθρωπός", "ἄνθρωπος").translate(str.maketrans("ὰὲὴὶὸά", "\u1f71έήίό\u1f71"))
    (tmp_path / "words.txt").write_text("\n".join(re.findall(r"\w+", forms)), encoding="utf-8")
    pack = build(tmp_path / "greek.pack", "--words", tmp_path / "words.txt", "--patterns", "grc")
    words = text.replace("διδάσκαλος", "διδάσκαλυς").replace("ἐπιστολὴν", "ἐπισιολὴν").split()
    verdicts = api.profile_words(words, Settings(language=pack, method=method)).verdicts[0]
    flagged = {w: v.candidates[0].text for w, v in zip(words, verdicts, strict=True) if v.suspicious and len(w) > 3}
    assert flagged == {"διδάσκαλυς": "διδάσκαλος", "ἐπισιολὴν": "ἐπιστολὴν"}
