"""Damaged IIIF manifests and OAI-PMH records. Each must give a METS of remote files, or one line that refuses it.

A stand-in for the client hands them over, so no connection is opened.
"""

import json
import re
from collections.abc import Mapping
from pathlib import Path
from random import Random
from typing import Any, cast

from ocrd_profiler.fetch.addresses import book_parts
from ocrd_profiler.fetch.book import fetch_mets, fetch_text
from ocrd_profiler.fetch.client import Client
from ocrd_profiler.fetch.kept import KEPT
from ocrd_profiler.formats.mets import read_mets

from .inputs import refusable
from .mutations import damaged_bytes, damaged_json, odd_text

SITE = "https://library.invalid"
_URL = f"{SITE}/book"
_ALTO = {"id": f"{SITE}/ocr/1.xml", "format": "text/xml", "profile": "http://www.loc.gov/standards/alto/"}
_SERVICE = {"id": f"{SITE}/image/1", "type": "ImageService3", "profile": "level2"}
_IMAGE = {"id": "1.jpg", "format": "image/jpeg", "width": 3000, "service": [_SERVICE]}
_PRESENTATION_2 = {
    "@type": "sc:Manifest",
    "sequences": [{"canvases": [{"width": 3000, "images": [{"resource": _IMAGE}], "seeAlso": _ALTO}]}],
}
_PRESENTATION_3 = {
    "type": "Manifest",
    "items": [
        {"items": [{"items": [{"body": {"type": "Choice", "items": [_IMAGE]}}]}], "rendering": [_ALTO]},
        {"annotations": [{"items": [{"body": {"id": "ocr/2.html", "label": {"en": ["hOCR"]}}}]}]},
    ],
}
_OAI_RECORD = (
    '<OAI-PMH><GetRecord><mets xmlns="http://www.loc.gov/METS/" xmlns:xlink="http://www.w3.org/1999/xlink">'
    "<metsHdr><agent><note>output-file-grp: FULLTEXT</note><note>base-url: https://</note></agent></metsHdr>"
    '<fileSec><fileGrp USE="FULLTEXT"><file ID="a" MIMETYPE="text/xml"><FLocat LOCTYPE="URL" xlink:href="@"/></file>'
    '<file ID="b"><FLocat xlink:href="@"/><FLocat xlink:href="@"/></file></fileGrp></fileSec>'
    '<structMap TYPE="PHYSICAL"><div><div TYPE="page" ORDER="1"><fptr FILEID="a"/></div>'
    '<div TYPE="page" ORDER="2"><fptr FILEID="b"/></div></div></structMap></mets></GetRecord></OAI-PMH>'
)
_STARTS = ("", "/", "//", "../../", "file://", "FILE:/", "http://[", f"{SITE}/", f"{SITE}/%2e%2e/", f"{SITE}/?")


class _Library:
    """Answers the first request with the data, and each later one with an empty file."""

    def __init__(self, data: bytes, kept: Path) -> None:
        self._data, self._kept = data, kept

    def read(self, url: str, limit: int) -> tuple[bytes, str]:
        return self._data, url

    def fetch_all(self, wanted: Mapping[Path, str], limit: int) -> dict[Path, Exception]:
        for path in wanted:
            assert path.resolve().is_relative_to(self._kept.resolve())
            path.parent.mkdir(exist_ok=True)
            path.write_bytes(b"")
        return {}


def _odd_address(rng: Random) -> str:
    return rng.choice(_STARTS) + odd_text(rng, "a./%0:?#")[:400] + rng.choice(["", ".xml", "%00.xml"])


def _assert_fetched_or_refused(data: bytes, folder: Path) -> None:
    client = cast(Client, _Library(data, folder / KEPT))
    with refusable(_URL, "file group"):
        mets = read_mets(fetch_mets(client, _URL, folder))
        assert not any(file.is_local for files in mets.groups.values() for file in files)
        fetch_text(client, mets, mets.groups, folder)


def iiif(rng: Random, folder: Path) -> None:
    manifest: Any = rng.choice([_PRESENTATION_2, _PRESENTATION_3])
    text, kind = json.dumps(manifest), rng.randrange(4)
    if kind == 0:
        text = re.sub(r'(?<="id": )"[^"]*"', lambda _: json.dumps(_odd_address(rng)), text, count=rng.randint(1, 3))
    elif kind > 1:
        text = damaged_json(rng, manifest)
    _assert_fetched_or_refused(damaged_bytes(rng, text.encode(), 30) if kind == 1 else text.encode(), folder)


def remote_mets(rng: Random, folder: Path) -> None:
    """A book's folder is named after its URL, so that is tried with odd addresses too."""
    assert not any("/" in part or part.startswith(".") for part in book_parts(f"{SITE}/{_odd_address(rng)}"))
    data = re.sub("@", lambda _: "".join(filter(str.isprintable, _odd_address(rng))).replace("&", ""), _OAI_RECORD)
    _assert_fetched_or_refused(damaged_bytes(rng, data.encode(), 300) if rng.random() < 0.3 else data.encode(), folder)
