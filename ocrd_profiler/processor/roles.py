"""Which input group is judged, which is ground truth, and which are witnesses."""

from collections.abc import Mapping
from dataclasses import dataclass

from ocrd import Processor

from ..errors import ProfilerError
from ..io.names import witness_names
from ..report.rerun import TRUTH_FOLDER


@dataclass(frozen=True)
class Roles:
    ocr: str
    truths: tuple[str, ...]
    """The group of ground truth, and then that of the pages which are done in the report, if there is one."""
    witnesses: Mapping[str, str]
    """Each witness's group, by the name under which the profile knows it."""


def read_roles(processor: Processor) -> Roles:
    ocr, *others = processor.input_file_grp.split(",")
    named = [name for part in processor.parameter["witnesses"].split(",") if (name := part.strip())]
    for name in named:
        if name == ocr:
            raise ProfilerError(f"witnesses names {name}, but that is the first input group, which is judged")
        if name == processor.output_file_grp:
            raise ProfilerError(f"witnesses names {name}, but that is the output group")
        if name not in others:
            raise ProfilerError(f"witnesses names {name}, but the input groups (-I) are {processor.input_file_grp}")
        if named.count(name) > 1 or others.count(name) > 1:
            raise ProfilerError(f"group {name} is named twice among the witnesses")
    truths = [group for group in others if group not in named]
    if len([group for group in truths if group != TRUTH_FOLDER]) > 1:
        advice = "name those that hold other OCR in the parameter witnesses"
        raise ProfilerError(f"only one input group can be ground truth, not {' and '.join(truths)}; {advice}")
    if processor.output_file_grp in truths:
        raise ProfilerError(f"group {processor.output_file_grp} holds the ground truth, so it can't take the output")
    names = witness_names([[group] for group in named])
    return Roles(ocr, tuple(sorted(truths, key=TRUTH_FOLDER.__eq__)), dict(zip(names, named, strict=True)))
