"""Measure time and memory against `ocrd-dummy`, in one run, and print Markdown tables.

Exits with 1 if a target is missed. Run it on a quiet machine.
"""

import compileall
import os
import platform
import shutil
import string
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import click

from training.sources import in_data

from .timing import OUTPUT, Bench, Cost, copy_workspace, typical

ROOT = Path(__file__).resolve().parent.parent
SHORT_WORK = "corpus/german/bankgraf_665514506"
CASES = ("books", "short", "first-run", "large", "paper", "cis", "page-jobs")

GROUPS = ("-I", "OCR", "-O", OUTPUT)
DUMMY = ("ocrd-dummy", *GROUPS)
FULL = ("ocrd-profiler", *GROUPS)
CIS = (
    *("profile-ocr-cis", "--config", "german.ini", "--types"),
    *("--sourceFormat", "EXT", "--sourceFile", "tokens.ext", "--jsonOutput", "/dev/stdout"),
)
# Each case that runs on the four books: its command, and its limits as a ratio and in MB.
ON_BOOKS = {"books": (FULL, 1.6, 400), "paper": ((*FULL, "-P", "method", "paper"), 5, 1000), "cis": (CIS, 1, None)}


@dataclass(frozen=True)
class Row:
    case: str
    floor: Cost
    """What the cost is held against: `ocrd-dummy`'s, unless the case says otherwise."""
    cost: Cost
    max_ratio: float | None = None
    max_megabytes: float | None = None
    max_extra_seconds: float | None = None
    pages: int = 0
    """Set for a case that shows what a million pages cost."""

    @property
    def targets(self) -> dict[str, bool]:
        targets = {}
        if self.max_ratio:
            targets[f"{self.max_ratio}×"] = self.cost.seconds <= self.max_ratio * self.floor.seconds
        if self.max_extra_seconds:
            targets[f"+{self.max_extra_seconds} s"] = self.cost.seconds <= self.floor.seconds + self.max_extra_seconds
        if self.max_megabytes:
            targets[f"{self.max_megabytes:,} MB"] = self.cost.megabytes < self.max_megabytes
        return targets


@click.command(help=__doc__)
@click.argument("cases", nargs=-1, type=click.Choice(CASES))
@click.option("--repeats", default=5, show_default=True, type=click.IntRange(1), help="Runs of each command.")
@click.option("--pages", default=1000, show_default=True, type=click.IntRange(10), help="Pages of the large book.")
@click.option("--book", default="*", help="Only the books whose folder matches this glob.")
def main(cases: tuple[str, ...], repeats: int, pages: int, book: str) -> None:
    books = in_data(f"corpus/books/{book}")
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}; medians of {repeats}\n")
    print("| case | `ocrd-dummy` | profiler | wall ratio | CPU ratio | peak memory | at most |")
    print("|---|--:|--:|--:|--:|--:|---|")
    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        for row in measure(cases or CASES, books, pages, repeats, Path(scratch)):
            print(format_row(row), flush=True)
            rows.append(row)
    print_core_hours([row for row in rows if row.pages])
    sys.exit(not all(all(row.targets.values()) for row in rows))


def measure(cases: tuple[str, ...], books: list[Path], pages: int, repeats: int, scratch: Path) -> Iterator[Row]:
    # As pip does for any other package. An editable install lacks bytecode where PYTHONDONTWRITEBYTECODE is set.
    compileall.compile_dir(ROOT / "ocrd_profiler", quiet=1)
    short = Bench(copy_workspace(in_data(SHORT_WORK)[0], scratch / "short"))
    short.compare([DUMMY, FULL], 1)  # Warms the caches.
    benches = [Bench(copy_workspace(book, scratch / book.name)) for book in books]
    for bench in benches:
        yield from on_book(bench, [case for case in ON_BOOKS if case in cases], repeats)
    if "short" in cases:
        floor, cost = short.compare([DUMMY, FULL], repeats)
        yield Row("a four-page work", floor, cost, max_ratio=1.25, pages=short.pages)
    if "first-run" in cases:
        yield first_run(short, repeats, scratch)
    if "large" in cases:
        yield from large_book(pages, repeats, scratch)
    if "page-jobs" in cases:
        yield page_jobs(benches[-1], repeats)


def on_book(bench: Bench, cases: list[str], repeats: int) -> Iterator[Row]:
    if not cases:
        return
    if "cis" in cases:
        in_child(write_tokens, bench.directory)
    floor, *costs = bench.compare([DUMMY, *(ON_BOOKS[case][0] for case in cases)], repeats)
    for case, cost in zip(cases, costs, strict=True):
        _, ratio, megabytes = ON_BOOKS[case]
        detail = {"books": "", "paper": ", `method=paper`", "cis": ", tokens to `profile-ocr-cis`"}[case]
        yield Row(bench.directory.name + detail, floor, cost, ratio, megabytes, pages=0 if detail else bench.pages)


def first_run(bench: Bench, repeats: int, scratch: Path) -> Row:
    install = scratch / "install"
    subprocess.run([sys.executable, "-m", "pip", "-q", "install", "--no-deps", "--target", install, ROOT], check=True)
    firsts, warm = [], []
    for repeat in range(repeats):
        copy = shutil.copytree(install, scratch / f"install-{repeat}")
        before = sorted(copy.rglob("*"))
        subprocess.run(["chmod", "-R", "a-w", copy], check=True)
        env = {"PATH": os.environ["PATH"], "PYTHONPATH": str(copy), "HOME": "/nonexistent"}
        firsts.append(bench.run(FULL, env))
        warm.append(bench.run(FULL, env))
        subprocess.run(["chmod", "-R", "u+w", copy], check=True)
        # Permissions don't hold root back.
        if sorted(copy.rglob("*")) != before:
            raise click.ClickException("the first run wrote into the install")
    case = "first run of a read-only install with no home, against its second run"
    return Row(case, typical(warm), typical(firsts), max_extra_seconds=1)


def large_book(pages: int, repeats: int, scratch: Path) -> Iterator[Row]:
    for size in (pages, pages // 10):
        in_child(write_large_book, scratch / f"large-{size}", size)
    floor, cost = Bench(scratch / f"large-{pages}").compare([DUMMY, FULL], repeats)
    yield Row(f"{pages:,} pages", floor, cost, max_ratio=1.25, max_megabytes=800, pages=pages)
    floor, tenth = Bench(scratch / f"large-{pages // 10}").compare([DUMMY, FULL], repeats)
    yield Row(f"{pages // 10} of those pages", floor, tenth, max_ratio=1.25, max_megabytes=400)
    yield Row(f"{pages:,} pages, against the profiler on {pages // 10}", tenth, cost, max_ratio=11)


def page_jobs(bench: Bench, repeats: int) -> Row:
    learning = bench.run((*FULL, "-P", "learn_only", "true"))
    profile = shutil.copy(bench.directory / OUTPUT / "profile.json", bench.directory)
    worker = (sys.executable, str(ROOT / "benchmarks/worker.py"), OUTPUT)
    floor, jobs = bench.compare([worker, (*worker, str(profile))], repeats)
    both = Cost(
        learning.seconds + jobs.seconds,
        learning.cpu_seconds + jobs.cpu_seconds,
        max(learning.megabytes, jobs.megabytes),
    )
    return Row(f"{bench.directory.name}, learning and then one job a page", floor, both, pages=bench.pages)


def in_child(function: Callable[..., None], *arguments: object) -> None:
    """Keep this process small, because a command's peak memory counts its parent's."""
    with ProcessPoolExecutor(1) as pool:
        pool.submit(function, *arguments).result()


def write_large_book(directory: Path, pages: int) -> None:
    from .large_book import make_large_book

    make_large_book(directory, pages)


def write_tokens(directory: Path) -> None:
    from ocrd_profiler.formats.mets import page_files
    from ocrd_profiler.formats.page.document import read_page

    pages = [read_page(path, page_id).page for page_id, path in page_files(directory / "mets.xml", "OCR").items()]
    words = (token.text.strip(string.punctuation) for page in pages for token in page.tokens)
    (directory / "tokens.ext").write_text("".join(f"{word}\n" for word in words if word), encoding="utf-8")


def format_row(row: Row) -> str:
    targets = ", ".join(target if met else f"**{target}: missed**" for target, met in row.targets.items())
    times = f"{row.floor.seconds:.1f} s | {row.cost.seconds:.1f} s | {row.cost.seconds / row.floor.seconds:.2f}"
    times += f" | {row.cost.cpu_seconds / row.floor.cpu_seconds:.2f}"
    return f"| {row.case} | {times} | {row.cost.megabytes:,.0f} MB | {targets} |"


def print_core_hours(rows: list[Row]) -> None:
    if rows:
        print("\n| core-hours for a million pages like | `ocrd-dummy` | profiler |\n|---|--:|--:|")
    for row in rows:
        floor, cost = (each.cpu_seconds / row.pages * 1e6 / 3600 for each in (row.floor, row.cost))
        print(f"| {row.case} | {floor:.0f} | {cost:.0f} |")


if __name__ == "__main__":
    main()
