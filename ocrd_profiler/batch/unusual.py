"""Find the books in which one category of change is far more common than in the rest of the collection.

Poor OCR gets more changes of every kind. A fault, such as hyphens that are taken for specks, gives more of one kind.
So a category has to stand out both among the book's words and among the book's other changes.

Hyphens are also held against the book's own, since all books of one engine may lose them alike.
"""

from collections.abc import Mapping, Sequence
from statistics import median

from ..settings import CATEGORIES
from .row import BookRow

_LEAST_CHANGES = 10
_LEAST_RATE = 0.005
_TIMES_THE_RATE = 3
_TIMES_THE_ODDS = 3
_LOST_HYPHENS = 0.25
_BOOKS_TO_HIDE_IN = 50  # among more books than this, one doesn't move the median


def unusual_changes(rows: Sequence[BookRow]) -> list[dict[str, str]]:
    """For each row, the categories that are out of line, each with a sentence that says by how much."""
    counted = {place: row for place, row in enumerate(rows) if row.changes is not None and row.words}
    found: list[dict[str, str]] = [{} for _ in rows]
    for name in CATEGORIES if len(counted) > 1 else ():
        counts = {place: (row.changes or {}).get(name, 0) for place, row in counted.items()}
        rates = {place: counts[place] / (row.words or 1) for place, row in counted.items()}
        odds = {
            place: (counts[place] + 0.5) / (sum((row.changes or {}).values()) - counts[place] + 0.5)
            for place, row in counted.items()
        }
        usual_rates, usual_odds = _medians_of_others(rates), _medians_of_others(odds)
        for place in counted:
            is_common = rates[place] >= max(_LEAST_RATE, _TIMES_THE_RATE * usual_rates[place])
            if counts[place] >= _LEAST_CHANGES and is_common and odds[place] >= _TIMES_THE_ODDS * usual_odds[place]:
                own, usual = 100 * rates[place], 100 * usual_rates[place]
                found[place][name] = f"{name}: {own:.1f} changes in 100 words, where other books have {usual:.1f}"
    for place, row in counted.items():
        if row.lost_hyphens >= max(_LEAST_CHANGES, _LOST_HYPHENS * row.hyphens):
            found[place]["marks"] = f"{row.lost_hyphens:,} of its {row.hyphens:,} line-end hyphens are gone"
    return found


def _medians_of_others(values: Mapping[int, float]) -> dict[int, float]:
    if len(values) > _BOOKS_TO_HIDE_IN:
        return dict.fromkeys(values, median(values.values()))
    return {place: median(value for other, value in values.items() if other != place) for place in values}
