"""The commands that a report shows work in every round."""

import shlex
from pathlib import Path

import pytest
from cli_books import OCR, read, rows, run, write

from ocrd_profiler.report import html


@pytest.fixture
def shown(monkeypatch):
    """`batch` makes its reports in other processes, so each report is just its commands."""

    def render_report(*_, rerun, **__):
        return f"{rerun.corrections_file}\n{rerun.with_corrections}" if rerun else ""

    monkeypatch.setattr(html, "render_report", render_report)


@pytest.mark.usefixtures("shown")
@pytest.mark.parametrize(
    ("command", "books", "folder"), [("run", ["my book"], Path()), ("batch", ["my book", "other"], Path("my book"))]
)
def test_the_command_keeps_the_runs_options_and_its_other_books_round_after_round(command, books, folder):
    for book in books:
        write(f"{book}/1.txt", OCR)
    run(*books, "--correct", "--threshold", "0.4", command=command)
    for word in ("junge", "gute"):
        export, line = read(folder / "report.html").splitlines()
        write(export, f"alte\t{word}\n")
        _, name, *arguments = shlex.split(line)
        log = run(*arguments, command=name)
        assert f"der {word} Mann" in read(folder / "1.txt") and "Garten." in read(folder / "1.txt")
        assert "--threshold 0.4" in line
        assert command == "run" or ("1 up to date" in log and set(rows()) == set(books))
