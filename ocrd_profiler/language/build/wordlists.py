"""Modern words and their frequencies, from packages on PyPI that only building a pack needs."""

import re
from collections.abc import Iterable

from ...book.conventions import normalise
from ...errors import ProfilerError
from ..lexicon import lexicon_words
from ..modern_spelling import read_modern_spelling
from ..registry import BUILT_IN, KNOWN_LANGUAGES
from ..scripts import without_accents

_WORD = re.compile(r"(?:[^\W\d_]|[\u0300-\u036f])+")

# The least frequency at which a word is believed without a dictionary, by its length.
# The web has nearly every short string as an abbreviation, and those would hide OCR errors.
_BELIEVED = {1: 1e-3, 2: 1e-4, 3: 2e-5, 4: 3e-6}
_BELIEVED_IF_LONGER = 3e-7


def word_list_restriction(code: str) -> str:
    """Return the sentence that says how the use of simplemma's list is restricted, or "" if it is free."""
    return str(KNOWN_LANGUAGES.get(code, {}).get("simplemma_restriction", ""))


def uses_built_in_words(code: str) -> bool:
    return bool(word_list_restriction(code)) and (BUILT_IN / f"{code}.modern").exists()


def modern_words(code: str) -> list[str]:
    """List simplemma's full forms for a language code such as `de`.

    Where simplemma's list has restrictions and the language is built in, our words take its place.
    """
    if uses_built_in_words(code):
        spelling = read_modern_spelling(BUILT_IN / f"{code}.modern")
        return lexicon_words(spelling.words["edges"], spelling.alphabet)
    try:
        from simplemma.strategies.dictionaries import DefaultDictionaryFactory
    except ImportError as error:
        raise _missing("simplemma") from error
    try:
        lemmas = DefaultDictionaryFactory().get_dictionary(code)
    except ValueError as error:
        raise ProfilerError(f"simplemma has no word list for {code!r}; it takes codes such as fr and en") from error
    return plain_words(lemmas)


def plain_words(entries: Iterable[str]) -> list[str]:
    """Sort and normalise a dictionary's entries, and leave out those with digits, hyphens or spaces.

    An elided word such as `qu'` loses its apostrophe.
    """
    return sorted(filter(_WORD.fullmatch, {normalise(form).rstrip("'’") for form in entries}))


def word_frequencies(code: str, dictionary: Iterable[str]) -> dict[str, float]:
    """wordfreq's frequencies of the dictionary's words and of common words that it lacks, such as French `pas`.

    Empty if wordfreq doesn't have the language.
    """
    try:
        import wordfreq
    except ImportError as error:
        raise _missing("wordfreq") from error
    if code not in wordfreq.available_languages():
        return {}
    # wordfreq folds case, and with it ß into ss and ς into σ.
    written = {word.casefold(): word for word in dictionary}
    frequencies = {}
    commonest: dict[str, str] = {}
    for word, frequency in wordfreq.get_frequency_dict(code).items():
        bare = _bare_letters(word)
        typed_lazily = commonest.setdefault(bare, word) != word and bare == word
        if word in written:
            frequencies[written[word]] = frequency
        elif _WORD.fullmatch(bare) and not typed_lazily and frequency >= _BELIEVED.get(len(bare), _BELIEVED_IF_LONGER):
            frequencies[normalise(re.sub("σ$", "ς", word))] = frequency
    return frequencies


def _bare_letters(word: str) -> str:
    """Drop accents and apostrophes, as hasty writers on the web do."""
    return without_accents(word).replace("'", "")


def _missing(package: str) -> ProfilerError:
    return ProfilerError(f"{package} is missing; in the checkout, run: pip install '.[languages]'")
