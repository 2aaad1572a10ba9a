"""Fetch a book's METS and its files of text. They are kept in its output folder, so that a rerun has the same input."""

from collections.abc import Iterable
from pathlib import Path
from urllib.parse import urljoin

from lxml import etree

from ..errors import ProfilerError
from ..formats.mets import HREF, Mets, is_local_address
from ..formats.xmlfile import Element, local_name, parse_xml
from ..io.workspace import text_files
from .client import TEXT_BYTES, Client
from .iiif import manifest_as_mets
from .kept import KEPT, kept_path, remote_address, with_copies


def fetch_mets(client: Client, url: str, folder: Path) -> Path:
    """Fetch a METS, an OAI-PMH record with one, or a IIIF manifest. Give the path of a METS with absolute URLs."""
    path = folder / KEPT / "mets.xml"
    data, base = client.read(url, TEXT_BYTES)
    is_json = data.lstrip(b"\xef\xbb\xbf \t\r\n").startswith((b"{", b"["))
    root = manifest_as_mets(data, url) if is_json else _mets_in(parse_xml(data, url), url)
    for link in root.iter("{*}FLocat", "{*}mptr", "{*}mdRef"):
        address = link.get(HREF, "")
        # A document from elsewhere must not name files on this computer.
        if link.get("LOCTYPE", "URL") in ("URL", "OTHER") or local_name(link) == "FLocat":
            absolute = _absolute(base, address)
            if address and not is_local_address(absolute):
                link.set(HREF, absolute)
            elif HREF in link.attrib:
                del link.attrib[HREF]
    for agent in root.findall("{*}metsHdr/{*}agent"):
        # Such a note says that a group's files lie beside the METS, which is not so for this copy.
        agent[:] = [note for note in agent if "base-url" not in f"{note.text}{note.attrib}"]
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(etree.tostring(root, encoding="utf-8", xml_declaration=True, with_tail=False))
    return path


def _absolute(base: str, address: str) -> str:
    try:
        return urljoin(base, address)
    except ValueError:
        return address


def _mets_in(root: Element, url: str) -> Element:
    if (mets := next(root.iter("{*}mets"), None)) is None:
        raise ProfilerError(f"{url}: neither a METS nor a IIIF manifest, since its root element is {local_name(root)}")
    return mets


def fetch_text(client: Client, mets: Mets, groups: Iterable[str], folder: Path) -> tuple[Mets, list[str]]:
    """Fetch the groups' text, as far as it has no local copy. Give the METS with the copies, and what has failed."""
    wanted: dict[Path, str] = {}
    for group in mets.groups.keys() & set(groups):
        by_page, unassigned = text_files(mets, group)
        urls = filter(None, map(remote_address, (*by_page.values(), *unassigned)))
        wanted |= {kept_path(folder, url): url for url in urls}
    failures = [str(error) for error in client.fetch_all(wanted, TEXT_BYTES).values()]
    return with_copies(mets, {url: path for path, url in wanted.items() if path.exists()}), failures


def forget(paths: Iterable[Path], folder: Path) -> None:
    """Remove the fetched files among these. A server may have sent an error page, and the next run should try again."""
    for path in paths:
        if path.is_relative_to((folder / KEPT).absolute()):
            path.unlink(missing_ok=True)
