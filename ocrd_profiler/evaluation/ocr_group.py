"""Find the OCR that a run read, to hold its output against."""

import logging
from pathlib import Path

from ..errors import ProfilerError
from ..formats.mets import page_files
from ..formats.xmlfile import read_xml

_USUAL_NAME = "OCR"
_OPTION = "{https://ocr-d.de}option"

log = logging.getLogger("ocrd.profiler")


def ocr_files(mets: Path, group: str, ocr_group: str | None) -> dict[str, Path]:
    """The PAGE files that `group` was made from. Only an `ocr_group` that is asked for has to exist."""
    if ocr_group == group:
        raise ProfilerError(f"{mets}: file group {group} can't be its own OCR")
    if ocr_group:
        return page_files(mets, ocr_group)
    try:
        return page_files(mets, _recorded_input(mets, group) or _USUAL_NAME)
    except ProfilerError as error:
        log.warning("%s. Name the run's input with --ocr to see what it changed.", error)
        return {}


def _recorded_input(mets: Path, group: str) -> str | None:
    """OCR-D notes each processor's groups in the METS header. Our first input group is the OCR."""
    for agent in reversed(read_xml(mets).findall("{*}metsHdr/{*}agent")):
        notes = {note.get(_OPTION): note.text or "" for note in agent.iterfind("{*}note")}
        if notes.get("output-file-grp") == group:
            return notes.get("input-file-grp", "").split(",")[0]
    return None
