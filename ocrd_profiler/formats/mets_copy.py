"""Write a copy of a METS for another folder, with a new file group that names the files there."""

import os
import re
from collections.abc import Mapping
from pathlib import Path
from urllib.parse import quote

from ..errors import ProfilerError
from .mets import HREF, file_groups, physical_divisions, pointed_files
from .xmlfile import Element, Ids, new_element, parse_xml, read_xml, serialise

_NOT_RELATIVE = re.compile(r"[/#]|[a-z][a-z0-9+.-]*:", re.IGNORECASE)
_KEPT_ATTRIBUTES = ("MIMETYPE", "SEQ", "GROUPID")  # a checksum, a size or a date would be the original's


def mets_copy(
    mets: Path, folder: Path, copies: Mapping[str, Path], group: str, agent: str, options: Mapping[str, str]
) -> bytes:
    """`copies` has the new files' names in `folder`, by the IDs of their originals.

    The new group is called `group`, with a number if that is taken. The header gets the `agent` and its `options`.
    """
    root = read_xml(mets)
    groups, ids = file_groups(root), Ids(root, "ID")
    names = (group, *(f"{group}{number}" for number in range(2, len(groups) + 2)))
    group = next(name for name in names if name not in groups)
    _rebase_references(root, os.path.relpath(os.path.realpath(mets.parent), os.path.realpath(folder)))
    originals = {file.get("ID", ""): file for files in groups.values() for file in files}
    if (section := root.find("{*}fileSec")) is None or not copies.keys() <= originals.keys():
        raise ProfilerError(f"{mets}: it has changed during the run")
    section.append(new_group := new_element(root, "fileGrp", {"USE": group}))
    new_ids = {old: ids.new(f"{group}_{number:04}") for number, old in enumerate(copies, 1)}
    for old, name in copies.items():
        new_group.append(_copied_entry(originals[old], new_ids[old], name))
    for division in physical_divisions(root):
        for new_id in filter(None, map(new_ids.get, dict.fromkeys(pointed_files(division)))):
            division.findall("{*}fptr")[-1].addnext(new_element(root, "fptr", {"FILEID": new_id}))
    _add_agent(root, agent, {**options, "output-file-grp": group})
    return serialise(root)


def with_base_url(copy: bytes, base_url: str) -> bytes:
    """Give each new file of a `mets_copy` one absolute URL, as viewers need. The header records `base_url`."""
    root, base_url = parse_xml(copy, "the new METS"), base_url.removesuffix("/") + "/"
    for file in root.findall("{*}fileSec/{*}fileGrp")[-1]:
        first, *others = file
        address = _address(first.get(HREF, ""), first.get("LOCTYPE") != "URL")
        file.replace(first, new_element(file, "FLocat", {"LOCTYPE": "URL", HREF: base_url + address}))
        for other in others:
            file.remove(other)
    agent = root.findall("{*}metsHdr/{*}agent")[-1]
    agent.append(new_element(root, "note"))
    agent[-1].text = f"base-url: {base_url}"
    return serialise(root)


def _rebase_references(root: Element, way_back: str) -> None:
    for link in root.iter("{*}FLocat", "{*}mptr", "{*}mdRef"):
        address = link.get(HREF, "")
        path = address.removeprefix("file://")
        if path and not _NOT_RELATIVE.match(path) and link.get("LOCTYPE", "URL") in ("URL", "OTHER"):
            is_url = path != address or link.get("LOCTYPE") != "OTHER"
            link.set(HREF, f"{_address(way_back, is_url)}/{path.removeprefix('./')}")


def _copied_entry(original: Element, file_id: str, name: Path) -> Element:
    """OCR-D marks a local file as a path, and the DFG's profile demands a URL. The copy has what its original has."""
    kept = {key: value for key in _KEPT_ATTRIBUTES if (value := original.get(key))}
    file = new_element(original, "file", {"ID": file_id, **kept})
    kinds = {place.get("LOCTYPE") != "OTHER" for place in original.iterchildren("{*}FLocat")}
    for is_url in sorted(kinds or {True}, reverse=True):
        kind = {"LOCTYPE": "URL"} if is_url else {"LOCTYPE": "OTHER", "OTHERLOCTYPE": "FILE"}
        file.append(new_element(original, "FLocat", {**kind, HREF: _address(name.as_posix(), is_url)}))
    return file


def _address(path: str, is_url: bool) -> str:
    """A path that XML can't hold, as in an unknown encoding, is escaped like a URL."""
    return quote(os.fsencode(path)) if is_url or not path.isprintable() else path


def _add_agent(root: Element, name: str, options: Mapping[str, str]) -> None:
    if (header := root.find("{*}metsHdr")) is None:
        root.insert(0, header := new_element(root, "metsHdr"))
    role = {"ROLE": "OTHER", "OTHERROLE": "recognition/post-correction", "TYPE": "OTHER", "OTHERTYPE": "SOFTWARE"}
    agent = new_element(root, "agent", role)
    for tag, text in (("name", name), *(("note", f"{option}: {value}") for option, value in options.items())):
        agent.append(new_element(root, tag))
        agent[-1].text = text
    earlier = header.findall("{*}agent")
    header.insert(header.index(earlier[-1]) + 1 if earlier else 0, agent)
