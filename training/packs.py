"""Rebuild the built-in packs, or those named, from the manifest's texts, the modern word lists and our patterns."""

import hashlib
import lzma
import pickle
import re
import subprocess
import sys
import unicodedata
import zipfile
import zlib
from bisect import bisect_right
from collections import Counter
from itertools import pairwise

import wordfreq
from simplemma.strategies.dictionaries import DefaultDictionaryFactory

from ocrd_profiler.book.conventions import LETTER_RUN, compose
from ocrd_profiler.language.build.compile import PackSize, pack_content
from ocrd_profiler.language.build.counts import TextCounts
from ocrd_profiler.language.build.wordlists import modern_words, plain_words, word_frequencies, word_list_restriction
from ocrd_profiler.language.orthography import shipped_orthography
from ocrd_profiler.language.pack_file import write_pack
from ocrd_profiler.language.patterns import read_patterns
from ocrd_profiler.language.registry import BUILT_IN

from .old_spelling import printed_texts
from .practice.books import EDITORS_NOTE
from .sources import BUILD, LANGUAGES, SOURCES, DataSource
from .texts import language_texts

FEWEST_IN_TEXTS = 3
"""Where the texts stand in for a dictionary, a word must occur this often in them."""


def period_name(first: int, last: int) -> str:
    return f"{first}s" if first % 100 == 0 and last == first + 99 else f"{first}-{last}"


def historical_side(source: DataSource) -> str:
    """The old words of a file of spelling pairs, as a text. It is our only German from before 1600."""
    lines = [line for path in source.paths() for line in path.read_text(encoding="utf-8").splitlines()]
    # RIDGES spells out the ligature.
    return " ".join(line.partition("\t")[0] or "." for line in lines).replace("ſz", "ß")


def forms_of_common_lemmas(code: str) -> list[str]:
    """The Polish dictionary has 3.7 million forms, and most belong to words that hardly anyone uses."""
    lemmas, least = dict(DefaultDictionaryFactory().get_dictionary(code).items()), LANGUAGES[code].rarest_lemma
    used = (word for word, frequency in wordfreq.get_frequency_dict(code).items() if frequency >= least)
    common = {lemmas.get(word) or lemmas.get(word.capitalize()) for word in used}
    return plain_words(form for form, lemma in lemmas.items() if lemma in common)


def dictionary_words(code: str) -> list[str]:
    """List simplemma's words, from a release that has no restricted ones for this language."""
    if not (older := LANGUAGES[code].older_simplemma):
        if restriction := word_list_restriction(code):
            sys.exit(f"Error: {restriction} Name an older_simplemma in sources.toml.")
        return forms_of_common_lemmas(code) if LANGUAGES[code].rarest_lemma else modern_words(code)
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


def dictionary_form(word: str) -> str:
    """Write a Greek word as it stands alone: with the acute for the grave, and without an enclitic's accent.

    >>> dictionary_form("καὶ"), dictionary_form("ἄνθρωπός"), dictionary_form("δῶρόν")
    ('καί', 'ἄνθρωπος', 'δῶρον')
    """
    letters = unicodedata.normalize("NFD", word).replace("\u0300", "\u0301")
    return compose(re.sub("([\u0301\u0342].*)\u0301", r"\1", letters))


def words_of_texts(code: str) -> list[str]:
    """List the words that recur in the texts, for a language that has no free dictionary."""
    tokens: Counter[str] = Counter()
    for text in language_texts(code):
        tokens.update(() if text.held_out else text.text.split())
    words: Counter[str] = Counter()
    for token, count in tokens.items():
        # An elided word is no form of its own, and a word in capitals has lost its accents.
        if (word := token.strip(".,;·:!?()[]“”«»")) and LETTER_RUN.fullmatch(word) and not word[1:].isupper():
            words[dictionary_form(word.lower())] += count
    return plain_words(word for word, count in words.items() if count >= FEWEST_IN_TEXTS)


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
    for text in printed_texts(code):
        counts[bisect_right(borders[1:-1], text.year or 0)].add_text(EDITORS_NOTE.sub("", text.text))

    if LANGUAGES[code].words_from_texts:
        words, credits = words_of_texts(code), []
    else:
        words, credits = dictionary_words(code), [f"simplemma {LANGUAGES[code].older_simplemma.get('version', 2)}"]
    if LANGUAGES[code].frequent_words:
        words += word_frequencies(code, words)
        credits.append("wordfreq (CC BY-SA 4.0)")
    credits += [f"{source.credit} ({source.licence})" for source in sources]
    basic, extended = (read_patterns(BUILT_IN / f"{code}-{kind}.txt") for kind in ("basic", "extended"))
    path, periods = BUILT_IN / f"{code}.pack", dict(zip(years, counts, strict=True))
    orthography, size = shipped_orthography(code), PackSize(**LANGUAGES[code].pack)
    write_pack(path, *pack_content(code, words, periods, basic, extended, "; ".join(credits), orthography, years, size))
    print(f"{path.name}: {len(zlib.compress(path.read_bytes())) / 1e6:.2f} MB compressed", flush=True)


if __name__ == "__main__":
    for language in sys.argv[1:] or LANGUAGES:
        build(language)
