"""Print recall and precision of word searches in SQLite's FTS5, for each kind of output.

A hit is a page. The queries are all words of the ground truth with at least four letters, typed without long s and
ligatures, and whole if they were hyphenated. A German word with th or ey is also sought with t or ei, if that is ten
times as common today. Right hits by other modern forms count as false, so precision is a lower bound.

SETS are sets of the corpus. The default ones are those that the shipped weights never saw.
"""

import re
import sqlite3
from collections.abc import Iterable, Sequence
from contextlib import closing
from dataclasses import replace

import click
from wordfreq import zipf_frequency

from ocrd_profiler.book.conventions import HYPHENS, normalise

from .corpus_pages import JudgedPage, judged_pages

OUTPUTS = {
    "the OCR": (False, "none"),
    "`search`": (False, "search"),
    "`correct`, `none`": (True, "none"),
    "`correct`, `candidates`": (True, "candidates"),
    "`correct`, `search`": (True, "search"),
}
_WORD = re.compile(r"[^\W\d_]{4,}")
_LINE_END_HYPHEN = re.compile(rf"(?<=\w)[{HYPHENS}]\n(?=[a-zäöüéſ])")

Hits = set[tuple[str, int]]


def typed(text: str) -> str:
    return normalise(text).lower().replace("ſ", "s")


def modern_german(word: str) -> str:
    respelt = word.replace("th", "t").replace("ey", "ei")
    return respelt if respelt != word and zipf_frequency(respelt, "de") > zipf_frequency(word, "de") + 1 else word


def relevant(pages: Sequence[JudgedPage], is_german: bool) -> tuple[Hits, Hits]:
    """The hits that are due by the printed spelling, and those that are due only by a modern form."""
    texts = (typed(_LINE_END_HYPHEN.sub("", "\n".join(page.true_lines))) for page in pages)
    printed = {(word, number) for number, text in enumerate(texts) for word in _WORD.findall(text)}
    return printed, {(modern_german(word), number) for word, number in printed if is_german} - printed


def indexed_text(page: JudgedPage, correct: bool, alternatives: str) -> str:
    """Every reading of every word, as solr-ocrhighlighting takes them from ALTO and hOCR."""
    verdicts = page.verdicts if correct else tuple(one and replace(one, correction=None) for one in page.verdicts)
    readings = page.written(verdicts, alternatives).iterfind(".//{*}Word/{*}TextEquiv/{*}Unicode")
    return " ".join(reading.text or "" for reading in readings)


def found(texts: Iterable[str], queries: Iterable[str]) -> Hits:
    with closing(sqlite3.connect(":memory:")) as index:
        index.execute("CREATE VIRTUAL TABLE pages USING fts5(text, tokenize='unicode61 remove_diacritics 0')")
        index.executemany("INSERT INTO pages(rowid, text) VALUES (?, ?)", enumerate(texts))
        search = "SELECT rowid FROM pages WHERE pages MATCH ?"
        return {(query, number) for query in queries for (number,) in index.execute(search, (f'"{query}"',))}


def print_rows(name: str, pages: Sequence[JudgedPage], is_german: bool) -> None:
    printed, respelt = relevant(pages, is_german)
    due = printed | respelt
    for output, options in OUTPUTS.items():
        hits = found((indexed_text(page, *options) for page in pages), {query for query, _ in due})
        by_modern = f"{len(hits & respelt) / len(respelt):.3f}" if respelt else ""
        recall, precision = len(hits & printed) / len(printed), len(hits & due) / len(hits)
        print(f"| {name} | {output} | {recall:.3f} | {by_modern} | {precision:.3f} |", flush=True)


@click.command(help=__doc__)
@click.argument("sets", nargs=-1)
def main(sets: Sequence[str]) -> None:
    print("| set | output | recall | recall of modern forms | precision |\n|---|---|--:|--:|--:|")
    for name in sets or ("news", "library-en", "library-fr"):
        is_german = name.startswith(("german", "news", "books", "clean"))
        print_rows(name, list(judged_pages([name])), is_german)


if __name__ == "__main__":
    main()
