"""Take an audit's answers into its collection, and turn the wrong changes into vetoes for their books."""

import os
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from ..audit.results import Judgement, Results, read_results
from ..batch.books import TABLE
from ..batch.standing import Standing
from ..errors import ProfilerError
from ..io.files import legible
from ..io.names import name_key
from ..io.publish import locked
from .runs import holds_a_book
from .stored import Decision


def holds_a_collection(folder: Path) -> bool:
    return os.path.isfile(folder / TABLE)


def take_audit(output: Path, judgements: Iterable[Judgement], date: str) -> tuple[Results, dict[Path, list[Decision]]]:
    """Store the answers and the estimate, and show them on the collection's pages. Give each book's decisions."""
    standing = Standing.as_written(output)
    # An export has a name as it was shown, and a spreadsheet may have changed its Unicode form.
    folders = {name_key(legible(path.name)): path for path in output.iterdir() if holds_a_book(path)}
    decisions: dict[Path, list[Decision]] = defaultdict(list)
    with locked(output):
        results = read_results(output)
        shown = {change.lot: change for change in results.rows(standing.sample)}
        for new in sorted(judgements, key=lambda judgement: judgement.time):
            if (folder := folders.get(name_key(new.change.book))) is None:
                raise ProfilerError(f"{output}: has no book {new.change.book}, which the audit names")
            change = replace(new.change, book=folder.name)
            if (known := shown.get(change.lot)) and (known.before, known.after) == (change.before, change.after):
                change = known  # it has the picture
            old = results.of(change)
            if old and old.time > new.time:
                continue
            results.judged[change.lot] = replace(new, change=change)
            if not new.is_right or (old and not old.is_right):
                kind = "open" if new.is_right else "veto"
                place = change.page, change.word
                decisions[folder].append(Decision(change.before, change.before, *place, kind, "audit", new.time))
        results.update_estimate(standing.sample, standing.automatic_changes, date)
        results.write(output)
    standing.write()
    return results, decisions
