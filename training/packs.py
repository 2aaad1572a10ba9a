"""Rebuild the built-in packs, or those named, from the manifest's texts, the modern word lists and our patterns."""

import hashlib
import lzma
import pickle
import re
import subprocess
import sys
import unicodedata
import zipfile
from bisect import bisect_right
from itertools import pairwise

from ocrd_profiler.book.conventions import compose
from ocrd_profiler.language.build.compile import compile_pack
from ocrd_profiler.language.build.counts import TextCounts
from ocrd_profiler.language.build.wordlists import modern_words, plain_words, word_frequencies, word_list_restriction
from ocrd_profiler.language.orthography import shipped_orthography
from ocrd_profiler.language.patterns import read_patterns
from ocrd_profiler.language.registry import BUILT_IN

from .practice.books import EDITORS_NOTE
from .sources import BUILD, LANGUAGES, SOURCES, DataSource
from .texts import language_texts


def period_name(first: int, last: int) -> str:
    return f"{first}s" if first % 100 == 0 and last == first + 99 else f"{first}-{last}"


def historical_side(source: DataSource) -> str:
    """The old words of a file of spelling pairs, as a text. It is our only German from before 1600."""
    lines = [line for path in source.paths() for line in path.read_text(encoding="utf-8").splitlines()]
    # RIDGES spells out the ligature.
    return " ".join(line.partition("\t")[0] or "." for line in lines).replace("ſz", "ß")


def dictionary_words(code: str) -> list[str]:
    """List simplemma's words, from a release that has no restricted ones for this language."""
    if not (older := LANGUAGES[code].older_simplemma):
        if restriction := word_list_restriction(code):
            sys.exit(f"Error: {restriction} Name an older_simplemma in sources.toml.")
        return modern_words(code)
    wheel = BUILD / "cache" / f"simplemma-{older['version']}-py3-none-any.whl"
    if not wheel.exists():
        download = ["download", "-q", "--no-deps", "--only-binary=:all:", "-d", str(wheel.parent)]
        subprocess.run([sys.executable, "-m", "pip", *download, f"simplemma=={older['version']}"], check=True)
    # The list is a pickle, so only the known file may be opened.
    if hashlib.sha256(wheel.read_bytes()).hexdigest() != older["sha256"]:
        sys.exit(f"Error: {wheel} has another checksum than sources.toml gives")
    with zipfile.ZipFile(wheel) as archive:
        lemmas = pickle.loads(lzma.decompress(archive.read(f"simplemma/strategies/dictionaries/data/{code}.plzma")))
    # Dictionaries mark the length of Latin vowels, which printers don't.
    forms = (re.sub("[\u0304\u0306]", "", unicodedata.normalize("NFD", form.decode())) for form in lemmas)
    return plain_words(map(compose, forms))


def build(code: str) -> None:
    if code not in LANGUAGES:
        sys.exit(f"Error: {code} is none of the manifest's languages: {', '.join(LANGUAGES)}")
    sources = [source for source in SOURCES if source.language == code and source.use == "pack"]
    borders = LANGUAGES[code].periods
    years = {period_name(first, end - 1): (first, end - 1) for first, end in pairwise(borders)}
    counts = [TextCounts() for _ in years]
    for source in sources:
        if source.path.endswith(".tsv"):
            counts[0].add_text(historical_side(source))
    for text in language_texts(code):
        if not text.held_out:
            counts[bisect_right(borders[1:-1], text.year or 0)].add_text(EDITORS_NOTE.sub("", text.text))

    words, credits = dictionary_words(code), [f"simplemma {LANGUAGES[code].older_simplemma.get('version', 2)}"]
    if LANGUAGES[code].frequent_words:
        words += word_frequencies(code, words)
        credits.append("wordfreq (CC BY-SA 4.0)")
    credits += [f"{source.credit} ({source.licence})" for source in sources]
    basic, extended = (read_patterns(BUILT_IN / f"{code}-{kind}.txt") for kind in ("basic", "extended"))
    path, periods = BUILT_IN / f"{code}.pack", dict(zip(years, counts, strict=True))
    compile_pack(path, code, words, periods, basic, extended, "; ".join(credits), shipped_orthography(code), years)
    print(f"{path.name}: {path.stat().st_size / 1e6:.1f} MB", flush=True)


if __name__ == "__main__":
    for language in sys.argv[1:] or LANGUAGES:
        build(language)
