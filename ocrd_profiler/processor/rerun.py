"""The commands that a report shows for the next round of a review: the same run again, with the report's exports."""

import json
import shlex
from pathlib import Path

from ocrd import Processor

from ..io.files import METS, legible
from ..options import JobOptions
from ..report.rerun import ADD_TRUTH_TO_WORKSPACE, TRUTH_FOLDER, Rerun, export_name
from ..tool import PARAMETERS


def rerun_of_processor(processor: Processor, options: JobOptions, title: str) -> Rerun:
    """The commands run in the workspace, and on all pages, since the report shows them all."""
    workspace, mets = Path(processor.workspace.directory).absolute(), Path(processor.workspace.mets_target).name
    other_mets = [] if mets == METS.name else ["-m", mets]
    parameters = options.changed_parameters
    for name in parameters:
        # A file was named from wherever the run was started.
        found = getattr(options, name, None) or getattr(options.settings, name, None)
        if PARAMETERS[name].get("format") == "uri" and found:
            parameters[name] = str(found).removeprefix(f"{workspace}/")

    def command(groups: str, **more: str) -> str:
        words = [processor.executable, *other_mets, "-I", groups, "-O", processor.output_file_grp, "--overwrite"]
        for name, value in (parameters | more).items():
            words += ["-P", name, value if isinstance(value, str) and not _is_json(value) else json.dumps(value)]
        return legible(shlex.join(words))

    groups, export = processor.input_file_grp, export_name(title)
    with_truth = command(",".join(dict.fromkeys((*groups.split(","), TRUTH_FOLDER))))
    add_truth = ADD_TRUTH_TO_WORKSPACE.replace("ocrd workspace", shlex.join(["ocrd", "workspace", *other_mets]))
    return Rerun("the workspace", export, command(groups, corrections=export), f"{add_truth}\n{with_truth}")


def _is_json(text: str) -> bool:
    """OCR-D reads the value of `-P` as JSON if it can, so that a group called 1650 would become a number."""
    try:
        json.loads(text)
    except ValueError:
        return False
    return True
