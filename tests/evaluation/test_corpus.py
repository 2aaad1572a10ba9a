"""Against real OCR and the project's independent scorer, both in ../shared."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from ocrd_profiler.book.conventions import has_letter
from ocrd_profiler.cli.main import main
from ocrd_profiler.evidence.ground_truth import attach_ground_truth
from ocrd_profiler.formats.mets import page_files
from ocrd_profiler.formats.page.document import read_page

SHARED = Path(__file__).resolve().parents[3] / "shared"

pytestmark = pytest.mark.skipif(not (SHARED / "corpus").is_dir(), reason="../shared is absent")


def test_ground_truth_covers_the_words_of_every_early_print():
    words = []
    for mets in [*SHARED.glob("corpus/german/*/mets.xml"), *SHARED.glob("corpus/latin/*/mets.xml")]:
        truths = page_files(mets, "GT")
        for page_id, path in page_files(mets, "OCR").items():
            page = attach_ground_truth(read_page(path, page_id).page, read_page(truths[page_id], page_id).page)
            words += [token for token in page.tokens if has_letter(token.text)]
    assert sum(token.truth is not None for token in words) > 0.99 * len(words)


def test_evaluate_agrees_with_the_scorer(tmp_path):
    book = tmp_path / "book"
    shutil.copytree(SHARED / "corpus/books/glauber-1650-tesseract", book, copy_function=shutil.copyfile)
    for folder in (book, *book.glob("*/")):
        folder.chmod(0o755)
    profiler = "from ocrd_profiler.processor.cli import main; main()"
    subprocess.run([sys.executable, "-c", profiler, "-I", "OCR,GT-20", "-O", "OUT"], cwd=book, check=True)
    theirs = json.loads(subprocess.check_output([sys.executable, SHARED / "bin/score", "--json", "OUT", book]))
    run = json.loads(CliRunner().invoke(main, ["evaluate", "--json", "-I", "OUT", str(book)]).stdout)["run"]
    ours = {
        **{name: run["all_words"][name] for name in ("error_rate", "precision", "recall", "f1")},
        **{f"long_{name}": run["long_words"][name] for name in ("precision", "recall", "f1")},
        **{name: run["candidates"][name] for name in ("top1", "top5")},
        "estimated_error_rate": run["estimated_error_rate"],
    }
    assert ours == pytest.approx({name: theirs[name] for name in ours}, abs=0.01)
    assert run["all_words"]["words"] == pytest.approx(theirs["words"], rel=0.01)
    assert run["error_list"]["top10_shared"] >= 5
