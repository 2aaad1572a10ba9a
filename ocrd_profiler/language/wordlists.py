"""Modern words and their frequencies, from packages on PyPI that only building a pack needs."""

import re

from ..conventions import normalise
from ..errors import ProfilerError

_WORD = re.compile(r"(?:[^\W\d_]|[\u0300-\u036f])+")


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


def _missing(package: str) -> ProfilerError:
    return ProfilerError(f"{package} is missing; install the extra with: pip install 'ocrd_profiler[languages]'")
