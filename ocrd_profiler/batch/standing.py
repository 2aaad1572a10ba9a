"""How the collection stands: a row for each book, and the files that show them all."""

import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any

from ..audit.page import render_audit
from ..audit.results import read_results
from ..audit.sample import AUDIT, SampledChange, merged_sample, sample_in
from ..book import json_shapes as shapes
from ..errors import ProfilerError
from ..io.files import legible
from ..io.folder import OutputFolder
from ..io.record import read_record
from .books import INDEX, TABLE, CollectionBook
from .index import render_index
from .row import BookRow, parse_row
from .table import books_table, worst_first

_ROWS = shapes.list_of(
    shapes.row(lambda name, path, row: (CollectionBook(path, name), row), shapes.os_text, shapes.os_text, parse_row)
)


class Standing:
    def __init__(self, output: Path) -> None:
        self._output, self._folder = output, OutputFolder(output, [TABLE, INDEX, AUDIT])
        self._results = read_results(output)
        self.books: dict[str, tuple[CollectionBook, BookRow]] = {}
        self.sample: list[SampledChange] = []

    @classmethod
    def as_written(cls, output: Path, but: Iterable[str] = ()) -> "Standing":
        """The standing after the last run. The samples of the books named in `but` are left out, to be added anew."""
        standing, outdated = cls(output), set(but)
        try:
            for entry, row in shapes.field(_note(output), "rows", _ROWS):
                has_sample = row.automatic_changes and entry.name not in outdated
                standing.set(entry, row, sample_in(_note(output / entry.name), entry.name) if has_sample else ())
        except shapes.ShapeError as error:
            raise ProfilerError(f"{output}: its record of the books is lost; repeat `profile-ocr batch`") from error
        return standing

    @property
    def automatic_changes(self) -> int:
        return sum(row.automatic_changes for _, row in self.books.values())

    def set(self, entry: CollectionBook, row: BookRow, sample: Iterable[SampledChange] = ()) -> None:
        self.books[entry.name] = entry, row
        self.sample = merged_sample(self.sample, sample)

    def begin(self, note: Mapping[str, Any]) -> None:
        """An earlier table stays until this run has something to show."""
        if self._folder.has_earlier_run():
            self._folder.write_note({**_note(self._output), **note})
        else:
            self.write(note)

    def write(self, note: Mapping[str, Any] | None = None) -> None:
        """`note` goes into the folder's record. Without one, the earlier note stays."""
        with suppress(ProfilerError):  # an audit may be applied during a long run
            self._results = read_results(self._output)
        books = worst_first(self.books.values())
        title = legible(os.path.basename(os.path.abspath(self._output)))
        has_audit = bool(self.sample or self._results.judged)
        index = render_index(books, title, has_audit=has_audit, audited=self._results.estimate)
        files = [(TABLE, books_table(books).encode()), (INDEX, index.encode())]
        if has_audit:
            page = render_audit(self.sample, self._results, self.automatic_changes, self._output, title)
            files.append((AUDIT, page.encode()))
        rows = [(name, entry.path, asdict(row)) for name, (entry, row) in self.books.items()]
        self._folder.write(files, {**(_note(self._output) if note is None else note), "rows": rows})


def _note(folder: Path) -> Mapping[str, Any]:
    record = read_record(folder)
    return record.note if record else {}
