"""The manifest of sources, and the data folder."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from training import sources
from training.sources import DATA, FOLDS, LANGUAGES, ROOT, SETS, DataSource, fold_of


@pytest.mark.parametrize(
    "licence", ["CC BY-NC 4.0", "Non-commercial", "CC BY-ND 4.0", "none stated", "", "free to use"]
)
@pytest.mark.parametrize("use", ["pack", "reader", "fit"])
def test_nothing_is_made_from_a_source_without_an_open_licence(use, licence):
    with pytest.raises(ValueError, match="nothing that ships"):
        DataSource("corpus/x", "someone", "somewhere", licence, "de", use, fold="by work" if use == "fit" else "")


def test_a_missing_data_folder_gets_one_line(tmp_path):
    env = os.environ | {"DATA": str(tmp_path / "absent")}
    done = subprocess.run([sys.executable, "-m", "training.packs"], cwd=ROOT, env=env, capture_output=True, text=True)
    assert done.returncode == 1
    assert done.stderr.startswith(f"Error: there is no data folder {tmp_path}") and done.stderr.count("\n") == 1
    assert "make data" in done.stderr


def test_a_work_keeps_its_fold_when_another_is_added(tmp_path, monkeypatch):
    monkeypatch.setattr(sources, "DATA", tmp_path)
    for name in ("bankgraf_665514506", "new-book"):
        (tmp_path / "corpus/german" / name).mkdir(parents=True)
    before = SETS["german"].folds()
    for name in ("aaa", "mmm"):
        (tmp_path / "corpus/german" / name).mkdir()
    assert before.items() < SETS["german"].folds().items()
    assert before[tmp_path / "corpus/german/bankgraf_665514506"] == "fourth"


def test_new_works_go_to_all_folds_and_take_their_better_ocr_along():
    folds = [fold_of(Path(f"german/book-{number}")) for number in range(40)]
    assert set(folds) == set(FOLDS)
    assert folds == [fold_of(Path(f"german-best/book-{number}-best")) for number in range(40)]


def test_no_weights_are_fitted_on_a_language_without_a_pack():
    assert {source.language for source in SETS.values() if source.use == "fit"} <= set(LANGUAGES)
    assert SETS["no-pack"].language not in LANGUAGES


@pytest.mark.skipif(not (DATA / "corpus").is_dir(), reason="needs the corpus in ../shared")
@pytest.mark.parametrize("name", ["german", "latin", "english"])
def test_a_work_is_held_out_together_with_its_other_ocr(name):
    folds, others = (SETS[key].folds() for key in (name, f"{name}-best"))
    assert {f"{path.name}-best": fold for path, fold in folds.items()} == {
        path.name: fold for path, fold in others.items()
    }
