"""What `batch` offers for a check before publishing: categories, advice, the audit's sample and its result."""

import json
import os
import re
from collections import Counter
from dataclasses import replace
from pathlib import Path

import pytest
from cli_books import OCR, RECORD, TRUE, batch, listing, read, rows, write
from click.testing import CliRunner
from report_books import book_of, candidate, page_of

from checks.fuzz.mutations import with_value
from ocrd_profiler.audit.sample import SAMPLE_SIZE, draw_sample, merged_sample
from ocrd_profiler.batch import collection
from ocrd_profiler.batch.advice import advise, rate_after_correction
from ocrd_profiler.batch.row import BookRow, summarise
from ocrd_profiler.batch.unusual import unusual_changes
from ocrd_profiler.book.verdict import Verdict
from ocrd_profiler.cli import progress
from ocrd_profiler.cli.main import main
from ocrd_profiler.io.files import BookFiles
from ocrd_profiler.io.loader import LoadedBook, LoadOptions
from ocrd_profiler.options import JobOptions
from ocrd_profiler.outputs import RunResult
from ocrd_profiler.settings import Settings


def changed(letters, marks, words=1000):
    return BookRow("ok", words=words, changes={"letters": letters, "marks": marks})


@pytest.mark.parametrize(
    ("book", "marked"),
    [(changed(50, 70), ["marks"]), (changed(300, 45), []), (changed(1, 12), []), (changed(2, 6, words=50), [])],
    ids=["lost hyphens", "poor OCR", "good OCR", "a short text"],
)
def test_a_book_is_marked_if_one_category_alone_stands_out(book, marked):
    found = unusual_changes([book, changed(50, 8), changed(80, 10), changed(30, 6), BookRow("failed")])
    assert [list(marks) for marks in found] == [marked, [], [], [], []]


def test_a_book_that_loses_its_hyphens_is_marked_even_if_it_is_alone():
    made = candidate("Gar")
    book = book_of([page_of("im Gar-\nten\n" * 12 + "Vor- und Nach-\nteil")], {"Gar-": Verdict(True, 1, (made,), made)})
    loaded = LoadedBook(BookFiles("", ()), LoadOptions())
    row = summarise(RunResult(JobOptions(Settings(correct=True)), loaded, book, (), Path()), "")
    assert unusual_changes([row]) == [{"marks": "12 of its 13 line-end hyphens are gone"}]


def test_the_table_and_the_index_count_by_category_and_mark_the_odd_book():
    for name in "ab":
        write(f"{name}/1.txt", OCR)
    write("odd/1.txt", "\n".join([TRUE] * 12))
    write("odd.tsv", "Hauſe,\tHauſe\n")
    log = batch("a", "b", "odd", "--correct", "--corrections", "{book}.tsv")
    counts = {name: (row["changed_letters"], row["changed_marks"], row["unusual"]) for name, row in rows().items()}
    assert counts == {"a": ("1", "0", ""), "b": ("1", "0", ""), "odd": ("0", "12", "marks")}
    assert "far out of line in odd" in log and '<td class="n unusual">12' in read("index.html")


@pytest.mark.parametrize(
    ("rate", "remaining", "missed", "action", "reason"),
    [
        (0.4, 0.05, 0.0, "correct", "from 40.0% to 5.0%"),
        (0.17, 0.12, None, "redo", "leaves 12.0%"),
        (0.005, 0.001, 0.01, "keep", "only 0.5%"),
        (0.005, 0.001, 0.3, "redo", "missed 30%"),
    ],
)
def test_the_advice_goes_by_what_a_correction_leaves(rate, remaining, missed, action, reason):
    advice = advise(replace(book_of([], {}).profile, estimated_word_error_rate=rate, missed_text=missed), remaining)
    assert advice.action == action and reason in advice.reason


def test_what_a_correction_would_leave_is_known_without_making_it():
    verdicts = {
        "nnd": Verdict(True, 1.0, (candidate("und", confidence=0.9),)),
        "xqz": Verdict(True, 1.0, (candidate("xyz", confidence=0.2),)),
    }
    assert rate_after_correction(book_of([page_of("nnd xqz")], verdicts), Settings()) == 0.55


def test_every_change_has_the_same_chance_whatever_the_size_of_its_book():
    made = candidate("und")
    verdicts = {"nnd": Verdict(True, 1.0, (made,), made)}
    sizes = {"large": 3000, "small": 1000}
    samples = [draw_sample(book_of([page_of("nnd " * size)], verdicts), name, {}) for name, size in sizes.items()]
    sample = merged_sample(*samples)
    assert len(sample) == SAMPLE_SIZE and sample == merged_sample(*reversed(samples))
    assert 35 <= Counter(change.book for change in sample)["small"] <= 65
    assert 70 <= sum(change.token >= sizes[change.book] / 2 for change in sample) <= 130


def audit_data():
    return json.loads(re.search(r'id="audit">(.*?)</script>', read("audit.html"))[1])


def apply_audit(*verdicts):
    data = audit_data()
    lines = [[*data["columns"], data["origin"]]]
    for row, verdict in zip(data["rows"], verdicts, strict=False):
        lines += [[*(row[column] for column in data["columns"][:5]), verdict]] if verdict else []
    result = CliRunner().invoke(main, ["apply", write("audit.tsv", "".join("\t".join(line) + "\n" for line in lines))])
    assert result.exit_code == 0, result.output


@pytest.mark.slow
def test_an_audits_vetoes_reach_their_books_and_its_result_outlasts_a_rerun():
    books = [Path(write(f"{name}/1.txt", OCR)).parent.name for name in "abcd"]
    batch(*books, "--correct")
    order = [row["book"] for row in audit_data()["rows"]]
    apply_audit("right", "wrong", "", "wrong")
    assert ["Gartcn" in read(f"{book}/1.txt") for book in order] == [False, True, False, True]
    batch(*books, "--correct", "--threshold", "0.4")
    assert ["Gartcn" in read(f"{book}/1.txt") for book in order] == [False, True, False, True]
    assert "1 of 2 sampled changes were right (50%). So 9 to 91% of all 4" in read("index.html")
    assert [row["book"] for row in audit_data()["rows"]] == order
    apply_audit("", "right", "right")
    assert "Garten" in read(f"{order[1]}/1.txt") and "3 of 4 sampled" in read("index.html")


def test_a_collection_without_automatic_changes_has_no_audit():
    batch(write("a/1.txt", OCR), "--correct")
    assert "audit.html" in listing()
    batch("a/1.txt")
    assert "audit.html" not in listing() and "audit" not in read("index.html")


def test_the_log_tells_the_time_that_remains(monkeypatch):
    monkeypatch.setattr(progress, "_SECONDS_PER_LINE", 0)
    books = [write(f"{name}.txt", OCR) for name in "abc"]
    assert re.findall(r"(\d) of 3 books, about \d+ s left", batch(*books, "-j", "1")) == ["1", "2"]


def test_the_books_at_a_time_follow_the_cores_that_the_process_may_use(monkeypatch):
    jobs, forked_map = [], collection.forked_map
    monkeypatch.setattr(collection, "forked_map", lambda *given: jobs.append(given[-1]) or forked_map(*given))
    monkeypatch.setattr(os, "cpu_count", lambda: 64)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(64), raising=False)
    monkeypatch.setattr("loky.backend.context._cpu_count_cgroup", lambda _: 3)
    batch(write("a.txt", OCR))
    assert jobs == [3]


def test_output_that_cannot_be_written_stops_the_run_before_any_work(monkeypatch):
    monkeypatch.setattr(collection, "load_job", None)
    write("file", "")
    assert "can't write the output" in batch(write("a.txt", OCR), "-o", "file/out", status=1)


def damage(path, *place, value):
    Path(path).write_text(with_value(json.loads(Path(path).read_bytes()), place, value))


@pytest.mark.parametrize(
    ("place", "value"),
    [
        (("estimate", "checked"), "0"),
        (("estimate", "right"), "7"),
        (("judged", 0, "time"), "0.5"),
        (("judged", 0, "change", "page_number"), '"1"'),
    ],
    ids=str,
)
def test_an_audits_damaged_result_is_refused_by_its_name(place, value):
    batch(write("a/1.txt", OCR), "--correct")
    apply_audit("right")
    damage("profiled/audit.json", *place, value=value)
    assert "profiled/audit.json: damaged" in batch("a/1.txt", "--correct", status=1)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("folder", "place", "value"),
    [
        ("profiled", ("rows", 0, 2, "estimated_word_error_rate"), '"low"'),
        ("profiled", ("rows", 0, 2, "words"), "null"),
        ("profiled/a", ("sample", 0, "page_number"), "[]"),
    ],
    ids=str,
)
def test_an_audit_refuses_a_damaged_record_and_the_next_batch_mends_it(folder, place, value):
    batch(write("a.txt", OCR), "--correct")
    apply_audit("right")
    damage(f"{folder}/{RECORD}", "note", *place, value=value)
    result = CliRunner().invoke(main, ["apply", "audit.tsv"], catch_exceptions=False)
    assert result.exit_code == 1 and "profiled: its record of the books is lost" in result.output
    batch("a.txt", "--correct")
    apply_audit("wrong")
    assert "Gartcn" in read("a/a.txt")


@pytest.mark.parametrize(
    ("folder", "place"), [("profiled", ("books", "a", "place_from_output")), ("profiled/a", ("row", "language"))]
)
def test_a_rerun_makes_up_for_a_record_with_a_value_of_the_wrong_type(folder, place):
    batch(write("a.txt", OCR))
    before = rows()
    damage(f"{folder}/{RECORD}", "note", *place, value="7")
    batch("a.txt")
    assert rows() == before
