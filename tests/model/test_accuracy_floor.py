"""A floor under the accuracy on real prints, a little below today's figures, so that a loss is noticed.

The weights have seen the early prints, so those figures guard the code and say nothing of other books.
Nothing is fitted on the newspaper, whose scans guard the default run.
"""

import shutil

import pytest
from processor_runs import run

from ocrd_profiler.evaluation.runs import pooled_figures
from training.sources import DATA

pytestmark = [pytest.mark.slow, pytest.mark.skipif(not (DATA / "corpus").is_dir(), reason="../shared is absent")]

TEXT_ALONE = {"read_scans": False}
FLOORS = [
    ("news/*", TEXT_ALONE, {"f1": 0.865, "top1": 0.70, "errors_removed": 0.472, "char_errors_removed": 0.41}),
    ("library-en/*", TEXT_ALONE, {"f1": 0.795, "top1": 0.775, "errors_removed": 0.58}),
    ("french/18e-*", TEXT_ALONE, {"f1": 0.95, "top1": 0.79, "errors_removed": 0.645}),
    ("latin/[ab]*", TEXT_ALONE, {"f1": 0.95, "top1": 0.72, "errors_removed": 0.57}),
    ("news-scans/*", {}, {"f1": 0.96, "top1": 0.94, "errors_removed": 0.86, "char_errors_removed": 0.855}),
    ("german/d*", {"read_scans": True}, {"f1": 0.965, "top1": 0.815, "errors_removed": 0.74}),
]


def figures(pattern, folder, **parameter):
    books = sorted((DATA / "corpus").glob(pattern))
    copies = [shutil.copytree(book, folder / book.name, copy_function=shutil.copyfile) for book in books]
    for copy in copies:
        copy.chmod(0o755)
        run(copy, output="PLAIN", report=False, **parameter)
        run(copy, output="CORRECTED", report=False, correct=True, profile="PLAIN/profile.json", **parameter)
    plain, corrected = (pooled_figures(group, copies, skip="GT-20", ocr="OCR") for group in ("PLAIN", "CORRECTED"))
    return plain | {name: corrected[name] for name in ("errors_removed", "char_errors_removed", "changed")}


@pytest.mark.parametrize(("pattern", "parameter", "floors"), FLOORS, ids=[floor[0] for floor in FLOORS])
def test_real_prints_keep_their_accuracy(pattern, parameter, floors, tmp_path):
    found = figures(pattern, tmp_path, **parameter)
    assert {name: found[name] for name, floor in floors.items() if found[name] < floor} == {}


def test_right_text_is_hardly_changed(tmp_path):
    found = figures("clean/[b-k]*", tmp_path)
    assert found["changed"] <= 0.002 and found["estimated_error_rate"] <= 0.02
