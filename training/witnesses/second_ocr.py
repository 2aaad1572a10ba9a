"""Read the corpus's scans with another of Tesseract's models, for more pairs of OCR and for an engine's choices."""

import os
from pathlib import Path

from ocrd_profiler.formats.mets import group_files

from ..practice.typefaces import run_tool
from ..sources import BUILD, LANGUAGES

MOST_PAGES = 16
"""Only so many pages of a long book are read, evenly spread. A witness may well lack pages."""

_OPTIONS = ("lstm_choice_mode=2", "hocr_char_boxes=1", "tessedit_do_invert=0", "tessedit_create_hocr=1")


def second_ocr(workspace: Path, language: str) -> dict[str, Path]:
    """Return the hOCR files by page ID. They are made once, and stay in build/second-ocr."""
    # A work that the language's model has read for the corpus needs another.
    model = "frm" if workspace.name.endswith("-fra") else LANGUAGES[language].tesseract_model
    scans, files = [scan for scan in group_files(workspace / "mets.xml", "IMG") if scan.page_id], {}
    for scan in scans[:: -(-len(scans) // MOST_PAGES)]:
        path = files[str(scan.page_id)] = BUILD / "second-ocr" / workspace.name / f"{scan.page_id}.hocr"
        if not path.exists():
            options = [part for option in _OPTIONS for part in ("-c", option)]
            command = ("tesseract", str(scan.path), "-", "-l", model, "--psm", "4", "--dpi", "300", *options)
            text = run_tool(*command, env=os.environ | {"OMP_THREAD_LIMIT": "1"})
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, encoding="utf-8")
    return files
