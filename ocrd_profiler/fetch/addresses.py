"""Tell URLs from paths, and name files and books after them."""

import re
from collections.abc import Iterable
from pathlib import PurePosixPath
from urllib.parse import parse_qsl, unquote

_URL = re.compile(r"([a-z][a-z0-9+.-]*)://([^/?#]*)([^?#]*)\??([^#]*)", re.IGNORECASE)
_NOT_IN_NAMES = re.compile(r"[/\\\x00-\x1f\x7f]")
_LONGEST_NAME = 200  # bytes; file systems allow 255
_SAYS_NOTHING = re.compile(r"(mets|manifest|index|iiif|v\d|metsresolver|sourcefile|oai2?)?", re.IGNORECASE)


def is_url(text: str) -> bool:
    return bool(_URL.match(text))


def is_web_address(text: str) -> bool:
    return text.lower().startswith(("http://", "https://"))


def web_address(addresses: Iterable[str]) -> str:
    """The first that is an http or https URL, or ""."""
    return next(filter(is_web_address, addresses), "")


def file_parts(url: str) -> list[str]:
    """The folders and the name of a URL's file, safe to use below any folder. The name may be missing.

    >>> file_parts("https://example.org/ocr/../a%20b/0001.xml?download=1")
    ['ocr', 'a b', '0001.xml']
    """
    _, path, _ = _split(url)
    return list(filter(None, (_safe(unquote(part)) for part in path.split("/"))))


def book_parts(url: str) -> list[str]:
    """What a book may be named after, with the most telling part last.

    >>> book_parts("https://example.org/iiif/PPN1/manifest.json"), book_parts("http://example.org/mets?id=PPN2")
    (['example.org', 'PPN1'], ['example.org', 'PPN2'])
    """
    host, _, query = _split(url)
    parts = [_without_suffix(part) for part in file_parts(url)]
    values = [_without_suffix(value) for name, value in parse_qsl(query) if name not in ("verb", "metadataPrefix")]
    named = [re.sub(r"[^\w.-]+", "_", part) for part in (*parts, "_".join(values))]
    return [_safe(host.replace(":", "_")), *(_safe(part) for part in named if not _SAYS_NOTHING.fullmatch(part))]


def _split(url: str) -> tuple[str, str, str]:
    """The host, the path and the query. Unlike `urlsplit`, this takes any text, so a bad URL fails just its book."""
    found = _URL.match(url)
    return (found[2].rpartition("@")[2], found[3], found[4]) if found else ("", "", "")


def _without_suffix(name: str) -> str:
    while PurePosixPath(name).suffix.lower() in (".xml", ".json", ".jsonld", ".mets"):
        name = name.rpartition(".")[0]
    return name.removesuffix("_mets")


def _safe(name: str) -> str:
    shortened = _NOT_IN_NAMES.sub("_", name).encode(errors="replace")[-_LONGEST_NAME:]
    return shortened.decode(errors="ignore").lstrip(".")
