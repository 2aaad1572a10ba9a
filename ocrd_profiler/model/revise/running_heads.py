"""Let the repeats of a running head vote on its words.

A head is set in other type than the text, so an engine may misread it on most pages, and the book then seems to
vouch for the misreading. But a few pages have it right, and theirs are words of the lexicon.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby, islice, pairwise

from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from ...book.conventions import LETTER_RUN, has_letter
from ...book.tokens import Page, Token
from ...kernel import native
from ...language.lexicon import lexicon_key
from ...language.pack import Pack
from ...language.rules import GENERAL_RULES, Rules
from ..decide.numbers import changes_number
from ..explain.explanation import core
from ..prepare.token_sequence import TokenSequence

HEAD_LINES, LONGEST_HEAD = 2, 12
"""A head is one of a page's first lines with a letter, and has at most so many words."""
SAME_HEAD, SAME_WORD = 0.75, 0.65
"""Two heads, or two words of one head, are readings of the same print from this similarity on."""
RECENT_HEADS = 40
"""A line is compared with this many earlier ones, since a head's repeats follow each other closely."""
KNOWN_VOTES, MAJORITY = 30, 3
"""A reading that the lexicon has gets this many votes for each page. A winner needs so many times the loser's."""


def vote_on_heads(pages: Sequence[Page], packs: Sequence[Pack], rules: Rules = GENERAL_RULES) -> dict[str, str]:
    """Return the winning reading for each word of a running head that loses its vote."""
    lexica = [lexicon for pack in packs for lexicon in (pack.historical, pack.modern)]

    def is_known(text: str) -> bool:
        return bool(native.in_any(lexica, [lexicon_key(run) for run in LETTER_RUN.findall(text)]).all())

    winners = {}
    for heads in _repeated_heads(pages):
        words = Counter(word for head in heads for word in head)
        readings = words + Counter(" ".join(pair) for head in heads for pair in pairwise(head))
        votes = {text: count * (KNOWN_VOTES if is_known(text) else 1) for text, count in readings.items() if count > 1}
        for word in [word for word in words if not is_known(word)]:
            rivals = [
                text
                for text, count in votes.items()
                if count >= MAJORITY * words[word]
                and Levenshtein.normalized_similarity(text, word) >= SAME_WORD
                and not any(word in head and f" {text} " in f" {' '.join(head)} " for head in heads)
                and not changes_number(word, text, rules)
            ]
            if rivals:
                winners[word] = max(rivals, key=lambda text: (votes[text], -Levenshtein.distance(text, word)))
    if winners:
        # What the text itself spells so is a name.
        in_text = Counter(core(token.text).lower() for page in pages for token in page.tokens)
        in_text.subtract(core(token.text).lower() for page in pages for line in _head_lines(page) for token in line)
        winners = {word: text for word, text in winners.items() if not in_text[word.lower()]}
    return winners


def outvoted_words(sequence: TokenSequence, winners: Mapping[str, str]) -> dict[int, str]:
    """Propose the winners of `vote_on_heads` for the words in the pages' heads."""
    if not winners:
        return {}
    in_heads = {id(token) for page in sequence.pages for line in _head_lines(page) for token in line}
    return {
        place: token.text.replace(word, winners[word], 1)
        for place, token in enumerate(sequence.tokens)
        if id(token) in in_heads and (word := _bare(token.text)) in winners
    }


def _bare(text: str) -> str:
    """Return a token without the marks around it, but with its letters as the file has them."""
    runs = list(LETTER_RUN.finditer(text))
    return text[runs[0].start() : runs[-1].end()] if runs else ""


def _head_lines(page: Page) -> Iterator[list[Token]]:
    """Yield the first lines of the running text and of the rest, since a file may put its head in either."""
    for running in (True, False):
        tokens = (token for token in page.tokens if token.running == running and has_letter(token.text))
        lines = (list(line) for _, line in groupby(tokens, lambda token: token.line))
        yield from (line for line in islice(lines, HEAD_LINES) if len(line) <= LONGEST_HEAD)


def _repeated_heads(pages: Sequence[Page]) -> list[list[list[str]]]:
    """Group the pages' first lines by their likeness, and return the words of each line in the larger groups."""
    groups: dict[str, list[list[str]]] = {}
    for line in (line for page in pages for line in _head_lines(page)):
        words = [_bare(token.text) for token in line]
        key, recent = " ".join(words), list(islice(reversed(groups), RECENT_HEADS))
        match = process.extractOne(key, recent, scorer=Levenshtein.normalized_similarity, score_cutoff=SAME_HEAD)
        key = match[0] if match else key
        groups[key] = groups.pop(key, [])  # This makes it the most recent.
        groups[key].append(words)
    return [heads for heads in groups.values() if len(heads) > 2]
