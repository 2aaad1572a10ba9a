"""Print as Markdown what `correct` achieves with a pack that was built from modern words alone, each book held out."""

import subprocess
import sys
from pathlib import Path

import click
import wordfreq

from training.sources import BUILD, SETS

from .accuracy import with_choices, with_scorer, workspace_folds
from .accuracy_runs import Run, copy_of, score
from .accuracy_tables import print_table
from .held_out import HeldOut

CASES = (("goethe-abbyy", False), ("german-best", False), ("german-best", True), ("polish", False))
"""Each is a set, and whether its scans are read."""
WORDS = 100_000


def modern_pack(language: str) -> Path:
    """Build a pack from the commonest words of wordfreq, with their frequencies and no patterns."""
    folder = BUILD / "modern-packs"
    folder.mkdir(parents=True, exist_ok=True)
    words, pack = folder / f"{language}.txt", folder / f"modern-{language}.pack"
    frequencies = wordfreq.get_frequency_dict(language)
    commonest = filter(str.isalpha, wordfreq.top_n_list(language, WORDS))
    words.write_text("".join(f"{word}\t{round(frequencies[word] * 1e9)}\n" for word in commonest), encoding="utf-8")
    pack.unlink(missing_ok=True)
    program = Path(sys.executable).with_name("profile-ocr")
    subprocess.run([program, "build-language", "--words", words, "--output", pack], check=True, stdout=sys.stderr)
    return pack


@click.command(help=__doc__)
@with_choices
@with_scorer
def main(only: str, quick: bool, jobs: int | None, scorer: bool) -> None:
    folds = workspace_folds(only, dict(CASES))
    packs = {language: modern_pack(language) for language in {SETS[name].language for name in folds}}
    rows = []
    for name, with_scans in (case for case in CASES if case[0] in folds):
        parameters = {"language": str(packs[SETS[name].language]), "correct": True}
        run = Run(f"MODERN-{'SCAN' if with_scans else 'TEXT'}", parameters=parameters, with_scans=with_scans)
        HeldOut({name: folds[name]}, quick=quick, jobs=jobs).process(run)
        figures = score(run.output, tuple(copy_of(path, run) for path in folds[name]), scorer)
        evidence = "with the scans" if with_scans else "by the text alone"
        rows.append([f"{name}, {evidence}", f"{figures['errors_removed']:.0%}", f"{figures['spoilt']:.2%}"])
    print_table("Packs of modern words", ["set", "errors removed", "right words spoilt"], rows)


if __name__ == "__main__":
    main()
