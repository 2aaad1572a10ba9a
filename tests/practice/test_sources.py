"""The manifest of sources, and the data folder."""

import os
import subprocess
import sys

import pytest

from training.sources import ROOT, DataSource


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
