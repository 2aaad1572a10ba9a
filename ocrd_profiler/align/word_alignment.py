"""Share out a stretch of ground truth among the OCR tokens that read it.

Equal words anchor the stretch. Between them, the cheapest way to pair groups of tokens with parts of
the ground truth is searched. The ground truth may be cut beside any punctuation mark, so that a mark
goes to whichever token the OCR put it in.
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, groupby, pairwise

from rapidfuzz.distance import Levenshtein

from ..book.conventions import HYPHENS, LETTER_RUN, fold, letter_runs, normalise
from ..book.tokens import Token, Truth
from .lost_text import LostText

_ATOM = re.compile(rf"(?P<letters>{LETTER_RUN.pattern})|.")
_MAX_PIECES = 16
_MAX_NOISE = 4
"""More letters in a row without a counterpart are text that the ground truth leaves out."""

# Costs beyond the edit distance. They settle ties for the plainer explanation.
_BORDER_COST = 0.75
_UNPAIRED_COST = 0.5
_CUT_COST = 0.1
_SPACE_COST = 0.05


@dataclass(frozen=True, slots=True)
class _Atom:
    """A run of letters, or one other character, of the ground truth."""

    text: str
    is_letters: bool
    starts_word: bool
    starts_line: bool
    ends_line: bool
    divides_word: bool
    """Whether it is a hyphen at a line's end."""


@dataclass(frozen=True, slots=True)
class _Backpointer:
    """The last step of the cheapest alignment up to some token and atom: where it began, and the cost in all."""

    cost: float
    token: int
    atom: int


def align_words(ocr: Sequence[Token], truth: Sequence[Token]) -> tuple[list[Truth | None], list[LostText]]:
    """Give one reading for each OCR token, and the ground truth that none of them reads."""
    readings: list[Truth | None] = []
    lost: list[LostText] = []
    done = 0
    for block in Levenshtein.opcodes([fold(t.text) for t in ocr], [fold(t.text) for t in truth]).as_matching_blocks():
        tokens, atoms, used = ocr[len(readings) : block.a], list(_atoms(truth, range(done, block.b))), 0
        for group, part in _Aligner(tokens, atoms).pairs() if tokens else ():
            lost += _lost(len(readings), atoms, range(used, part.start))
            readings += _readings(group, atoms[part.start : part.stop])
            used = part.stop
        lost += _lost(len(readings), atoms, range(used, len(atoms)))
        done = block.b + block.size
        readings += [Truth(normalise(token.text)) for token in truth[block.b : done]]
    _unset_omitted_text(ocr, readings)
    return readings, lost


def unread_text(before: int, truth: Sequence[Token], span: range) -> list[LostText]:
    """Describe some tokens of the ground truth as text that the OCR has lost before one of its tokens."""
    atoms = list(_atoms(truth, span))
    return _lost(before, atoms, range(len(atoms)))


def _lost(before: int, atoms: Sequence[_Atom], span: range) -> list[LostText]:
    cuts = [span.start, *(at for at in span[1:] if atoms[at].starts_line), span.stop] if span else []
    return [
        LostText(
            before,
            "".join(" " * atom.starts_word + atom.text for atom in atoms[start:stop])
            + " " * (stop == len(atoms) or atoms[stop].starts_word),
            atoms[start].starts_line,
            atoms[stop - 1].ends_line,
        )
        for start, stop in pairwise(cuts)
    ]


def _atoms(truth: Sequence[Token], span: range) -> Iterator[_Atom]:
    for i in span:
        word = normalise(truth[i].text)
        is_first, is_last = (not 0 <= k < len(truth) or truth[k].line != truth[i].line for k in (i - 1, i + 1))
        for atom in _ATOM.finditer(word):
            starts_word, ends_line = atom.start() == 0, is_last and atom.end() == len(word)
            divides_word = ends_line and i + 1 < len(truth) and not starts_word and atom[0] in HYPHENS
            yield _Atom(atom[0], bool(atom["letters"]), starts_word, is_first and starts_word, ends_line, divides_word)


class _Aligner:
    """Dynamic programming over token borders and atom borders, in a band around a plain alignment of characters."""

    def __init__(self, tokens: Sequence[Token], atoms: Sequence[_Atom]) -> None:
        self.tokens, self.atoms = tokens, atoms
        self.words = [fold(token.text) for token in tokens]
        self.keys = [fold(atom.text) for atom in atoms]
        self.bands = _bands(self.words, [" " * atom.starts_word + fold(atom.text) for atom in atoms])
        self.steps: list[dict[int, _Backpointer]] = [{} for _ in self.bands]

    def pairs(self) -> list[tuple[Sequence[Token], range]]:
        """Give each group of tokens with the numbers of the atoms that it reads."""
        self.steps[0][0] = _Backpointer(0, 0, 0)
        for i, band in enumerate(self.bands):
            for j in band:
                if j in self.steps[i]:
                    self._leave(i, j)
        pairs = []
        i, j = len(self.tokens), len(self.atoms)
        while i:
            step = self.steps[i][j]
            if step.token < i:
                pairs.append((self.tokens[step.token : i], range(step.atom, j)))
            i, j = step.token, step.atom
        return pairs[::-1]

    def _leave(self, i: int, j: int) -> None:
        cost = self.steps[i][j].cost
        if j < len(self.atoms):
            atom = self.atoms[j]
            cost += _CUT_COST * (not atom.starts_word)
            self._reach(i, j + 1, cost + len(atom.text) + _UNPAIRED_COST * atom.is_letters, i, j)
        if i < len(self.tokens):
            self._reach(i + 1, j, cost + len(self.words[i]) + _UNPAIRED_COST, i, j)
            pieces = _MAX_PIECES if letter_runs(self.words[i]) else 1
            for stop in range(i + 1, min(i + pieces, len(self.tokens)) + 1):
                if not self._pair(i, stop, j, cost):
                    break

    def _pair(self, i: int, stop: int, j: int, cost: float) -> bool:
        """Try the tokens from `i` to `stop` with each part from atom `j`, and tell whether more tokens could fit."""
        text, splits = " ".join(self.words[i:stop]), stop - i - 1
        part = ""
        for end, part, merges in self._parts(j):
            # Anything larger than two tokens for two words falls into smaller pairs.
            if splits and merges and splits + merges > 2:
                break
            cost += _SPACE_COST * (end - 1 > j and self.atoms[end - 1].starts_word)
            if end in self.bands[stop]:
                distance = Levenshtein.distance(text, part)
                self._reach(stop, end, cost + distance + _BORDER_COST * (splits + merges), i, j)
            if end - j > len(text) + 3 or (len(part) > len(text) + 3 and merges):
                return True
        return not splits or len(part) + splits > len(text)

    def _parts(self, start: int) -> Iterator[tuple[int, str, int]]:
        """Yield ever longer parts of the truth: their end, their text, and the word borders inside them."""
        part, merges, has_letters, past_space = "", 0, False, False
        for end in range(start, len(self.atoms)):
            atom = self.atoms[end]
            past_space |= has_letters and atom.starts_word
            if atom.is_letters:
                part += " " * (has_letters and self.atoms[end - 1].is_letters)
                merges += past_space
                has_letters, past_space = True, False
            part += self.keys[end]
            yield end + 1, part, merges

    def _reach(self, i: int, j: int, cost: float, token: int, atom: int) -> None:
        known = self.steps[i].get(j)
        if known is None or cost < known.cost:
            self.steps[i][j] = _Backpointer(cost, token, atom)


def _bands(words: Sequence[str], keys: Sequence[str]) -> list[range]:
    """Find the atom borders that may face each token border. Neighbouring bands overlap."""
    text, true_text = "".join(" " + word for word in words), "".join(keys)
    places = [len(true_text)] * (len(text) + 1)
    for block in Levenshtein.opcodes(text, true_text):
        for k in range(block.src_end - block.src_start):
            places[block.src_start + k] = min(block.dest_start + k, block.dest_end)
    borders = [0, *(places[offset] for offset in accumulate(len(word) + 1 for word in words))]
    offsets = [0, *accumulate(map(len, keys))]
    margin = 4 + min(abs(len(text) - len(true_text)), 40)
    return [
        range(bisect_left(offsets, here - margin), min(bisect_right(offsets, following + margin), len(keys)) + 1)
        for here, following in zip(borders, [*borders[1:], len(true_text)], strict=True)
    ]


def _readings(group: Sequence[Token], atoms: Sequence[_Atom]) -> list[Truth]:
    text = _spell(atoms, sum(len(letter_runs(token.text)) for token in group))
    lines = [list(line) for _, line in groupby(group, lambda token: token.line)]
    parts = _divide(text, ["".join(token.text for token in line) for line in lines])
    return [
        Truth(part, piece=piece, pieces=len(line)) if part else Truth("")
        for line, part in zip(lines, parts, strict=True)
        for piece in range(len(line))
    ]


def _spell(atoms: Sequence[_Atom], ocr_runs: int) -> str:
    """The atoms' text. A space beside punctuation is the transcriber's habit, unless the OCR lost a word border."""
    letters = [k for k, atom in enumerate(atoms) if atom.is_letters]
    text = ""
    for k, atom in enumerate(atoms):
        if letters and letters[0] < k <= letters[-1]:
            previous = atoms[k - 1]
            if previous.divides_word and len(letters) > ocr_runs:
                text = text[:-1]
            elif atom.starts_word and (len(letters) > ocr_runs or (previous.is_letters and atom.is_letters)):
                text += " "
        text += atom.text
    return text


def closest_cut(text: str, head: str, rest: str, trimmed: Callable[[str], str]) -> int:
    """Where to cut the text so that its parts are most like these two. `trimmed` drops what may end a first part."""
    head, rest = fold(trimmed(head)), fold(rest)
    costs = [
        Levenshtein.distance(head, fold(trimmed(text[:cut]))) + Levenshtein.distance(rest, fold(text[cut:]))
        for cut in range(len(text) + 1)
    ]
    return costs.index(min(costs))


def _divide(text: str, halves: Sequence[str]) -> Iterator[str]:
    """Cut a word that the ground truth has in one piece where the OCR's lines cut it, keeping the OCR's hyphen."""
    for k, half in enumerate(halves[:-1]):
        cut = closest_cut(text, half, "".join(halves[k + 1 :]), lambda head: head.rstrip(HYPHENS))
        part, text = text[:cut].strip(), text[cut:].strip()
        yield part + half[-1] if part and half[-1] in HYPHENS and part[-1] not in HYPHENS else part
    yield text


def _unset_omitted_text(ocr: Sequence[Token], readings: list[Truth | None]) -> None:
    unpaired = [reading == Truth("") for reading in readings]
    for is_unpaired, run in groupby(range(len(ocr)), unpaired.__getitem__):
        places = list(run)
        if is_unpaired and sum(character.isalpha() for i in places for character in ocr[i].text) > _MAX_NOISE:
            for i in places:
                readings[i] = None
