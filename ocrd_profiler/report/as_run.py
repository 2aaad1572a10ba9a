"""Show a corrected group as its run saw it: the input's words, with the changes as proposals and decisions.

The next run starts from the input again. So a report must name the input's words, or its export would not find them.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from rapidfuzz.distance import Indel

from ..align.spreadsheet import read_rows, visible
from ..book.conventions import compose, has_letter
from ..book.interpretation import Interpretation
from ..book.tokens import Page, Token, Truth
from ..book.verdict import Candidate, PageVerdicts, Verdict
from ..errors import ProfilerError
from ..formats.textfile import read_text
from .places import word_names

ChangeRow = Mapping[str, str]


def read_changes(path: Path) -> dict[str, list[ChangeRow]]:
    """The rows of a changes.tsv by page ID."""
    rows = [cells for _, cells in read_rows(read_text(path), str(path), lambda cells: "before" in cells)]
    by_page: dict[str, list[ChangeRow]] = defaultdict(list)
    for cells in rows[1:]:
        row = defaultdict(str, zip(rows[0], cells, strict=False))
        by_page[row["page"]].append(row)
    return by_page


def as_run(page: Page, output: Page, verdicts: PageVerdicts, changes: Sequence[ChangeRow]) -> tuple[Page, PageVerdicts]:
    """`page` is the input, and `verdicts` were read from its `output`."""
    tokens = list(page.tokens)
    judged: list[Verdict | None] = [None] * len(tokens)
    for block in Indel.opcodes([token.text for token in tokens], [token.text for token in output.tokens]):
        for offset in range(block.src_end - block.src_start) if block.tag == "equal" else ():
            verdict = verdicts[block.dest_start + offset]
            fits = range(-offset, block.src_end - block.src_start - offset)
            judged[block.src_start + offset] = verdict and _within(verdict, fits)
    for places, row in _placed(page, changes):
        before, after = row["before"], row["after"]
        why = Interpretation(None, (), after, (), 1.0)
        witnesses = tuple(filter(None, row["witnesses"].split("+")))
        for piece, place in enumerate(places):
            made = Candidate(after, _confidence(row), why, "profile", piece, len(places), witnesses, exact=True)
            if row["by"] == "corrections":
                made = replace(made, source="corrections")
                truth = Truth(after, "corrections", piece, len(places), written=after)
                tokens[place] = replace(tokens[place], truth=truth)
            elif row["by"] == "ground truth":
                made = replace(made, source="ground truth")
            judged[place] = Verdict(has_letter(before), made.confidence, (made,), made)
    return replace(page, tokens=tuple(tokens)), tuple(judged)


def _within(verdict: Verdict, fits: range) -> Verdict:
    """Drop the candidates that join the word to a neighbour which has changed. `fits` counts from the word."""
    kept = (one for one in verdict.candidates if -one.piece in fits and one.pieces - one.piece - 1 in fits)
    return replace(verdict, candidates=tuple(kept), correction=None)


def _confidence(row: ChangeRow) -> float:
    try:
        return min(max(float(row["confidence"].replace(",", ".")), 0), 1)
    except ValueError as error:
        raise ProfilerError(f"its list of changes has no confidence for {row['before']!r}") from error


def _placed(page: Page, changes: Sequence[ChangeRow]) -> Iterator[tuple[range, ChangeRow]]:
    places = {name: place for place, name in enumerate(word_names(page))}
    for row in changes:
        start = places.get(row["word"], len(page.tokens))
        ends = range(start + 1, min(start + row["before"].count(" ") + 1, len(page.tokens)) + 1)
        end = next((end for end in ends if _text(page.tokens[start:end]) == row["before"]), None)
        if end is None:
            raise ProfilerError(f"page {page.id} of its input no longer has {row['before']!r} at {row['word']}")
        yield range(start, end), row


def _text(tokens: Sequence[Token]) -> str:
    return " ".join(visible(compose(" ".join(token.written or token.text for token in tokens))).split())
