"""Time `profile-ocr build-language --language en` on the English texts, written out as plain files.

The target is for a pack without the context model, whose training takes a fixed time on top and gets a row of its own.
Exits with 1 if the target is missed. Run it on a quiet machine.
"""

import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import click

from training.texts import language_texts

WORDS = 20_000_000
MAX_SECONDS = 120
"""The target for up to that many words."""


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float


@click.command(help=__doc__)
@click.option("--words", default=WORDS, show_default=True, type=click.IntRange(1, WORDS), help="Words of text.")
def main(words: int) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        written = write_texts(Path(scratch), words)
        without, whole = (timed_build(scratch, option) for option in ("--no-context", "--context"))
    is_missed = without.seconds > MAX_SECONDS
    target = f"**{MAX_SECONDS} s: missed**" if is_missed else f"{MAX_SECONDS} s"
    print("| context model | words | time | CPU time | peak memory | at most |\n|---|--:|--:|--:|--:|---|")
    for name, cost, limit in (("without", without, target), ("with", whole, "")):
        figures = f"{cost.seconds:.0f} s | {cost.cpu_seconds:.0f} s | {cost.megabytes:,.0f} MB"
        print(f"| {name} | {written:,} | {figures} | {limit} |")
    sys.exit(is_missed)


def timed_build(folder: str, option: str) -> Cost:
    """The peak memory is that of all builds so far, so the smaller build must come first."""
    before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
    command = ["profile-ocr", "build-language", "--language", "en", option, "-o", "timed.pack", "."]
    if subprocess.call(command, cwd=folder):
        raise click.ClickException("the build failed")
    seconds, after = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN)
    cpu_seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return Cost(seconds, cpu_seconds, after.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6)


def write_texts(folder: Path, words: int) -> int:
    """Write whole texts until they hold so many words, and return how many they do hold."""
    written = 0
    for number, text in enumerate(language_texts("en")):
        (folder / f"{number:04}.txt").write_text(text.text, encoding="utf-8")
        written += len(text.text.split())
        if written >= words:
            break
    return written


if __name__ == "__main__":
    main()
