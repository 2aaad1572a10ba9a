"""Store what a release writes. Run it once, with that release importable and Chromium installed:

    git worktree add ../release COMMIT    # and compile its kernel
    PYTHONPATH=../release:tests python tests/released/make_outputs.py tests/released/VERSION

The stored files then never change. Their inputs are in `sources`, which holds text written for this purpose.
Release 0.1.0 had no `batch` and no reader. Before c64e47a, the batch corrected nothing and no veto was stored.
Releases before 0.3.0 leave ONNX Runtime's telemetry on, so set ORT_DISABLE_TELEMETRY=1 for them.
"""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from released.interface import describe
from report_chromium import Chromium, find_chromium

SOURCES = Path(__file__).resolve().parent / "sources"
SAMPLE = SOURCES.parents[1] / "sample"
SCANNED = ("page.xml", "alto.xml", "hocr.html")


def main(folder):
    folder.mkdir()
    (folder / "interface.json").write_text(_entry_by_line(describe()), encoding="utf-8")
    with tempfile.TemporaryDirectory() as name:
        work = Path(shutil.copytree(SOURCES, Path(name) / "work"))

        def run(arguments):
            subprocess.run(["profile-ocr", *arguments.split()], cwd=work, check=True)

        run("build-language -o own.pack -w pack-words.txt -p pack-patterns.txt pack-text.txt")
        shutil.copy(work / "own.pack", folder)
        run("run pack-page.txt --language ./own.pack -o own")
        shutil.copy(work / "own/profile.json", folder / "profile-own-pack.json")
        for method in ("full", "paper"):
            run(f"run page.xml --method {method} -o {method}")
            shutil.copy(work / method / "profile.json", folder / f"profile-{method}.json")
        shutil.copy(work / "full/suspects.tsv", folder)
        shutil.copy(_export(work / "full/report.html"), folder / "corrections.tsv")
        run("batch page.txt pack-page.txt --correct --no-report -o batch")
        shutil.copytree(work / "batch", folder / "batch")
        # The record names each book's real path, which would be that of whoever runs this.
        for record in (folder / "batch").rglob(".profile-ocr.json"):
            record.write_bytes(record.read_bytes().replace(bytes(work.resolve()), b"/library"))
        shutil.copytree(SAMPLE, work / "sample")
        run("run sample/OCR/0001.xml --images sample/IMG --read-scans -o read")
        (folder / "with-reader").mkdir()
        for file in ("profile.json", "reader.safetensors"):
            shutil.copy(work / "read" / file, folder / "with-reader")
        for source in SCANNED:
            for kind, option in (("annotated", ""), ("corrected", "--correct")):
                run(f"run {source} -o {kind} {option}")
                shutil.copy(work / kind / source, folder / f"{kind}-{source}")
        run("run page.xml --correct -o changed")
        (folder / "changes.tsv").write_bytes(_with_veto((work / "changed/changes.tsv").read_bytes(), b"nicbt"))


def _with_veto(table, word):
    """The list of changes, with an `x` in the column `veto` of the row that changes the word."""
    rows = [line.split(b"\t") for line in table.splitlines()]
    before, veto = rows[0].index(b"before"), rows[0].index(b"veto")
    (row,) = (row for row in rows if row[before] == word)
    row[veto] = b"x"
    return b"".join(b"\t".join(row) + b"\n" for row in rows)


def _export(report):
    """A decision of each kind: accepted, right as read, a join, a parted merge, noise and a spelling."""
    browser = Chromium(*find_chromium(), downloads=Path(tempfile.mkdtemp()))
    words = (SOURCES / "page.txt").read_text(encoding="utf-8").split()
    typed = {"Kirchc,": "Kirche,", "derBrücke": "der Brücke", "Qwertz": ""}
    try:
        browser.open(report)
        browser.go("#series/error/n/u")
        browser.press("A")
        for word, keys in (("Tnurm,", "a"), ("Waſ", "a"), ("Marckte", "r"), *((word, "e") for word in typed)):
            browser.go(f"#page/0/{words.index(word)}")
            browser.press(keys)
            if word in typed:
                browser.enter(typed[word], "\n" if typed[word] else "\n\n")
        browser.go("#series/error/h/b")
        browser.click("#spelling")
        return browser.export()
    finally:
        browser.quit()


def _entry_by_line(data):
    text = json.dumps(data, indent=1)
    return re.sub(r"\{\n {4}[^{}]*\}", lambda entry: json.dumps(json.loads(entry[0])), text) + "\n"


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
