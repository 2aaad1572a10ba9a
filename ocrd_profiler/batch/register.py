"""Which book each folder of the output belongs to, so that a book keeps its name and no other takes it.

The name matters beyond the folder: a book's corrections, ground truth and witnesses are found by it.
"""

import logging
import os
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

from ..audit.results import RESULTS
from ..audit.sample import AUDIT
from ..book import json_shapes as shapes
from ..errors import ProfilerError
from ..fetch.addresses import book_parts, is_url
from ..io.files import METS, bare_stem, legible
from ..io.names import distinct_names, name_key, tails
from ..io.record import read_record
from .books import INDEX, TABLE, CollectionBook, table_sources

log = logging.getLogger("ocrd.profiler")


@dataclass(frozen=True)
class KnownBook:
    place: str
    """Its real path, or its URL."""
    place_from_output: str
    """The same as a relative path, which holds if the books and the output are moved together."""
    content: str = ""
    """A digest of some of its pages, by which it is known at another place."""


_KNOWN_BOOK = shapes.record(KnownBook, place=shapes.os_text, place_from_output=shapes.os_text, content=shapes.text)


class BookRegister:
    def __init__(self, output: Path) -> None:
        self._output, self._real_output = output, os.path.realpath(output)
        self._known: dict[str, KnownBook] = {}
        record = read_record(output)
        with suppress(shapes.ShapeError):
            books = shapes.field(record.note if record else {}, "books", shapes.any_object)
            self._known = {shapes.os_text(name): _KNOWN_BOOK(book) for name, book in books.items()}
        if not self._known and (output / TABLE).is_file():  # the record is lost, or from a release without a register
            sources = table_sources((output / TABLE).read_bytes()).items()
            self._known = {
                name: self._at(_real_place(path)) for name, path in sources if is_url(path) or os.path.exists(path)
            }

    def as_note(self) -> dict[str, Any]:
        return {"books": {name: asdict(book) for name, book in sorted(self._known.items())}}

    def set_content(self, name: str, content: str) -> None:
        if name in self._known:
            self._known[name] = replace(self._known[name], content=content)

    def name_books(self, paths: Iterable[str], content_of: Callable[[str], str]) -> list[CollectionBook]:
        """Name each book once. A new one is named after its folder, and those above if that name is not free."""
        places: dict[str, str] = {}
        for path in paths:
            places.setdefault(_real_place(path), path)
        if self._real_output in places and _is_for_a_collection(self._output):
            del places[self._real_output]  # as in `batch * -o out`
        names = self._earlier_names(places, content_of)
        in_use = (name for name in self._known if os.path.lexists(self._output / name))
        taken = set(map(name_key, (*names.values(), *in_use)))
        choices = {place: _choices(path) for place, path in places.items() if place not in names}
        free = [_free_choices(wanted, taken) for wanted in choices.values()]
        names |= zip(
            choices, distinct_names(free, (TABLE.name, INDEX.name, AUDIT.name, RESULTS.name, *taken)), strict=True
        )
        for target in (self._output, *(self._output / name for name in names.values())):
            if os.path.realpath(target) in places:
                raise ProfilerError(f"{target}: a book, which the output would change; choose another --output")
        for place, wanted in choices.items():
            if name_key(wanted[0]) in taken:
                shown = map(legible, (places[place], names[place], wanted[0]))
                log.warning("%s is called %s, since %s is another book's name", *shown)
        for place, name in names.items():
            self._known[name] = self._at(place, "" if place in choices else self._known[name].content)
        return [CollectionBook(path, names[place]) for place, path in places.items()]

    def _earlier_names(self, places: dict[str, str], content_of: Callable[[str], str]) -> dict[str, str]:
        """By its place, the name of each book that was here before, be it at that place or with that content."""
        names: dict[str, str] = {}
        for name, book in self._known.items():
            moved = os.path.normpath(os.path.join(self._real_output, book.place_from_output))
            if place := next((place for place in (moved, book.place) if place in places and place not in names), None):
                names[place] = name
        unclaimed = self._known.keys() - names.values()
        for place, path in places.items():
            for name in unclaimed.intersection(_choices(path)) if unclaimed and place not in names else ():
                if self._known[name].content and self._known[name].content == content_of(path):
                    names[place] = name
                    unclaimed.remove(name)
                    break
        return names

    def _at(self, place: str, content: str = "") -> KnownBook:
        return KnownBook(place, place if is_url(place) else os.path.relpath(place, self._real_output), content)


def _is_for_a_collection(folder: Path) -> bool:
    record = read_record(folder)
    return TABLE in record.files if record else folder.is_dir() and not any(folder.iterdir())


def _folder_or_file(path: str) -> str:
    whole = os.path.abspath(path)
    return os.path.dirname(whole) if os.path.basename(whole).lower() == METS.name else whole


def _real_place(path: str) -> str:
    return path if is_url(path) else os.path.realpath(_folder_or_file(path))


def _choices(path: str) -> list[str]:
    if is_url(path):
        return [name or "book" for name in tails(book_parts(path))]
    place = Path(_folder_or_file(path))
    return [
        name or "book"
        for name in tails((*place.parts[1:-1], bare_stem(place) if os.path.isfile(place) else place.name))
    ]


def _free_choices(choices: list[str], taken: set[str]) -> list[str]:
    """The choices that are not taken, with the last one repeated to keep their number."""
    free = [name for name in choices if name_key(name) not in taken] or choices[:1]
    return free + free[-1:] * (len(choices) - len(free))
