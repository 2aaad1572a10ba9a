"""Modern words and their frequencies, from packages on PyPI that only building a pack needs."""

import re
import unicodedata
from collections.abc import Iterable

from ...book.conventions import normalise
from ...errors import ProfilerError

_WORD = re.compile(r"(?:[^\W\d_]|[\u0300-\u036f])+")

# The least frequency at which a word is believed without a dictionary, by its length.
# The web has nearly every short string as an abbreviation, and those would hide OCR errors.
_BELIEVED = {1: 1e-3, 2: 1e-4, 3: 2e-5, 4: 3e-6}
_BELIEVED_IF_LONGER = 3e-7


def modern_words(code: str) -> list[str]:
    """simplemma's full forms for a language code such as `de`: sorted, normalised and in their own case.

    Entries with digits, hyphens or spaces are left out, and an elided word such as `qu'` loses its apostrophe.
    """
    try:
        from simplemma.strategies.dictionaries import DefaultDictionaryFactory
    except ImportError as error:
        raise _missing("simplemma") from error
    try:
        lemmas = DefaultDictionaryFactory().get_dictionary(code)
    except ValueError as error:
        raise ProfilerError(f"simplemma has no word list for {code!r}; it takes codes such as fr and en") from error
    forms = {normalise(form).rstrip("'’") for form in lemmas}
    return sorted(filter(_WORD.fullmatch, forms))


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
    return "".join(
        sign for sign in unicodedata.normalize("NFD", word) if not unicodedata.combining(sign) and sign != "'"
    )


def _missing(package: str) -> ProfilerError:
    return ProfilerError(f"{package} is missing; in the checkout, run: pip install '.[languages]'")
