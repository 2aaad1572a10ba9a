"""Against real OCR and the project's independent scorer, both in ../shared."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner
from ocrd_models import OcrdMets
from processor_runs import run

from ocrd_profiler.align.ground_truth import attach_ground_truth
from ocrd_profiler.book.conventions import has_letter
from ocrd_profiler.cli.main import main
from ocrd_profiler.evaluation.runs import pooled_figures
from ocrd_profiler.formats.mets import page_files
from ocrd_profiler.formats.page.document import read_page

SHARED = Path(__file__).resolve().parents[3] / "shared"

pytestmark = [pytest.mark.slow, pytest.mark.skipif(not (SHARED / "corpus").is_dir(), reason="../shared is absent")]


def test_ground_truth_covers_the_words_of_every_early_print():
    words = []
    for mets in [*SHARED.glob("corpus/german/*/mets.xml"), *SHARED.glob("corpus/latin/*/mets.xml")]:
        truths = page_files(mets, "GT")
        for page_id, path in page_files(mets, "OCR").items():
            page = attach_ground_truth(read_page(path, page_id).page, read_page(truths[page_id], page_id).page)
            words += [token for token in page.tokens if has_letter(token.text)]
    assert sum(token.truth is not None for token in words) > 0.99 * len(words)


BOOKS = {
    "text on lines": ["books/goethe-1809-ocropus"],
    "german": ["german/bankgraf_665514506", "german/brieetli_73862926x", "german/dalarie_722029500"],
    "latin": ["latin/852691769_852712081_1761000200", "latin/brenbreu_879249315", "latin/chridiss_672987120"],
    "good OCR": ["german-1800s/1797-wackenroder_herzensergiessungen-l0", "german-1800s/1828-platen_gedichte-l1"],
    "newspapers": ["news/nzz-1780", "news/nzz-1860"],
    "right text": ["clean/aepinus_bekentnis_1548", "clean/glauber_opera01_1658"],
}
SWAPPED_LINES = ("books/goethe-1809-ocropus", "GT_0036")
"""The scorer aligns this page from top to bottom, and so takes ten right words for wrong."""

# The two align a garbled stretch in their own ways, which moves a few of some hundred wrong words.
TOLERANCES = {
    # The scorer joins a loose mark to its word, so a change of both counts once, and 0.001 is one word in Latin.
    "changed": 0.002,
    "spoilt": 0.0001,
    "long_s_wrong": 0.001,
    **dict.fromkeys(("error_rate", "estimated_error_rate", "errors_removed", "char_errors_removed"), 0.005),
    **dict.fromkeys(("precision", "recall", "f1", "long_precision", "long_recall", "long_f1", "top1", "top5"), 0.01),
}
OF_THE_TEXT = ("error_rate", "errors_removed", "char_errors_removed", "changed", "spoilt", "long_s_wrong")


def profiled_copy(name, folder):
    """With the groups PLAIN and CORRECTED, and without the scans."""
    source, copy = SHARED / "corpus" / name, folder / name
    for path in source.rglob("*.xml"):
        (copy / path.relative_to(source)).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, copy / path.relative_to(source))
    if name == SWAPPED_LINES[0]:
        mets = OcrdMets(filename=str(copy / "mets.xml"))
        mets.remove_one_file(SWAPPED_LINES[1])
        (copy / "mets.xml").write_bytes(mets.to_xml())
    run(copy, output="PLAIN", report=False)
    run(copy, output="CORRECTED", report=False, correct=True, profile=str(copy / "PLAIN/profile.json"))
    return copy


def disagreements(group, workspaces, names):
    theirs = json.loads(
        subprocess.check_output([sys.executable, SHARED / "bin/score", "--json", "--harm", group, *workspaces])
    )
    ours = pooled_figures(group, workspaces, skip="GT-20")
    assert ours.keys() == theirs.keys()
    assert ours["words"] == pytest.approx(theirs["words"], rel=0.001)
    # A share of nothing is 0 to the scorer.
    return {
        name: (ours[name], theirs[name]) for name in names if abs((ours[name] or 0) - theirs[name]) > TOLERANCES[name]
    }


@pytest.mark.parametrize("names", BOOKS.values(), ids=BOOKS)
def test_every_figure_agrees_with_the_scorer(names, tmp_path):
    workspaces = [profiled_copy(name, tmp_path) for name in names]
    assert disagreements("PLAIN", workspaces, TOLERANCES) == {}
    # On a corrected word the scorer ranks the OCR's reading as a candidate.
    assert disagreements("CORRECTED", workspaces, OF_THE_TEXT) == {}


def test_the_profile_lists_the_errors_that_the_ground_truth_shows(tmp_path):
    book = profiled_copy("german/bankgraf_665514506", tmp_path)
    scores = json.loads(CliRunner().invoke(main, ["evaluate", "--json", "-I", "PLAIN", str(book)]).stdout)["run"]
    assert scores["error_list"]["top10_shared"] >= 5
