"""Time `profile-ocr batch` on the short German and Latin works, against one `ocrd-dummy` process for each.

Exits with 1 if the target is missed. Run it on a quiet machine.
"""

import os
import platform
import shutil
import sys
import tempfile
from pathlib import Path

import click

from training.sources import in_data

from .timing import OUTPUT, Bench, Cost, copy_workspace, typical

MAX_RATIO = 0.25
DUMMY = ("ocrd-dummy", "-I", "OCR", "-O", OUTPUT)


@click.command(help=__doc__)
@click.option("--repeats", default=3, show_default=True, type=click.IntRange(1), help="Runs of each command.")
@click.option("--works", type=click.IntRange(1), help="Only so many of the works.")
def main(repeats: int, works: int | None) -> None:
    sources = [*in_data("corpus/german/*"), *in_data("corpus/latin/*")][:works]
    with tempfile.TemporaryDirectory() as scratch:
        benches = [Bench(copy_with_scans(source, Path(scratch, source.name))) for source in sources]
        first, output = benches[0], Path(scratch, "output")
        batch = ("profile-ocr", "batch", *(str(bench.directory) for bench in benches), "-I", "OCR", "-o", str(output))
        first.compare([DUMMY, ("profile-ocr", "run", "OCR", "-o", OUTPUT)], 1)  # Warms the caches.
        rounds = []
        for _ in range(repeats):
            shutil.rmtree(output, ignore_errors=True)
            rounds.append((total([bench.run(DUMMY) for bench in benches]), first.run(batch), first.run(batch)))
    floor, cost, again = map(typical, zip(*rounds, strict=True))
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}; medians of {repeats}\n")
    print(
        f"| {len(sources)} works | wall time | ratio | CPU time | ratio | largest process |\n|---|--:|--:|--:|--:|--:|"
    )
    for case, measured in (("`ocrd-dummy`, one after another", floor), ("`batch`", cost), ("`batch` again", again)):
        wall = f"{measured.seconds:.1f} s | {measured.seconds / floor.seconds:.2f}"
        cpu = f"{measured.cpu_seconds:.1f} s | {measured.cpu_seconds / floor.cpu_seconds:.2f}"
        print(f"| {case} | {wall} | {cpu} | {measured.megabytes:,.0f} MB |")
    met = cost.seconds <= MAX_RATIO * floor.seconds
    print(f"\nThe target of {MAX_RATIO} in wall time is {'met' if met else 'missed'}.")
    sys.exit(not met)


def copy_with_scans(source: Path, target: Path) -> Path:
    """The reports take in the scans, which is part of the cost."""
    (copy_workspace(source, target) / "IMG").symlink_to(source / "IMG")
    return target


def total(costs: list[Cost]) -> Cost:
    return Cost(
        sum(cost.seconds for cost in costs),
        sum(cost.cpu_seconds for cost in costs),
        max(cost.megabytes for cost in costs),
    )


if __name__ == "__main__":
    main()
