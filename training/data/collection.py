"""Convert the files that a collection's recipes name, and write them as one JSON record a line."""

import bz2
import json
import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from itertools import groupby
from pathlib import Path, PurePosixPath

from lxml import etree

from . import beta_code
from .origins import DataError, Origin
from .overlap import CorpusPages
from .page_text import page_text
from .plain_text import first_column, gutenberg_text
from .recipes import LICENCE_BY_FILE, TextRecipe
from .tei import YEAR, TeiFile

_UNREADABLE = re.compile(r"[\ue000-\uf8ff\ufffd]")


@dataclass(frozen=True)
class Converted:
    text: str
    year: int | None = None
    licence: str | None = None


def _tei(content: bytes, recipe: TextRecipe) -> Converted:
    file = TeiFile(content)
    if recipe.licence == LICENCE_BY_FILE and not recipe.headers and not file.licence:
        return Converted("")
    return Converted(file.text(recipe.without), file.year, file.licence)


def _beta_code(content: bytes, recipe: TextRecipe) -> Converted:
    file = _tei(content, recipe)
    return Converted(beta_code.to_unicode(file.text), file.year, file.licence)


FORMATS: dict[str, Callable[[bytes, TextRecipe], Converted]] = {
    "tei": _tei,
    "tei-beta-code": _beta_code,
    "page": lambda content, _: Converted(page_text(content)),
    "gutenberg": lambda content, recipe: Converted(gutenberg_text(content.decode(recipe.encoding), recipe.without)),
    "first-column": lambda content, recipe: Converted(first_column(content.decode(recipe.encoding))),
}


def write_collection(path: Path, sources: Sequence[tuple[TextRecipe, Origin]], corpus: CorpusPages) -> str:
    """Write the file, and say what it holds. A text that has a page of the corpus is left out."""
    texts = words = 0
    with bz2.open(path, "wt", encoding="utf-8") as file:
        for recipe, origin in sources:
            name = None
            for name, work in _works(recipe, origin):
                if page := corpus.page_in(work.text):
                    print(f"Left out {name}, because it has the text of {page}", flush=True)
                    continue
                text = _shortened(work.text, recipe.most_characters)
                record = {
                    "id": name,
                    "year": work.year,
                    "text": text,
                    "source": origin.address,
                    "licence": work.licence,
                }
                file.write(json.dumps(record, ensure_ascii=False) + "\n")
                texts += 1
                words += text.count(" ") + text.count("\n") + 1
            if name is None:
                raise DataError(f"no file of {origin.address} gave a text under an open licence")
    return f"{texts:,} texts, {words:,} words"


def _works(recipe: TextRecipe, origin: Origin) -> Iterator[tuple[str, Converted]]:
    record_id = partial(_record_id, recipe, origin)
    paths = origin.files(recipe.files, but=recipe.leave_out)
    headers = _separate_headers(recipe, origin, set(map(record_id, paths)))
    for name, files in groupby(origin.read(paths), key=lambda file: record_id(file[0])):
        parts = []
        for path, content in files:
            with _naming(origin, path):
                parts.append(FORMATS[recipe.format](_present(content), recipe))
        text = _clean("\n".join(part.text for part in parts if part.text), recipe)
        header = headers.get(name, Converted("")) if recipe.headers else parts[0]
        licence = header.licence if recipe.licence == LICENCE_BY_FILE else recipe.licence
        title = name.rpartition("/")[2]
        in_id = int(YEAR.findall(title)[-1]) if recipe.year_in_id and YEAR.search(title) else None
        year = recipe.years.get(title) or in_id or header.year
        if text and licence:
            yield name, Converted(text, _year_of_spelling(text, year, recipe), licence)


def _separate_headers(recipe: TextRecipe, origin: Origin, ids: set[str]) -> dict[str, Converted]:
    paths = origin.files(recipe.headers) if recipe.headers else []
    headers = {}
    for path, content in origin.read(path for path in paths if _record_id(recipe, origin, path) in ids):
        with _naming(origin, path):
            header = TeiFile(_present(content))
        headers[_record_id(recipe, origin, path)] = Converted("", header.year, header.licence)
    return headers


def _record_id(recipe: TextRecipe, origin: Origin, file: str) -> str:
    path = PurePosixPath(file)
    stem = re.sub(f"(?:{recipe.suffix})$", "", path.stem)
    repository = origin.address.rpartition("/")[2]
    return recipe.id.format(repository=repository, folder=path.parts[0], parent=path.parent.name, stem=stem)


@contextmanager
def _naming(origin: Origin, path: str) -> Iterator[None]:
    try:
        yield
    except (etree.XMLSyntaxError, ValueError) as error:
        raise DataError(f"can't convert {path} of {origin.address}: {error}") from error


def _present(content: bytes | None) -> bytes:
    if content is None:
        raise ValueError("the clone lacks this file's content")
    return content


def _clean(text: str, recipe: TextRecipe) -> str:
    for old, new in recipe.replace.items():
        text = text.replace(old, new)
    if _UNREADABLE.search(text):
        text = "\n".join(filter(None, map(_readable_words, text.split("\n"))))
    return unicodedata.normalize("NFC", text)


def _readable_words(line: str) -> str:
    return " ".join(word for word in line.split() if not _UNREADABLE.search(word)) if _UNREADABLE.search(line) else line


def _shortened(text: str, most: int | None) -> str:
    return text if most is None or len(text) <= most else text[: most + 1].rsplit(None, 1)[0]


def _year_of_spelling(text: str, year: int | None, recipe: TextRecipe) -> int | None:
    if recipe.reform:
        reformed, before, after = recipe.reform
        if text.count(f" {after} ") > text.count(f" {before} "):
            return max(year or 0, reformed)
    return year
