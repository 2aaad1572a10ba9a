"""Rebuild the German and Latin packs from simplemma's word lists, ../shared and our pattern lists."""

import sys
from collections.abc import Iterable

from ocrd_profiler.language.build.compile import compile_pack
from ocrd_profiler.language.build.counts import TextCounts
from ocrd_profiler.language.build.wordlists import modern_words
from ocrd_profiler.language.pack import BUILT_IN
from ocrd_profiler.language.patterns import read_patterns

from .sources import DATA
from .texts import read_texts

CREDITS = {
    "de": "simplemma; Deutsches Textarchiv (CC BY-SA 4.0); RIDGES Herbology (CC BY 3.0). See NOTICE.md.",
    "la": "simplemma; CAMENA (CC BY-SA 4.0). See NOTICE.md.",
}


def count(texts: Iterable[str]) -> TextCounts:
    counts = TextCounts()
    for text in texts:
        counts.add_text(text)
    return counts


def count_collection(name: str) -> TextCounts:
    return count(text.text for text in read_texts(name) if not text.held_out)


def count_herbals() -> TextCounts:
    """The historical side of the spelling pairs, which is our only text from before 1600."""
    lines = (DATA / "spelling" / "ridges-train.tsv").read_text(encoding="utf-8").splitlines()
    text = " ".join(line.partition("\t")[0] or "." for line in lines)
    # RIDGES spells out the ligature.
    return count([text.replace("ſz", "ß")])


def build(name: str) -> None:
    if name == "de":
        periods = {"1500s": count_herbals()} | {
            age: count_collection(f"de-{age}") for age in ("1600s", "1700s", "1800s")
        }
    else:
        periods = {"1500-1800": count_collection("la")}
    basic, extended = (read_patterns(BUILT_IN / f"{name}-{kind}.txt") for kind in ("basic", "extended"))
    path = BUILT_IN / f"{name}.pack"
    compile_pack(path, name, modern_words(name), periods, basic, extended, CREDITS[name])
    print(f"{path.name}: {path.stat().st_size / 1e6:.1f} MB")


if __name__ == "__main__":
    for language in sys.argv[1:] or CREDITS:
        build(language)
