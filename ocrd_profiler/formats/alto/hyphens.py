"""Words that are divided at a line's end.

ALTO may keep the hyphen apart in `HYP`, and repeat the whole word on both halves as `SUBS_CONTENT`, which is what
search indexes read. That word is more than its halves joined (`Saint-Denis`, `Zucker` for `Zuk-ker`), so a correction
changes its letters and does not rebuild it.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ...book.conventions import HYPHENS, LETTER_RUN, fold, letter_runs
from ..changes import applied, differences, shifted
from ..xmlfile import Element, detach, local_name
from .elements import content

FIRST, SECOND = "HypPart1", "HypPart2"

_SOFT = "\N{SOFT HYPHEN}"


class HyphenStyle(NamedTuple):
    """How a file marks a divided word."""

    hyp: str | None = None
    """This is the CONTENT of the file's HYP elements, or None if it has none."""
    in_content: bool = True
    has_whole: bool = False


class Half(NamedTuple):
    text: str
    whole: str


@dataclass
class AltoLine:
    """A TextLine, and the halves at its ends as they were read."""

    element: Element
    running: bool
    head: Half | None = None
    tail: Half | None = None
    is_corrected: bool = False
    has_new_hyphen: bool = False

    def __post_init__(self) -> None:
        self.head, self.tail = self.half(SECOND), self.half(FIRST)

    def end(self, kind: str) -> Element | None:
        """The String at the end of the line where this kind of half stands."""
        strings = self.element.iterchildren("{*}String", reversed=kind == FIRST)
        return next(filter(content, strings), None)

    def word(self, kind: str) -> str:
        string = self.end(kind)
        words = [""] if string is None else content(string).split()
        return words[-1].rstrip(HYPHENS) if kind == FIRST else words[0]

    def half(self, kind: str) -> Half | None:
        string = self.end(kind)
        if string is None or string.get("SUBS_TYPE") != kind:
            return None
        return Half(self.word(kind), string.get("SUBS_CONTENT", ""))

    def mark(self, kind: str, whole: str | None) -> None:
        """Make the String at that end a half of `whole`, or with None an ordinary word."""
        string = self.end(kind)
        if string is None or string.get("SUBS_TYPE", kind) != kind:
            return
        if whole is None:
            _unmark(string)
        elif whole:
            string.attrib.update({"SUBS_TYPE": kind, "SUBS_CONTENT": whole})


def implied_hyphen(string: Element) -> str:
    """The hyphen that is printed after a String but is not in its CONTENT. HYP may hold a code or a soft hyphen."""
    hyp = hyp_after(string)
    if (hyp is None and string.get("SUBS_TYPE") != FIRST) or content(string).endswith(tuple(HYPHENS)):
        return ""
    sign = "" if hyp is None else hyp.get("CONTENT", "")
    return sign if len(sign) == 1 and sign in HYPHENS and sign != _SOFT else "-"


def hyp_after(string: Element) -> Element | None:
    follower = next(string.itersiblings("{*}String", "{*}HYP"), None)
    return follower if follower is not None and local_name(follower) == "HYP" else None


def undivide(string: Element) -> None:
    """Remove the marks of a hyphen that was none."""
    if (hyp := hyp_after(string)) is not None:
        detach(hyp)
    if string.get("SUBS_TYPE") == FIRST:
        _unmark(string)


def _unmark(string: Element) -> None:
    string.attrib.pop("SUBS_TYPE", "")
    string.attrib.pop("SUBS_CONTENT", "")


def styles(lines: Sequence[AltoLine]) -> Counter[HyphenStyle]:
    found: Counter[HyphenStyle] = Counter()
    for line in lines:
        if (string := line.end(FIRST)) is not None:
            hyp, in_content = hyp_after(string), content(string).endswith(tuple(HYPHENS))
            if hyp is not None or in_content or line.tail:
                found[HyphenStyle(None if hyp is None else hyp.get("CONTENT", "-"), in_content, bool(line.tail))] += 1
    return found


def update_wholes(pages: Sequence[Sequence[AltoLine]]) -> None:
    """Bring SUBS_CONTENT into line with the corrected halves. The pages are in order, and so are their lines."""
    if not any(line.is_corrected for page in pages for line in page):
        return
    lines = [(number, line) for number, page in enumerate(filter(None, pages)) for line in page]
    neighbours = _neighbours([line for _, line in lines])
    for first, second in _pairs(lines, neighbours):
        _update(first, second)
    for (_, line), neighbour in zip(lines, neighbours, strict=True):
        if line.has_new_hyphen and neighbour is not None:
            second = lines[neighbour][1]
            whole = _joined(line.word(FIRST), second.word(SECOND))
            line.mark(FIRST, whole)
            second.mark(SECOND, whole)


def _neighbours(lines: Sequence[AltoLine]) -> list[int | None]:
    """Find each line's next one of the same kind, since running text and footnotes pass each other by."""
    following: dict[bool, int] = {}
    found = []
    for place, line in reversed(list(enumerate(lines))):
        found.append(following.get(line.running))
        if line.end(SECOND) is not None:
            following[line.running] = place
    return found[::-1]


def _pairs(
    lines: Sequence[tuple[int, AltoLine]], neighbours: Sequence[int | None]
) -> Iterator[tuple[AltoLine | None, AltoLine | None]]:
    """The lines with the two halves of a word: neighbours that fit, or else the next with the same whole word."""
    heads: defaultdict[str, list[int]] = defaultdict(list)
    for place, (_, line) in enumerate(lines):
        if line.head:
            heads[line.head.whole].append(place)
    free = {place for places in heads.values() for place in places}
    for place, ((page, line), neighbour) in enumerate(zip(lines, neighbours, strict=True)):
        if line.tail:
            near = [neighbour] if neighbour is not None and _fit(line.tail, lines[neighbour][1].head) else []
            same = heads[line.tail.whole] if line.tail.whole else []
            later = (other for other in (*near, *same) if other > place and other in free)
            partner = next((other for other in later if lines[other][0] <= page + 1), None)
            free.discard(partner)
            yield line, None if partner is None else lines[partner][1]
    yield from ((None, lines[place][1]) for place in sorted(free))


def _fit(first: Half, second: Half | None) -> bool:
    if second is None:
        return False
    joined = _letters(first.text + second.text)
    return first.whole == second.whole or all(_letters(half.whole) in ("", joined) for half in (first, second))


def _update(first: AltoLine | None, second: AltoLine | None) -> None:
    ends = [(line, kind) for line, kind in ((first, FIRST), (second, SECOND)) if line]
    if not any(line.is_corrected for line, _ in ends):
        return
    if any(line.half(kind) is None for line, kind in ends):  # one half was noise, or its hyphen was
        for line, kind in ends:
            line.mark(kind, None)
        return
    halves = [(line.tail if kind == FIRST else line.head, line.word(kind), kind) for line, kind in ends]
    for (line, kind), (as_read, _, _) in zip(ends, halves, strict=True):
        old = whole = as_read.whole if as_read else ""
        for half, new, side in halves:
            whole = _with_half(whole, half.text, new, side) if half and whole else whole
        # Some engines have the whole word right although a half is wrong.
        is_right = _letters(old) == _letters("".join(new for _, new, _ in halves)) != _letters(whole)
        line.mark(kind, old if is_right else whole)


def _with_half(whole: str, old: str, new: str, kind: str) -> str:
    """The whole word with the changes to one half, as far as it has that half's letters and punctuation."""
    has_it = whole.startswith(old) if kind == FIRST else whole.endswith(old)
    if not has_it or _core(old, kind) == old:
        old, new = _core(old, kind), _core(new, kind)
    changes = differences(old, new)
    if kind == FIRST:
        return applied(whole, [one for one in changes if _same(whole[: one.end], old[: one.end])])
    start = len(whole) - len(old)
    fitting = [one for one in changes if start + one.start >= 0 and _same(whole[start + one.start :], old[one.start :])]
    return applied(whole, shifted(fitting, start))


def _same(one: str, other: str) -> bool:
    return fold(one).lower() == fold(other).lower()


def _core(half: str, kind: str) -> str:
    """Strip the punctuation from the outer side of a half."""
    runs = list(LETTER_RUN.finditer(half))
    return "" if not runs else half[runs[0].start() :] if kind == FIRST else half[: runs[-1].end()]


def _letters(text: str) -> str:
    return "".join(letter_runs(text)).lower()


def _joined(first: str, second: str) -> str:
    """A capital after the hyphen shows that the word has it anyway, as in Saint-Denis."""
    first, second = _core(first, FIRST), _core(second, SECOND)
    keeps_hyphen = second[:1].isupper() and not (first + second).isupper()
    return first + "-" * keeps_hyphen + second if first and second[:1].isalpha() else ""
