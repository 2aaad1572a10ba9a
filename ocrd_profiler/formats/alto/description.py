"""ALTO's Description: which engine made the file, and our own processing step in the form of the file's version."""

import re
from collections.abc import Callable, Mapping

from lxml import etree

from ..processing_step import DESCRIPTION, settings_text, today
from ..xmlfile import Element, Ids, confidence, new_element

_SCHEMA_LOCATION = "{http://www.w3.org/2001/XMLSchema-instance}schemaLocation"


def major_version(root: Element) -> int:
    """ALTO 1 has no namespace, or one of CCS."""
    found = re.search(r"ns-v(\d)#?$", etree.QName(root).namespace or "")
    return int(found[1]) if found else 1


def confidence_reader(root: Element) -> Callable[[str | None], float | None]:
    """Choose how to read WC. Tesseract writes "0." before a percentage, so its 0.9 is 9% and 0.90 is 90%."""
    software = " ".join(name.text or "" for name in root.iterfind("{*}Description//{*}softwareName"))
    if "tesseract" not in software.lower():
        return confidence
    values = [string.get("WC", "") for string in root.iter("{*}String")]
    # A program that has rewritten the file has also made 0.9 of 0.90, which is then far too common for 9%.
    was_rewritten = not any(re.fullmatch(r"0\.\d0", value) for value in values)
    if was_rewritten and 5 <= values.count("0.9") < sum(len(value) == 4 for value in values):
        return confidence
    return _tesseract_confidence


def _tesseract_confidence(value: str | None) -> float | None:
    return int(value[2:]) / 100 if value and re.fullmatch(r"0\.([0-9]|100)", value) else confidence(value)


def has_our_step(root: Element) -> bool:
    return any(step.text == DESCRIPTION for step in root.iterfind("{*}Description//{*}processingStepDescription"))


def add_step(root: Element, name: str, version: str, parameters: Mapping[str, object]) -> None:
    """ALTO 4 has Processing. Before that, a step after the OCR is a postProcessingStep of the last OCRProcessing."""
    description = root.find("{*}Description")
    if description is None:
        description = new_element(root, "Description")
        root.insert(0, description)
        if major_version(root) > 2 or root.find("{*}Tags") is not None:  # from 2.1 on, it must name the unit
            _add(description, "MeasurementUnit", "pixel")
    step_id = Ids(root, "ID").new("profiler_step")
    if major_version(root) >= 4:
        step = _add(description, "Processing")
        step.set("ID", step_id)
        if _has_categories(root):
            _add(step, "processingCategory", "contentModification")
    else:
        ocr = next(description.iterchildren("{*}OCRProcessing", reversed=True), None)
        if ocr is None:
            ocr = _add(description, "OCRProcessing")
            ocr.set("ID", step_id)
            _add(ocr, "ocrProcessingStep")  # the schema demands it, although nothing is known of the OCR
        step = _add(ocr, "postProcessingStep")
    _add(step, "processingDateTime", today())
    _add(step, "processingStepDescription", DESCRIPTION)
    _add(step, "processingStepSettings", settings_text(parameters))
    software = _add(step, "processingSoftware")
    _add(software, "softwareName", name)
    _add(software, "softwareVersion", version)


def _has_categories(root: Element) -> bool:
    """Whether the file says that it is ALTO 4.1 or later. The schema of 4.0 has no processingCategory."""
    stated = f"{root.get('SCHEMAVERSION', '')} {root.get(_SCHEMA_LOCATION, '')}"
    return re.search(r"\b4[.-][1-9]", stated) is not None


def _add(parent: Element, name: str, text: str | None = None) -> Element:
    child = new_element(parent, name)
    child.text = text
    parent.append(child)
    return child
