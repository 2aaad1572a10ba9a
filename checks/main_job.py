"""The job that every kind of install must do: correct the sample by its scans, without PyTorch."""

import json
import shutil
import sys
from pathlib import Path

SAMPLE = Path(__file__).resolve().parent.parent / "tests/sample"
# Each is run in a copy of the sample, by the install's own programs.
COMMANDS = (
    ("python3", "-c", "import importlib.util, sys; importlib.util.find_spec('torch') and sys.exit('PyTorch is here')"),
    ("ocrd-profiler", "-I", "OCR,GT", "-O", "CORRECTED", "-P", "correct", "true", "-P", "export", "pdf"),
    ("profile-ocr", "--help"),
    ("profile-ocr-cis", "--help"),
)


def copy_sample(workspace: Path) -> None:
    shutil.rmtree(workspace, ignore_errors=True)
    shutil.copytree(SAMPLE, workspace)


def check_output(workspace: Path) -> None:
    output = workspace / "CORRECTED"
    profile = json.loads((output / "profile.json").read_bytes())
    pages = [page.read_bytes() for page in output.glob("*.xml")]
    changes = [row.split("\t")[2:4] for row in (output / "changes.tsv").read_text(encoding="utf-8").splitlines()]
    expected = {
        "a file for each page": len(pages) == len(list((SAMPLE / "OCR").iterdir())),
        "marks on the corrected words": any(b"corrected:true" in page for page in pages),
        "OCR errors in the profile": profile["ocr_errors"],
        "a profile without problems": not profile["problems"],
        "the scans' evidence": (profile["scan_coverage"] or 0) > 0.9,
        "the correction of cine to eine": ["cine", "eine"] in changes,
        "the report": (output / "report.html").is_file(),
        "the searchable PDF": (output / "fulltext.pdf").is_file(),
    }
    if missing := [name for name, is_there in expected.items() if not is_there]:
        sys.exit(f"The installed processor ran, but its output lacks: {'; '.join(missing)}")
