"""The processor, `profile-ocr run` and `batch` are one pipeline."""

import cli_books
from processor_runs import PAGES, listed, run

from ocrd_profiler.formats.page.document import read_profiled


def test_the_processor_run_and_batch_give_the_same_verdicts(scanned, monkeypatch):
    workspace = scanned
    monkeypatch.chdir(workspace.parent)
    cli_books.write("fixes.tsv", "cine\teine\n")
    options = "--correct", "--corrections", "fixes.tsv", "--no-report"
    cli_books.run("book/OCR", "-g", "book/GT", "-o", "run", *options)
    cli_books.batch("book", "-I", "OCR,GT", "-o", "batch", *options)
    run(workspace, "OCR,GT", language="de", correct=True, corrections="fixes.tsv", report=False)

    folders = [workspace.parent / "run", workspace.parent / "batch/book"]
    for page in PAGES:
        (file,) = listed(workspace, pageId=page)
        by_processor = read_profiled(workspace / file.local_filename, page)
        assert any(verdict and verdict.candidates for verdict in by_processor[1])
        assert [read_profiled(folder / f"{page[-4:]}.xml", page) for folder in folders] == [by_processor] * 2
    for name in ("profile.json", "changes.tsv", "suspects.tsv"):
        assert (folders[1] / name).read_bytes() == (workspace / "OUT" / name).read_bytes()
