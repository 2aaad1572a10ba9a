"""Time `profile-ocr build-language --language en` on the English texts, written out as plain files.

Exits with 1 if the target is missed. Run it on a quiet machine.
"""

import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import click

from training.texts import language_texts

WORDS = 20_000_000
MAX_SECONDS = 120
"""The target for up to that many words."""


@click.command(help=__doc__)
@click.option("--words", default=WORDS, show_default=True, type=click.IntRange(1, WORDS), help="Words of text.")
def main(words: int) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        written = write_texts(Path(scratch), words)
        start = time.perf_counter()
        if subprocess.call(["profile-ocr", "build-language", "--language", "en", "-o", "timed.pack", "."], cwd=scratch):
            raise click.ClickException("the build failed")
        seconds = time.perf_counter() - start
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    megabytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    target = f"{MAX_SECONDS} s" if seconds <= MAX_SECONDS else f"**{MAX_SECONDS} s: missed**"
    print("| words | time | CPU time | peak memory | at most |\n|--:|--:|--:|--:|---|")
    print(
        f"| {written:,} | {seconds:.0f} s | {usage.ru_utime + usage.ru_stime:.0f} s | {megabytes:,.0f} MB | {target} |"
    )
    sys.exit(seconds > MAX_SECONDS)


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
