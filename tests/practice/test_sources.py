"""The manifest of sources, and the data folder."""

import os
import subprocess
import sys

import pytest

from training.sources import DATA, ROOT, SETS, DataSource


@pytest.mark.parametrize("licence", ["CC BY-NC 4.0", "Non-commercial"])
@pytest.mark.parametrize("use", ["pack", "reader", "fit"])
def test_nothing_is_made_from_a_non_commercial_source(use, licence):
    with pytest.raises(ValueError, match="nothing that ships"):
        DataSource("corpus/x", "someone", "somewhere", licence, "de", use, fold="dealt" if use == "fit" else "")


def test_a_missing_data_folder_gets_one_line(tmp_path):
    env = os.environ | {"DATA": str(tmp_path / "absent")}
    done = subprocess.run([sys.executable, "-m", "training.packs"], cwd=ROOT, env=env, capture_output=True, text=True)
    assert done.returncode == 1
    assert done.stderr.startswith(f"Error: there is no data folder {tmp_path}") and done.stderr.count("\n") == 1


@pytest.mark.skipif(not (DATA / "corpus").is_dir(), reason="needs the corpus in ../shared")
@pytest.mark.parametrize("name", ["german", "latin", "english"])
def test_a_work_is_held_out_together_with_its_other_ocr(name):
    folds, others = (SETS[key].folds() for key in (name, f"{name}-best"))
    assert {f"{path.name}-best": fold for path, fold in folds.items()} == {
        path.name: fold for path, fold in others.items()
    }
