"""Damaged exports of a review or an audit, and damaged files of the collection that they are merged into."""

import io
import json
import tempfile
from contextlib import redirect_stderr
from functools import cache
from pathlib import Path
from random import Random

from ocrd_profiler.align.corrections_file import COLUMNS, VERSION_HEADING
from ocrd_profiler.audit.page import COLUMNS as AUDIT_COLUMNS
from ocrd_profiler.audit.results import RESULTS
from ocrd_profiler.batch.standing import Standing
from ocrd_profiler.cli.main import main
from ocrd_profiler.io.record import RECORD
from ocrd_profiler.review.call import Call
from ocrd_profiler.review.merge import merge_exports
from ocrd_profiler.review.origin import Origin
from ocrd_profiler.review.runs import call_of
from ocrd_profiler.review.stored import DECISIONS, with_stored

from .inputs import RELEASED, refusable
from .mutations import damaged_bytes, damaged_json, odd_text

_BOOK, _TIME = "page", "2024-05-17T09:30:00.000Z"
_ODD_CELLS = ("", '"', "'", "#NAME?", "1.0", "veto", "open", "spelling", "earlier", "format 2", "audit 2", "run:%ff=")

Table = list[list[str]]


def _batch(output: Path) -> None:
    options = ["--correct", "--no-report", "--language=de", "--jobs=1", f"--output={output}"]
    with redirect_stderr(io.StringIO()):
        main(["batch", str(RELEASED.parent / f"sources/{_BOOK}.txt"), *options], standalone_mode=False)


@cache
def _collection() -> dict[Path, bytes]:
    """The files of a corrected collection of one book, after an audit."""
    with tempfile.TemporaryDirectory() as name:
        _batch(output := Path(name, "out"))
        merge_exports([_written(Path(name, "audit.tsv"), _audit(output))], None)
        return {path.relative_to(output): path.read_bytes() for path in output.rglob("*") if path.is_file()}


def _copy_collection(output: Path) -> Path:
    for name, content in _collection().items():
        (output / name).parent.mkdir(parents=True, exist_ok=True)
        (output / name).write_bytes(content)
    return output


def _audit(output: Path) -> Table:
    changes = zip(Standing.as_written(output).sample, ("wrong", "right"), strict=False)
    rows = [[one.book, one.page, one.word, one.before, one.after, verdict, _TIME] for one, verdict in changes]
    return [[*AUDIT_COLUMNS, Origin.at(output).heading()], *rows]


def _review(output: Path) -> Table:
    return [
        [*COLUMNS, "time", VERSION_HEADING, Origin.at(output / _BOOK).heading()],
        ["Tnurm,", "Thurm,", _BOOK, "8", "word", "verbatim:0", _TIME],
        ["Qwertz", "", _BOOK, "102", "noise", "", "earlier"],
        ["th", "t", "", "", "spelling", "", _TIME],
    ]


def _vetoes(output: Path) -> Table:
    header, *rows = (line.split("\t") for line in (output / _BOOK / "changes.tsv").read_text("utf-8").splitlines())
    rows[0][header.index("veto")] = "x"
    return [header, *rows]


def _written(path: Path, table: Table, separator: str = "\t", encoding: str = "utf-8") -> Path:
    path.write_text("".join(separator.join(row) + "\n" for row in table), encoding)
    return path


def review_export(rng: Random, folder: Path) -> None:
    """What is accepted must also be stored in a form that the next run can read."""
    output = _copy_collection(folder / "out")
    make = rng.choice([_audit, _review, _vetoes])
    table = make(output)
    for _ in range(rng.randrange(3)):
        row = rng.choice(table)
        at = rng.randrange(len(row))
        odd = rng.choice([rng.choice(_ODD_CELLS), odd_text(rng, "dehnrst"), row[at] + odd_text(rng, "%0a&=")])
        row[at : at + 1] = rng.choice([[odd], [odd], [], [odd, row[at]]])
    path = _written(folder / "export.tsv", table, rng.choice("\t\t\t;,"), rng.choice(["utf-8", "utf-8-sig", "utf-16"]))
    if rng.random() < 0.3:
        path.write_bytes(damaged_bytes(rng, path.read_bytes(), opening=60))
    with refusable(path, output):
        merge_exports([path], output / _BOOK if make is _vetoes else None)
    Standing.as_written(output).write()
    stored = with_stored(None, output / _BOOK)
    assert stored and not stored.problems, stored and stored.problems


def collection_files(rng: Random, folder: Path) -> None:
    """Damage what a collection keeps for its next round: the audit's results, a record, or the stored decisions."""
    output = _copy_collection(folder / "out")
    export = _written(folder / "export.tsv", _audit(output)[: rng.choice([2, 3])])
    path = output / rng.choice([RESULTS, RESULTS, RECORD, _BOOK / RECORD, _BOOK / RECORD, _BOOK / DECISIONS])
    if path.suffix == ".json" and rng.random() < 0.8:
        path.write_text(damaged_json(rng, json.loads(path.read_bytes())))
    else:
        path.write_bytes(damaged_bytes(rng, path.read_bytes(), opening=60))
    with refusable(output):
        Standing.as_written(output).write()
        for book, origin in merge_exports([export], None).items():
            if isinstance(call := call_of(book, origin), Call):
                call.start_folder(book)
                assert all(isinstance(argument, str) for argument in (*call.inputs, *call.options))
    if path.name == RECORD.name and rng.random() < 0.3:
        _batch(output)
        assert [row.status for _, row in Standing.as_written(output).books.values()] == ["ok"]
