"""How the report tells a corrector to run the profiler again with its exports."""

import re
import shlex
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..review.origin import Origin

TRUTH_FOLDER = "GT-DONE"


@dataclass(frozen=True)
class Rerun:
    """Shell commands that repeat a run with a report's exports, in the first round and in every later one."""

    folder: str = ""
    """Where the commands run. It is shown to people, so it may be a path or a description."""
    corrections_file: str = ""
    """The path from `folder` at which `with_corrections` expects the exported decisions."""
    with_corrections: str = ""
    with_truth: str = ""
    """The command that takes the done pages as ground truth, from `TRUTH_FOLDER` in `folder`."""
    origin: Origin = Origin()
    note: Mapping[str, Any] = field(default_factory=dict)


ADD_TRUTH_TO_WORKSPACE = f"""for file in {TRUTH_FOLDER}/*.xml; do
  page=$(basename "$file" .xml)
  ocrd workspace add --force -G {TRUTH_FOLDER} -g "$page" -i "{TRUTH_FOLDER}_$page" \\
    -m application/vnd.prima.page+xml "$file"
done"""


def export_name(title: str) -> str:
    """Name the exported decisions after their book, so that those of two books can lie in one folder."""
    return "-".join(["corrections", *re.findall(r"[^\W_]+", title[:80])]) + ".tsv"


def rerun_of_group(mets: Path, group: str, title: str) -> Rerun:
    """The way back to the run of the processor that wrote this group. The METS records its parameters."""
    return Rerun(corrections_file=export_name(title), origin=Origin.at(mets.parent / group, mets=mets.name))


def general_rerun(title: str, input_group: str, has_mets: bool) -> Rerun:
    """Make the commands for a report that does not know its run. `input_group` is "" for files outside OCR-D."""
    name = export_name(title)
    if not input_group:
        # Only `batch` knows the pages by their IDs in a METS.
        run = "profile-ocr batch WORKSPACE -I GROUP -o OUT" if has_mets else "profile-ocr run FILES..."
        commands = f"{run} --corrections {name}", f"{run} --ground-truth {TRUTH_FOLDER}"
        return Rerun("the folder where you work", name, *commands)

    def processor(groups: str, suffix: str) -> str:
        return shlex.join(["ocrd-profiler", "-I", groups, "-O", f"{input_group}-{suffix}", "--overwrite"])

    with_corrections = f"{processor(input_group, 'CORRECTED')} -P corrections {name}"
    with_truth = f"{ADD_TRUTH_TO_WORKSPACE}\n{processor(f'{input_group},{TRUTH_FOLDER}', 'ADAPTED')}"
    return Rerun("the workspace", name, with_corrections, with_truth)
