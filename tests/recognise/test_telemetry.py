"""Reading a scan leaves no trace of ONNX Runtime's telemetry, whichever way the program is called."""

import os
import re
import subprocess
import sys

import pytest
from model_books import ROOT
from processor_runs import copy_sample

pytestmark = pytest.mark.slow

API = """
from ocrd_profiler import Page, Token, profile_book
profile_book([Page("1", (Token("Thurm", box=(100, 100, 400, 160)),), image="IMG/0001.png")])
"""
WAYS_IN = {
    "api": [sys.executable, "-c", API],
    "run": ["profile-ocr", "run", "OCR/0001.xml", "-o", "out", "--no-report"],
    "processor": ["ocrd-profiler", "-I", "OCR", "-O", "OUT", "-P", "report", "false", "-P", "rounds", "0"],
}


@pytest.mark.parametrize("way", WAYS_IN)
def test_no_device_id_and_no_events_are_stored(way, tmp_path):
    home = tmp_path / "home"
    home.mkdir()
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("ORT_", "XDG_"))}
    environment |= {"HOME": str(home), "PYTHONPROFILEIMPORTTIME": "1"}
    workspace = copy_sample(tmp_path / "book")
    done = subprocess.run(WAYS_IN[way], cwd=workspace, env=environment, capture_output=True, text=True, check=True)
    assert "onnxruntime" in done.stderr
    assert not [path for path in home.rglob("*") if re.search("microsoft|onnx", str(path.relative_to(home)), re.I)]


def test_only_one_module_imports_the_library():
    sources = [path for folder in ("ocrd_profiler", "training", "benchmarks") for path in (ROOT / folder).rglob("*.py")]
    importers = [path.name for path in sources if re.search(r"(import|from) onnxruntime", path.read_text("utf-8"))]
    assert importers == ["runtime.py"]
