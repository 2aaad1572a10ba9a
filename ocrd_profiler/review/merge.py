"""Merge exports into the output folders that they belong to."""

import json
import logging
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from ..audit.results import Judgement
from ..book.summary import first_few
from ..errors import ProfilerError
from ..io.files import PROFILE
from ..io.record import read_record
from .audits import holds_a_collection, take_audit
from .call import Call
from .exports import Export, read_exports, utc_now
from .origin import Origin
from .runs import find_output, holds_a_book
from .stored import DECISIONS, Decision, store

log = logging.getLogger("ocrd.profiler")


def merge_exports(paths: Sequence[Path], output: Path | None) -> dict[Path, Origin]:
    """Store the exports' decisions, and give the folders whose runs are now out of date.

    Nothing is stored unless every file can be read and has found its run.
    """
    now = utc_now()
    decisions: dict[Path, list[Decision]] = defaultdict(list)
    judgements: dict[Path, list[Judgement]] = defaultdict(list)
    origins: dict[Path, Origin] = defaultdict(Origin)
    for export in [export for path in paths for export in read_exports(path, now)]:
        for cause in export.unusable:
            log.warning("%s", cause)
        if export.judgements:
            judgements[find_output(export.origin, export.path, output, holds_a_collection)] += export.judgements
        elif export.decisions:
            folder = find_output(export.origin, export.path, output, holds_a_book)
            _check_book(export, folder, is_insisted=output is not None)
            decisions[folder] += export.decisions
            origins[folder] = export.origin
    for collection, answers in judgements.items():
        results, vetoes = take_audit(collection, answers, now[:10])
        log.info("%s", results.estimate or "The audit has no result so far, since its first row is open")
        for folder, of_book in vetoes.items():
            decisions[folder] += of_book
    for folder, of_book in decisions.items():
        overruled = store(folder, of_book)
        log.info("Decisions stored in %s: %s", folder / DECISIONS, f"{len(of_book) - len(overruled):,}")
        if overruled:
            words = first_few([f"{decision.ocr} on {decision.page or 'all pages'}" for decision in overruled])
            advice = "to make such a line win, empty its cell in the column time"
            log.warning("%s has newer decisions on %s, and they stay; %s", folder, words, advice)
    return {folder: origins[folder] for folder in decisions}


def _check_book(export: Export, folder: Path, *, is_insisted: bool) -> None:
    record = read_record(folder)
    call = Call.from_note(record.note) if record else None
    if call and export.origin.book not in ("", call.book) and not is_insisted:
        advice = f"if it is the same book, give -o {folder}"
        raise ProfilerError(f"{export.path}: {folder} now holds a run on other files than its report's; {advice}")
    named = {decision.page for decision in export.decisions}
    with suppress(OSError, ValueError, KeyError, TypeError):  # the run will replace a damaged profile
        pages = {page["id"] for page in json.loads((folder / PROFILE).read_bytes())["pages"]}
        if "" not in named and not named & pages:
            raise ProfilerError(f"{export.path}: {folder} has none of its pages, such as {min(named)}")
